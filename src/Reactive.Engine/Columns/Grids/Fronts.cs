using Reactive.Engine.Accuracy;
using Reactive.Engine.Grids;

namespace Reactive.Engine.Columns.Grids;

/// <summary>Where a front stands when a profile is taken, and the cells that it needs there. All are in m.</summary>
/// <param name="X">Its place.</param>
/// <param name="Reach">How far from there it may be.</param>
/// <param name="Size">Of the cells within that reach.</param>
internal readonly record struct Front(double X, double Reach, double Size);

/// <summary>
/// Finds the steps and kinks in a solution's profiles, such as where a mineral runs out. A grid can place them only to within
/// a cell, which is an error of first order. Cells there are therefore quartered where the others are halved.
/// </summary>
internal static class Fronts
{
    /// <summary>A front bends the profile this many times as much as the cells that are <see cref="Aside"/> away do.</summary>
    private const double Contrast = 3;

    private const int Aside = 3;

    /// <summary>The front may lie this many of the present cells from where it seems.</summary>
    private const double Doubt = 0.5;

    /// <summary>No cell is made smaller than this times the tolerance, as a share of the length.</summary>
    private const double Finest = 0.1;

    /// <summary>The fronts for the solution after this one.</summary>
    public static List<Front> In(ColumnSolution solution, IEnumerable<WrittenSeries> written, double tolerance)
    {
        Grid grid = solution.Grid;
        double[] sizes = [.. grid.Centres.Select(_ => double.PositiveInfinity)];
        foreach (WrittenSeries series in written.Where(series => series.Parts.Any(part => part.Shape is not null)))
        {
            double peak = series.Peak();
            if (peak < Math.Max(series.ControlledFrom, series.IsLogarithm ? 0 : series.Level))
            {
                continue;
            }

            foreach (IShape shape in series.Parts.Select(part => part.Shape).OfType<IShape>())
            {
                Mark(grid, series.Counted(shape.Values), tolerance * series.ScaleFor(peak), sizes);
            }
        }

        double finest = Finest * tolerance * grid.Faces[grid.Inside];
        return
        [
            .. Enumerable
                .Range(0, grid.Inside)
                .Where(cell => double.IsFinite(sizes[cell]))
                .Select(cell => new Front(grid.Centres[cell], Doubt * grid.Width(cell), Math.Max(sizes[cell], finest))),
        ];
    }

    /// <summary>Lowers the size wanted in each cell that holds a front.</summary>
    private static void Mark(Grid grid, double[] values, double allowed, double[] sizes)
    {
        double[] bends = Bends(grid, values);
        double Bend(int cell) => (uint)cell < bends.Length ? bends[cell] : 0;
        for (int cell = 0; cell < bends.Length; cell++)
        {
            bool isHighest = bends[cell] >= Bend(cell - 1) && bends[cell] > Bend(cell + 1);
            bool isNarrow = bends[cell] > Contrast * Math.Max(Bend(cell - Aside), Bend(cell + Aside));
            if (isHighest && isNarrow && bends[cell] > allowed)
            {
                sizes[cell] = Math.Min(sizes[cell], grid.Width(cell) / Math.Clamp(bends[cell] / allowed, 2, 4));
            }
        }
    }

    /// <summary>How far each cell lies off the line through its neighbours; zero beside a break, where a jump is in its place.</summary>
    private static double[] Bends(Grid grid, double[] values)
    {
        double[] x = grid.Centres;
        double[] bends = new double[values.Length];
        for (int i = 1; i < bends.Length - 1; i++)
        {
            double line = values[i - 1] + (values[i + 1] - values[i - 1]) * (x[i] - x[i - 1]) / (x[i + 1] - x[i - 1]);
            bends[i] = double.IsFinite(values[i] - line) ? Math.Abs(values[i] - line) : 0;
        }

        foreach (int face in grid.Breaks.Where(face => face > 0 && face < bends.Length))
        {
            bends[face - 1] = 0;
            bends[face] = 0;
        }

        return bends;
    }
}
