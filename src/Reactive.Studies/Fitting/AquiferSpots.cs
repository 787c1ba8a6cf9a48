using Reactive.Engine;
using Reactive.Engine.Accuracy;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.Fitting;
using Reactive.Results;

namespace Reactive.Studies.Fitting;

/// <summary>Solves an aquifer for just what is asked for. Probes serve for that, since a profile's time would force a step.</summary>
internal static class AquiferSpots
{
    /// <summary>The values are null unless the run ends well. One is NaN where a section crosses inactive cells.</summary>
    public static (double[]? Values, Outcome Outcome) Solve(
        Model model,
        IReadOnlyList<(Quantity Quantity, Spot[] Spots)> curves,
        RunOptions options
    )
    {
        AquiferGrid grid = model.Domain.Aquifer!.Grid;
        Spot[] spots = [.. curves.SelectMany(curve => curve.Spots)];
        Point[] places =
        [
            .. spots
                .Select(spot => spot.Place)
                .OfType<Point>()
                .Distinct()
                .Where(place => grid.Stack(place.X, place.Y).Length > 0),
        ];
        Output output = model.Output with
        {
            Times = [.. spots.Select(spot => spot.Time).Distinct().Order()],
            AsksForTimes = true,
            Probes = [.. places.Select(place => ProbeSite.At(AquiferSite.Describe(place), place))],
            ProfileTimes = [],
            ProfilePlaces = null,
            AsksForProfiles = false,
            PathLines = [],
            Quantities = [.. curves.Select(curve => curve.Quantity).DistinctBy(quantity => quantity.Heading)],
        };

        Outcome outcome = Simulation.Run(model with { Output = output }, options with { DrawsMap = false });
        Dictionary<Point, int> probes = places.Index().ToDictionary(one => one.Item, one => one.Index);
        double Value(Quantity quantity, Spot spot)
        {
            double At(TimeTable table, Series series) =>
                series.Values[SpotSolver.Nearest(table.Times, output.TimeUnit.FromSI(spot.Time))];
            if (spot.Boundary is { } boundary)
            {
                TimeTable passed = BoundarySeries.Of(model, boundary, quantity)!.In(outcome.Result);
                return At(passed, passed.Series[0]);
            }

            TimeTable? probed = probes.TryGetValue(spot.Place!.Value, out int probe)
                ? outcome.Result.Probes[probe].Table
                : null;
            return probed is null
                ? double.NaN
                : At(probed, probed.Series.First(one => one.Heading == quantity.Heading));
        }

        return (
            outcome.Ending == Ending.Done
                ? [.. curves.SelectMany(curve => curve.Spots, (curve, spot) => Value(curve.Quantity, spot))]
                : null,
            outcome
        );
    }
}
