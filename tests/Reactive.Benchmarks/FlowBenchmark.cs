using Reactive.Engine.Aquifers.Flow;
using Reactive.Models.Description;
using Process = System.Diagnostics.Process;

namespace Reactive.Benchmarks;

/// <summary>Time and memory of steady flow on a million heterogeneous cells.</summary>
internal static class FlowBenchmark
{
    public static readonly RandomAquifer[] Cases =
    [
        new(1000, 1, 10),
        new(1000, 1, 1),
        new(316, 10, 10),
        new(1000, 1, 10, false),
        new(316, 10, 10, false),
    ];

    /// <summary>Of processor time, which other programs disturb less than the clock. The solvers use one thread.</summary>
    public static double Seconds => Environment.CpuUsage.TotalTime.TotalSeconds;

    /// <summary>Each case has a process of its own, for its peak memory.</summary>
    public static void Run()
    {
        Console.WriteLine(
            "| Aquifer | Correlation, cells | Seconds | Peak memory, MB | Linear iterations | Budget's closure |\n|---|--:|--:|--:|--:|--:|"
        );
        for (int row = 0; row < Cases.Length; row++)
        {
            using Process child = Process.Start(
                Path.ChangeExtension(
                    typeof(FlowBenchmark).Assembly.Location,
                    OperatingSystem.IsWindows() ? "exe" : null
                ),
                ["flow", $"{row}"]
            );
            child.WaitForExit();
        }
    }

    public static void Measure(RandomAquifer aquifer)
    {
        Model model = aquifer.Build();
        double start = Seconds;
        GroundwaterFlow flow = new(model, new(double.MaxValue, 1, default));
        flow.SolveSteady(0);
        double seconds = Seconds - start;
        IEnumerable<double> inflows = flow.Now.Inflows.SelectMany(boundary => boundary);
        double closure = Math.Abs(inflows.Sum()) / inflows.Sum(inflow => Math.Max(inflow, 0));
        Console.WriteLine(
            $"| {aquifer} | {aquifer.Range} | {seconds:0.0} | {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0} | {flow.LinearIterations} | {closure:0e0} |"
        );
    }
}
