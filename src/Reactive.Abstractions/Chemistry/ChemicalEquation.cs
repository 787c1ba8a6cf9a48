using System.Globalization;

namespace Reactive;

/// <summary>An equation such as <c>O2 + 4 H+ + 4 e- -> 2 H2O</c>. A side may be empty.</summary>
public sealed class ChemicalEquation
{
    private const double Rounding = 1e-9;

    /// <summary>Makes an equation from its terms.</summary>
    public ChemicalEquation(IEnumerable<EquationTerm> terms) => Terms = [.. terms];

    /// <summary>In the order written. A name may stand on both sides.</summary>
    public IReadOnlyList<EquationTerm> Terms { get; }

    /// <summary>Reads an equation. Terms are parted by " + " with spaces, since names hold signs.</summary>
    /// <exception cref="FormatException">The text is no equation; the message says why.</exception>
    public static ChemicalEquation Parse(string text)
    {
        string[] sides = text.Split(["<=>", "<->", "-->", "->", "=>", "→", "⇌", "="], StringSplitOptions.TrimEntries);
        if (sides.Length != 2)
        {
            throw new WrongTextException("An equation has one arrow.", "Write it like \"A + 2 B -> C\".");
        }

        ChemicalEquation equation = new([.. ReadSide(sides[0], -1), .. ReadSide(sides[1], 1)]);
        return equation.Terms.Count > 0 ? equation : throw new WrongTextException("The equation names nothing.");
    }

    /// <summary>The equation in a setting; null if it is absent, or after reporting why it is none.</summary>
    public static ChemicalEquation? Read(Setting setting)
    {
        try
        {
            return setting.Text is null ? null : Parse(setting.Text);
        }
        catch (WrongTextException fault)
        {
            setting.Refuse($"cannot be read. {fault.Message}", fault.Hint);
            return null;
        }
    }

    /// <summary>How much of a name one turn makes, over both sides.</summary>
    public double Net(string name) => Terms.Where(term => term.Name == name).Sum(term => term.Coefficient);

    /// <summary>This equation plus a multiple of another, with each name once.</summary>
    public ChemicalEquation Plus(double times, ChemicalEquation other) =>
        new(
            Terms
                .Concat(other.Terms.Select(term => new EquationTerm(term.Name, times * term.Coefficient)))
                .GroupBy(term => term.Name)
                .Where(same =>
                    Math.Abs(same.Sum(term => term.Coefficient)) > 1e-13 * same.Sum(term => Math.Abs(term.Coefficient))
                )
                .Select(same => new EquationTerm(same.Key, same.Sum(term => term.Coefficient)))
        );

    /// <summary>Reports at the setting each element, and the charge, that the two sides do not share. Returns whether they balance.</summary>
    public bool CheckBalance(Setting setting, Func<string, ChemicalFormula> formulaOf)
    {
        List<string> faults = Imbalances(formulaOf);
        if (faults.Count > 0)
        {
            setting.Refuse($"does not balance: {string.Join("; ", faults)}.");
        }

        return faults.Count == 0;
    }

    internal List<string> Imbalances(Func<string, ChemicalFormula> formulaOf)
    {
        List<string> faults = [];
        void Check(string what, Func<ChemicalFormula, double> count)
        {
            double Side(int sign) =>
                Terms
                    .Where(term => term.Coefficient * sign > 0)
                    .Sum(term => sign * term.Coefficient * count(formulaOf(term.Name)));
            if (
                Math.Abs(Side(1) - Side(-1))
                > Rounding * Terms.Sum(term => Math.Abs(term.Coefficient * count(formulaOf(term.Name))))
            )
            {
                faults.Add(
                    FormattableString.Invariant(
                        $"{what} is {Side(-1) + 0.0:G10} on the left and {Side(1) + 0.0:G10} on the right"
                    )
                );
            }
        }

        foreach (string element in Terms.SelectMany(term => formulaOf(term.Name).Elements.Keys).Distinct())
        {
            Check(element, formula => formula.Elements.GetValueOrDefault(element));
        }

        Check("the charge", formula => formula.Charge);
        return faults;
    }

    /// <summary>The equation, as it would be written.</summary>
    public override string ToString()
    {
        string Side(int sign) =>
            string.Join(
                " + ",
                Terms
                    .Where(term => term.Coefficient * sign > 0)
                    .Select(term =>
                        Math.Abs(term.Coefficient) == 1
                            ? term.Name
                            : FormattableString.Invariant($"{Math.Abs(term.Coefficient):G5} {term.Name}")
                    )
            );
        return $"{Side(-1)} -> {Side(1)}".Trim();
    }

    private static IEnumerable<EquationTerm> ReadSide(string side, int sign)
    {
        List<string> words = [];
        foreach (
            string word in side.Length == 0
                ? []
                : side.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Append("+")
        )
        {
            if (word != "+")
            {
                words.Add(word);
                continue;
            }

            double? coefficient = words.Count > 1 ? ReadCoefficient(words[0]) : null;
            if (words.Count == 0 || coefficient is <= 0 or double.PositiveInfinity or double.NaN)
            {
                throw new WrongTextException(
                    words.Count == 0
                        ? "A \"+\" has no term beside it."
                        : $"The coefficient {words[0]} is not a number above zero."
                );
            }

            yield return new(string.Join(' ', words.Skip(coefficient is null ? 0 : 1)), sign * (coefficient ?? 1));
            words.Clear();
        }
    }

    /// <summary>A number, or a fraction such as 1/3.</summary>
    private static double? ReadCoefficient(string word)
    {
        static double? Number(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;
        return word.Split('/') is [var above, var below] ? Number(above) / Number(below) : Number(word);
    }
}
