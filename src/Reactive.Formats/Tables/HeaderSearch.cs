namespace Reactive.Formats.Tables;

/// <summary>Finds the row of headings: the one that has most units in it and most numbers right under it.</summary>
internal sealed class HeaderSearch(List<TableRow> rows)
{
    /// <summary>Both bound the work, however long the table.</summary>
    private const int MaxTitleRows = 300;
    private const int LookAhead = 50;

    /// <summary>The index of the headings, or -1, and whether the next row holds their units.</summary>
    public (int Header, bool HasUnits) Find()
    {
        (int Header, bool HasUnits) found = (-1, false);
        (int Score, int Filled) best = (0, 0);
        for (int i = 0; i < Math.Min(rows.Count, MaxTitleRows); i++)
        {
            TableRow row = rows[i];
            bool hasValues = row.Cells.Any(CellText.IsValue);

            // Headings may be numbers, such as depths, if another names its unit.
            if (!row.Cells.Any(CellText.IsWord) || (hasValues && !row.Cells.Any(cell => cell is [.., ']' or ')'])))
            {
                continue;
            }

            bool hasUnits = i + 1 < rows.Count && IsUnitRow(i + 1);
            int score = 0;
            for (int column = 0; column < row.Cells.Length; column++)
            {
                if (CellText.IsWord(row[column]))
                {
                    score += HasValueFrom(i + (hasUnits ? 2 : 1), column) ? 1 : 0;
                    score +=
                        !hasValues
                        && !CellText.IsComment(row)
                        && TableColumn.Of(column, row[column], hasUnits ? rows[i + 1][column] : null).UnitText
                            is not null
                            ? 1
                            : 0;
                }
            }

            // Without a score, the headings can only be in the first row: all below may be undetermined.
            if ((score > 0 || (i == 0 && !hasValues)) && (score, row.Filled).CompareTo(best) > 0)
            {
                found = (i, hasUnits);
                best = (score, row.Filled);
            }

            i += hasUnits ? 1 : 0;
        }

        return found;
    }

    private bool HasValueFrom(int first, int column)
    {
        for (int i = first; i < Math.Min(rows.Count, first + LookAhead); i++)
        {
            if (
                rows[i][column] is { Length: > 0 } cell
                && !CellText.IsNotDetermined(cell)
                && !CellText.IsComment(rows[i])
            )
            {
                return CellText.IsValue(cell);
            }
        }

        return false;
    }

    /// <summary>Mostly units, each under a heading, and one of them over numbers: a sample called "M" is no unit.</summary>
    private bool IsUnitRow(int index)
    {
        TableRow row = rows[index];
        int units = 0;
        bool isCertain = false;
        for (int column = 0; column < row.Cells.Length; column++)
        {
            string cell = row[column];
            if (cell is "-" or "–" or "1")
            {
                units++;
            }
            else if (cell.Length > 0 && (!CellText.IsWord(cell) || rows[index - 1][column].Length == 0))
            {
                return false;
            }
            else if (
                cell is ['[', .., ']'] or ['(', .., ')']
                || IsClockForm(cell)
                || TableColumn.AnyCaseUnitIn(cell) is not null
            )
            {
                units++;
                isCertain |= cell[0] is '[' || cell.Contains('/') || HasValueFrom(index + 1, column);
            }
        }

        return isCertain && 2 * units > row.Filled;
    }

    private static bool IsClockForm(string cell) =>
        cell.Contains("mm", StringComparison.OrdinalIgnoreCase) && cell.All("dmyhsDMYHS:/.- ".Contains);
}
