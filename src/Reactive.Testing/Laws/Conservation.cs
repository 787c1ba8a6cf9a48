using Reactive.Models.Description;
using Reactive.Results;
using Reactive.Testing.Cells;

namespace Reactive.Testing.Laws;

/// <summary>Nothing comes from nothing. The host itself conserves what isotherms and pools hold, which the ledger confirms.</summary>
internal static class Conservation
{
    private const double Rounding = 1e-9;

    public static IEnumerable<string> Breaches(StageCells stage, IPlugin plugin) =>
        stage
            .Chemistry.Reactions.SelectMany(process =>
                process.Declared is var (author, reaction) && author == plugin ? OfReaction(reaction, stage.Model)
                : process.DecaysIn is null ? []
                : OfDecay(process)
            )
            .Concat(stage.Equilibrium is { } row ? OfSolver(row).Concat(OfSorbents(row)) : []);

    public static IEnumerable<string> Breaches(Lazy<TrialRun> run)
    {
        if (run.Value.Result.Incomplete is { } cause)
        {
            yield return $"The run failed, so its ledger cannot close. {cause}";
        }

        foreach (BalanceRow row in run.Value.Result.Balance.Rows.Where(row => !(row.Closure <= Rounding)))
        {
            yield return $"The ledger of {row.Quantity} is open by {Show(row.Closure)} of its largest term, {Show(row.Terms.Max(Math.Abs))} {row.Unit}.";
        }
    }

    /// <summary>A source or a sink has an empty side, and coefficients by mass say nothing of elements.</summary>
    private static IEnumerable<string> OfReaction(Reaction reaction, Model model)
    {
        ChemicalFormula? FormulaOf(string name) =>
            model.Variables.FirstOrDefault(species => species.Name == name) is { } own ? own.Composition
            : name == "H2O" || reaction.Untracked.Contains(name) ? ChemicalFormula.TryParse(name)
            : (model.Speciation?.Find("", name) ?? model.Speciation?.Find("species", name))?.Composition;
        IReadOnlyList<EquationTerm> terms = reaction.Equation.Terms;
        bool HasSide(int sign) => terms.Any(term => term.Coefficient * sign > 0 && term.Name != "H2O");
        return
            reaction.IsByMass
            || !HasSide(1)
            || !HasSide(-1)
            || terms.Any(term => FormulaOf(term.Name) is null)
            || reaction.Equation.Imbalances(name => FormulaOf(name)!) is not [_, ..] faults
            ? []
            :
            [
                $"The reaction \"{reaction.Name}\", {reaction.Equation}, does not balance: {string.Join("; ", faults)}.",
            ];
    }

    /// <summary>A parent may split into several lighter products, or take up matter, but not both.</summary>
    private static IEnumerable<string> OfDecay(Process decay)
    {
        Species parent = decay.Terms[0].Species;
        double? Made(Dimension measure) =>
            decay
                .Terms.Skip(1)
                .Aggregate((double?)0, (sum, term) =>
                    sum + term.Coefficient * parent.From(measure) / term.Species.From(measure)
                );
        double atoms = Made(Dimension.Moles) ?? decay.Terms.Skip(1).Sum(term => term.Coefficient);

        // Mass numbers stand in for molar masses to a part in a thousand.
        if (atoms > 1 + 1e-6 && !(Made(Dimension.Mass) <= 1.001))
        {
            yield return $"The {decay.Name} makes {Show(atoms)} atoms from each one, and no molar masses show that they weigh no more than it.";
        }
    }

    private static IEnumerable<string> OfSolver(EquilibriumRow row)
    {
        foreach (var (k, component) in row.Components.Index())
        {
            for (int i = 0; i < row.Count; i++)
            {
                double total = row.Totals[k][i];
                double dissolved = row.Solution.Values[k][i];
                double escaped = row.Solution.Escaped[k][i];
                if (!row.Solution.Totals[k][i].Equals(total))
                {
                    yield return $"Solve changed the total of {component.Species} to {Show(row.Solution.Totals[k][i])} ({Gap(total, row.Solution.Totals[k][i])}) {row.Describe(i)}.";
                }
                else if (
                    !component.Species.IsSigned
                    && dissolved + escaped - total > Rounding * (Math.Abs(dissolved) + Math.Abs(escaped))
                )
                {
                    yield return $"Solve leaves more {component.Species} in water and gas than there is: {Show(dissolved + escaped)} ({Gap(total, dissolved + escaped)}) {row.Describe(i)}.";
                }
            }
        }
    }

    private static IEnumerable<string> OfSorbents(EquilibriumRow row)
    {
        double[][]? again = row.HasPhases ? null : row.Solve(row.Loaded).Values;
        return from k in Enumerable.Range(0, again is null ? 0 : row.Components.Length)
            from i in Enumerable.Range(0, row.Count)
            let water = row.InitialWater[k][i]
            where
                !(
                    Math.Abs(again![k][i] - water)
                    <= 1e-6 * Math.Abs(water) + Rounding * row.Loaded.Max(total => Math.Abs(total[i]))
                )
            select $"FillSorbents and then Solve turn the initial water's {Show(water)} mol/m3 of {row.Components[k].Species} into {Show(again![k][i])} ({Gap(water, again[k][i])}).";
    }
}
