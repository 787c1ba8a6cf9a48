using System.Globalization;

namespace Reactive;

/// <summary>The elements and charge of a name such as <c>SO4-2</c>, <c>Fe(OH)3</c>, <c>CaSO4:2H2O</c> or <c>CH4(g)</c>.</summary>
public sealed class ChemicalFormula
{
    private const int MaxDepth = 8;

    private ChemicalFormula(SortedDictionary<string, double> elements, double charge)
    {
        Elements = elements;
        Charge = charge;
    }

    /// <summary>Atoms of each element. An element is a capital with any small letters after it.</summary>
    public IReadOnlyDictionary<string, double> Elements { get; }

    /// <summary>In elementary charges.</summary>
    public double Charge { get; }

    /// <summary>Reads a formula; null if the text is none. The electron is <c>e-</c>.</summary>
    public static ChemicalFormula? TryParse(string text)
    {
        SortedDictionary<string, double> elements = new(StringComparer.Ordinal);
        if (text == "e-")
        {
            return new(elements, -1);
        }

        foreach (string state in (string[])["(aq)", "(g)", "(s)", "(l)", "(am)", "(a)", "(cr)"])
        {
            text = text.EndsWith(state, StringComparison.Ordinal) ? text[..^state.Length] : text;
        }

        int position = 0;
        bool read = ReadGroup(text, ref position, 1, elements, 0);
        while (read && position < text.Length && text[position] is ':' or '·')
        {
            position++;
            read = ReadGroup(text, ref position, ReadCount(text, ref position), elements, 0);
        }

        return read && ReadCharge(text[position..]) is { } charge ? new(elements, charge) : null;
    }

    private static bool ReadGroup(
        string text,
        ref int position,
        double times,
        SortedDictionary<string, double> into,
        int depth
    )
    {
        int start = position;
        while (position < text.Length && (char.IsAsciiLetterUpper(text[position]) || text[position] == '('))
        {
            SortedDictionary<string, double> part = new(StringComparer.Ordinal);
            int first = position++;
            if (text[first] != '(')
            {
                while (position < text.Length && (char.IsAsciiLetterLower(text[position]) || text[position] == '_'))
                {
                    position++;
                }

                part[text[first..position]] = 1;
            }
            else if (
                depth == MaxDepth
                || !ReadGroup(text, ref position, 1, part, depth + 1)
                || position == text.Length
                || text[position++] != ')'
            )
            {
                return false;
            }

            double count = times * ReadCount(text, ref position);
            foreach (var (element, atoms) in part)
            {
                into[element] = into.GetValueOrDefault(element) + count * atoms;
            }

            if (double.IsNaN(count))
            {
                return false;
            }
        }

        return position > start;
    }

    private static double ReadCount(string text, ref int position)
    {
        int start = position;
        while (position < text.Length && (char.IsAsciiDigit(text[position]) || text[position] == '.'))
        {
            position++;
        }

        return position == start ? 1
            : double.TryParse(text.AsSpan(start, position - start), CultureInfo.InvariantCulture, out double count)
                ? count
            : double.NaN;
    }

    /// <summary>"", "+", "--" or "-2".</summary>
    private static double? ReadCharge(string text)
    {
        if (text.Length == 0 || text[0] is not ('+' or '-'))
        {
            return text.Length == 0 ? 0 : null;
        }

        int sign = text[0] == '+' ? 1 : -1;
        int position = 1;
        double count = ReadCount(text, ref position);
        return text.TrimStart(text[0]).Length == 0 ? sign * text.Length
            : position == text.Length && !double.IsNaN(count) ? sign * count
            : null;
    }
}
