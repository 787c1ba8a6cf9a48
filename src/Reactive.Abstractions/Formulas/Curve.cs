namespace Reactive;

/// <summary>A table against time or place, in SI units. Beyond its ends it holds their values.</summary>
/// <param name="Knots">Ascending. One that stands twice is a jump.</param>
/// <param name="Values">One for each knot.</param>
/// <param name="IsLinear">Whether values are joined by lines, or each holds until the next knot.</param>
internal sealed record Curve(double[] Knots, double[] Values, bool IsLinear)
{
    public double At(double where)
    {
        int below = Sorted.CountUpTo(Knots, where) - 1;
        if (below < 0 || below == Knots.Length - 1 || !IsLinear)
        {
            return Values[Math.Max(below, 0)];
        }

        double share = (where - Knots[below]) / (Knots[below + 1] - Knots[below]);
        return (1 - share) * Values[below] + share * Values[below + 1];
    }
}

internal static class Sorted
{
    /// <summary>How many of the ascending values are at most the limit.</summary>
    public static int CountUpTo(ReadOnlySpan<double> values, double limit)
    {
        int low = 0;
        int high = values.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = values[middle] <= limit ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
