using Reactive.Formats.Text;

namespace Reactive.Formats.Tables;

/// <summary>A table taken apart into headings and rows of data. It never changes, so every reading of a model may share it.</summary>
internal sealed class TableBody
{
    private static readonly HashSet<string> Summaries = new(StringComparer.OrdinalIgnoreCase)
    {
        "total",
        "sum",
        "mean",
        "average",
        "median",
        "min",
        "max",
        "SD",
        "stdev",
        "Summe",
        "Mittelwert",
    };

    private readonly Lazy<ClockColumn>?[] clocks;

    private TableBody(CellGrid data, TableRow header, TableRow? units)
    {
        Data = data;
        Header = header;
        Columns = ColumnsOf(header, units);
        Numbers = NumberFormat.Detect(data.Rows, data.Separator == ';');
        clocks = new Lazy<ClockColumn>?[header.Cells.Length];
        foreach (
            TableColumn column in Columns.Where(column =>
                ClockStamp.Of(FirstValue(data.Rows, column.Index)) is not null
            )
        )
        {
            clocks[column.Index] = new(() => new(data, column));
        }

        // A date and a time of day in neighbouring columns are one stamp.
        List<TableColumn> stamped = [.. Columns.Where(column => clocks[column.Index] is not null)];
        if (
            stamped is [var left, var right]
            && right.Index == left.Index + 1
            && (Clock(left)!.IsDatesOnly ? (left, right) : (right, left)) is var (date, time)
            && Clock(date) is { IsDatesOnly: true } dates
            && Clock(time)!.IsTimesOfDay
        )
        {
            clocks[time.Index] = new(() => new(data, time, dates));
            stamped.Remove(date);
        }

        StampColumns = stamped;
    }

    public CellGrid Data { get; }

    public TableRow Header { get; }

    public IReadOnlyList<TableColumn> Columns { get; }

    public IReadOnlyList<TableColumn> StampColumns { get; }

    public NumberFormat Numbers { get; }

    /// <summary>Null after reporting why these rows are no table.</summary>
    public static TableBody? Of(CellGrid grid, Problems problems)
    {
        var (at, hasUnits) = new HeaderSearch(grid.Rows).Find();
        if (at < 0 || ColumnsOf(grid.Rows[at], null).Count == 0)
        {
            problems.Refuse(grid.Source.AtLine(1), "This table needs a row of headings, and under it rows of numbers.");
            return null;
        }

        TableRow header = grid.Rows[at];
        TableRow? units = hasUnits ? grid.Rows[at + 1] : null;
        List<TableRow> rows = DataRows(grid, at, at + (hasUnits ? 2 : 1), problems);
        if (rows.Count == 0)
        {
            problems.Refuse(grid.PlaceOf(header), "This table has headings, but no rows of numbers under them.");
            return null;
        }

        return
            HasOnlyTitlesAbove(grid, at, problems)
            && FitsHeadings(grid, header, units is null ? rows : rows.Prepend(units), problems)
            ? new(grid with { Rows = rows }, header, units)
            : null;
    }

    /// <summary>Null unless the column's first value is a stamp.</summary>
    public ClockColumn? Clock(TableColumn column) => clocks[column.Index]?.Value;

    private static List<TableColumn> ColumnsOf(TableRow header, TableRow? units) =>
        [
            .. header
                .Cells.Select(
                    (heading, i) =>
                        TableColumn.Of(i, i == 0 && heading.Length > 1 ? heading.TrimStart('#') : heading, units?[i])
                )
                .Where(column => column.Name.Length > 0),
        ];

    private static string FirstValue(IEnumerable<TableRow> rows, int column) =>
        rows.Select(row => row[column]).FirstOrDefault(CellText.IsValue, "");

