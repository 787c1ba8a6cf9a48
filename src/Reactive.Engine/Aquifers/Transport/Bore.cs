using Reactive.Engine.Aquifers.Flow.Sparse;
using Reactive.Models.Aquifers.Boundaries;

namespace Reactive.Engine.Aquifers.Transport;

/// <summary>The water in a well, which mixes all that enters it from its screens and from above.</summary>
internal static class Bore
{
    /// <summary>A well that pumps less than this share of what passes through it is idle.</summary>
    private const double Rounding = 1e-9;

    public static IEnumerable<(int Upper, int Lower)> Pairs(int screens) =>
        Enumerable
            .Range(0, screens)
            .SelectMany(upper => Enumerable.Range(upper + 1, screens - upper - 1).Select(lower => (upper, lower)));

    /// <summary>What passes through the bore from one screen to another, given what enters the aquifer by each.</summary>
    public static double Between(double[] inflows, int from, int to)
    {
        var (entering, leaving) = Dense.SignedSums(inflows);
        return inflows[from] * inflows[to] < 0
            ? Math.Abs(inflows[from]) * inflows[to] / Math.Max(entering, leaving)
            : 0;
    }

    /// <summary>A boundary's inflows, less what only passes from one of a well's screens to another.</summary>
    public static double[] FromOutside(Boundary boundary, double[] inflows)
    {
        if (boundary is not Well || inflows.Length == 1)
        {
            return inflows;
        }

        var (entering, leaving) = Dense.SignedSums(inflows);
        double net = entering - leaving;
        return Array.ConvertAll(inflows, inflow =>
            inflow * net > 0 && Math.Abs(net) > Rounding * entering
                ? inflow * Math.Abs(net) / Math.Max(entering, leaving)
                : 0
        );
    }
}
