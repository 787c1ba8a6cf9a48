namespace Reactive.Benchmarks.Peer;

/// <summary>Times Reactive on the reference cases with mineral and redox fronts, and PHREEQC on the input beside each.</summary>
internal static class FrontsBenchmark
{
    private const int Runs = 3;
    private const double MostSeconds = 10;

    /// <summary>Returns 1 unless Reactive is the faster in every case, and within the most seconds.</summary>
    public static int Run(string reactive, string phreeqc, string shared)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory();
        bool isMet = true;
        Console.WriteLine("| Case | PHREEQC's input | Its time, s | Reactive's time, s |");
        Console.WriteLine("|---|---|--:|--:|");
        foreach (string folder in Directory.GetDirectories(Path.Combine(shared, "cases", "hard")).Order())
        {
            string input = Directory.GetFiles(folder, "*.pqi").Single();
            string database = Directory.GetFiles(folder, "*.dat").SingleOrDefault()
                ?? Path.Combine(shared, "databases", "phreeqc.dat");
            double theirs = Cost.Measure(scratch.FullName, phreeqc, input, "output.txt", database).WallSeconds;

            string[] command =
            [
                reactive,
                "run",
                Path.Combine(folder, "model.json"),
                "--no-report",
                "--quiet",
                "--out",
                "results",
            ];
            double ours = Cost.Median([
                .. Enumerable.Range(0, Runs).Select(_ => Cost.Measure(scratch.FullName, command)),
            ]).WallSeconds;
            Console.WriteLine(
                $"| `{Path.GetFileName(folder)}` | {Path.GetFileName(input)} | {theirs:0.0} | {ours:0.0} |"
            );
            isMet &= ours < theirs && ours <= MostSeconds;
        }

        scratch.Delete(recursive: true);
        return isMet ? 0 : 1;
    }
}
