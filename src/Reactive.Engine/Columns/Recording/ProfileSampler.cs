using Reactive.Engine.Accuracy;
using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;

namespace Reactive.Engine.Columns.Recording;

/// <summary>
/// A quantity along the path, from its value in each cell. Between two breaks it is a cubic through the nearest
/// centres and faces, kept between its two neighbours, so it adds less error than the cells have and no new extreme.
/// </summary>
internal sealed class ProfileSampler(Grid grid, Field cells, Func<int, double?> exactAtFace, Func<double, double> admit)
{
    /// <summary>No scheme smears a step over more than twice this many cells.</summary>
    private const int WidestReach = 32;

    private readonly double[] breaks = Array.ConvertAll(grid.Breaks, face => grid.Faces[face]);

    public Field Cells => cells;

    /// <summary>Where the medium may jump, in m.</summary>
    public double[] Breaks => breaks;

    /// <summary>A copy that keeps the present values.</summary>
    public ProfileSampler Freeze()
    {
        Field copy = new(grid.Cells);
        cells.CopyTo(copy);
        Dictionary<int, double?> faces = grid.Breaks.Distinct().ToDictionary(face => face, exactAtFace);
        return new(grid, copy, face => faces[face], admit);
    }

    /// <summary>A place on a break belongs to the stretch before it.</summary>
    public double At(double x)
    {
        var (from, to) = StretchAt(x);

        // Nodes from − 1 and to are the faces, and those between are the centres.
        int below = Math.Clamp(Sorted.CountUpTo(grid.Centres, x) - 1, from - 1, to - 1);
        int count = Math.Min(4, to - from + 2);
        int first = Math.Clamp(below - 1, from - 1, to + 1 - count);
        Span<double> places = stackalloc double[4];
        Span<double> values = stackalloc double[4];
        for (int i = 0; i < count; i++)
        {
            (places[i], values[i]) = Node(first + i, from, to);
        }

        double value = 0;
        for (int i = 0; i < count; i++)
        {
            double weight = 1;
            for (int j = 0; j < count; j++)
            {
                weight *= i == j ? 1 : (x - places[j]) / (places[i] - places[j]);
            }

            value += weight * values[i];
        }

        double before = values[below - first];
        double after = values[below - first + 1];
        return Math.Max(Math.Min(before, after), Math.Min(value, Math.Max(before, after)));
    }

    /// <summary>The flank that lies over a place; null if the place is on level ground, or on a slope too wide for a step.</summary>
    public Flank? FlankOver(double x)
    {
        var (from, to) = StretchAt(x);
        int near = Sorted.CountUpTo(grid.Centres, x);
        Range window = Math.Max(from, near - WidestReach)..Math.Min(to, near + WidestReach);
        Samples samples = new(grid.Centres[window], cells.Span[window].ToArray());
        if (samples.Places.Length <= Flank.Sharpest)
        {
            return null;
        }

        Flank flank = Flank.Near(samples, x);
        bool isTooWide =
            (flank.First == 0 && window.Start.Value > from)
            || (flank.Last == samples.Places.Length - 1 && window.End.Value < to);
        return !isTooWide && flank.Covers(Math.Clamp(x, samples.Places[0], samples.Places[^1])) ? flank : null;
    }

    /// <summary>Writes, for each cell, how far the quantity there is from the line through its neighbours.</summary>
    public void MeasureBends(Span<double> bends)
    {
        for (int stretch = 0; stretch < grid.Breaks.Length - 1; stretch++)
        {
            int from = grid.Breaks[stretch];
            int to = grid.Breaks[stretch + 1];
            for (int i = from; i < to; i++)
            {
                var (x0, y0) = Node(i - 1, from, to);
                var (x2, y2) = Node(i + 1, from, to);
                bends[i] = Math.Abs(cells[i] - y0 - (y2 - y0) * (grid.Centres[i] - x0) / (x2 - x0));
            }
        }
    }

    /// <summary>The faces of the two breaks around a place.</summary>
    private (int From, int To) StretchAt(double x)
    {
        int stretch = Math.Clamp(Sorted.CountUpTo(breaks, x * (1 - 1e-12)) - 1, 0, breaks.Length - 2);
        return (grid.Breaks[stretch], grid.Breaks[stretch + 1]);
    }

    private (double X, double Value) Node(int node, int from, int to)
    {
        if (node >= from && node < to)
        {
            return (grid.Centres[node], cells[node]);
        }

        var (face, near, inward) = node < from ? (from, from, 1) : (to, to - 1, -1);
        return (grid.Faces[face], exactAtFace(face) ?? Extrapolate(grid.Faces[face], near, inward, to - from));
    }

    /// <summary>By a parabola where the profile is smooth. Near a front it takes the gentler of the two nearest slopes, so as not to overshoot.</summary>
    private double Extrapolate(double x, int near, int inward, int available)
    {
        double[] at = grid.Centres;
        double Slope(int i) => (cells[i + inward] - cells[i]) / (at[i + inward] - at[i]);
        double slope = available < 2 ? 0 : Slope(near);
        double further = available < 3 ? slope : Slope(near + inward);
        slope =
            available >= 3 && slope / further is > 0.5 and < 2
                ? slope + (further - slope) * (x - at[near + inward]) / (at[near + 2 * inward] - at[near])
            : Math.Abs(further) is not > 0 || slope * Math.CopySign(1, further) is not > 0 ? 0
            : Math.Abs(slope) < 2 * Math.Abs(further) ? slope
            : 2 * further;
        return admit(cells[near] + slope * (x - at[near]));
    }
}
