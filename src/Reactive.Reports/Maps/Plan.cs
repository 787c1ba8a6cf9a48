using Reactive.Results;

namespace Reactive.Reports.Maps;

/// <summary>One level, seen from above.</summary>
internal sealed class Plan(MapGrid grid, int level, string unit, bool isLarge)
    : Slice(
        grid,
        grid.Columns,
        grid.Rows,
        MapFrame.OfPlan(unit, grid.Columns * grid.CellWidth, grid.Rows * grid.CellHeight, isLarge)
    )
{
    public override int Slot(int column, int row) => Grid.Slot(column, row, level);

    public override (double X, double Y) Between(double column, double row) =>
        ((column + 0.5) * Grid.CellWidth, (row + 0.5) * Grid.CellHeight);

    public override double[] Picture(double[] values, int width, int height)
    {
        (int First, int Last)[] columns =
        [
            .. Enumerable.Range(0, width).Select(pixel => CellsIn(pixel, width, Columns)),
        ];
        double[] picture = new double[width * height];
        Array.Fill(picture, Inactive);
        for (int y = 0; y < height; y++)
        {
            (int south, int north) = CellsIn(height - 1 - y, height, Rows);
            Span<double> line = picture.AsSpan(y * width, width);
            for (int row = south; row <= north; row++)
            {
                for (int x = 0, start = Slot(0, row); x < width; x++)
                {
                    for (int column = columns[x].First; column <= columns[x].Last; column++)
                    {
                        line[x] = Higher(line[x], values[start + column], start + column);
                    }
                }
            }
        }

        return picture;
    }

    public override IEnumerable<Feature> Landmarks(RunResult result)
    {
        foreach (BoundaryResult boundary in result.Aquifer!.Boundaries.Where(one => one.Slots.Length > 0))
        {
            int[] here = Array.FindAll(boundary.Slots, slot => Grid.Locate(slot).Level == level);
            HashSet<(int Column, int Row)> cells =
            [
                .. (here.Length > 0 ? here : boundary.Slots)
                    .Select(Grid.Locate)
                    .Select(cell => (cell.Column, cell.Row)),
            ];
            (double X, double Y)[] points =
                cells.Count == 1
                    ? [Between(cells.First().Column, cells.First().Row)]
                    :
                    [
                        .. Outline
                            .Of(cells)
                            .Select(corner =>
                                Between(Math.Min(corner.Column, Columns) - 0.5, Math.Min(corner.Row, Rows) - 0.5)
                            ),
                    ];
            yield return new(boundary.Type, boundary.Name, points)
            {
                IsOutline = cells.Count > 1,
                IsElsewhere = here.Length == 0,
            };
        }

        foreach ((Probe probe, Point place) in result.Probes.Zip(result.Aquifer.Probes))
        {
            yield return new(Feature.Probe, probe.Name, [(place.X, place.Y)]);
        }
    }

    protected override (double X, double Y) Project(Point point) => (point.X, point.Y);
}
