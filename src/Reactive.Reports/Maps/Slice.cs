using Reactive.Reports.Charts;
using Reactive.Results;

namespace Reactive.Reports.Maps;

/// <summary>A sheet of cells that a map shows.</summary>
internal abstract class Slice(MapGrid grid, int columns, int rows, MapFrame frame)
{
    /// <summary>Stands in a picture where there is no aquifer. NaN stands where it is dry.</summary>
    public const double Inactive = double.NegativeInfinity;

    private const int MostPathLines = 120;

    public MapGrid Grid => grid;

    public int Columns => columns;

    public int Rows => rows;

    public MapFrame Frame => frame;

    public abstract int Slot(int column, int row);

    /// <summary>The place among the cells' centres, which have whole numbers.</summary>
    public abstract (double X, double Y) Between(double column, double row);

    /// <summary>Row by row from the top. Of the cells in one pixel the highest value counts, so that a thin plume stays.</summary>
    public abstract double[] Picture(double[] values, int width, int height);

    /// <summary>The boundaries, probes and the like that belong on it.</summary>
    public abstract IEnumerable<Feature> Landmarks(RunResult result);

    /// <summary>Projected onto it; of too many, some evenly picked. Lines of one name have one label.</summary>
    public IEnumerable<Feature> PathLines(IReadOnlyList<PathLine> lines)
    {
        HashSet<string> named = [];
        foreach (PathLine line in Thinning.Spread([.. lines.Where(one => one.Points.Length > 1)], MostPathLines))
        {
            (double, double)[] points = [.. (line.IsBackward ? line.Points.Reverse() : line.Points).Select(Project)];
            yield return new(Feature.PathLine, named.Add(line.Name) ? line.Name : "", points)
            {
                Anchor = line.IsBackward ? 0 : points.Length / 4,
            };
        }
    }

    protected abstract (double X, double Y) Project(Point point);

    /// <summary>The cells whose centres lie in a pixel, or else the one under it.</summary>
    protected static (int First, int Last) CellsIn(int pixel, int pixels, int cells)
    {
        double size = (double)cells / pixels;
        int under = (int)((pixel + 0.5) * size);
        return (
            Math.Min(under, (int)Math.Ceiling(pixel * size - 0.5)),
            Math.Max(under, (int)Math.Ceiling((pixel + 1) * size - 0.5) - 1)
        );
    }

    /// <summary>A value outranks a dry cell, and that an inactive one.</summary>
    protected double Higher(double shown, double value, int slot) =>
        double.IsFinite(value) ? (shown >= value ? shown : value)
        : shown == Inactive && !double.IsNaN(grid.Tops[slot]) ? double.NaN
        : shown;
}
