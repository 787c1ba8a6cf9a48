using Reactive.Testing.Cells;

namespace Reactive.Testing.Laws;

/// <summary>Slopes that a plugin computes itself are right. The host differentiates formulas, so they need no check.</summary>
internal static class Derivatives
{
    /// <summary>
    /// A solver may hold the activity of water fixed in its slopes, which only steer the host's iteration. Each mol/m³ of solute
    /// lowers it by 1.7e-5 (Raoult's law), and a value may follow about its tenth power.
    /// </summary>
    private const double WaterActivity = 2e-4;

    /// <summary>Relative steps to both sides. Their differences enclose the slope, at a kink too, and scatter where rounding spoils them.</summary>
    private static readonly double[] Steps = [1e-4, -1e-4, 1.37e-5, -0.91e-5, 0.73e-3, -1.13e-3];

    public static IEnumerable<string> Breaches(StageCells stage) =>
        stage
            .Kernels.SelectMany(kernel => kernel.Varying.SelectMany(by => OfKernel(kernel, by)))
            .Concat(stage.Equilibrium is { } row ? OfSolver(row) : []);

    private static IEnumerable<string> OfKernel(KernelRow kernel, int by)
    {
        if (kernel.Call(kernel.Columns, by, kernel.Count, 0) is not var (values, slopes))
        {
            yield break;
        }

        double[] plain = kernel.Evaluate(kernel.Columns);
        double[][] nudged = Array.ConvertAll(Steps, step => kernel.Evaluate(Nudge(kernel.Columns, by, step)));
        double peak = plain.Where(double.IsFinite).Append(0).Max(Math.Abs);
        for (int i = 0; i < kernel.Count; i++)
        {
            double[] around = Array.ConvertAll(nudged, row => row[i]);

            // 1 − exp(−c) does not move at all for a small enough c, so there the rounding is that of the largest value.
            double noise = 1e-14 * (around.Contains(plain[i]) ? peak : Math.Abs(plain[i]));
            if (
                Math.Abs(values[i] - plain[i]) > 1e-10 * Math.Abs(plain[i]) + 1e-15 * peak
                || double.IsNaN(values[i]) != double.IsNaN(plain[i])
            )
            {
                yield return $"{kernel.Name}.TryDifferentiate gives the value {Show(values[i])}, but Evaluate gives {Show(plain[i])} ({Gap(values[i], plain[i])}) {kernel.Describe(i)}.";
            }
            else if (Contradiction(slopes[i], kernel.Columns[by][i], plain[i], around, noise, 1e-5) is { } difference)
            {
                yield return $"{kernel.Name} gives {Show(slopes[i])} for its slope by argument {by}, but finite differences give {Show(difference)} ({Gap(slopes[i], difference)}) {kernel.Describe(i)}.";
            }
        }
    }

    private static IEnumerable<string> OfSolver(EquilibriumRow row) =>
        from total in Enumerable.Range(0, row.Components.Length)
        let nudged = Array.ConvertAll(Steps, step => row.Solve(Nudge(row.Totals, total, step)).Values)
        from value in row.Written
        from i in Enumerable.Range(0, row.Count)
        let slope = row.Solution.Slopes[value][total][i]
        let difference = Contradiction(
            slope,
            row.Totals[total][i],
            row.Solution.Values[value][i],
            Array.ConvertAll(nudged, values => values[value][i]),
            1e-10 * row.SizeOf(value, i),
            1e-3
        )
        where difference is not null && !(Math.Abs(slope - difference.Value) <= WaterActivity * row.SizeOf(value, i))
        select $"Solve gives {Show(slope)} for the slope of {row.NameOf(value)} by the total of {row.Components[total].Species}, "
            + $"but finite differences give {Show(difference.Value)} ({Gap(slope, difference.Value)}) {row.Describe(i)}.";

    private static double[][] Nudge(double[][] columns, int by, double step) =>
        [.. columns.Select((column, index) => index == by ? Array.ConvertAll(column, x => x + step * x) : column)];

    /// <summary>The central difference if the slope cannot be right; null if it can, or if differences say nothing here.</summary>
    /// <param name="slope">What the plugin gave.</param>
    /// <param name="x">The argument.</param>
    /// <param name="value">The function there.</param>
    /// <param name="around">The function after each of the steps.</param>
    /// <param name="noise">The error of one value.</param>
    /// <param name="tolerance">Of the slope, relative to it.</param>
    private static double? Contradiction(
        double slope,
        double x,
        double value,
        double[] around,
        double noise,
        double tolerance
    )
    {
        double[] differences = [.. Steps.Select((step, s) => (around[s] - value) / (x + step * x - x))];
        if (!Array.TrueForAll(differences, double.IsFinite))
        {
            return null;
        }

        double low = differences.Min();
        double high = differences.Max();
        double central = (differences[0] + differences[1]) / 2;
        double margin = high - low + tolerance * Math.Abs(central) + noise / Math.Abs(Steps[0] * x);
        return slope >= low - margin && slope <= high + margin ? null : central;
    }
}
