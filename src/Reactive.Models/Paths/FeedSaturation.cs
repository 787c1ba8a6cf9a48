using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Paths;

/// <summary>Warns of a feed above a solubility limit. Its excess precipitates on the inlet itself, which no grid resolves.</summary>
internal static class FeedSaturation
{
    /// <summary>A feed that is meant to be at the limit may be rounded.</summary>
    private const double Allowed = 1.001;

    public static void Check(ModelSetting setting, Stage stage, Domain domain)
    {
        if (stage.Water is not { } water || setting.Scope.Problems.HasErrors)
        {
            return;
        }

        foreach (
            SharedIsotherm shared in stage.Chemistry.Isotherms.Where(isotherm => isotherm.InverseLimit is not null)
        )
        {
            if (Highest(shared, water, stage, domain) is > Allowed and var saturation)
            {
                (setting[ModelKeys.Water].IsGiven ? setting[ModelKeys.Water] : setting).Warn(
                    $"brings {string.Join(" + ", shared.Members)} at {Figures.Of(saturation)} times its solubility limit. "
                        + "The excess piles up in the first cell of any grid, so the run may refine until its work limit.",
                    "Give the water at the limit."
                );
            }
        }
    }

    /// <summary>The sum over the limit at x = 0, while the feed enters there.</summary>
    private static double Highest(SharedIsotherm shared, IReadOnlyList<Formula> water, Stage stage, Domain domain)
    {
        Formula[] feed = [.. shared.Members.Select(member => water[member.Index])];
        double inverseLimit = shared.InverseLimit!.At(0, stage.Span.From, symbol => domain.Medium(symbol, 0));
        bool Enters(double time) =>
            stage.Inlet == Inlet.Fixed ? stage.Flow.At(0, time) >= 0 : stage.Flow.At(0, time) > 0;
        return feed.Append(stage.Flow)
            .SelectMany(formula => ValueChecker.Points(formula, Symbol.Time, stage.Span))
            .Where(Enters)
            .Select(time =>
                inverseLimit
                * feed.Zip(shared.Weights, (concentration, weight) => weight * concentration.At(0, time)).Sum()
            )
            .DefaultIfEmpty()
            .Max();
    }
}
