using Reactive.Formats.Text;
using Reactive.Results;

namespace Reactive.Cli.Terminal;

/// <summary>A fit in a few lines.</summary>
internal static class FitSummary
{
    public static List<Fact> Of(FitResult fit, double seconds) =>
        [
            .. fit.Parameters.Select(one => new Fact(
                one.Name,
                double.IsNaN(one.StandardError)
                    ? $"{Figures.Of(one.Value)}{UnitOf(one)}, with no error"
                    : $"{Figures.Of(one.Value)} ± {Figures.Of(one.StandardError)}{UnitOf(one)}, 95 % limits {Figures.Of(one.Lower)} to {Figures.Of(one.Upper)}"
            )),
            new(
                "Agreement",
                $"{(double.IsFinite(fit.RSquared) ? $"R² {Figures.Of(fit.RSquared)}, " : "")}RMSE {Figures.Of(fit.Rmse)}, AIC {Figures.Of(fit.Aic)}, on {fit.Observations} measurements"
            ),
            new(
                "Search",
                $"{fit.Runs} runs from {fit.Starts.Count} {(fit.Starts.Count == 1 ? "start" : "starts")}{(fit.FailedRuns > 0 ? $" ({fit.FailedRuns} failed)" : "")}, in {seconds:0.0#} s"
            ),
        ];

    private static string UnitOf(FittedParameter parameter) => parameter.Unit == "1" ? "" : $" {parameter.Unit}";
}
