using Reactive.Engine.Accuracy;
using Reactive.Models;
using Reactive.Models.Description;
using Reactive.Models.Fitting;

namespace Reactive.Studies.Fitting;

/// <summary>The models at one point.</summary>
/// <param name="Point">The parameters' coordinates.</param>
/// <param name="Residuals">Weighted; empty after a failure.</param>
/// <param name="Parts">For each model.</param>
/// <param name="Failure">Why a model failed there, if one did.</param>
internal sealed record Trial(double[] Point, double[] Residuals, IReadOnlyList<TrialPart> Parts, string? Failure = null)
{
    public double SumOfSquares { get; } =
        Failure is null ? Residuals.Sum(residual => residual * residual) : double.PositiveInfinity;

    /// <summary>The largest difference in a coordinate.</summary>
    public double DistanceTo(Trial other) => Point.Zip(other.Point, (a, b) => Math.Abs(a - b)).Max();
}

/// <summary>One model's values at its spots, and the mesh that it chose, if it was free to.</summary>
internal sealed record TrialPart(
    Model Model,
    double[] Values,
    Mesh? Mesh,
    double? ErrorEstimate,
    IReadOnlyList<string> Warnings
);

/// <summary>Turns a point into residuals. Any thread may ask.</summary>
internal sealed class Objective(FitProblem problem, FitOptions options)
{
    private readonly Lock gate = new();

    public IReadOnlyList<ParameterScale> Scales => problem.Scales;

    public int Runs { get; private set; }

    public int FailedRuns { get; private set; }

    /// <summary>The best point since this was last cleared, for an interruption.</summary>
    public Trial? Best { get; set; }

    /// <summary>Lets each model choose its mesh, for its own tolerance or a coarser one.</summary>
    public Trial Adapt(double[] point, double leastTolerance = 0) => Evaluate(point, null, leastTolerance, false);

    /// <summary>Solves on the meshes of an earlier trial. With curves, there are values but no residuals.</summary>
    public Trial OnMesh(double[] point, Trial meshes, bool withCurves = false) =>
        Evaluate(point, meshes, 0, withCurves);

    /// <summary>In parallel, and in their order whatever the threads.</summary>
    public T[] Map<T>(int count, Func<int, T> compute, bool isParallel = true)
    {
        var results = new T[count];
        try
        {
            ParallelOptions limits = new() { MaxDegreeOfParallelism = isParallel ? options.Threads : 1 };
            Parallel.ForEach(System.Collections.Concurrent.Partitioner.Create(0, count, 1), limits, range =>
                results[range.Item1] = compute(range.Item1)
            );
        }
        catch (AggregateException faults)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }

        return results;
    }

    private Trial Evaluate(double[] point, Trial? meshes, double leastTolerance, bool withCurves)
    {
        options.Cancellation.ThrowIfCancellationRequested();
        Trial trial = Solve(point, meshes, leastTolerance, withCurves);
        options.Cancellation.ThrowIfCancellationRequested();
        lock (gate)
        {
            Runs += 1;
            FailedRuns += (trial.Failure is null ? 0 : 1);
            Best = !withCurves && trial.SumOfSquares < (Best?.SumOfSquares ?? double.PositiveInfinity) ? trial : Best;
            options.Progress?.Invoke(Runs, Best?.SumOfSquares ?? double.NaN);
        }

        return trial;
    }

    /// <summary>A poor guess may leave a curve far below its measurements. Its shape there changes no residual, and need not be resolved.</summary>
    private static IEnumerable<Track> WithDetectionLimits(IReadOnlyList<Track> tracks, double tolerance)
    {
        static double Discerned(Track track) =>
            track.IsLogarithmic
                ? track.Observations.Min(one => one.Value)
                : track.Observations.Min(one => one.Sd) ?? track.Observations.Max(one => Math.Abs(one.Value));

        foreach (Track track in tracks)
        {
            double limit =
                tolerance * tracks.Where(other => other.Quantity.Heading == track.Quantity.Heading).Min(Discerned);
            yield return track with
            {
                Quantity = track.Quantity with { DetectionLimit = Math.Max(track.Quantity.DetectionLimit, limit) },
            };
        }
    }

    private Trial Solve(double[] point, Trial? meshes, double leastTolerance, bool withCurves)
    {
        List<double> residuals = [];
        List<TrialPart> parts = [];
        foreach (var (m, file) in problem.Files.Index())
        {
            Reading reading = file.With(problem.Assignments(file, point));
            if (reading.Model is not { } model)
            {
                return new(point, [], [], reading.Problems.First(fault => !fault.IsWarning).Brief);
            }

            IReadOnlyList<Track> tracks = model.Calibration.Tracks;
            if (
                tracks.FirstOrDefault(track =>
                    track.Observations.Any(one =>
                        double.IsInfinity(one.Spot.Time)
                        || (one.Spot.Place is null && one.Spot.Position > model.Domain.Length * (1 + 1e-10))
                    )
                ) is
                { } beyond
            )
            {
                return new(
                    point,
                    [],
                    [],
                    $"The model ends before the last measurement in {beyond.File}. Make its last stage longer."
                );
            }

            double tolerance = Math.Max(model.Numerics.Tolerance, leastTolerance);
            var (values, outcome) = SpotSolver.Solve(
                model with
                {
                    Numerics = model.Numerics with { Tolerance = tolerance },
                },
                Curves.Spots(model, WithDetectionLimits(tracks, tolerance), withCurves),
                new()
                {
                    Mesh = meshes?.Parts[m].Mesh,
                    KeepsMesh = meshes is null,
                    Cancellation = options.Cancellation,
                }
            );
            if (values is null)
            {
                return new(point, [], [], outcome.Cause);
            }

            // The weights stay those of the first guess, or a fit could gain by inflating them.
            int next = 0;
            foreach (Track track in withCurves ? [] : file.Model.Calibration.Tracks)
            {
                Misfit misfit = new(track);
                residuals.AddRange(track.Observations.Select(one => misfit.Residual(one, values[next++])));
            }

            parts.Add(new(model, values, outcome.Mesh, outcome.Result.Accuracy.Estimate, outcome.Result.Warnings));
        }

        return residuals.TrueForAll(double.IsFinite)
            ? new(point, [.. residuals], parts)
            : new(point, [], [], "A measured quantity has no finite value in the model.");
    }
}
