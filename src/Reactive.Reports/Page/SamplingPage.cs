using Reactive.Reports.Charts;
using Reactive.Reports.Drawing;
using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Page;

/// <summary>The report of an uncertainty study, and the files of its plots.</summary>
internal static class SamplingPage
{
    private const int MostFailures = 20;

    public static IEnumerable<ResultFile> Files(SamplingResult result, Provenance provenance)
    {
        FileStems names = new();
        List<Plot> Draw(List<Chart> charts) =>
            charts.ConvertAll(chart => new Plot(names.NextPlot(chart.Name), ChartSvg.Draw(chart)));
        List<Plot> bands = Draw(SamplingCharts.Bands(result));
        List<Plot> distributions = Draw(SamplingCharts.Distributions(result));
        return
        [
            ResultFile.Text("report.html", () => Compose(result, provenance, bands, distributions)),
            .. bands.Concat(distributions).Select(plot => ResultFile.Text(plot.Name, () => plot.Svg)),
        ];
    }

    private static string Compose(
        SamplingResult result,
        Provenance provenance,
        List<Plot> bands,
        List<Plot> distributions
    )
    {
        (bool IsShown, string Heading, Action<Html> Write)[] sections =
        [
            (bands.Count > 0, "Bands over time", html => WriteBands(html, result, bands)),
            (result.Results.Count > 0, "Results", html => WriteResults(html, result, distributions)),
            (result.Results.Count > 0, "Sensitivity", html => WriteInfluences(html, result)),
            (result.Failed > 0, "Failed realisations", html => WriteFailures(html, result)),
            (true, "Inputs", html => WriteInputs(html, result, provenance)),
        ];
        return ReportPage.Frame(
            result.Title,
            $"Reactive {provenance.Version} · Uncertainty",
            html => WriteHeadline(html, result),
            [.. sections.Where(section => section.IsShown).Select(section => (section.Heading, section.Write))]
        );
    }

    private static void WriteHeadline(Html html, SamplingResult result)
    {
        html.Raw("<div class=\"headline\">");
        Headline.Tile(
            html,
            "Realisations",
            Numbers.Count(result.Realisations.Count),
            $"{result.Method}, seed {result.Seed}"
        );
        Headline.Tile(
            html,
            "Failed",
            Numbers.Count(result.Failed),
            result.Failed == 0 ? "every run ended" : "left out of the statistics",
            result.Failed == 0 ? "good" : "bad"
        );
        Headline.EstimateTile(html, "Worst error estimate", result.WorstEstimate, result.Tolerance);
        Headline.Tile(
            html,
            "Worst balance closure",
            Numbers.Rounded(result.WorstClosure, 2),
            "relative to the largest term"
        );
        html.Raw("</div>");
        Headline.Warnings(html, result.Warnings);
    }

    private static void WriteBands(Html html, SamplingResult result, List<Plot> plots)
    {
        html.Element(
            "p",
            "The line is the median. At each time the dark band holds half of the realisations, and the pale one 90 %. No single realisation need follow their edges. "
                + (
                    plots.Count < result.Bands.Count
                        ? $"These are the first {plots.Count} of the {result.Bands.Count} series in bands.csv."
                        : "The numbers are in bands.csv."
                ),
            "caption"
        );
        WritePlots(html, plots);
    }

    private static void WriteResults(Html html, SamplingResult result, List<Plot> plots)
    {
        html.Table(
            new(
                1,
                ["Result", "Mean", "Standard deviation", "5 %", "Median", "95 %", "Realisations"],
                result.Results.Select(
                    string[] (one) =>
                        [
                            one.Heading,
                            .. new[]
                            {
                                one.Spread.Mean,
                                one.Spread.Sd,
                                one.Spread.P5,
                                one.Spread.P50,
                                one.Spread.P95,
                            }.Select(value => Numbers.Rounded(value)),
                            Numbers.Count(one.Spread.Count),
                        ]
                )
            ),
            style: "wide"
        );
        WritePlots(html, plots);
    }

    private static void WriteInfluences(Html html, SamplingResult result)
    {
        bool hasIndices = result.Matrices.Count > 0;
        static string Share(double value) =>
            double.IsFinite(value)
                ? FormattableString.Invariant($"{Math.Round(value, 2) + 0:0.00}").Replace('-', '−')
                : Numbers.Missing;
        html.Element(
            "p",
            "The rank correlation tells whether a result rises or falls with a parameter. "
                + (
                    hasIndices
                        ? "The first-order Sobol index is the share of the variance that the parameter causes alone; the total index includes its interactions. Indices below 0 or above 1 are sampling noise."
                        : "It misses an effect that does both, and includes that of any correlated parameter."
                ),
            "caption"
        );
        html.Raw("<div class=\"columns\">");
        foreach (ResultSpread one in result.Results)
        {
            IEnumerable<string[]> rows = one
                .Influences.OrderByDescending(of => hasIndices ? of.Total : Math.Abs(of.RankCorrelation))
                .Select(
                    string[] (of) =>
                        [
                            of.Parameter,
                            Share(of.RankCorrelation),
                            .. hasIndices ? [Share(of.FirstOrder), Share(of.Total)] : (string[])[],
                        ]
                );
            html.Table(
                new(
                    1,
                    ["Parameter", "Rank correlation", .. hasIndices ? ["First order", "Total"] : (string[])[]],
                    rows
                ),
                one.Heading
            );
        }

        html.Raw("</div>");
    }

    private static void WriteFailures(Html html, SamplingResult result) =>
        html.Element(
                "p",
                $"{(result.Failed > MostFailures ? $"These are the first {MostFailures}. " : "")}Their parameter values are in samples.csv.",
                "caption"
            )
            .Table(
                new(
                    2,
                    ["Realisation", "Reason"],
                    result
                        .Realisations.Index()
                        .Where(run => run.Item.Failure is not null)
                        .Take(MostFailures)
                        .Select(string[] (run) => [Numbers.Count(run.Index + 1), run.Item.Failure!])
                )
            );

    private static void WriteInputs(Html html, SamplingResult result, Provenance provenance)
    {
        html.Table(
            new(
                2,
                ["Parameter", "Distribution"],
                result.Parameters.Select(string[] (parameter) => [parameter.Column.Name, parameter.Distribution])
            )
        );
        InputsSection.Write(html, result.TimeUnit, result.Stages, provenance);
    }

    private static void WritePlots(Html html, List<Plot> plots) =>
        html.Raw(
            $"<div class=\"plots\">{string.Concat(plots.Select(plot => $"\n<figure>{plot.Svg}</figure>"))}\n</div>"
        );

    private sealed record Plot(string Name, string Svg);
}
