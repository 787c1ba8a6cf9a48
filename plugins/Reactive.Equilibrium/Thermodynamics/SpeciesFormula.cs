using System.Globalization;

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>A formula in PHREEQC's notation, which beyond <see cref="ChemicalFormula"/> has [bracketed] elements and valence states.</summary>
/// <param name="Name">With its charge in one spelling: "Ca+2" for "Ca++", "Cu+" for "Cu+1".</param>
/// <param name="Charge">In elementary charges.</param>
/// <param name="Elements">Atoms by element, or by valence state where the text has one, as in "S(-2)4".</param>
internal sealed record SpeciesFormula(string Name, double Charge, List<Term> Elements)
{
    public const string Proton = "H+";
    public const string Electron = "e-";
    public const string Water = "H2O";

    private const int MaxDepth = 8;

    /// <summary>Null if the text is no formula.</summary>
    public static SpeciesFormula? TryParse(string text)
    {
        List<Term> elements = [];
        if (text is Electron or "e-1")
        {
            return new(Electron, -1, elements);
        }

        int position = 0;
        bool read = ReadGroup(text, ref position, 1, elements, 0);
        while (read && position < text.Length && text[position] == ':')
        {
            position++;
            read = ReadGroup(text, ref position, ReadCount(text, ref position), elements, 0);
        }

        double charge = read ? ReadCharge(text, position) : double.NaN;
        if (double.IsNaN(charge))
        {
            return null;
        }

        string size = Math.Abs(charge) is 0 or 1 ? "" : Math.Abs(charge).ToString(CultureInfo.InvariantCulture);
        return new(
            text[..position]
                + (
                    charge > 0 ? "+"
                    : charge < 0 ? "-"
                    : ""
                )
                + size,
            charge,
            elements
        );
    }

    /// <summary>The number at this place: 1 if there is none, NaN if it is malformed.</summary>
    public static double ReadCount(string text, ref int position)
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

    private static bool ReadGroup(string text, ref int position, double times, List<Term> into, int depth)
    {
        int start = position;
        while (position < text.Length && (char.IsAsciiLetterUpper(text[position]) || text[position] is '(' or '['))
        {
            if (text[position] != '(')
            {
                string? element = ReadElement(text, ref position);
                double atoms = times * ReadCount(text, ref position);
                if (element is null || double.IsNaN(atoms))
                {
                    return false;
                }

                Term.Add(into, element, atoms);
            }
            else if (position == start || !SkipState(text, ref position))
            {
                List<Term> part = [];
                position++;
                if (
                    depth == MaxDepth
                    || !ReadGroup(text, ref position, 1, part, depth + 1)
                    || position == text.Length
                    || text[position++] != ')'
                )
                {
                    return false;
                }

                double count = times * ReadCount(text, ref position);
                if (double.IsNaN(count))
                {
                    return false;
                }

                Term.Add(into, part, count);
            }
        }

        return position > start;
    }

    private static string? ReadElement(string text, ref int position)
    {
        int start = position;
        position = text[start] == '[' ? text.IndexOf(']', start) + 1 : start + 1;
        if (position == 0)
        {
            return null;
        }

        while (position < text.Length && (char.IsAsciiLetterLower(text[position]) || text[position] == '_'))
        {
            position++;
        }

        if (
            position + 1 < text.Length
            && text[position] == '('
            && (char.IsAsciiDigit(text[position + 1]) || text[position + 1] is '+' or '-')
        )
        {
            position = text.IndexOf(')', position) + 1;
            return position == 0 ? null : MasterTable.Canonical(text[start..position]);
        }

        return text[start..position];
    }

    /// <summary>Passes "(g)", "(aq)" and the like.</summary>
    private static bool SkipState(string text, ref int position)
    {
        int end = position + 1;
        while (end < text.Length && char.IsAsciiLetterLower(text[end]))
        {
            end++;
        }

        bool isState = end > position + 1 && end < text.Length && text[end] == ')';
        position = isState ? end + 1 : position;
        return isState;
    }

    private static double ReadCharge(string text, int start)
    {
        if (start == text.Length || text[start] is not ('+' or '-'))
        {
            return start == text.Length ? 0 : double.NaN;
        }

        int position = start;
        while (position < text.Length && text[position] == text[start])
        {
            position++;
        }

        double size = position - start > 1 ? position - start : ReadCount(text, ref position);
        return position < text.Length ? double.NaN
            : text[start] == '+' ? size
            : -size;
    }
}
