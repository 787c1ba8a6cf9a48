using System.Diagnostics;
using Reactive.Testing.Cells;

namespace Reactive.Testing.Laws;

/// <summary>Threads share a plugin's kernels and its equilibrium system, and must not disturb each other.</summary>
internal static class ThreadIndependence
{
    private const int Threads = 4;

    /// <summary>Many time slices, so that threads interrupt each other on a single core too.</summary>
    private static readonly TimeSpan Overlap = TimeSpan.FromMilliseconds(80);

    public static IEnumerable<string> Breaches(StageCells stage) =>
        stage.Kernels.SelectMany(OfKernel).Concat(stage.Equilibrium is { } row ? OfSolver(row) : []);

    public static IEnumerable<string> Breaches(Lazy<TrialRun> run)
    {
        static double[] Ledger(TrialRun one) => [.. one.Result.Balance.Rows.SelectMany(row => row.Terms)];
        double[] alone = Ledger(run.Value);
        TrialRun[] together = Task.WhenAll(
                Start(() => new TrialRun(run.Value.Model)),
                Start(() => new TrialRun(run.Value.Model))
            )
            .GetAwaiter()
            .GetResult();
        foreach (
            var (expected, actual) in together
                .SelectMany(other => alone.Zip(Ledger(other)))
                .Where(pair => !pair.First.Equals(pair.Second))
        )
        {
            yield return $"A term of the ledger is {Show(expected)} in a run alone, but {Show(actual)} beside another run ({Gap(expected, actual)}).";
        }
    }

    private static IEnumerable<string> OfKernel(KernelRow kernel) =>
        Race(
            kernel.Name,
            (thread, cell) => kernel.Describe((cell + Turn(thread)) % kernel.Count),
            thread =>
            {
                double[][] columns = Array.ConvertAll(kernel.Columns, column =>
                    (double[])[.. column[Turn(thread)..], .. column[..Turn(thread)]]
                );
                return () => [.. kernel.Outputs(columns, kernel.Count, 0).Select(output => output.Values)];
            }
        );

    private static IEnumerable<string> OfSolver(EquilibriumRow row) =>
        Race(
            "Solve",
            (thread, cell) => row.Describe(cell + Turn(thread)),
            thread => () => row.Solve(Turn(thread)..Turn(thread + 1), row.Totals).Values
        );

    /// <summary>Each thread starts at a cell of its own, so that shared memory shows.</summary>
    private static int Turn(int thread) => 61 * thread;

    /// <summary>Has each thread repeat its work until all have been at it together.</summary>
    /// <param name="who">What is called.</param>
    /// <param name="describe">A thread's cell.</param>
    /// <param name="workOf">For each thread, what gives its rows of results.</param>
    private static IEnumerable<string> Race(
        string who,
        Func<int, int, string> describe,
        Func<int, Func<double[][]>> workOf
    )
    {
        Func<double[][]>[] work = [.. Enumerable.Range(0, Threads).Select(workOf)];
        double[][][] alone = Array.ConvertAll(work, one => one());
        int unfinished = Threads;
        string? Repeat(int thread)
        {
            Stopwatch clock = Stopwatch.StartNew();
            string? breach = null;
            void Once() =>
                breach ??= FirstChange(alone[thread], work[thread]()) is var (cell, expected, actual)
                    ? $"{who} gives {Show(expected)} alone, but {Show(actual)} while other threads use it ({Gap(expected, actual)}) {describe(thread, cell)}. Look for a field that it writes."
                    : null;
            try
            {
                do
                {
                    Once();
                } while (breach is null && clock.Elapsed < Overlap);
            }
            finally
            {
                Interlocked.Decrement(ref unfinished);
            }

            while (breach is null && Volatile.Read(ref unfinished) > 0)
            {
                Once();
            }

            return breach;
        }

        return Task.WhenAll(Enumerable.Range(0, Threads).Select(thread => Start(() => Repeat(thread))))
            .GetAwaiter()
            .GetResult()
            .OfType<string>();
    }

    private static (int Cell, double Expected, double Actual)? FirstChange(double[][] expected, double[][] actual)
    {
        foreach (var (before, after) in expected.Zip(actual))
        {
            if (before.AsSpan().CommonPrefixLength(after) is var cell && cell < before.Length)
            {
                return (cell, before[cell], after[cell]);
            }
        }

        return null;
    }

    /// <summary>On a thread of its own, since the pool may run its tasks one after another.</summary>
    private static Task<T> Start<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
