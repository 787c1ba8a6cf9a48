using Reactive.Reports.Charts;
using Reactive.Results;

namespace Reactive.Reports.Maps;

/// <summary>Profiles along an aquifer that is one cell wide, or too slender for a map to scale.</summary>
internal static class Transect
{
    public static IEnumerable<Exhibit> Of(RunResult result, AquiferResult aquifer, SpeciesColours colours)
    {
        MapGrid grid = aquifer.Grid;
        double east = grid.Columns * grid.CellWidth;
        double north = grid.Rows * grid.CellHeight;
        bool isOneWide = grid.Rows == 1 || grid.Columns == 1;
        bool runsEast = isOneWide ? grid.Rows == 1 : east > north;
        if (!isOneWide && Math.Max(east / north, north / east) <= MapFrame.MostSlender)
        {
            return [];
        }

        int[] slots = runsEast
            ? [.. Enumerable.Range(0, grid.Columns).Select(column => grid.Slot(column, grid.Rows / 2, 0))]
            : [.. Enumerable.Range(0, grid.Rows).Select(row => grid.Slot(grid.Columns / 2, row, 0))];
        double[] positions = [.. slots.Select(grid.Centre).Select(centre => runsEast ? centre.X : centre.Y)];
        double Uppermost(double[] values, int slot) =>
            grid
                .Levels.Select((_, level) => values[slot + grid.Slot(0, 0, level)])
                .FirstOrDefault(double.IsFinite, double.NaN);
        RunResult along = result with
        {
            Layers = [new("", 0, runsEast ? east : north)],
            Profiles =
            [
                .. aquifer.Snapshots.Select(snapshot => new Profile(
                    snapshot.Time,
                    positions,
                    [
                        .. snapshot.Cells.Select(series =>
                            series with
                            {
                                Values = Array.ConvertAll(slots, slot => Uppermost(series.Values, slot)),
                            }
                        ),
                    ]
                )),
            ],
        };
        string where =
            $"Along {(runsEast ? "x" : "y")}{(isOneWide ? "" : ", through the middle")}{(grid.Levels.Count > 1 ? ", in the uppermost water" : "")}. ";
        return new PathExhibits(along, colours)
            .OfProfiles()
            .Select(exhibit => exhibit with { Caption = where + exhibit.Caption });
    }
}
