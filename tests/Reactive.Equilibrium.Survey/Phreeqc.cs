using System.Diagnostics;
using System.Globalization;
using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Tests.Speciation;

namespace Reactive.Equilibrium.Survey;

/// <summary>Runs a PHREEQC executable, once for each water, so that one failure costs no other.</summary>
internal sealed class Phreeqc(string executable, string database)
{
    /// <summary>The values of BASIC expressions after the water has met its solids and phases; null if PHREEQC fails.</summary>
    public double[]? React(RandomSystem system, RandomWater water, IEnumerable<string> expressions)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            File.WriteAllLines(Path.Combine(folder.FullName, "in"), Input(system, water, expressions));
            using var process = Process.Start(
                new ProcessStartInfo(executable, ["in", "out", database, "screen"])
                {
                    WorkingDirectory = folder.FullName,
                    RedirectStandardError = true,
                    RedirectStandardOutput = true,
                }
            )!;
            process.BeginErrorReadLine();
            process.BeginOutputReadLine();
            if (!process.WaitForExit(TimeSpan.FromSeconds(20)))
            {
                process.Kill();
                process.WaitForExit();
            }

            return process.ExitCode != 0
                ? null
                :
                [
                    .. File.ReadLines(Path.Combine(folder.FullName, "values"))
                        .Last()
                        .Split('\t', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                        .Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
                ];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static List<string> Input(RandomSystem system, RandomWater water, IEnumerable<string> expressions)
    {
        var tableau = system.Tableau;
        var analysis = water.Analysis;
        List<string> lines =
        [
            "PRINT; -reset false",
            "SOLUTION 1; units mol/kgw",
            $"temp {tableau.Temperature - 273.15}; pH {analysis.PH}; pe {analysis.Pe}",
        ];
        lines.AddRange(
            tableau.Components.Zip(analysis.Totals).Where(c => c.Second > 0).Select(c => $"{c.First.Name} {c.Second}")
        );
        var solids = tableau
            .Components.Zip(water.Scales)
            .Where(c => c.Second > 0)
            .ToLookup(c => c.First.Kind, c => (c.First.Name, Scale: c.Second));
        lines.AddRange(solids[ComponentKind.Exchanger].Select(c => $"EXCHANGE 1; -equilibrate 1; {c.Name} {c.Scale}"));
        if (solids[ComponentKind.Site].Any())
        {
            var area = solids[ComponentKind.Potential].Sum(c => c.Scale);
            lines.Add("SURFACE 1; -equilibrate 1");
            lines.AddRange(
                solids[ComponentKind.Site].Select(c => $"{c.Name} {c.Scale} 600 {(area > 0 ? area / 600 : 1)}")
            );
            lines.Add(area > 0 ? "" : "-no_edl");
        }

        lines.Add("EQUILIBRIUM_PHASES 1");
        lines.AddRange(
            water.Phases.Select(
                (phase, p) =>
                    $"{tableau.Phases[phase.Phase].Name} {phase.Target} {(phase.IsUnlimited ? 100 : water.Amounts[p])}"
            )
        );
        lines.Add("SELECTED_OUTPUT; -file values; -reset false; -high_precision true; USER_PUNCH");
        lines.AddRange(expressions.Select((expression, i) => $"{i + 1} PUNCH {expression}"));
        lines.Add("END");
        return lines;
    }
}
