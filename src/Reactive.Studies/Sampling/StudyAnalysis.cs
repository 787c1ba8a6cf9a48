using Reactive.Models.Description;
using Reactive.Models.Sampling;
using Reactive.Results;

namespace Reactive.Studies.Sampling;

/// <summary>Turns all realisations of a study, in their order, into statistics, indices and bands.</summary>
internal static class StudyAnalysis
{
    public static SamplingResult Of(Study study, IReadOnlyList<Realisation> realisations)
    {
        Model model = study.Model;
        SamplingPlan plan = study.Plan;
        Design design = study.Design;
        Unit time = model.Output.TimeUnit;
        DrawnParameter[] parameters =
        [
            .. plan.Parameters.Select(
                (parameter, p) =>
                    new DrawnParameter(
                        new(
                            parameter.Name,
                            parameter.Unit.Text,
                            [.. realisations.Select(one => design.Value(one.Index, p))]
                        ),
                        parameter.Description
                    )
            ),
        ];
        SamplingResult result = new()
        {
            Title = model.Title,
            Method = plan.Method,
            Size = plan.Size,
            Seed = plan.Seed,
            Tolerance = model.Numerics.Tolerance,
            TimeUnit = time.Text,
            Stages =
            [
                .. model.Stages.Select(stage => new StageSpan(
                    stage.Label,
                    time.FromSI(stage.Span.From),
                    time.FromSI(stage.Span.To)
                )),
            ],
            Parameters = parameters,
            Results =
            [
                .. plan.Results.Select(
                    (sampled, r) =>
                        SpreadOf(
                            sampled,
                            [.. realisations.Select(one => one.Results.Length > 0 ? one.Results[r] : double.NaN)],
                            study,
                            parameters
                        )
                ),
            ],
            Realisations = [.. realisations.Select(one => one.Status)],
            Matrices = plan.HasIndices
                ? ["A", "B", .. plan.Parameters.Select(parameter => $"A with {parameter.Name} of B")]
                : [],
            Bands = study.Layout.Bands([.. realisations.Select(one => one.Curves).Where(curves => curves.Length > 0)]),
        };
        return result with { Warnings = [.. Warnings(result, study)] };
    }

    private static ResultSpread SpreadOf(
        SampledResult result,
        double[] values,
        Study study,
        DrawnParameter[] parameters
    )
    {
        double[] independent = values[..study.Design.Independent];
        double[] sorted = SampleStatistics.Sorted(independent);
        Spread spread = SampleStatistics.SpreadOf(sorted);
        return new(
            result.Heading,
            new(result.Name, result.Unit, values),
            sorted,
            spread,
            [
                .. parameters.Select(
                    (parameter, p) =>
                    {
                        var (first, total) = study.Plan.HasIndices
                            ? SampleStatistics.SobolIndices(values, study.Plan.Size, p, spread)
                            : (double.NaN, double.NaN);
                        return new Influence(
                            parameter.Column.Name,
                            SampleStatistics.RankCorrelation(parameter.Column.Values, independent),
                            first,
                            total
                        );
                    }
                ),
            ]
        );
    }

    private static IEnumerable<string> Warnings(SamplingResult result, Study study)
    {
        int count = result.Realisations.Count;
        string? Tally(Func<RealisationStatus, string?> textOf, string what) =>
            result.Realisations.Select(textOf).Index().Where(one => one.Item is not null).ToList()
                is [var first, ..] all
                ? $"{all.Count} of {count} realisations {what}; samples.csv has each reason. The first is number {first.Index + 1}: {first.Item}"
                : null;

        if (
            Tally(
                status => status.Failure,
                result.Failed == count ? "failed" : "failed and are left out, which may bias the statistics"
            ) is
            { } failed
        )
        {
            yield return failed;
        }

        if (Tally(status => status.Warning, "gave a warning") is { } warned)
        {
            yield return warned;
        }

        foreach (ResultSpread spread in result.Results)
        {
            if (spread.Column.Values.Count(value => !double.IsFinite(value)) - result.Failed is > 0 and var missing)
            {
                yield return $"\"{spread.Heading}\" has no value in {missing} realisations that ran, which its statistics leave out.";
            }

            if (study.Plan.HasIndices && spread.Spread.Sd == 0)
            {
                yield return $"\"{spread.Heading}\" does not vary, so it has no Sobol indices.";
            }
        }

        if (study.InBands < study.Design.Independent)
        {
            yield return $"To bound the memory, the bands come from the first {study.InBands} realisations. Ask for fewer output times or quantities to use more.";
        }
    }
}
