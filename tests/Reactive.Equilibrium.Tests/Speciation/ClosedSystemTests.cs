using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics;

namespace Reactive.Equilibrium.Tests.Speciation;

public class ClosedSystemTests
{
    [Fact]
    public void Pure_water_is_neutral()
    {
        var beaker = new Beaker();
        var water = beaker.Solve(beaker.Totals());

        Assert.Equal(7, Beaker.PH(water), 0.005);
        Assert.Equal(1e-7, water.IonicStrength, 1e-9);
    }

    [Fact]
    public void Calcite_under_air_gives_pH_8_3_and_half_a_millimole_of_calcium()
    {
        var beaker = new Beaker("Ca", "C(4)");
        var water = beaker.Solve(beaker.Totals(), beaker.Phase("Calcite", 0, true), beaker.Phase("CO2(g)", -3.5, true));

        Assert.Equal(8.28, Beaker.PH(water), 0.02);
        Assert.Equal(-4.9e-4, water.PhaseAmounts[0], 1e-5);
    }

    [Fact]
    public void The_stabler_polymorph_takes_all_and_a_mineral_without_its_element_stays_away()
    {
        var beaker = new Beaker("Ca", "C(4)", "F");
        var water = beaker.Solve(
            beaker.Totals(("Aragonite", 1)),
            beaker.Phase("Aragonite"),
            beaker.Phase("Calcite"),
            beaker.Phase("Fluorite")
        );

        Assert.Equal([0, 1 - beaker.Dissolved(water, "Ca"), 0], water.PhaseAmounts, (a, b) =>
            Math.Abs(a - b) <= 1e-12 * a
        );
        Assert.Equal(double.NegativeInfinity, beaker.Solver.SaturationIndex(water, beaker.Phase("Fluorite").Phase, 4));
    }

    [Fact]
    public void Of_linearly_dependent_minerals_one_runs_out()
    {
        var beaker = new Beaker("Ca", "Mg", "C(4)");
        var water = beaker.Solve(
            beaker.Totals(("Calcite", 0.3), ("Magnesite", 0.1)),
            beaker.Phase("Calcite"),
            beaker.Phase("Magnesite"),
            beaker.Phase("Dolomite")
        );

        Assert.Equal(0.2, water.PhaseAmounts[0], 1e-3);
        Assert.Equal(0, water.PhaseAmounts[1]);
        Assert.Equal(0.1, water.PhaseAmounts[2], 1e-3);
    }

    [Fact]
    public void An_endless_supply_of_the_unstable_polymorph_has_no_equilibrium()
    {
        var beaker = new Beaker("Ca", "C(4)");

        Assert.Null(
            beaker.Solver.Solve(
                new SpeciationProblem(
                    beaker.Totals(),
                    beaker.Totals(),
                    [beaker.Phase("Aragonite", 0, true), beaker.Phase("Calcite")]
                )
            )
        );
    }

    [Fact]
    public void A_gas_makes_up_a_negative_total()
    {
        var beaker = new Beaker("C(4)");

        Assert.Equal(
            5.66,
            Beaker.PH(beaker.Solve(beaker.Totals(("CO2(g)", -0.5)), beaker.Phase("CO2(g)", -3.5, true))),
            0.02
        );
    }

    [Fact]
    public void A_metal_makes_up_a_negative_total_of_the_oxygen_that_dissolves_it()
    {
        var beaker = new Beaker("Zn", "O(0)");
        var formula = beaker.Totals(("Zn", 1), ("O(0)", -1), ("H+", -2));
        var metal = new PurePhase(
            "Zinc",
            -150,
            beaker.Totals(("Zn", 1), ("O(0)", -0.5), ("H+", -2)),
            formula,
            1,
            0,
            false
        );
        var problem = new SpeciationProblem(
            [.. formula.Select(count => 0.1 * count)],
            beaker.Totals(),
            [new PhaseCondition(0, 0, false)]
        );
        problem.Totals[beaker.Component("Zn")] += 1e-3;

        Assert.Equal(
            0.1,
            new SafeSolver(beaker.Tableau with { Phases = [metal] }).Solve(problem)!.PhaseAmounts[0],
            1e-12
        );
    }

    [Theory]
    [InlineData(1e-30)]
    [InlineData(1e-250)]
    public void A_trace_balances_as_well_as_the_majors(double zinc)
    {
        var beaker = new Beaker("Ca", "C(4)", "Zn");
        var water = beaker.Solve(
            beaker.Totals(("Calcite", 5), ("Zn", zinc)),
            beaker.Phase("Calcite"),
            beaker.Phase("Smithsonite")
        );

        Assert.Equal(1, beaker.Dissolved(water, "Zn") / zinc, 1e-12);
    }

    [Fact]
    public void The_pe_jumps_when_oxygen_has_used_up_the_pyrite()
    {
        // FeS2 + 3.75 O2 + 2.5 H2O = FeOOH + 2 SO4-2 + 4 H+
        var beaker = new Beaker(new SystemRequest(["Ca", "C", "Fe", "S"], 298.15, true));
        double Pe(double oxygen) =>
            -beaker
                .Solve(
                    beaker.Totals(("Pyrite", 2e-3), ("Calcite", 2e-2), ("O2", oxygen)),
                    beaker.Phase("Pyrite"),
                    beaker.Phase("Calcite"),
                    beaker.Phase("Goethite")
                )
                .LnActivities[1] / Math.Log(10);

        Assert.InRange(Pe(7.4e-3), -4, -1);
        Assert.InRange(Pe(7.5e-3), Pe(7.5e-3 - 1e-12), Pe(7.5e-3 + 1e-12));
        Assert.InRange(Pe(7.6e-3), 13, 15);
    }

    [Fact]
    public void An_exchanger_follows_Gaines_and_Thomas()
    {
        var beaker = new Beaker(new SystemRequest(["Na", "Ca", "Cl"], 298.15, false) { Exchangers = ["X"] });
        var water = beaker.Solver.SolveWater(
            new WaterAnalysis { Totals = beaker.Totals(("Na", 1e-3), ("Ca", 1e-6), ("Cl", 1e-3)) }
        );
        var loaded = beaker.Solver.LoadSolids(water, beaker.Totals(("X", 0.01)), 4);

        // β_Ca / β_Na² = 10^0.8 m_Ca / m_Na² and β_Ca + β_Na = 1. The ions' activity coefficients are the exchange species' too.
        var ratio = Math.Pow(10, 0.8) * 1e-6 / (1e-3 * 1e-3);
        var sodium = (Math.Sqrt(1 + 4 * ratio) - 1) / (2 * ratio);
        Assert.Equal(0.01 * sodium, beaker.Molality(loaded, "NaX"), 3e-6);
        Assert.Equal(0.01 * (1 - sodium) / 2, beaker.Molality(loaded, "CaX2"), 3e-6);
    }

    [Fact]
    public void An_exchanger_cannot_be_left_empty()
    {
        var beaker = new Beaker(new SystemRequest(["Na"], 298.15, false) { Exchangers = ["X"] });
        var capacity = beaker.Totals(("X", 0.01));

        Assert.Null(
            beaker.Solver.Solve(new SpeciationProblem(beaker.Totals(("X", 0.01), ("Na", 0.005)), capacity, []))
        );
        Assert.NotNull(beaker.Solver.Solve(new SpeciationProblem(beaker.Totals(("NaX", 0.01)), capacity, [])));
        Assert.Throws<ImpossibleWaterException>(() =>
            beaker.Solver.LoadSolids(beaker.Solve(beaker.Totals()), capacity, 4)
        );
    }
}
