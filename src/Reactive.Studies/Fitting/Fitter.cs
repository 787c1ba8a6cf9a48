using Reactive.Engine;
using Reactive.Results;

namespace Reactive.Studies.Fitting;

internal sealed record FitOptions
{
    /// <summary>The first guess and further points across the bounds; by default two more than there are parameters.</summary>
    public int? Starts { get; init; }

    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Whether to compute the curves, their bands and each residual.</summary>
    public bool DrawsCurves { get; init; } = true;

    /// <summary>Told the runs so far and the least sum of squares.</summary>
    public Action<int, double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>What came of a fit. After an interruption the result is the best so far, if there is one; else the cause says why not.</summary>
internal sealed record FitOutcome(Ending Ending, FitResult? Result, string? Cause = null);

/// <summary>Descends from several starts on coarse meshes, and from the best of them at the models' own tolerance.</summary>
internal static class Fitter
{
    private const int MostFinalists = 3;

    public static FitOutcome Fit(FitProblem problem, FitOptions options)
    {
        Objective objective = new(problem, options);
        Minimum[] scouts = [];
        Trial? scouted = null;
        try
        {
            int starts = options.Starts ?? problem.Scales.Count + 2;
            scouts = objective.Map(starts, i =>
                new Descent(objective, isScouting: true).From(Start(problem.Scales, i))
            );
            scouted = objective.Best;
            objective.Best = null;
            List<Minimum> finals =
            [
                .. Finalists(scouts)
                    .Select(scout => new Descent(objective, isScouting: false).From(scout.Point))
                    .OrderBy(final => final.Trial.SumOfSquares),
            ];
            if (finals is not [{ Trial.Failure: null }, ..])
            {
                return new(
                    Ending.Failed,
                    null,
                    finals is [var failed, ..]
                        ? $"The model fails at its own tolerance where it fits best: {failed.Trial.Failure}"
                        : $"The model fails at {(starts == 1 ? "" : "every start. At ")}the first guess: {scouts[0].Trial.Failure}"
                );
            }

            return new(Ending.Done, new FitAssembler(problem, objective, scouts).Whole(finals, options.DrawsCurves));
        }
        catch (OperationCanceledException)
        {
            return (objective.Best ?? scouted) is { } best
                ? new(Ending.Interrupted, new FitAssembler(problem, objective, scouts).Interrupted(best))
                : new(Ending.Interrupted, null, "The fit was interrupted before its first run had ended.");
        }
    }

    /// <summary>The first guess, and then the additive recurrence on the generalised golden ratio, which fills a box of any dimension evenly.</summary>
    private static double[] Start(IReadOnlyList<ParameterScale> scales, int index)
    {
        double ratio = 2;
        for (int i = 0; i < 30; i++)
        {
            ratio = Math.Pow(1 + ratio, 1.0 / (scales.Count + 1));
        }

        return
        [
            .. scales.Select(
                (scale, j) => index == 0 ? scale.Guess : scale.Start((0.5 + index / Math.Pow(ratio, j + 1)) % 1)
            ),
        ];
    }

    /// <summary>The best, and those in other valleys that the coarse mesh may have ranked wrongly.</summary>
    private static List<Trial> Finalists(Minimum[] scouts)
    {
        List<Trial> finalists = [];
        foreach (
            Trial trial in scouts
                .Select(scout => scout.Trial)
                .Where(trial => trial.Failure is null)
                .OrderBy(trial => trial.SumOfSquares)
        )
        {
            if (
                finalists.Count < MostFinalists
                && finalists.TrueForAll(better =>
                    trial.SumOfSquares <= 1.3 * better.SumOfSquares && trial.DistanceTo(better) > 0.5
                )
            )
            {
                finalists.Add(trial);
            }
        }

        return finalists;
    }
}
