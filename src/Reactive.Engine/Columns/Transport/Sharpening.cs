using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;

namespace Reactive.Engine.Columns.Transport;

/// <summary>
/// Takes back the dispersion that upwinding added. A face gets the value of the parabola through the three cells around its
/// upstream one, which is of third order, within the bounds of Suresh and Huynh (1997). These let no step overshoot, yet do not
/// clip a smooth peak, so a buried pulse keeps its height. It is left out of the matrix, and Newton's iteration settles it.
/// </summary>
internal sealed class Sharpening(Grid grid)
{
    private readonly Field strength = new(grid.Cells);
    private readonly Field stretch = new(grid.Cells);
    private readonly Field weight = new(grid.Cells);
    private readonly Field inner = new(grid.Cells);
    private bool isReversed;

    public void Clear() => strength.Clear();

    /// <summary>Notes that this much of the flow through a face, signed like it, carries the upstream cell's value instead of the face's.</summary>
    public void Set(int face, double flow)
    {
        isReversed = flow < 0;
        int along = isReversed ? -1 : 1;
        int up = isReversed ? face : face - 1;
        double ahead = Distance(up, along);
        double behind = Distance(up, -along);
        strength[face] = flow * grid.Width(up) / 2 / ahead;
        stretch[face] = ahead / behind;

        // The share of the slope behind in the face's value: a third on an even grid.
        double next = 2 * ahead - grid.Width(up);
        weight[face] = next / (2 * ahead + 2 * behind - grid.Width(up));
        inner[face] = up >= 2 && up < grid.Cells - 2 ? 1 : 0;
    }

    [MethodImpl(Field.Hot)]
    public void AddTo(Field flux, Field c)
    {
        int up = isReversed ? 0 : -1;
        int along = isReversed ? -1 : 1;
        int outlet = isReversed ? 0 : grid.Cells;

        // Past a free end the profile goes on straight, but not below zero.
        double outside = c[outlet + up + along];
        double last = c[outlet + up];
        double straight = last + (last - c[outlet + up - along]) * stretch[outlet];
        c[outlet + up + along] =
            strength[outlet] == 0 ? outside : Math.Max(last < 0 ? double.NegativeInfinity : 0, straight);
        for (int j = 0, end = flux.Padded; j < end; j += Lanes.Count)
        {
            int cell = j + up;
            Lanes farBehind = c.Load(cell - along) - c.Load(cell - 2 * along);
            Lanes behind = (c.Load(cell) - c.Load(cell - along)) * stretch.Load(j);
            Lanes ahead = c.Load(cell + along) - c.Load(cell);
            Lanes farAhead = c.Load(cell + 2 * along) - c.Load(cell + along);
            Lanes bend = inner.Load(j) * (ahead - behind);
            Lanes rise = Bound(
                ahead - weight.Load(j) * (ahead - behind),
                ahead,
                behind,
                Agreed(bend, farAhead - ahead),
                Agreed(bend, behind - farBehind)
            );
            flux.Store(j, flux.Load(j) + strength.Load(j) * rise);
        }

        c[outlet + up + along] = outside;
    }

    /// <summary>Twice the face's excess over its upstream cell, kept within what the slopes and bends on both sides allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Bound(Lanes rise, Lanes ahead, Lanes behind, Lanes bendAhead, Lanes bendBehind)
    {
        Lanes fromAhead = ahead - bendAhead;
        Lanes fromBehind = behind + 8 / 3.0 * bendBehind;
        Lanes lowest = Vector.MaxNative(
            Vector.MinNative(2 * ahead, fromAhead),
            Vector.MinNative(2 * behind, fromBehind)
        );
        Lanes highest = Vector.MinNative(
            Vector.MaxNative(2 * ahead, fromAhead),
            Vector.MaxNative(2 * behind, fromBehind)
        );
        return Vector.MinNative(
            Vector.MaxNative(rise, Vector.MinNative(lowest, Lanes.Zero)),
            Vector.MaxNative(highest, Lanes.Zero)
        );
    }

    /// <summary>minmod(4a − b, 4b − a, a, b): the lesser of two bends, and zero unless they are alike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Agreed(Lanes a, Lanes b)
    {
        Lanes least = Vector.MinNative(Vector.MinNative(4 * a - b, 4 * b - a), Vector.MinNative(a, b));
        Lanes most = Vector.MaxNative(Vector.MaxNative(4 * a - b, 4 * b - a), Vector.MaxNative(a, b));
        return Vector.MaxNative(least, Lanes.Zero) + Vector.MinNative(most, Lanes.Zero);
    }

    /// <summary>From a centre to the next one, or to the end of the grid.</summary>
    private double Distance(int cell, int along) =>
        (grid.Width(cell) + ((uint)(cell + along) < grid.Cells ? grid.Width(cell + along) : 0)) / 2;
}
