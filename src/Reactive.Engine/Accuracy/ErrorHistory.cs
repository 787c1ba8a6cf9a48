using Reactive.Engine.Planning;
using Reactive.Results;

namespace Reactive.Engine.Accuracy;

/// <summary>Compares each solution with the one before, and estimates the errors of the last from that.</summary>
internal sealed class ErrorHistory(Plan plan)
{
    /// <summary>Below this share of the tolerance, errors of either sign and of the iterations mix, and differences no longer bound them.</summary>
    private const double LeastClaim = 0.08;

    /// <summary>Roache's (1998) factor of safety where no order of convergence has been shown.</summary>
    private const double UnprovenSafety = 3;

    /// <summary>A series that nothing refines and whose error is above this is too far from its limit to show an order.</summary>
    private const double Asymptotic = 0.05;

    private readonly List<Refinement> refinements = [];
    private IReadOnlyList<WrittenSeries>? written;
    private List<SeriesDifference> differences = [];

    public int Count => refinements.Count;

    /// <summary>Empty while the last solution has nothing to be compared with.</summary>
    public List<SeriesError> Errors { get; private set; } = [];

    /// <summary>For each series, the factor by which the last halving shrank its error.</summary>
    public List<double> Gains { get; private set; } = [];

    public double? Estimate => Errors.Count == 0 ? null : Errors.Max(error => error.IsControlled ? error.Estimate : 0);

    /// <inheritdoc cref="SeriesDifference.StepWidth"/>
    public double StepWidth =>
        differences.Count == 0 ? 0 : differences.Max(one => one.IsControlled ? one.StepWidth : 0);

    /// <summary>The largest difference between two solutions in any series that is controlled.</summary>
    public static double Distance(
        IReadOnlyList<WrittenSeries> first,
        IReadOnlyList<WrittenSeries> second,
        double tolerance
    ) => Largest(Compare(first, second, tolerance, []));

    public static double Largest(List<SeriesDifference> differences) =>
        differences.Max(one => one.IsControlled ? one.Size : 0);

    /// <summary>How far each series of another solution lies from the last one's.</summary>
    public List<SeriesDifference> CompareWith(IReadOnlyList<WrittenSeries> other) =>
        Compare(other, written!, plan.Model.Numerics.Tolerance, []);

    /// <summary>Takes a finer solution. The first difference stands for the error itself, which holds down to first order.</summary>
    public void Add(int cells, long steps, IReadOnlyList<WrittenSeries> series, bool isErratic = false)
    {
        List<SeriesDifference> earlier = differences;
        differences = written is null ? [] : Compare(written, series, plan.Model.Numerics.Tolerance, earlier);
        written = series;
        Gains = [.. differences.Select(_ => 2.0)];
        Errors = differences.ConvertAll(now => now.ToError(now.Size));
        Convergence usual =
            isErratic || plan.Scheme.IsFirstOrder ? Convergence.Erratic
            : differences.Exists(now => now.HasSteps) ? Convergence.Unresolved
            : Convergence.Regular;
        for (int i = 0; i < differences.Count && earlier.Count == differences.Count; i++)
        {
            SeriesDifference now = differences[i];
            Convergence convergence = now.IsControlled ? usual : Convergence.Unresolved;
            Gains[i] = convergence.Gain(earlier[i].Size, now.Size);
            Errors[i] = now.ToError(convergence.Remaining(earlier[i].Size, now.Size));
        }

        refinements.Add(new(cells, steps, Estimate));
    }

    /// <summary>Adds the error of what the user fixed, from a solution in which that is halved. Twice the difference covers first order.</summary>
    public void AddCheck(IReadOnlyList<WrittenSeries> finer)
    {
        List<SeriesError> known = Errors;
        Errors =
        [
            .. Compare(written!, finer, plan.Model.Numerics.Tolerance, [])
                .Select(
                    (check, i) =>
                    {
                        SeriesError error = check.ToError(
                            2 * check.Size + (known.ElementAtOrDefault(i)?.Estimate ?? 0)
                        );
                        return i >= known.Count || error.Steps.Count > 0
                            ? error
                            : error with
                            {
                                Steps = known[i].Steps,
                            };
                    }
                ),
        ];
    }

    /// <summary>Adds differences that the last comparison left out. Each stands for an error, which holds down to first order.</summary>
    public void Include(List<SeriesDifference> leftOut) =>
        Errors = [
            .. Errors.Zip(leftOut, (error, difference) => error with { Estimate = error.Estimate + difference.Size }),
        ];

    /// <summary>For a solution that has no error but that of its iterations.</summary>
    public void Assume(Func<WrittenSeries, double> errorOf) =>
        Errors = [.. written!.Select(series => new SeriesDifference(series, series, 1, null).ToError(errorOf(series)))];

    /// <summary>Adds the error that refining does not show.</summary>
    /// <param name="isPreliminary">Whether the solutions were too few to show how they converge.</param>
    public void Finish(bool isPreliminary = false)
    {
        Errors = [.. Errors.Select((error, i) => Bounded(Widened(error, isPreliminary), written![i]))];
        if (refinements.Count > 0)
        {
            refinements[^1] = refinements[^1] with { Estimate = Estimate };
        }
    }

    /// <summary>For the solution that is reported, which may be one that was cut short.</summary>
    public Results.Accuracy ToAccuracy(string scheme, int cells, long steps, string? caveat = null)
    {
        double tolerance = plan.Model.Numerics.Tolerance;
        return new(tolerance, scheme, new(cells, steps, Estimate), refinements, Errors)
        {
            Covers = Coverage.Describe(Errors, tolerance, caveat),
        };
    }

    private SeriesError Widened(SeriesError error, bool isPreliminary)
    {
        if (error is { Scale: 0 } or { Below: not null, IsControlled: false, Estimate: 1 })
        {
            return error;
        }

        double safety = isPreliminary || error is { IsControlled: false, Estimate: > Asymptotic } ? UnprovenSafety : 1;
        return error with
        {
            Estimate = Math.Max(LeastClaim * plan.Model.Numerics.Tolerance, safety * error.Estimate + plan.UnseenError),
        };
    }

    /// <summary>A faint series of which no digit is known may be off by any factor. All that holds of it is a bound.</summary>
    private SeriesError Bounded(SeriesError error, WrittenSeries series)
    {
        double bound = plan.Model.Numerics.Tolerance * series.PeakAnywhere;
        return error.Estimate > 1 && error.Scale * (1 + error.Estimate) < bound
            ? error with
            {
                Estimate = 1,
                Scale = bound,
                Below = bound,
                Steps = [],
                KeepsGrowing = false,
            }
            : error;
    }

    /// <summary>A series that only the finer solution writes, such as an aquifer's storage, was zero in the coarser.</summary>
    private static List<SeriesDifference> Compare(
        IReadOnlyList<WrittenSeries> coarse,
        IReadOnlyList<WrittenSeries> fine,
        double tolerance,
        List<SeriesDifference> earlier
    )
    {
        bool isAligned = coarse.Count == fine.Count;
        WrittenSeries Partner(WrittenSeries series, int i) =>
            isAligned
                ? coarse[i]
                : coarse.FirstOrDefault(other => other.Table == series.Table && other.Heading == series.Heading)
                    ?? series.Zeroed();
        return
        [
            .. fine.Select(
                (series, i) =>
                    new SeriesDifference(
                        Partner(series, i),
                        series,
                        tolerance,
                        earlier.Count == fine.Count ? earlier[i] : null
                    )
            ),
        ];
    }
}
