using System.Globalization;

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>Reads and checks equations such as "Ca+2 + CO3-2 = CaCO3", in which spaces mean nothing.</summary>
internal sealed class EquationReader
{
    private const double BalanceTolerance = 1e-6;

    private readonly Dictionary<string, SpeciesFormula> formulas = [];

    /// <summary>Defines the first product, or if a phase is named, that phase as the first reactant.</summary>
    public Definition Read(string equation, string? phase, int line)
    {
        string[] sides = equation
            .Replace(" ", "", StringComparison.Ordinal)
            .Replace("\t", "", StringComparison.Ordinal)
            .Split('=');
        if (sides.Length != 2 || sides[0].Length == 0 || sides[1].Length == 0)
        {
            throw new DatabaseException(
                line,
                $"\"{equation}\" is no equation: it needs species on both sides of one \"=\"."
            );
        }

        List<Term> own = ReadSide(sides[phase is null ? 1 : 0], equation, line);
        List<Term> terms = ReadSide(sides[phase is null ? 0 : 1], equation, line);
        if (own[0].Coefficient <= 0)
        {
            throw new DatabaseException(line, $"{own[0].Name} needs a positive coefficient in \"{equation}\".");
        }

        for (int i = 1; i < own.Count; i++)
        {
            terms.Add(new(own[i].Name, -own[i].Coefficient));
        }

        return new()
        {
            Name = phase ?? own[0].Name,
            Formula = Formula(own[0].Name, line),
            Terms = terms,
            Count = own[0].Coefficient,
            IsPhase = phase is not null,
            Equation = equation,
            Line = line,
        };
    }

    public SpeciesFormula Formula(string text, int line)
    {
        if (!formulas.TryGetValue(text, out SpeciesFormula? formula))
        {
            formulas[text] = formula = SpeciesFormula.TryParse(text)
                ?? throw new DatabaseException(line, $"\"{text}\" is no chemical formula.");
        }

        return formula;
    }

    /// <summary>Throws unless elements and charge balance.</summary>
    public void Check(Definition definition, DatabaseDraft draft)
    {
        List<Term> excess = [];
        Term.Add(excess, definition.Formula.Elements, -definition.Count);
        double charge = -definition.Count * definition.Formula.Charge;
        foreach (Term term in definition.Terms)
        {
            SpeciesFormula formula = FormulaOf(term, definition, draft);
            Term.Add(excess, formula.Elements, term.Coefficient);
            charge += term.Coefficient * formula.Charge;
        }

        foreach (Term element in excess)
        {
            if (Math.Abs(element.Coefficient) > BalanceTolerance)
            {
                throw Unbalanced(definition, draft, element.Name);
            }
        }

        if (Math.Abs(charge) > BalanceTolerance)
        {
            throw Unbalanced(definition, draft, null);
        }
    }

    /// <summary>A term may name a phase, as in "Calcite(s)".</summary>
    private SpeciesFormula FormulaOf(Term term, Definition within, DatabaseDraft draft) =>
        draft.Find(term.Name, within)?.Formula ?? Formula(term.Name, within.Line);

    private DatabaseException Unbalanced(Definition definition, DatabaseDraft draft, string? element)
    {
        double Amount(SpeciesFormula formula) => element is null ? formula.Charge : Term.Of(formula.Elements, element);
        double own = definition.Count * Amount(definition.Formula);
        double other = 0;
        foreach (Term term in definition.Terms)
        {
            double amount = Amount(FormulaOf(term, definition, draft));
            own += Math.Max(-term.Coefficient, 0) * amount;
            other += Math.Max(term.Coefficient, 0) * amount;
        }

        (double left, double right) = definition.IsPhase ? (own, other) : (other, own);
        return new(
            definition.Line,
            string.Create(
                CultureInfo.InvariantCulture,
                $"\"{definition.Equation}\" does not balance: {element ?? "the charge"} is {left:0.######} on the left and {right:0.######} on the right."
            )
        );
    }

    private List<Term> ReadSide(string side, string equation, int line)
    {
        List<Term> terms = [];
        for (int position = 0; position < side.Length; )
        {
            double sign = side[position] == '-' ? -1 : 1;
            position += side[position] is '+' or '-' ? 1 : 0;
            double count = SpeciesFormula.ReadCount(side, ref position);
            int end = EndOfSpecies(side, position);
            if (end == position || double.IsNaN(count))
            {
                throw new DatabaseException(line, $"A species or its coefficient cannot be read in \"{equation}\".");
            }

            terms.Add(new(Formula(side[position..end], line).Name, sign * count));
            position = end;
        }

        return terms;
    }

    /// <summary>Of the signs and digits between two names, the last sign starts the next term: "Ca+2" and "+2Cl-".</summary>
    private static int EndOfSpecies(string side, int position)
    {
        bool isBracketed = false;
        for (; position < side.Length && (isBracketed || side[position] is not ('+' or '-')); position++)
        {
            isBracketed = side[position] == '[' || (isBracketed && side[position] != ']');
        }

        int lastSign = position;
        for (
            ;
            position < side.Length && (char.IsAsciiDigit(side[position]) || side[position] is '+' or '-' or '.');
            position++
        )
        {
            lastSign = side[position] is '+' or '-' ? position : lastSign;
        }

        return position == side.Length ? position : lastSign;
    }
}
