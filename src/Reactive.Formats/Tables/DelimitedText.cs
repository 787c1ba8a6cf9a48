using Reactive.Formats.Text;

namespace Reactive.Formats.Tables;

/// <summary>Splits text into cells, at whichever of tab, semicolon, bar, comma and spaces it uses.</summary>
internal static class DelimitedText
{
    private const int SampledRows = 300;
    private const char OneColumn = '\n';

    /// <summary>Null after reporting a quote that is never closed, or a table beyond the limits.</summary>
    public static CellGrid? Split(SourceText source, Problems problems)
    {
        if (!TableSize.Holds(source, problems))
        {
            return null;
        }

        char separator = source.Text is ['s', 'e', 'p', '=', var stated and not '"', '\n', ..]
            ? stated
            : Detect(source);
        RowScanner scanner = new(source.Text, separator);
        CellGrid grid = new(source, [.. scanner.Rows()], separator);
        if (scanner.Unclosed is { } quote)
        {
            problems.Refuse(
                new(source, quote),
                "This quote is never closed.",
                "Close it at the end of its cell, or remove it."
            );
            return null;
        }

        if (scanner.Swallowing is { } wide)
        {
            problems.Warn(
                new(source, wide),
                "This quote is closed on a later line, so the rows between are read as one cell."
            );
        }

        return grid;
    }

    private static char Detect(SourceText source)
    {
        List<TableRow> Sample(char separator) =>
            source.Text.Contains(separator) ? [.. new RowScanner(source.Text, separator).Rows().Take(SampledRows)] : [];
        static int Parted(List<TableRow> rows) =>
            rows.Count(row => row.Cells.Length > 1 && !CellText.IsComment(row) && row.Cells.Any(CellText.IsValue));
        static bool IsHeadings(TableRow row) =>
            row.Filled > 1 && (!row.Cells.Any(CellText.IsValue) || row[0] is [.., ']' or ')']);

        // A comma may be a decimal comma, so it counts only if it also parts the row above some numbers.
        List<TableRow> commas = Sample(',')
            .FindAll(row => row.Cells.Any(cell => cell.Length > 0 && !CellText.IsNotDetermined(cell)));
        int byComma = commas.Zip(commas.Skip(1)).Any(pair => IsHeadings(pair.First) && Parted([pair.Second]) > 0)
            ? Parted(commas)
            : 0;
        var (best, count) = "\t;|"
            .Select(separator => (separator, Count: Parted(Sample(separator))))
            .MaxBy(found => found.Count);
        if (count > 0 || byComma > 0)
        {
            return 5 * count >= 3 * byComma ? best : ',';
        }

        int single = Sample(OneColumn).Count(row => CellText.IsValue(row[0]));
        return Parted(Sample(' ')) > single ? ' '
            : single > 0
            && !commas.Take(1).Any(row => IsHeadings(row) && commas.Count > 1 && !CellText.IsWord(commas[1][0]))
                ? OneColumn
            : "\t;,".FirstOrDefault(source.Text.Contains, OneColumn);
    }
}
