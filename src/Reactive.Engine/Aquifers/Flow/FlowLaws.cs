namespace Reactive.Engine.Aquifers.Flow;

/// <summary>A flow from one level to another, with its derivatives by both.</summary>
internal readonly record struct Passage(double Flow, double ByFrom, double ByTo)
{
    public Passage Reversed => new(-Flow, -ByTo, -ByFrom);

    public static Passage operator *(double factor, Passage passage) =>
        new(factor * passage.Flow, factor * passage.ByFrom, factor * passage.ByTo);
}

/// <summary>Flows for a unit conductance. Each rises with the level that it leaves and falls with the other, so Newton's matrix is an M-matrix.</summary>
internal static class FlowLaws
{
    /// <summary>Through a bed. A level under it neither draws nor gives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Passage Leak(double from, double to, double bed) =>
        new((from > bed ? from : bed) - (to > bed ? to : bed), from >= bed ? 1 : 0, to >= bed ? -1 : 0);

    /// <summary>
    /// Down into a cell that draws no harder once its head is under the sill. As the upper cell empties, the sill sinks halfway to
    /// <paramref name="floor"/>: like unsaturated ground, a dry cell then passes water by gravity.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Passage Percolate(double upper, double lower, double sill, double floor) =>
        (Math.Max(upper, floor) + floor) / 2 is var sunk && sunk < sill && upper >= floor && lower < sunk
            ? new(upper - sunk, 0.5, 0)
            : Leak(upper, lower, Math.Min(sill, sunk));

    /// <summary>Between two water tables: the fall of the head times a thickness, in m².</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Passage Dupuit(
        double from,
        double fromBottom,
        double fromTop,
        double to,
        double toBottom,
        double toTop
    ) =>
        Math.Max(from, fromBottom) >= Math.Max(to, toBottom)
            ? Downhill(from, fromBottom, fromTop, to, toBottom, toTop)
            : Downhill(to, toBottom, toTop, from, fromBottom, fromTop).Reversed;

    /// <summary>The integral of the saturated thickness over the head, in m², and that thickness.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Value, double Slope) Potential(double head, double bottom, double top)
    {
        double saturated = Math.Clamp(head - bottom, 0, top - bottom);
        return (saturated * (head - bottom - saturated / 2), saturated);
    }

    /// <summary>The share of a withdrawal that is met: none without water, and smoothly all of it from a depth of <paramref name="reach"/>.</summary>
    public static (double Value, double Slope) Throttle(double depth, double reach) =>
        depth >= reach ? (1, 0)
        : depth < 0 ? (0, 0)
        : (depth / reach * (2 - depth / reach), 2 * (1 - depth / reach) / reach);

    /// <summary>
    /// The thickness is the mean of both, which is exact over a level base. Where the head falls by more than the upper
    /// thickness, as for a film on a slope, it tends to the upper one, so nothing leaves a dry cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Passage Downhill(
        double high,
        double highBottom,
        double highTop,
        double low,
        double lowBottom,
        double lowTop
    )
    {
        if (high < highBottom)
        {
            return default;
        }

        double upper = Math.Min(high, highTop) - highBottom;
        double upperSlope = high <= highTop ? 1 : 0;
        double lower = Math.Clamp(low, lowBottom, lowTop) - lowBottom;
        double lowerSlope = low >= lowBottom && low <= lowTop ? 1 : 0;
        double fall = high - Math.Max(low, lowBottom);
        double fallSlope = low >= lowBottom ? -1 : 0;

        // Beside a deep channel, a thin layer does not conduct with half the channel's depth.
        var (excess, excessByHigh, excessByLow) =
            lower > 3 * upper ? (upper, upperSlope, 0) : ((lower - upper) / 2, -upperSlope / 2, lowerSlope / 2);
        var (span, spanByHigh, spanByLow) = fall > upper ? (upper, upperSlope, 0) : (fall, 1.0, fallSlope);
        return new(
            upper * fall + excess * span,
            upperSlope * fall + upper + excessByHigh * span + excess * spanByHigh,
            upper * fallSlope + excessByLow * span + excess * spanByLow
        );
    }
}
