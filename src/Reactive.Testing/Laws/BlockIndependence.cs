using Reactive.Models.Description;
using Reactive.Testing.Cells;

namespace Reactive.Testing.Laws;

/// <summary>A cell's result follows from that cell alone, however the host cuts the row and whatever it asked before.</summary>
internal static class BlockIndependence
{
    /// <summary>Single cells, odd sizes below and above a vector's, and the host's usual block.</summary>
    private static readonly int[] Sizes = [1, 3, 8, 13, 128];

    public static IEnumerable<string> Breaches(StageCells stage) =>
        stage.Kernels.SelectMany(OfKernel).Concat(stage.Equilibrium is { } row ? OfSolver(row) : []);

    /// <summary>The host binds one instance again for every stage and every trial value of a fit.</summary>
    public static IEnumerable<string> Breaches(Model first, Func<Model> read)
    {
        foreach (var (before, after) in StageCells.Of(first).Zip(StageCells.Of(read())))
        {
            Formula[] these = [.. StageCells.Formulas(before.Chemistry)];
            Formula[] those = [.. StageCells.Formulas(after.Chemistry)];
            if (these.Length != those.Length)
            {
                yield return $"Bind keeps state: it gave {these.Length} formulas when the model was first read, and {those.Length} the second time.";
            }

            foreach (var (formula, again) in these.Zip(those))
            {
                foreach (
                    var (cell, same) in before
                        .Cells.Zip(after.Cells)
                        .Where(pair => !pair.First[formula].Equals(pair.Second[again]))
                )
                {
                    yield return $"Bind keeps state: a formula gave {Show(cell[formula])} when the model was first read, and {Show(same[again])} the second time "
                        + $"({Gap(cell[formula], same[again])}) {cell.Describe(formula)}.";
                }
            }
        }
    }

    private static IEnumerable<string> OfKernel(KernelRow kernel)
    {
        List<(string What, double[] Values)> whole = kernel.Outputs(kernel.Columns, kernel.Count, 0);
        IEnumerable<string> Compare(string how, List<(string What, double[] Values)> outputs) =>
            from pair in whole.Zip(outputs)
            from i in Enumerable.Range(0, kernel.Count)
            let expected = pair.First.Values[i]
            let actual = pair.Second.Values[i]

            // Vector and scalar functions may differ in their last digits.
            where Differ(expected, actual, 1e-11 * Math.Abs(expected))
            select $"The {pair.First.What} of {kernel.Name} is {Show(expected)} in one block of {kernel.Count} cells, but {Show(actual)} {how} ({Gap(expected, actual)}) {kernel.Describe(i)}.";

        return Compare("when that call is repeated", kernel.Outputs(kernel.Columns, kernel.Count, 0))
            .Concat(Sizes.SelectMany(size => Compare($"in blocks of {size}", kernel.Outputs(kernel.Columns, size, 1))))
            .Concat(
                Compare(
                    "with the cells in reverse order",
                    kernel
                        .Outputs(Reversed(kernel.Columns), kernel.Count, 0)
                        .ConvertAll(output => (output.What, Reversed(output.Values)))
                )
            );
    }

    private static IEnumerable<string> OfSolver(EquilibriumRow row)
    {
        IEnumerable<string> Compare(string how, int start, Division other) =>
            from value in row.Written
            from i in Enumerable.Range(start, other.Values[value].Length)
            let expected = row.Solution.Values[value][i]
            let actual = other.Values[value][i - start]
            where Differ(expected, actual, 1e-7 * row.SizeOf(value, i))
            select $"Solve gives {Show(expected)} for {row.NameOf(value)} in a row of {row.Count} cells, but {Show(actual)} {how} ({Gap(expected, actual)}) {row.Describe(i)}.";

        return Sizes
            .SelectMany(size =>
                Enumerable
                    .Range(0, Math.Min(8, (row.Count - 1) / size))
                    .Select(part => 1 + part * size)
                    .SelectMany(start =>
                        Compare($"in a row of {size}", start, row.Solve(start..(start + size), row.Totals))
                    )
            )
            .Concat(Compare("after it has solved other totals", 0, row.Solve(.., row.Loaded, row.Totals)));
    }

    private static bool Differ(double a, double b, double allowed) =>
        !a.Equals(b) && !(double.IsFinite(a) && Math.Abs(a - b) <= allowed);

    private static double[] Reversed(double[] column) => [.. Enumerable.Reverse(column)];

    private static double[][] Reversed(double[][] columns) => Array.ConvertAll(columns, Reversed);
}
