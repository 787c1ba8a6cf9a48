using Reactive.Engine;
using Reactive.Engine.Accuracy;

namespace Reactive.Tests.Honesty;

/// <summary>What a run should have written: the exact values, or else those of a far finer solution.</summary>
internal sealed class Reference(Trial trial, Outcome outcome)
{
    /// <summary>Odd, so that each centre is also a finer cell's. At second order 4 % of an error stays.</summary>
    private const int Parts = 5;

    /// <summary>In nominal seconds.</summary>
    private const double WorkLimit = 600;

    private List<ResultSeries>? finer;

    /// <summary>Why the far finer solution did not end; null if it did.</summary>
    public string? Failure { get; private set; }

    /// <summary>Null after a <see cref="Failure"/>.</summary>
    public double[]? For(ResultSeries series)
    {
        double?[] exact = Array.ConvertAll(series.Entries, entry => trial.Exact(entry));
        if (Array.TrueForAll(exact, value => value is not null))
        {
            return Array.ConvertAll(exact, value => value!.Value);
        }

        finer ??= SolveFiner();
        if (Failure is not null)
        {
            return null;
        }

        double[] values = finer.First(other => other.Table == series.Table && other.Heading == series.Heading).Values;
        bool isOnCells = values.Length == Parts * series.Values.Length;
        return isOnCells ? [.. values.Chunk(Parts).Select(parts => parts[Parts / 2])] : values;
    }

    /// <summary>Splits each interval evenly. The first starts at zero.</summary>
    private static List<double> Split(IEnumerable<double> ends) =>
        [
            .. from interval in ends.Prepend(0).Zip(ends)
            from part in Enumerable.Range(1, Parts)
            select interval.Second - (interval.Second - interval.First) * (Parts - part) / Parts,
        ];

    private static Mesh Finer(Mesh mesh) =>
        mesh with
        {
            Faces = [0, .. Split(mesh.Faces.Skip(1))],
            Steps = Array.ConvertAll(mesh.Steps, Split),
            Tolerance = mesh.Tolerance / Math.Pow(Parts, 3),
        };

    /// <summary>An aquifer keeps the user's grid, which its estimate does not cover.</summary>
    private List<ResultSeries> SolveFiner()
    {
        Mesh mesh = outcome.Result.Aquifer is null ? Finer(outcome.Mesh!) : outcome.Mesh!.Halved().Halved().Halved();
        Outcome fine = Bench.Solve(trial.Json, new() { Mesh = mesh, WorkLimit = WorkLimit });
        Failure = fine.Cause;
        return ResultSeries.AllOf(fine.Result);
    }
}
