using Reactive.Equilibrium.Thermodynamics;
using static Reactive.Equilibrium.Tests.SmallDatabase;

namespace Reactive.Equilibrium.Tests;

public class ThermodynamicDatabaseTests
{
    private static readonly ThermodynamicDatabase Database = Read();

    [Theory]
    [InlineData("Fe", "Fe(2)", "Fe")]
    [InlineData("Fe(+3)", "Fe(3)", "Fe")]
    [InlineData("Alkalinity", "C(4)", "C")]
    [InlineData("Ca", "Ca", "Ca")]
    [InlineData("O(0)", "O(0)", null)]
    [InlineData("O", null, null)]
    [InlineData("H(1)", null, null)]
    [InlineData("E", null, null)]
    public void A_name_has_its_component(string name, string? separate, string? coupled) =>
        Assert.Equal((separate, coupled), (Database.ComponentOf(name, false), Database.ComponentOf(name, true)));

    [Fact]
    public void Names_are_found_in_any_spelling()
    {
        Assert.Equal("Ca+2", Database.FindSpecies("Ca++"));
        Assert.Equal("Calcite", Database.FindPhase("CALCITE"));
        Assert.Equal(3, Database.FormulaOf("Calcite")!.Elements["O"]);
        Assert.Equal(0.096, Database.FindMaster("S(+6)")!.MolarMass, 1e-15);
        Assert.Null(Database.ComponentsOf("Halite", false));
    }

    [Fact]
    public void Species_and_phases_are_made_of_valence_states()
    {
        Assert.Equal(["Fe(3)"], Database.ComponentsOf("FeOH+2", false));
        Assert.Equal(["O(0)"], Database.ComponentsOf("O2(g)", false));
        Assert.Equal(["Fe(2)"], Database.ComponentsOf("Iron", false));
        Assert.Equal(
            (1, 0, 2, 2),
            (
                Database.ValenceShare("FeOH+2", "Fe(3)"),
                Database.ValenceShare("FeOH+2", "Fe(2)"),
                Database.ValenceShare("O2", "O(0)"),
                Database.ValenceShare("S2-2", "S(-2)")
            )
        );
    }

    [Fact]
    public void Additions_override_and_leave_the_original_alone()
    {
        ThermodynamicDatabase changed = Database.With(
            [new("Cl", "Cl-")],
            [new("CO3-2 + H+ = HCO3-", 11), new("CaCl2 = Ca+2 + 2Cl-", 12) { Phase = "Salt" }]
        );
        Assert.Equal(12, Log10(changed.Build(new(["Ca", "C"], 298.15, false)).Named("CaHCO3+").LnK), 1e-12);
        Assert.Equal(11, Log10(Database.Build(new(["Ca", "C"], 298.15, false)).Named("CaHCO3+").LnK), 1e-12);
        Assert.Equal(["Ca", "Cl"], changed.ComponentsOf("Salt", false));
        Assert.Equal(0.03545, changed.FindMaster("Cl")!.MolarMass, 1e-5);
    }

    [Theory]
    [InlineData("Ca+2 + Cl- = CaCl+", "Cl- is not defined")]
    [InlineData("Ca+2 + CO3-2 = Ca2CO3", "Ca is 1 on the left and 2 on the right")]
    [InlineData("CaHCO3+ = HCO3- + Ca+2", "defined by itself")]
    public void A_wrong_addition_is_refused(string equation, string reason) =>
        Assert.Contains(reason, Assert.Throws<DatabaseException>(() => Database.With([], [new(equation, 0)])).Message);
}
