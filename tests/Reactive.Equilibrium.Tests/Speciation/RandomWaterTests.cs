using FsCheck;
using FsCheck.Xunit;
using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics;

namespace Reactive.Equilibrium.Tests.Speciation;

public class RandomWaterTests
{
    [Property(MaxTest = 100, Replay = "(20,27)")]
    public void A_cold_start_satisfies_mass_action_balances_and_mineral_conditions(DoNotSize<int> seed)
    {
        var system = new RandomSystem(ThermodynamicDatabase.Bundled, WaterRange.Wide, seed.Item);
        for (var n = 0; n < 10; n++)
        {
            var problem = Draw(system);
            AssertSolved(system, problem, system.Solver.Solve(problem));
        }
    }

    [Property(MaxTest = 100, Replay = "(20,29)")]
    public void Another_water_as_the_guess_leads_to_the_same_equilibrium(DoNotSize<int> seed)
    {
        var system = new RandomSystem(ThermodynamicDatabase.Bundled, WaterRange.Wide, seed.Item);
        var problem = Draw(system);
        var result = system.Solver.Solve(problem, system.Solver.Solve(Draw(system)));

        AssertSolved(system, problem, result);
        Assert.Equal(system.Solver.Solve(problem)!.LnActivities[0], result!.LnActivities[0], 1e-6);
    }

    [Property(MaxTest = 100, Replay = "(20,31)")]
    public void An_analysed_water_has_its_totals_and_pH_and_loading_solids_leaves_it_so(DoNotSize<int> seed)
    {
        var system = new RandomSystem(ThermodynamicDatabase.Bundled, WaterRange.Wide, seed.Item);
        var drawn = system.Draw();
        var water = system.Solver.SolveWater(drawn.Analysis);
        var loaded = system.Solver.LoadSolids(water, drawn.Scales, drawn.Analysis.Pe);
        var totals = system.Solver.TotalsOf(loaded, aqueousOnly: true);

        Assert.Equal(drawn.Analysis.PH, -loaded.LnActivities[0] / Math.Log(10), 1e-12);
        Assert.All(
            Enumerable.Range(0, totals.Length).Where(k => system.Tableau.Components[k].Kind == ComponentKind.Element),
            k => Assert.Equal(drawn.Analysis.Totals[k], totals[k], 1e-12 * totals[k])
        );
        AssertSolved(
            system,
            new SpeciationProblem(
                system.Solver.TotalsOf(loaded, aqueousOnly: false),
                drawn.Scales,
                [],
                drawn.Analysis.Pe
            ),
            loaded
        );
    }

    private static SpeciationProblem Draw(RandomSystem system)
    {
        var water = system.Draw();
        return system.Close(water, system.Solver.SolveWater(water.Analysis));
    }

    private static void AssertSolved(RandomSystem system, SpeciationProblem problem, SpeciationResult? result)
    {
        Assert.NotNull(result);
        var residuals = Residuals.Of(system.Tableau, problem, result);
        Assert.True(residuals.AreSmall, residuals.ToString());
    }
}
