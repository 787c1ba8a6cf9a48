using System.Diagnostics;
using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Tests.Speciation;
using Reactive.Equilibrium.Thermodynamics;

namespace Reactive.Equilibrium.Survey;

/// <summary>Solves random waters from a cold start, and again from that solution with one total changed.</summary>
internal static class Convergence
{
    private const int WatersPerSystem = 100;

    public static int Run(ThermodynamicDatabase database, int count)
    {
        Stopwatch all = Stopwatch.StartNew();
        Stopwatch cold = new Stopwatch();
        Stopwatch warm = new Stopwatch();
        int failures = 0;
        int redox = 0;
        double highest = 0.0;
        var worst = default(Residuals);
        RandomSystem? system = null;
        for (var n = 0; n < count; n++)
        {
            system =
                n % WatersPerSystem == 0
                    ? new RandomSystem(database, WaterRange.Wide.Within(database), n / WatersPerSystem)
                    : system!;
            redox += system.Request.IsRedoxAtEquilibrium ? 1 : 0;
            var water = system.Draw();
            if (Failure(system, water) is { } failure && ++failures <= 20)
            {
                var totals = system
                    .Tableau.Components.Zip(water.Analysis.Totals)
                    .Where(c => c.Second > 0)
                    .Select(c => $"{c.First.Name} {c.Second:0.0e0}");
                var phases = water.Phases.Select(
                    (phase, p) => $"{system.Tableau.Phases[phase.Phase].Name} {water.Amounts[p]:0.0e0}"
                );
                Console.WriteLine(
                    $"water {n}: {failure}\n  pH {water.Analysis.PH:F2}, pe {water.Analysis.Pe:F2}, {string.Join(", ", totals)}; {string.Join(", ", phases)}"
                );
            }
        }

        Console.WriteLine(
            $"{count} waters, {redox} of them at redox equilibrium, with ionic strengths up to {highest:G3} mol/kgw: {failures} failures"
        );
        Console.WriteLine($"Worst residuals: {worst}");
        Console.WriteLine(
            $"{cold.Elapsed.TotalMicroseconds / count:F0} µs per cold solve, {warm.Elapsed.TotalMicroseconds / count:F0} µs per warm solve, {all.Elapsed.TotalSeconds:F0} s in all"
        );
        return failures == 0 ? 0 : 1;

        string? Failure(RandomSystem system, RandomWater water)
        {
            try
            {
                var problem = system.Close(water, system.Solver.SolveWater(water.Analysis));
                cold.Start();
                var result = system.Solver.Solve(problem);
                cold.Stop();
                if (Check(system, problem, result) is { } fault)
                {
                    return $"cold start: {fault}";
                }

                problem.Totals[0] += 0.01 * Math.Abs(problem.Totals[0]);
                warm.Start();
                result = system.Solver.Solve(problem, result);
                warm.Stop();
                return Check(system, problem, result) is { } warmFault ? $"warm start: {warmFault}" : null;
            }
            catch (ImpossibleWaterException exception)
            {
                return exception.Message;
            }
        }

        string? Check(RandomSystem system, SpeciationProblem problem, SpeciationResult? result)
        {
            if (result is null)
            {
                return "no solution found";
            }

            var residuals = Residuals.Of(system.Tableau, problem, result);
            worst = worst.Max(residuals);
            highest = Math.Max(highest, result.IonicStrength);
            return residuals.AreSmall ? null : residuals.ToString();
        }
    }
}
