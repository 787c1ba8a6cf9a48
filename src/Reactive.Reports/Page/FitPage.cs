using Reactive.Reports.Charts;
using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Page;

/// <summary>The order of a fit's report.html.</summary>
internal static class FitPage
{
    public static IEnumerable<ResultFile> Files(FitResult fit, Provenance provenance)
    {
        IReadOnlyList<Exhibit> exhibits = ComparisonExhibits.OfFit(fit.Comparisons);
        return Report.Files(exhibits, svgOf => Compose(fit, provenance, exhibits, svgOf));
    }

    private static string Compose(
        FitResult fit,
        Provenance provenance,
        IReadOnlyList<Exhibit> exhibits,
        Func<Chart, string> svgOf
    ) =>
        ReportPage.Frame(
            fit.Title,
            $"Reactive {provenance.Version} · Fit",
            html => WriteHeadline(html, fit, provenance),
            [
                ("Parameters", html => WriteParameters(html, fit)),
                .. ReportPage.Sections(exhibits, svgOf),
                ("Search", html => WriteSearch(html, fit)),
                ("Inputs", html => InputsSection.Write(html, provenance)),
            ]
        );

    private static void WriteHeadline(Html html, FitResult fit, Provenance provenance)
    {
        if (fit.Incomplete is { } reason)
        {
            html.Raw("<div class=\"banner stopped\">")
                .Element("strong", "Incomplete")
                .Element("p", reason)
                .Raw("</div>");
        }

        html.Raw("<div class=\"headline\">");
        Headline.Tile(html, "R²", Numbers.Rounded(fit.RSquared), Numbers.Count(fit.Observations, "measurement"));
        Headline.Tile(html, "RMSE", Numbers.Rounded(fit.Rmse, 3), "of the residuals as fitted");
        Headline.Tile(html, "AIC", Numbers.Rounded(fit.Aic), Numbers.Count(fit.Parameters.Count, "parameter"));
        Headline.Tile(html, "Computing time", Headline.Duration(provenance.Seconds), Numbers.Count(fit.Runs, "run"));
        Headline.Warnings(html.Raw("</div>"), fit.Warnings);
    }

    private static void WriteParameters(Html html, FitResult fit) =>
        html.Table(
                new(
                    2,
                    ["Parameter", "Unit", "Value", "Standard error", "Lower 95 %", "Upper 95 %", "First guess"],
                    fit.Parameters.Select(
                        string[] (one) =>
                            [
                                one.Name,
                                one.Unit,
                                Numbers.Rounded(one.Value, 5),
                                Numbers.Rounded(one.StandardError, 3),
                                Numbers.Rounded(one.Lower),
                                Numbers.Rounded(one.Upper),
                                Numbers.Rounded(one.Guess),
                            ]
                    )
                ),
                style: "wide"
            )
            .Table(
                new(
                    1,
                    ["", .. fit.Parameters.Select(one => one.Name)],
                    fit.Parameters.Count < 2
                        ? []
                        : fit.Parameters.Select(
                            string[] (one, j) =>
                                [
                                    one.Name,
                                    .. fit.Correlations[j]
                                        .Select(correlation => Numbers.Rounded(Math.Round(correlation, 3))),
                                ]
                        )
                ),
                "Correlations"
            );

    private static void WriteSearch(Html html, FitResult fit) =>
        html.Element(
                "p",
                $"Each start descends on a coarse mesh, and the best go on at the model's tolerance, to a sum of squares of {Numbers.Rounded(fit.SumOfSquares)}. "
                    + (
                        fit.ErrorEstimate is { } error
                            ? $"The model's numerical error there is estimated at {Numbers.Percent(error)} of the peak. "
                            : ""
                    )
                    + (
                        fit.FailedRuns > 0
                            ? $"{Numbers.Count(fit.FailedRuns, "run")} failed, each a rejected step."
                            : ""
                    ),
                "caption"
            )
            .Table(
                new(
                    1,
                    ["Start", "Sum of squares reached"],
                    fit.Starts.Select(
                        string[] (reached, i) =>
                            [
                                i == 0 ? "first guess" : Numbers.Count(i + 1),
                                double.IsNaN(reached) ? "failed" : Numbers.Rounded(reached),
                            ]
                    )
                )
            );
}
