using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Tests.Speciation;

public class AnalysedWaterTests
{
    private readonly Beaker beaker = new("Na", "Ca", "Cl", "S(6)", "C(4)");

    [Fact]
    public void Alkalinity_sets_the_carbon_and_with_that_carbon_the_pH()
    {
        var water = beaker.Solver.SolveWater(Water(("Na", 2e-3)) with { PH = 6.33, Alkalinity = 2e-3 });
        var carbon = beaker.Dissolved(water, "C(4)");

        // At the apparent pK1 half of the carbon is bicarbonate.
        Assert.Equal(4e-3, carbon, 3e-5);
        Assert.Equal(2e-3, beaker.Sum(water, species => species.Alkalinity), 1e-14);
        Assert.Equal(
            6.33,
            Beaker.PH(
                beaker.Solver.SolveWater(Water(("Na", 2e-3), ("C(4)", carbon)) with { PH = 11, Alkalinity = 2e-3 })
            ),
            1e-9
        );
    }

    [Theory]
    [InlineData("Cl", 3.015)]
    [InlineData("Na", 10.985)]
    public void The_pH_balances_a_strong_acid_or_base(string ion, double pH) =>
        Assert.Equal(pH, Beaker.PH(beaker.Solver.SolveWater(Water((ion, 1e-3)) with { ChargeBalance = 0 })), 0.005);

    [Fact]
    public void An_element_balances_the_charge_beside_an_alkalinity()
    {
        var water = beaker.Solver.SolveWater(
            Water(("Ca", 3e-3)) with
            {
                Alkalinity = 2e-3,
                ChargeBalance = beaker.Component("S(6)"),
            }
        );

        Assert.Equal(2e-3, beaker.Dissolved(water, "S(6)"), 1e-13);
    }

    [Fact]
    public void Gypsum_dissolves_to_15_millimoles()
    {
        var water = Saturated("Gypsum")!;

        Assert.Equal(0.0153, beaker.Dissolved(water, "Ca"), 5e-4);
    }

    [Fact]
    public void An_impossible_water_is_refused_with_the_reason()
    {
        Refused("non-carbonate species already give at pH 12", Water(("Na", 0.01)) with { PH = 12, Alkalinity = 1e-3 });
        Refused("more dissolved carbon than water can hold", Water() with { PH = 2, Alkalinity = 0.01 });
        Refused(
            "anions are already in excess by 1 meq/kgw",
            Water(("Na", 1e-3), ("S(6)", 1e-3)) with
            {
                ChargeBalance = beaker.Component("Cl"),
            }
        );
        Refused("the pH cannot balance the charge", Water(("Na", 1e-3)) with { Alkalinity = 1e-3, ChargeBalance = 0 });
        Refused("the activity of water falls to zero", Water(("Na", 100), ("Cl", 100)));
        Refused("must be zero or more", Water(("Na", -1)));
    }

    [Fact]
    public void No_water_is_saturated_with_both_calcite_and_aragonite() =>
        Assert.Null(Saturated("Calcite", "Aragonite"));

    private SpeciationResult? Saturated(params string[] minerals)
    {
        var totals = beaker.Solver.TotalsOf(beaker.Solver.SolveWater(Water()), aqueousOnly: true);
        return beaker.Solver.Solve(
            new(
                totals,
                new double[totals.Length],
                [.. minerals.Select(name => beaker.Phase(name) with { IsUnlimited = true })]
            )
        );
    }

    private void Refused(string reason, WaterAnalysis water) =>
        Assert.Contains(
            reason,
            Assert.Throws<ImpossibleWaterException>(() => beaker.Solver.SolveWater(water)).Message,
            StringComparison.Ordinal
        );

    private WaterAnalysis Water(params (string, double)[] totals) => new() { Totals = beaker.Totals(totals) };
}
