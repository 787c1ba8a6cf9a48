using System.ComponentModel;
using System.Text.Json;

namespace Reactive.Benchmarks.Peer;

/// <summary>Measures Reactive and PHREEQC on every equilibrium case that has an input for PHREEQC.</summary>
internal sealed class PeerBenchmark(PeerOptions options)
{
    /// <summary>The default, then the looser tolerances that only the plot shows.</summary>
    private static readonly double?[] Tolerances = [null, 0.003, 0.01, 0.03];

    private readonly List<Figure> figures = [];
    private bool hasFailed;

    public static int Run(PeerOptions options)
    {
        try
        {
            return new PeerBenchmark(options).Compare();
        }
        catch (Exception error) when (error is IOException or JsonException or Win32Exception)
        {
            Console.Error.WriteLine(error.Message);
            return 2;
        }
    }

    private int Compare()
    {
        PeerCase[] cases = FindCases();
        PhreeqcFigure[] earlier = options.PeerFigures is { } path
            ? [.. FigureFile.Read(path).OfType<PhreeqcFigure>()]
            : [];
        Console.Error.WriteLine($"Raw figures go to {options.Figures}");
        foreach (PeerCase peerCase in cases)
        {
            foreach (string input in peerCase.Inputs)
            {
                string name = Path.GetFileName(input);
                Record($"{peerCase.Name}, {name}", scratch =>
                    earlier.LastOrDefault(figure => figure.Case == peerCase.Name && figure.Input == name)
                    ?? PhreeqcRun.Measure(options.Phreeqc, peerCase, input, scratch)
                );
            }

            foreach (double? tolerance in options.Plot is null ? Tolerances[..1] : Tolerances)
            {
                Record($"{peerCase.Name}, Reactive at {(object?)tolerance ?? "the default"}", scratch =>
                    ReactiveRun.Measure(options.Reactive, peerCase, tolerance, scratch)
                );
            }
        }

        PeerTable.Print(cases, figures);
        if (options.Plot is { } plot && figures.Count > 0)
        {
            File.WriteAllText(plot, PeerPlot.Draw(cases, figures));
        }

        return hasFailed ? 1 : 0;
    }

    private PeerCase[] FindCases()
    {
        string group = Path.Combine(options.Shared, "cases", "equilibrium");
        PeerCase[] cases =
        [
            .. Directory
                .GetDirectories(group)
                .Order(StringComparer.Ordinal)
                .Where(folder =>
                    (options.Only is null || options.Only == Path.GetFileName(folder))
                    && Directory.EnumerateFiles(folder, "*.pqi").Any()
                )
                .Select(folder => new PeerCase(folder)),
        ];
        return cases.Length > 0
            ? cases
            : throw new FileNotFoundException($"No input for PHREEQC in {Path.Combine(group, options.Only ?? "")}.");
    }

    /// <summary>A run that fails is reported, and the others go on.</summary>
    private void Record(string label, Func<string, Figure> measure)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory();
        try
        {
            Figure figure = measure(scratch.FullName);
            Console.Error.WriteLine($"{label}: {100 * figure.Error:G3} % in {figure.Cost.WallSeconds:0.00} s");
            FigureFile.Append(options.Figures, figure);
            figures.Add(figure);
        }
        catch (Exception error) when (error is InvalidOperationException or InvalidDataException)
        {
            Console.Error.WriteLine($"{label}: {error.Message}");
            hasFailed = true;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }
}
