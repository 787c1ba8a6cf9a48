using Reactive.Formats.Text;

namespace Reactive.Formats.Tables;

/// <summary>A table as labs save it, in text or a workbook: any title rows, a row of headings, perhaps a row of units, and then data.</summary>
internal sealed class DataTable
{
    /// <summary>Of each column; more would bury the first.</summary>
    private const int MaxFaults = 10;
    private readonly TableBody body;
    private readonly Problems problems;
    private readonly HashSet<int>?[] wrongLines;

    private DataTable(TableBody body, Problems problems)
    {
        this.body = body;
        this.problems = problems;
        wrongLines = new HashSet<int>?[body.Header.Cells.Length];
    }

    public SourceText Source => body.Data.Source;

    public TableRow Header => body.Header;

    public IReadOnlyList<TableColumn> Columns => body.Columns;

    /// <summary>The columns of clock stamps. Of a date and a time of day side by side, only the time, whose stamps include the date.</summary>
    public IReadOnlyList<TableColumn> StampColumns => body.StampColumns;

    public IReadOnlyList<TableRow> Rows => body.Data.Rows;

    public NumberFormat Numbers => body.Numbers;

    /// <summary>The table in the file that a setting names. Null after reporting why not.</summary>
    public static DataTable? Open(Setting file, Setting sheet, InputFiles files, Problems problems) =>
        file.Text is { } path
            ? Open(path, sheet.Text, files, problems, (reason, hint) =>
                file.Refuse($"names \"{path}\", which {reason}.", hint)
            )
            : null;

    public static DataTable? Open(string path, string? sheet, InputFiles files, Problems problems) =>
        Open(path, sheet, files, problems, (reason, hint) =>
            problems.Refuse(null, $"The table \"{path}\" {reason}.", hint)
        );

    public static DataTable? Read(SourceText source, Problems problems) =>
        DelimitedText.Split(source, problems) is { } grid && TableBody.Of(grid, problems) is { } body
            ? new(body, problems)
            : null;

    /// <summary>The columns of this name or whole heading; other letter case counts only if none matches exactly.</summary>
    public List<TableColumn> Find(string name)
    {
        List<TableColumn> Matching(StringComparison comparison) =>
            [
                .. Columns.Where(column =>
                    column.Name.Equals(name, comparison) || column.Heading.Equals(name, comparison)
                ),
            ];
        return Matching(StringComparison.Ordinal) is { Count: > 0 } exact
            ? exact
            : Matching(StringComparison.OrdinalIgnoreCase);
    }

    public Place PlaceOf(TableRow row, TableColumn column) => body.Data.PlaceOf(row, column.Index);

    /// <summary>What a cell holds. A wrong one is reported at its place.</summary>
    public Measurement Cell(TableRow row, TableColumn column)
    {
        string cell = row[column.Index];
        if (cell.Length == 0 || CellText.IsNotDetermined(cell))
        {
            return new(cell.Length == 0 ? CellKind.Empty : CellKind.NotDetermined);
        }

        if (body.Clock(column) is { } clock)
        {
            if (clock.Remark is { } remark)
            {
                problems.Add(remark);
            }

            return clock.Seconds(row) is { } seconds ? new(CellKind.Stamp, seconds)
                : clock.Remark is { IsWarning: false } ? new(CellKind.Wrong)
                : Refuse(row, column, $"\"{cell}\" is no date or time, as the column's first value is.", null);
        }

        try
        {
            bool isPercent = cell[^1] == '%' && column.UnitText is null or "1" or "%";
            string digits =
                CellText.Digits(cell) is var bare
                && bare != cell
                && NumberFormat.LooksNumeric(bare)
                && (isPercent || cell[^1] != '%')
                    ? bare
                    : cell;
            double number =
                (row.IsStored(column.Index) ? NumberFormat.Invariant : Numbers).Parse(digits)
                / (isPercent && column.UnitText != "%" ? 100 : 1);
            return new(
                cell[0] is '<' or '≤' ? CellKind.BelowLimit
                    : cell[0] is '>' or '≥' ? CellKind.AboveLimit
                    : CellKind.Number,
                number
            );
        }
        catch (WrongTextException fault)
        {
            return Refuse(
                row,
                column,
                fault.Message,
                ClockStamp.Of(cell) is null
                    ? fault.Hint
                    : "It is a date or time among numbers; a spreadsheet may have converted it."
            );
        }
    }

    private static DataTable? Open(
        string path,
        string? sheet,
        InputFiles files,
        Problems problems,
        Action<string, string?> refuse
    )
    {
        if (files.Open(path, out string reason, out string? hint) is not { } file)
        {
            refuse(reason, hint);
            return null;
        }

        Parsed parsed = file.Once(sheet ?? "", () => Parse(file, sheet));
        if (parsed.Reason is not null)
        {
            refuse(parsed.Reason, parsed.Hint);
        }

        foreach (Problem problem in parsed.Problems)
        {
            problems.Add(problem);
        }

        return parsed.Body is null ? null : new(parsed.Body, problems);
    }

    private static Parsed Parse(OpenedFile file, string? sheet)
    {
        Problems found = new();
        CellGrid? grid;

        // The first bytes of a zip archive (xlsx) and of a compound file (xls).
        if (file.Bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            grid = Workbook.Read(file.ShownName, file.Bytes, sheet, out string reason, out string? hint);
            if (grid is null)
            {
                return new(null, [], reason, hint);
            }
        }
        else if (sheet is not null || file.Text.Text.AsSpan().ContainsAnyInRange('\u0001', '\u0008'))
        {
            return new(
                null,
                [],
                sheet is null
                    ? "is neither text nor an Excel workbook"
                    : $"is no workbook, and so has no sheet \"{sheet}\""
            );
        }
        else
        {
            grid = DelimitedText.Split(file.Text, found);
        }

        return new(grid is null ? null : TableBody.Of(grid, found), found.All);
    }

    private Measurement Refuse(TableRow row, TableColumn column, string cause, string? hint)
    {
        HashSet<int> lines = wrongLines[column.Index] ??= [];
        if (lines.Count <= MaxFaults && lines.Add(row.Line))
        {
            problems.Refuse(
                PlaceOf(row, column),
                $"{column.Name}: {cause}{(lines.Count > MaxFaults ? " Further wrong cells of this column are not listed." : "")}",
                hint
            );
        }

        return new(CellKind.Wrong);
    }

    /// <summary>The reason is a fault of the whole file, which belongs where the file is named.</summary>
    private sealed record Parsed(
        TableBody? Body,
        IReadOnlyList<Problem> Problems,
        string? Reason = null,
        string? Hint = null
    );
}
