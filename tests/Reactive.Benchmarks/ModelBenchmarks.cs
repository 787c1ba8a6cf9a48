using System.Diagnostics;
using Reactive.Engine;
using Reactive.Models;
using Reactive.Models.Description;
using Process = System.Diagnostics.Process;

namespace Reactive.Benchmarks;

/// <summary>Times models as a whole process, and in a process that is already warm.</summary>
internal static class ModelBenchmarks
{
    private const int Runs = 7;

    public static void Run(string program, string[] models)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory();
        Console.WriteLine("| Model | Cells | Steps | Whole process, s | In process, ms |\n|---|--:|--:|--:|--:|");
        foreach (string path in models)
        {
            double whole = Fastest(() =>
                Execute(program, "run", path, "--no-report", "--quiet", "--out", scratch.FullName)
            );
            Model model = ModelReader.ReadFile(path, new([])).Model!;
            Outcome? outcome = null;
            double warm = Fastest(() => outcome = Simulation.Run(model, new() { DrawsMap = false }));
            var (cells, steps, _) = outcome!.Result.Accuracy.Reported;
            Console.WriteLine($"| `{NameOf(path)}` | {cells} | {steps} | {whole:0.00} | {1000 * warm:0.0} |");
        }

        scratch.Delete(recursive: true);
    }

    /// <summary>The least of several wall times, in s, since other load can only add to one.</summary>
    public static double Fastest(Action action, int runs = Runs) =>
        Enumerable
            .Range(0, runs)
            .Min(_ =>
            {
                long start = Stopwatch.GetTimestamp();
                action();
                return Stopwatch.GetElapsedTime(start).TotalSeconds;
            });

    public static void Execute(string program, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardError = true }
        )!;
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{program} failed: {errors}");
        }
    }

    public static string NameOf(string path) =>
        Path.GetFileName(path) == "model.json"
            ? Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path))!)
            : Path.GetFileNameWithoutExtension(path);
}
