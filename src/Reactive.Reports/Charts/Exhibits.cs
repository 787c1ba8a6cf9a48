using Reactive.Reports.Maps;
using Reactive.Results;

namespace Reactive.Reports.Charts;

/// <summary>The results that the report shows, in its order.</summary>
internal static class Exhibits
{
    public static IReadOnlyList<Exhibit> Of(RunResult result)
    {
        IReadOnlyList<Series> first = (result.Breakthrough ?? result.Batch)?.Series
            ?? (result.Profiles is [var profile, ..] ? profile.Series : []);
        var colours = new SpeciesColours(first.Select(series => series.Name));
        var time = new TimeExhibits(result, colours);
        if (result.Aquifer is { } aquifer)
        {
            var boundaries = new BoundaryExhibits(result, aquifer);
            return
            [
                .. ComparisonExhibits.OfRun(result.Comparisons, colours),
                .. new MapExhibits(result, aquifer).All(),
                .. Transect.Of(result, aquifer, colours),
                .. boundaries.OfPathLines(),
                .. time.OfProbes(),
                .. boundaries.OfCurves(),
                .. boundaries.OfBudgets(),
            ];
        }

        var path = new PathExhibits(result, colours);
        return
        [
            .. ComparisonExhibits.OfRun(result.Comparisons, colours),
            .. result.IsRiver
                ? time.Of(
                    result.Breakthrough,
                    "breakthrough",
                    "At the downstream end",
                    "The water that leaves the last reach, flux-averaged."
                )
                : time.Of(
                    result.Breakthrough,
                    "breakthrough",
                    "Breakthrough",
                    "The effluent: flux-averaged, or the water at the outlet while the flow is stopped."
                ),
            .. time.OfPeaks(),
            .. time.OfOutflow(),
            .. time.Of(result.Batch, "batch", "Batch", "The content of the vessel."),
            .. path.OfProfiles(),
            .. time.Of(
                result.Fluxes,
                "fluxes",
                "Surface fluxes",
                "Across the sediment surface; positive is downward, into the sediment."
            ),
            .. time.Of(result.IntegratedRates, "rates", "Integrated rates", "Reaction rates summed over depth."),
            .. time.OfProbes(),
            .. path.OfMap(),
        ];
    }
}
