using Reactive.Models.Description;
using Reactive.Testing.Cells;

namespace Reactive.Testing.Laws;

/// <summary>Amounts are finite and never negative. A reaction may run at exhaustion, since the host slows it to what is there.</summary>
internal static class NonNegativity
{
    public static IEnumerable<string> Breaches(StageCells stage) =>
        stage
            .Kernels.SelectMany(OfKernel)
            .Concat(stage.Equilibrium is { } row ? OfSolver(row) : [])
            .Concat(
                stage.Chemistry.LinearSorption.SelectMany(linear =>
                    OfAmount($"Sorbed over dissolved {linear.Key}", linear.Value, stage.Cells)
                )
            )
            .Concat(stage.Chemistry.Isotherms.SelectMany(isotherm => OfIsotherm(isotherm, stage)))
            .Concat(
                stage.Chemistry.Pools.SelectMany(pool =>
                    OfAmount($"The initial amount of {pool.Key}", pool.Value, stage.Cells)
                )
            )
            .Concat(stage.Chemistry.Reactions.SelectMany(process => OfProcess(process, stage.Cells)));

    private static IEnumerable<string> OfKernel(KernelRow kernel) =>
        from one in kernel.Evaluate(kernel.Columns).Index()
        where KernelRow.IsUnwritten(one.Item)
        select $"{kernel.Name} does not set its value, or adds to what the span held before, {kernel.Describe(one.Index)}.";

    private static IEnumerable<string> OfAmount(string what, Formula amount, IEnumerable<Cell> cells) =>
        from cell in cells
        where cell[amount] is not (>= 0 and < double.PositiveInfinity)
        select $"{what} is {Show(cell[amount])} in SI units {cell.Describe(amount)}.";

    private static IEnumerable<string> OfIsotherm(SharedIsotherm isotherm, StageCells stage)
    {
        Species species = isotherm.Members[0];
        foreach (
            string breach in isotherm.InverseLimit is null
                ? []
                : OfAmount($"One over the solubility of {species}", isotherm.InverseLimit, stage.Cells)
        )
        {
            yield return breach;
        }

        // Neighbouring cells lie in different layers.
        foreach (Cell cell in stage.Cells.Take(4 * stage.Model.Domain.Layers.Count))
        {
            double highest = 0;
            foreach (double c in stage.Ladders[isotherm.Sum])
            {
                double sorbed = cell.With(isotherm.Sum, c)[isotherm.Sorbed];
                string? fault = sorbed switch
                {
                    _ when !double.IsFinite(sorbed) => "It must be a finite number",
                    < 0 => "It must not be negative",
                    > 0 when c == 0 => "It must be zero in clean water",
                    _ when sorbed < highest * (1 - 1e-9) =>
                        $"It must never fall, and was {Show(highest, species)} at a lower concentration",
                    _ => null,
                };
                highest = Math.Max(highest, sorbed);
                if (fault is not null)
                {
                    yield return $"The isotherm of {species} gives {Show(sorbed, species)} of pore water at c = {Show(c, species)}. {fault}.";
                }
            }
        }
    }

    private static IEnumerable<string> OfProcess(Process process, Cell[] cells)
    {
        string what =
            process.Kind == ProcessKind.Exchange || process.DecaysIn is not null
                ? $"The {process.Name}"
                : $"The reaction \"{process.Name}\"";
        string Rate(Cell cell) => $"Its rate is {Show(cell[process.Rate])} in SI units {cell.Describe(process.Rate)}.";
        IEnumerable<string> Where(string fault, Func<Cell, Cell> change, Func<double, bool> isWrong) =>
            cells
                .Select(change)
                .Where(cell => isWrong(cell[process.Rate]))
                .Select(cell => $"{what} {fault}. {Rate(cell)}");

        IEnumerable<string> undefined = Where("has no finite rate", cell => cell, rate => !double.IsFinite(rate));
        return process switch
        {
            { Kind: ProcessKind.Exchange, Terms: [var water, var pool] } => undefined
                .Concat(Where("takes from clean water", cell => cell.Without(water.Species), rate => rate > 0))
                .Concat(Where("takes from an empty pool", cell => cell.Without(pool.Species), rate => rate < 0)),
            { DecaysIn: not null } => undefined
                .Concat(Where("runs backwards", cell => cell, rate => rate < 0))
                .Concat(
                    process
                        .Terms.Skip(1)
                        .Where(term => term.Coefficient < 0)
                        .Select(term => $"{what} makes a negative amount of {term.Species}: {process.Equation}.")
                ),
            _ => undefined,
        };
    }

    private static IEnumerable<string> OfSolver(EquilibriumRow row) =>
        from k in row.Written.Where(value => value < row.Components.Length)
        from i in Enumerable.Range(0, row.Count)
        let dissolved = row.Solution.Values[k][i]
        where
            !double.IsFinite(dissolved)
            || (dissolved < 0 && !row.Components[k].Species.IsSigned && row.Totals[k][i] >= 0)
        select $"Solve gives {Show(dissolved)} mol/m3 for {row.NameOf(k)} {row.Describe(i)}.";
}
