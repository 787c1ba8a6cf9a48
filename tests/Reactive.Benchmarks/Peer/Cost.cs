using System.Diagnostics;
using System.Globalization;
using MathNet.Numerics.Statistics;
using Process = System.Diagnostics.Process;

namespace Reactive.Benchmarks.Peer;

/// <summary>What a whole process takes.</summary>
internal sealed record Cost(double WallSeconds, double CpuSeconds, double PeakMegabytes)
{
    /// <summary>Runs a command under GNU time, since .NET cannot read the peak memory of a process that has ended.</summary>
    public static Cost Measure(string folder, params string[] command)
    {
        string usage = Path.Combine(folder, "usage.txt");
        long start = Stopwatch.GetTimestamp();
        using Process process = Process.Start(
            new ProcessStartInfo("time", ["-f", "%U %S %M", "-o", usage, .. command])
            {
                WorkingDirectory = folder,
                RedirectStandardInput = true,
                RedirectStandardError = true,
            }
        )!;

        // PHREEQC would wait for another name if a file is missing.
        process.StandardInput.Close();
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        double wall = Stopwatch.GetElapsedTime(start).TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{command[0]} failed: {errors.Trim()}");
        }

        double[] used =
        [
            .. File.ReadAllText(usage).Split(' ').Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
        ];
        return new(wall, used[0] + used[1], used[2] * 1024 / 1e6);
    }

    public static Cost Median(Cost[] runs) =>
        new(
            runs.Select(run => run.WallSeconds).Median(),
            runs.Select(run => run.CpuSeconds).Median(),
            runs.Select(run => run.PeakMegabytes).Median()
        );
}