    /// <summary>Without comments, footers, and what each printed page repeats.</summary>
    private static List<TableRow> DataRows(CellGrid grid, int header, int first, Problems problems)
    {
        static string Key(TableRow row) => string.Join('\n', row.Cells).TrimEnd('\n');
        TableRow[] above =
        [
            .. grid.Rows.Take(first).Where((row, i) => i >= header || !row.Cells.Any(CellText.IsValue)),
        ];
        HashSet<string> starts = [.. above.Select(row => row[0])];
        HashSet<string> repeats = [.. above.Select(Key)];
        List<TableRow> rows = [];
        List<TableRow> commented = [];
        foreach (
            TableRow row in grid.Rows.Skip(first).Where(row => !starts.Contains(row[0]) || !repeats.Contains(Key(row)))
        )
        {
            (CellText.IsComment(row) ? commented : rows).Add(row);
        }

        // A footer has only words, or the label of a summary, or any label in a first column of numbers.
        int key = Array.FindIndex(grid.Rows[header].Cells, cell => cell.Length > 0);
        bool isKeyed = rows.Count > 0 && !CellText.IsWord(rows[0][key]) && FirstValue(rows, key).Length > 0;
        int end =
            1
            + rows.FindLastIndex(row =>
                row.Cells.Any(cell => CellText.IsValue(cell) || CellText.IsNotDetermined(cell))
                && !Summaries.Contains(row[key].TrimEnd(':', '.'))
                && !(isKeyed && CellText.IsWord(row[key]) && (char.IsLetter(row[key][0]) || row[key][0] is '*' or '('))
            );
        PassOver(
            grid,
            commented.FindAll(row => row.Filled > 1 && row.Cells.Any(CellText.IsValue)),
            "a comment, for the # before it",
            problems
        );
        PassOver(grid, end > 0 ? rows[end..] : [], "a footer", problems);
        return end > 0 ? rows[..end] : [];
    }

    private static bool HasOnlyTitlesAbove(CellGrid grid, int header, Problems problems)
    {
        List<TableRow> numbers = grid.Rows[..header]
            .FindAll(row =>
                !CellText.IsComment(row) && row.Cells.Count(CellText.IsValue) >= Math.Min(2, grid.Rows[header].Filled)
            );
        if (numbers.FindAll(row => !row.Cells.Any(CellText.IsWord)) is [var first, _, ..])
        {
            problems.Refuse(
                grid.PlaceOf(first),
                $"These numbers stand above the headings of line {grid.Rows[header].Line}.",
                "Keep one table to a file or sheet, with its headings on top."
            );
            return false;
        }

        PassOver(
            grid,
            numbers.FindAll(row => 2 * row.Cells.Count(CellText.IsValue) > row.Filled),
            $"a title, above the headings of line {grid.Rows[header].Line}",
            problems
        );
        return true;
    }

    private static bool FitsHeadings(CellGrid grid, TableRow header, IEnumerable<TableRow> rows, Problems problems)
    {
        int width = Array.FindLastIndex(header.Cells, cell => cell.Length > 0) + 1;
        bool isWarned = false;
        foreach (TableRow row in rows)
        {
            int last = Array.FindLastIndex(row.Cells, cell => cell.Length > 0);

            // Notes beside a table are harmless where no separator can have shifted the cells.
            if (last >= width && (grid.Source.IsSheet || (grid.Separator != ',' && last < header.Cells.Length)))
            {
                if (!isWarned)
                {
                    problems.Warn(grid.PlaceOf(row, last), "Cells to the right of the last heading are not read.");
                }

                isWarned = true;
            }
            else if (last >= width)
            {
                problems.Refuse(
                    grid.PlaceOf(row),
                    $"This row has more cells than the {width} headings.",
                    grid.Separator == ',' ? "If the commas are decimal commas, separate the cells by semicolons." : null
                );
                return false;
            }
            else if (grid.Separator == ' ' && last + 1 < width)
            {
                problems.Refuse(
                    grid.PlaceOf(row),
                    $"This row has fewer cells than the {width} headings, and spaces do not show which are empty.",
                    "Write n/a in empty cells and no spaces in names, or separate the cells by tabs."
                );
                return false;
            }
        }

        return true;
    }

    private static void PassOver(CellGrid grid, List<TableRow> rows, string role, Problems problems)
    {
        if (rows.Count > 0)
        {
            problems.Warn(
                grid.PlaceOf(rows[0]),
                $"This row {(rows.Count == 1 ? "is" : $"and {rows.Count - 1} more are")} passed over as {role}."
            );
        }
    }
}
