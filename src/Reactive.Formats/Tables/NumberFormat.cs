using System.Buffers;
using System.Globalization;

namespace Reactive.Formats.Tables;

/// <summary>How a table writes its numbers. The decimal mark is null where its cells leave that open.</summary>
internal sealed record NumberFormat(char? DecimalMark)
{
    private static readonly SearchValues<char> Spaces = SearchValues.Create(" \u00A0\u202F\u2009'’");

    public static NumberFormat Invariant { get; } = new('.');

    public static bool LooksNumeric(string cell) =>
        cell is [(>= '0' and <= '9') or '-' or '+' or '−' or '–' or '.' or ',', ..]
        && cell[^1] != ','
        && Plain(cell) is var text
        && (TryParse(text, '.', out _) || TryParse(text, ',', out _));

    public static NumberFormat Detect(IEnumerable<TableRow> rows, bool isSemicolon)
    {
        int points = 0;
        int commas = 0;
        bool anyComma = false;
        foreach (TableRow row in rows)
        {
            for (int i = 0; i < row.Cells.Length; i++)
            {
                if (
                    !row.IsStored(i)
                    && row[i].AsSpan().ContainsAny('.', ',')
                    && CellText.Digits(row[i]) is var cell
                    && LooksNumeric(cell)
                )
                {
                    cell = Plain(cell);
                    points += cell.Contains('.') && !CouldGroup(cell, '.') ? 1 : 0;
                    commas += cell.Contains(',') && !CouldGroup(cell, ',') ? 1 : 0;
                    anyComma |= cell.Contains(',');
                }
            }
        }

        // Spreadsheets write semicolons where the comma marks decimals, so there 1.250 alone may well be 1250.
        return new(
            commas > points ? ','
            : points > 0 ? '.'
            : isSemicolon ? (anyComma ? ',' : null)
            : anyComma ? null
            : '.'
        );
    }

    /// <exception cref="WrongTextException">The cell is no number, or could be two.</exception>
    public double Parse(string cell)
    {
        string text = Plain(cell);
        if (DecimalMark is null && text.AsSpan().IndexOfAny('.', ',') is >= 0 and var at && LooksNumeric(cell))
        {
            throw new WrongTextException(
                $"The {(text[at] == ',' ? "comma" : "point")} in \"{cell}\" could mark decimals or thousands.",
                "Write numbers with no thousands separator, and one of them with other than three decimals."
            );
        }

        return !text.EndsWith(',') && TryParse(text, DecimalMark ?? '.', out double number)
            ? number
            : throw (
                LooksNumeric(cell)
                    ? new WrongTextException(
                        $"\"{cell}\" has another decimal mark than the other cells.",
                        "Write all numbers with a decimal point and no thousands separator."
                    )
                    : new WrongTextException($"\"{cell}\" is not a number.")
            );
    }

    /// <summary>Whether the mark stands as a thousands separator would, as in 1,234 or 12,345,678.9, and nowhere else.</summary>
    private static bool CouldGroup(ReadOnlySpan<char> number, char mark)
    {
        number = number.TrimStart("+-");
        int head = number.IndexOfAnyExceptInRange('0', '9');
        if (head is < 1 or > 3 || number[0] == '0' || number[head] != mark)
        {
            return false;
        }

        number = number[head..];
        while (number.Length >= 4 && number[0] == mark && !number[1..4].ContainsAnyExceptInRange('0', '9'))
        {
            number = number[4..];
        }

        return number is [] or ['.' or ',', ..] && !number.Contains(mark);
    }

    /// <summary>Without a typeset minus, and without the spaces or apostrophes that group thousands.</summary>
    private static string Plain(string cell)
    {
        string text = cell.Replace('−', '-').Replace('–', '-');
        return text.AsSpan().IndexOfAny(Spaces) is >= 0 and var at && CouldGroup(text, text[at])
            ? text.Replace(text[at].ToString(), "")
            : text;
    }

    private static bool TryParse(string text, char mark, out double number)
    {
        char group = mark == ',' ? '.' : ',';
        number = 0;
        if (text.Contains(group))
        {
            text = CouldGroup(text, group) ? text.Replace(group.ToString(), "") : "";
        }

        return double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out number)
            && double.IsFinite(number);
    }
}
