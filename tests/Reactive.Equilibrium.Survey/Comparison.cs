using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Tests.Speciation;
using Reactive.Equilibrium.Thermodynamics;

namespace Reactive.Equilibrium.Survey;

/// <summary>Prints how the equilibria of random waters differ from PHREEQC's.</summary>
internal static class Comparison
{
    private const int WatersPerSystem = 5;

    /// <summary>PHREEQC brings every reaction to redox equilibrium, so the separate valence states are those that stay as they are.</summary>
    private static readonly WaterRange Range = new(
        ["K", "Ca", "Mg", "Sr", "Ba", "Al", "Si", "F", "P", "Zn", "Cd", "Pb", "C(4)", "S(6)"],
        WaterRange.Wide.RedoxElements,
        1e-9,
        0.1,
        0.03
    );

    public static int Run(ThermodynamicDatabase database, Phreeqc phreeqc, int count)
    {
        var differences = new Dictionary<string, List<(double Size, int Water, string Of)>>();
        int ourFailures = 0;
        int theirFailures = 0;
        RandomSystem? system = null;
        for (var n = 0; n < count; n++)
        {
            system =
                n % WatersPerSystem == 0
                    ? new RandomSystem(database, Range.Within(database), n / WatersPerSystem)
                    : system!;
            var water = system.Draw();
            if (system.Solver.Solve(system.Close(water, system.Solver.SolveWater(water.Analysis))) is not { } result)
            {
                ourFailures++;
                continue;
            }

            var ours = Quantities(system, water, result);
            if (phreeqc.React(system, water, ours.Select(quantity => quantity.Expression)) is not { } theirs)
            {
                theirFailures++;
                continue;
            }

            foreach (var kind in ours.Zip(theirs).GroupBy(pair => pair.First.Kind))
            {
                var name = $"{(system.Request.IsRedoxAtEquilibrium ? "redox" : "no redox")}, {kind.Key}";
                differences.TryAdd(name, []);
                differences[name]
                    .Add(kind.Max(pair => (Math.Abs(pair.First.Value - pair.Second), n, pair.First.Expression)));
            }
        }

        Console.WriteLine(
            $"{count} waters: Reactive failed on {ourFailures}, PHREEQC on {theirFailures}. The largest difference in each water, in log units:"
        );
        Console.WriteLine($"{"", -22}{"waters", 8}{"median", 9}{"90%", 9}{"99%", 9}{"largest", 9}{">0.01", 7}");
        foreach (var (name, list) in differences.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            list.Sort();
            var quantiles = string.Concat(
                new[] { 0.5, 0.9, 0.99, 1 }.Select(share => $"{list[(int)(share * (list.Count - 1))].Size, 9:0.0e0}")
            );
            Console.WriteLine(
                $"{name, -22}{list.Count, 8}{quantiles}{list.Count(entry => entry.Size > 0.01), 7}  water {list[^1].Water}, {list[^1].Of}"
            );
        }

        return ourFailures == 0 ? 0 : 1;
    }

    private static List<(string Kind, string Expression, double Value)> Quantities(
        RandomSystem system,
        RandomWater water,
        SpeciationResult result
    )
    {
        List<(string, string, double)> quantities =
        [
            ("pH", "-LA(\"H+\")", -result.LnActivities[0] / Math.Log(10)),
            ("log I", "LOG10(MU)", Math.Log10(result.IonicStrength)),
        ];

        // Below this many mol/kgw PHREEQC's own tolerances decide a total.
        quantities.AddRange(
            system
                .Tableau.Components.Zip(system.Solver.TotalsOf(result, aqueousOnly: true))
                .Where(c => c.First.Kind == ComponentKind.Element && c.Second > 1e-14)
                .Select(c => ("log totals", $"LOG10(TOT(\"{c.First.Name}\") + 1e-99)", Math.Log10(c.Second)))
        );
        quantities.AddRange(
            water
                .Phases.Select(phase =>
                    (
                        "SI",
                        $"SI(\"{system.Tableau.Phases[phase.Phase].Name}\")",
                        system.Solver.SaturationIndex(result, phase.Phase, water.Analysis.Pe)
                    )
                )
                .Where(quantity => double.IsFinite(quantity.Item3))
        );
        return quantities;
    }
}
