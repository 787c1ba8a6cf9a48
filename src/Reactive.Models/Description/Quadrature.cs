using MathNet.Numerics.Integration;

namespace Reactive.Models.Description;

internal static class Quadrature
{
    /// <summary>The integral of a formula's magnitude over place or time, by Gauss panels between its breaks.</summary>
    public static double Integrate(Formula formula, Symbol along, Interval interval, int panels = 64) =>
        formula.Varies == Variation.None || !double.IsFinite(interval.Length)
            ? Math.Abs(formula.At(0, 0)) * interval.Length
            : ByPanels(formula, along, interval, panels);

    private static double ByPanels(Formula formula, Symbol along, Interval interval, int panels)
    {
        List<double> edges = formula.Breaks(along, interval.From, interval.To);
        edges.AddRange(interval.Divide(panels));
        edges.Sort();
        return edges
            .Zip(edges.Skip(1), (from, to) =>
                GaussLegendreRule.Integrate(where => Math.Abs(formula.At(where, where)), from, to, 6)
            )
            .Sum();
    }
}
