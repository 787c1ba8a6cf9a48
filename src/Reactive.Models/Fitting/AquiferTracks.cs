using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Models.Fitting;

/// <summary>Makes curves of measurements that are scattered over an aquifer.</summary>
internal static class AquiferTracks
{
    /// <summary>A curve over time at each site, or a section through the places at each time, whichever makes fewer.</summary>
    public static IEnumerable<Track> Split(Track whole, MeasuredSeries series, Model model)
    {
        List<(Observation Observation, MeasuredValue Cell)> all =
        [
            .. whole.Observations.Zip(series.Values, (one, cell) =>
                (one with { Spot = Locate(one.Spot.Time, cell.Site!, model) }, cell)
            ),
        ];
        var bySite = all.GroupBy(one => (one.Observation.Spot.Place, one.Observation.Spot.Boundary)).ToList();
        var byTime = all.GroupBy(one => one.Cell.Clock, one => one.Observation).OrderBy(group => group.Key).ToList();
        return byTime.Count < bySite.Count && bySite.TrueForAll(site => site.Key.Place is not null)
            ? byTime.Select(group =>
                whole with
                {
                    Site = TrackBinder.Moment(group.First().Spot.Time, model),
                    Abscissa = Abscissa.Position,
                    Observations = Section([.. group]),
                }
            )
            : bySite.Select(group =>
                whole with
                {
                    Site = group.First().Cell.Site!.Name ?? AquiferSite.Describe(group.Key.Place!.Value),
                    Observations = [.. group.Select(one => one.Observation)],
                }
            );
    }

    /// <summary>The place at a distance along a track's section.</summary>
    public static Point Along(Track section, double distance)
    {
        Spot[] spots = [.. section.Observations.Select(one => one.Spot).OrderBy(spot => spot.Position)];
        int next = Array.FindIndex(spots, spot => spot.Position >= distance);
        if (next <= 0)
        {
            return spots[next == 0 ? 0 : ^1].Place!.Value;
        }

        Point from = spots[next - 1].Place!.Value;
        Point to = spots[next].Place!.Value;
        double share =
            (distance - spots[next - 1].Position!.Value) / (spots[next].Position - spots[next - 1].Position)!.Value;
        return new(
            double.Lerp(from.X, to.X, share),
            double.Lerp(from.Y, to.Y, share),
            from.Z + share * (to.Z - from.Z) ?? (share < 0.5 ? from.Z : to.Z)
        );
    }

    private static Spot Locate(double time, MeasuredSite site, Model model) =>
        (site.Place ?? model.Output.Probes.FirstOrDefault(probe => probe.Name == site.Name)?.Place) is { } place
            ? new(time, null) { Place = place }
            : new(time, null) { Boundary = site.Name };

    /// <summary>Gives each its distance along a line that joins the places, in the order of the coordinate in which they spread most.</summary>
    private static List<Observation> Section(List<Observation> observations)
    {
        List<Point> places = [.. observations.Select(one => one.Spot.Place!.Value).Distinct()];
        Func<Point, double>[] axes = [place => place.X, place => place.Y, place => -place.Z ?? 0];
        places =
        [
            .. places
                .OrderBy(axes.MaxBy(axis => places.Max(axis) - places.Min(axis))!)
                .ThenBy(axes[0])
                .ThenBy(axes[1])
                .ThenBy(axes[2]),
        ];
        Dictionary<Point, double> distances = new() { [places[0]] = 0 };
        foreach (var (from, to) in places.Zip(places.Skip(1)))
        {
            distances[to] =
                distances[from] + double.Hypot(double.Hypot(to.X - from.X, to.Y - from.Y), to.Z - from.Z ?? 0);
        }

        return observations.ConvertAll(one =>
            one with
            {
                Spot = one.Spot with { Position = distances[one.Spot.Place!.Value] },
            }
        );
    }
}
