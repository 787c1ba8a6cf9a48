using System.Globalization;

namespace Reactive.Equilibrium.Thermodynamics.Phreeqc;

/// <summary>A logical line of PHREEQC input: without its comment, joined at "\" and split at ";".</summary>
internal sealed class InputLine
{
    private static readonly char[] Blanks = [' ', '\t'];
    private static readonly char[] Separators = [' ', '\t', '='];

    private InputLine(int number, string text)
    {
        Number = number;
        Text = text;
        int end = text.IndexOfAny(Blanks);
        First = end < 0 ? text : text[..end];
    }

    /// <summary>Where it starts in the file, from 1.</summary>
    public int Number { get; }

    public string Text { get; }

    /// <summary>Its first word.</summary>
    public string First { get; }

    public static List<InputLine> Split(string text)
    {
        List<InputLine> lines = [];
        string[] physical = text.TrimStart('\uFEFF').Split('\n');
        for (int i = 0; i < physical.Length; i++)
        {
            int number = i + 1;
            string line = WithoutComment(physical[i]);
            while (line.EndsWith('\\'))
            {
                line = line[..^1] + (++i < physical.Length ? WithoutComment(physical[i]) : "");
            }

            foreach (
                string part in line.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            )
            {
                lines.Add(new(number, part));
            }
        }

        return lines;
    }

    public static bool TryNumber(string word, out double value) =>
        double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    /// <summary>All its words. An "=" after an identifier counts as a space.</summary>
    public string[] Words() => Text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// The identifier that it starts with, or null if it has none. After a hyphen it may be cut short, and
    /// then means the first in the list that starts so.
    /// </summary>
    public string? Identifier(string[] identifiers)
    {
        bool hasHyphen = First.Length > 1 && First[0] == '-' && char.IsAsciiLetter(First[1]);
        string word = (hasHyphen ? First[1..] : First).Split('=')[0];
        foreach (string identifier in identifiers)
        {
            if (
                (hasHyphen || word.Length == identifier.Length)
                && identifier.StartsWith(word, StringComparison.OrdinalIgnoreCase)
            )
            {
                return identifier;
            }
        }

        return hasHyphen ? throw Error($"\"{First}\" is no identifier of this data block.") : null;
    }

    public double NumberAt(string[] words, int index) =>
        index >= words.Length ? throw Error($"A number is missing in \"{Text}\".")
        : TryNumber(words[index], out double value) ? value
        : throw Error($"\"{words[index]}\" is no number.");

    /// <summary>At least one and at most so many numbers after the identifier. Words may follow them as a remark.</summary>
    public double[] Numbers(int most)
    {
        string[] words = Words();
        double[] numbers = new double[most];
        int count = 0;
        for (
            ;
            count < most && (count == 0 || (count + 1 < words.Length && !char.IsLetter(words[count + 1][0])));
            count++
        )
        {
            numbers[count] = NumberAt(words, count + 1);
        }

        return numbers[..count];
    }

    public DatabaseException Error(string message) => new(Number, message);

    private static string WithoutComment(string line)
    {
        int comment = line.IndexOf('#', StringComparison.Ordinal);
        return (comment < 0 ? line : line[..comment]).TrimEnd();
    }
}
