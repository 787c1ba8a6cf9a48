using Reactive.Reports.Charts;
using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Page;

/// <summary>The error estimate, what it means and how it was reached.</summary>
internal static class AccuracySection
{
    public static void Write(Html html, Accuracy accuracy)
    {
        html.Element("p", $"{Meaning(accuracy)} {accuracy.Covers}".TrimEnd())
            .Element("p", $"Method: {accuracy.Scheme.TrimEnd('.')}.", "caption")
            .Raw("<div class=\"columns\">");
        html.Table(
            new TextTable(
                2,
                ["Series", "Table", "Error, of peak"],
                accuracy
                    .Series.Where(error => IsListed(error, accuracy.Tolerance))
                    .OrderByDescending(error => error.IsControlled)
                    .ThenByDescending(error => error.Estimate)
                    .Select(string[] (error) => [error.Heading, error.Table, Describe(error)])
            ),
            "Each curve, and each other number that misses the tolerance, worst first"
        );
        html.Table(
            new TextTable(
                1,
                ["Solution", "Cells", "Steps", "Error, of peak"],
                accuracy.Refinements.Select(
                    string[] (refinement, index) =>
                        [
                            $"{index + 1}{(refinement == accuracy.Reported ? " (reported)" : "")}",
                            Numbers.Count(refinement.Cells),
                            Numbers.Count(refinement.Steps),
                            refinement.Estimate is { } estimate ? Numbers.Percent(estimate) : Numbers.Missing,
                        ]
                )
            ),
            "Refinement"
        );
        WriteSteps(html, accuracy);
        html.Raw("</div>");
    }

    private static bool IsListed(SeriesError error, double tolerance) =>
        error.Scale > 0 && (error.IsCurve || (error.Below is null && error.Estimate > tolerance));

    private static string Describe(SeriesError error) =>
        error switch
        {
            { Below: { } level } => $"stays below {Numbers.Rounded(level, 2)}",
            { IsControlled: false } => $"{Numbers.Percent(error.Estimate)}, not refined",
            _ => Numbers.Percent(error.Estimate),
        };

    private static void WriteSteps(Html html, Accuracy accuracy)
    {
        List<string[]> rows =
        [
            .. accuracy.Series.SelectMany(error =>
                error.Steps.Select(
                    string[] (step) =>
                        [
                            error.Heading,
                            step.Time is { } time ? $"{error.Table}, t = {Numbers.Rounded(time, 4)}" : error.Table,
                            $"{Numbers.Rounded(step.At, 4)} ± {Numbers.Rounded(step.Error, 2)} {step.Unit}",
                        ]
                )
            ),
        ];
        if (rows.Count > 0)
        {
            html.Table(new TextTable(2, ["Series", "Table", "Jumps at"], rows), "True steps");
        }
    }

    private static string Meaning(Accuracy accuracy)
    {
        if (accuracy.Estimate is not { } estimate)
        {
            return "This run has no error estimate, so the numerical error of its results is unknown.";
        }

        string verdict = estimate <= accuracy.Tolerance ? "within" : "more than";
        string series = accuracy.Worst is { } worst ? $" ({worst})" : "";
        return $"The worst series{series} is estimated to differ from the fully refined solution by {Numbers.Percent(estimate)} of its peak, "
            + $"which is {verdict} the tolerance of {Numbers.Percent(accuracy.Tolerance)}. "
            + "This is the error of the computation alone; it does not say how well the model describes the real system.";
    }
}
