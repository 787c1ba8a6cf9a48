using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Maps;

/// <summary>All levels along one row of cells, or along one column. Its rows are the levels. Without heads it shows no water table.</summary>
internal sealed class Section(MapGrid grid, bool runsEast, int line, string unit, double[]? heads)
    : Slice(grid, runsEast ? grid.Columns : grid.Rows, grid.Levels.Count, FrameOf(grid, runsEast, line, unit))
{
    public string Place => $"{(runsEast ? "y" : "x")} = {Numbers.Quantity((line + 0.5) * Thickness, unit)}";

    private double CellLength => runsEast ? Grid.CellWidth : Grid.CellHeight;

    private double Thickness => runsEast ? Grid.CellHeight : Grid.CellWidth;

    /// <summary>Through an active cell, along the axis that the flow there follows most.</summary>
    public static Section Through(MapGrid grid, Snapshot snapshot, int slot, string unit, double[]? heads)
    {
        (int column, int row, _) = grid.Locate(slot);
        bool flowsNorth =
            snapshot.DarcyFlux is [var east, var north, ..]
            && Math.Abs(north.Values[slot]) > 1.5 * Math.Abs(east.Values[slot]);
        bool runsEast = grid.Rows == 1 || (grid.Columns > 1 && !flowsNorth);
        return new(grid, runsEast, runsEast ? row : column, unit, heads);
    }

    public override int Slot(int column, int row) => SlotOf(Grid, runsEast, line, column, row);

    public override (double X, double Y) Between(double column, double row)
    {
        double Middle(double i, double j) => Grid.Centre(Slot((int)i, (int)j)).Z!.Value;
        double At(double i) => double.Lerp(Middle(i, Math.Floor(row)), Middle(i, Math.Ceiling(row)), row % 1);
        return ((column + 0.5) * CellLength, double.Lerp(At(Math.Floor(column)), At(Math.Ceiling(column)), column % 1));
    }

    public override double[] Picture(double[] values, int width, int height)
    {
        double[] picture = new double[width * height];
        Array.Fill(picture, Inactive);
        int Pixel(double z) => Math.Clamp((int)Math.Round((1 - Frame.Y.Share(z)) * height), 0, height);
        for (int x = 0; x < width; x++)
        {
            (int first, int last) = CellsIn(x, width, Columns);
            for (int column = first; column <= last; column++)
            {
                int wet = WaterTableAt(column) is var table && double.IsNaN(table) ? 0 : Pixel(table);
                foreach (int slot in Stack(column))
                {
                    for (int y = Pixel(Grid.Tops[slot]), end = Pixel(Grid.Bottoms[slot]); y < end; y++)
                    {
                        picture[y * width + x] = Higher(
                            picture[y * width + x],
                            y < wet ? double.NaN : values[slot],
                            slot
                        );
                    }
                }
            }
        }

        return picture;
    }

    public override IEnumerable<Feature> Landmarks(RunResult result)
    {
        (int Column, int Line, int Level) InSection((int Column, int Row, int Level) cell) =>
            runsEast ? cell : (cell.Row, cell.Column, cell.Level);
        foreach (BoundaryResult boundary in result.Aquifer!.Boundaries)
        {
            HashSet<(int, int)> cells =
            [
                .. boundary
                    .Slots.Where(Grid.IsActive)
                    .Select(Grid.Locate)
                    .Select(InSection)
                    .Where(cell => cell.Line == line)
                    .Select(cell => (cell.Column, cell.Level)),
            ];
            if (cells.Count > 0)
            {
                yield return new(
                    boundary.Type,
                    boundary.Name,
                    [.. Outline.Of(cells).Select(corner => Corner(corner.Column, corner.Row, cells))]
                )
                {
                    IsOutline = true,
                };
            }
        }

        foreach ((Probe probe, Point place) in result.Probes.Zip(result.Aquifer.Probes))
        {
            (double along, double across) = runsEast ? (place.X, place.Y) : (place.Y, place.X);
            if (place.Z is { } z && Frame.Y.Shows(z) && Math.Abs(across / Thickness - line - 0.5) <= 1)
            {
                yield return new(Feature.Probe, probe.Name, [(along, z)]);
            }
        }
    }

    public IEnumerable<Feature> WaterTable() => Lines(Feature.WaterTable, WaterTableAt);

    public IEnumerable<Feature> Interfaces() =>
        Enumerable
            .Range(0, Rows - 1)
            .Where(level => Grid.Levels[level] != Grid.Levels[level + 1])
            .SelectMany(level => Lines(Feature.Interface, column => Grid.Bottoms[Slot(column, level)]));

    protected override (double X, double Y) Project(Point point) => (runsEast ? point.X : point.Y, point.Z!.Value);

    private static int SlotOf(MapGrid grid, bool runsEast, int line, int column, int level) =>
        runsEast ? grid.Slot(column, line, level) : grid.Slot(line, column, level);

    private static MapFrame FrameOf(MapGrid grid, bool runsEast, int line, string unit)
    {
        int count = runsEast ? grid.Columns : grid.Rows;
        int[] slots =
        [
            .. Enumerable
                .Range(0, count * grid.Levels.Count)
                .Select(i => SlotOf(grid, runsEast, line, i % count, i / count))
                .Where(grid.IsActive),
        ];
        return MapFrame.OfSection(
            runsEast ? "x" : "y",
            unit,
            count * (runsEast ? grid.CellWidth : grid.CellHeight),
            slots.Min(slot => grid.Bottoms[slot]),
            slots.Max(slot => grid.Tops[slot])
        );
    }

    /// <summary>The head of the uppermost water; NaN where that is confined or stands above the top.</summary>
    private double WaterTableAt(int column) =>
        heads is not null
        && Stack(column).FirstOrDefault(slot => double.IsFinite(heads[slot]), -1) is >= 0 and var uppermost
        && Grid.UnconfinedLevels.Contains(Grid.Locate(uppermost).Level)
        && Frame.Y.Shows(heads[uppermost])
        && heads[uppermost] < Grid.Tops[Stack(column).First()]
            ? heads[uppermost]
            : double.NaN;

    /// <summary>Through the elevation in each column, broken where that is NaN.</summary>
    private IEnumerable<Feature> Lines(string kind, Func<int, double> elevation)
    {
        List<(double, double)> points = [];
        for (int column = 0; column <= Columns; column++)
        {
            if (column < Columns && elevation(column) is var z && !double.IsNaN(z))
            {
                points.Add(((column + 0.5) * CellLength, z));
                continue;
            }

            if (points.Count > 1)
            {
                yield return new(kind, "", [.. points]);
            }

            points.Clear();
        }
    }

    /// <summary>The active slots of a column, from the top.</summary>
    private IEnumerable<int> Stack(int column) =>
        Enumerable.Range(0, Rows).Select(level => Slot(column, level)).Where(Grid.IsActive);

    /// <summary>A corner has the elevation that the nearest of the cells gives it.</summary>
    private (double X, double Y) Corner(int column, int level, HashSet<(int Column, int Level)> cells)
    {
        var nearest = cells.MinBy(cell => Math.Abs(cell.Column + 0.5 - column) + Math.Abs(cell.Level + 0.5 - level));
        return (
            Math.Min(column, Columns) * CellLength,
            (level > nearest.Level ? Grid.Bottoms : Grid.Tops)[Slot(nearest.Column, nearest.Level)]
        );
    }
}
