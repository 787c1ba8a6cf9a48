using Reactive.Results;

namespace Reactive.Studies;

/// <summary>Turns an aquifer's results into tables.</summary>
internal static class AquiferTables
{
    /// <summary>At the places that were asked for, or else in the active cells.</summary>
    public static ResultTable Of(Snapshot snapshot, RunResult run)
    {
        MapGrid grid = run.Aquifer!.Grid;
        int[] slots = [.. grid.ActiveSlots()];
        IReadOnlyList<Point> places = run.Aquifer.Places ?? Array.ConvertAll(slots, grid.Centre);
        IEnumerable<Series> series = run.Aquifer.Places is not null
            ? snapshot.AtPlaces
            : snapshot.Cells.Select(one => one with { Values = Array.ConvertAll(slots, slot => one.Values[slot]) });
        return new([
            new("time", run.TimeUnit, [.. places.Select(_ => snapshot.Time)]),
            .. Coordinates(places, run.LengthUnit),
            .. series,
        ]);
    }

    public static Trajectory Of(PathLine line, RunResult run) =>
        new(
            line.Name,
            line.End,
            new([new("travel time", run.TimeUnit, line.TravelTimes), .. Coordinates(line.Points, run.LengthUnit)])
        );

    private static Series[] Coordinates(IReadOnlyList<Point> places, string unit) =>
        [
            new("x", unit, [.. places.Select(place => place.X)]),
            new("y", unit, [.. places.Select(place => place.Y)]),
            new("z", unit, [.. places.Select(place => place.Z ?? double.NaN)]),
        ];
}
