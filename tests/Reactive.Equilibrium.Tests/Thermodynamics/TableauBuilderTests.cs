using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics;
using static Reactive.Equilibrium.Tests.SmallDatabase;

namespace Reactive.Equilibrium.Tests;

public class TableauBuilderTests
{
    private static readonly ThermodynamicDatabase Database = Read();

    /// <summary>DH_A and DH_B as PHREEQC prints them.</summary>
    [Theory]
    [InlineData(278.15, 0.49424131, 0.32538364)]
    [InlineData(298.15, 0.51002479, 0.32849063)]
    [InlineData(353.15, 0.57117141, 0.33822070)]
    [InlineData(423.15, 0.68991817, 0.35330117)]
    public void Debye_and_Huckel_s_constants_are_PHREEQC_s(double temperature, double a, double b)
    {
        ActivityModel calcium = Database.Build(new(["Ca"], temperature, false)).Named("Ca+2").Activity;
        Assert.Equal(a, Log10(calcium.Alpha) / 4, 2e-8);
        Assert.Equal(b, calcium.Beta / 5, 2e-8);
        Assert.Equal(0.2, Log10(calcium.Linear), 1e-15);
    }

    [Fact]
    public void Without_parameters_ions_follow_Davies_and_neutral_species_Setchenow()
    {
        Tableau tableau = Database.Build(new(["O(0)"], 298.15, false));
        Assert.Equal(-0.51 * (0.5 / 1.5 - 0.3 * 0.25), Log10(tableau.Named("OH-").Activity.LnGamma(0.25)), 1e-4);
        Assert.Equal(0.025, Log10(tableau.Named("O2").Activity.LnGamma(0.25)), 1e-15);
    }

    [Fact]
    public void The_B_dot_table_is_interpolated()
    {
        ThermodynamicDatabase database = Read(
            """
            LLNL_AQUEOUS_MODEL_PARAMETERS
            -temperatures 0
              50
            -dh_a 0.4 0.6; -dh_b 0.2 0.4; -bdot 0.03 0.05; -co2_coefs -1 0 0 0.5 0
            SOLUTION_SPECIES
            Ca+2 = Ca+2; -llnl_gamma 5
            CO3-2 + 2H+ = CO2 + H2O; -co2_llnl_gamma
            """
        );
        Tableau tableau = database.Build(new(["Ca", "C"], 298.15, false));
        Assert.Equal(-0.5 * 4 / (1 + 5 * 0.3) + 0.04, Log10(tableau.Named("Ca+2").Activity.LnGamma(1)), 1e-12);
        Assert.Equal(-1 - 0.5 / 2, tableau.Named("CO2").Activity.LnGamma(1), 1e-12);
        Assert.Contains(
            "0 to 50 degC",
            Assert.Throws<DatabaseException>(() => database.Build(new([], 333.15, false))).Message
        );
    }

    [Fact]
    public void Separate_states_form_only_their_own_species()
    {
        Tableau tableau = Database.Build(new(["Fe", "S(-2)", "O(0)"], 298.15, false));
        Assert.Equal(["H+", "Fe(2)", "S(-2)", "O(0)"], tableau.Components.Select(component => component.Name));
        Assert.Equal(["H+", "Fe+2", "OH-", "O2", "HS-", "S2-2"], tableau.Species.Select(species => species.Name));
        Assert.Equal((1, 2), (tableau.Named("O2").Stoichiometry[3], tableau.Named("O2").Balance[3]));
        Assert.Equal([0, 0, 2, 0], tableau.Named("S2-2").Balance);
        Assert.Equal(-2, tableau.Phases.Single(phase => phase.Name == "Sulfur").Electrons);
    }

    [Fact]
    public void Oxygen_that_is_no_component_becomes_electrons()
    {
        PurePhase iron = Database.Build(new(["Fe"], 298.15, false)).Phases.Single(phase => phase.Name == "Iron");
        Assert.Equal(2, iron.Electrons);
        Assert.Equal(43 - 59, Log10(iron.LnK), 1e-12);
    }

    [Fact]
    public void Oxygen_that_a_mole_balance_leaves_out_becomes_electrons()
    {
        ThermodynamicDatabase database = Read(
            """
            SOLUTION_SPECIES
            0.5O2 + 2HS- = S2-2 + H2O; log_k 33; -mole_balance S(-2)2
            O2 + H+ + 3HS- = S3-2 + 2H2O; log_k 79; -mole_balance S(-2)3O(0)2
            """
        );
        Tableau tableau = database.Build(new(["S(-2)", "O(0)"], 298.15, false));
        Constituent disulfide = tableau.Named("S2-2");
        Constituent trisulfide = tableau.Named("S3-2");
        Assert.Equal([-2, 2, 0], disulfide.Stoichiometry);
        Assert.Equal(-2, disulfide.Electrons);
        Assert.Equal(33 - 43, Log10(disulfide.LnK), 1e-12);
        Assert.Equal([.. database.Build(new(["S(-2)"], 298.15, false)).Named("S2-2").Balance, 0], disulfide.Balance);
        Assert.Equal((1, 2, 0), (trisulfide.Stoichiometry[2], trisulfide.Balance[2], trisulfide.Electrons));
    }

    [Fact]
    public void At_redox_equilibrium_every_state_forms_and_charge_is_conserved()
    {
        Tableau tableau = Database.Build(new(["Fe(3)", "S"], 298.15, true));
        Constituent hydroxide = tableau.Named("FeOH+2");
        Assert.Equal([-1, -1, 1, 0], hydroxide.Stoichiometry);
        Assert.Equal(-15, Log10(hydroxide.LnK), 1e-12);
        Assert.Equal((1, -1), (hydroxide.Water, hydroxide.Alkalinity));
        Assert.Equal([16, 14, 0, 2], tableau.Named("S2-2").Balance);
        Assert.All(tableau.Species, species =>
            Assert.Equal(
                species.Charge,
                species.Balance[0] - species.Balance[1] + 2 * species.Balance[2] - 2 * species.Balance[3]
            )
        );
    }

    [Fact]
    public void Exchange_follows_Gaines_and_Thomas()
    {
        Tableau tableau = Database.Build(new(["Ca", "Fe"], 298.15, false) { Exchangers = ["X"] });
        Assert.DoesNotContain(tableau.Species, species => species.Name == "X-");
        Assert.Equal(10 / 2.0, Math.Exp(tableau.Named("CaX2").LnK), 1e-12);
        Assert.Equal(3, tableau.Named("CaX2").Scale);
        Assert.Equal(tableau.Named("Ca+2").Activity, tableau.Named("CaX2").Activity);
        Assert.Equal(tableau.Named("Fe+2").Activity, tableau.Named("FeX2").Activity);
        Assert.Equal(default, tableau.Named("HX").Activity);
    }

    [Fact]
    public void A_diffuse_layer_balances_the_charge_of_Gouy_and_Chapman()
    {
        const double IonicStrength = 0.01;
        const double Potential = 3;
        Tableau tableau = Database.Build(new(["Ca"], 298.15, false) { Surfaces = [new("Su", ["Su_a"], true)] });
        Assert.Equal([1, 0, 1, 1], tableau.Named("Su_aOH2+").Stoichiometry);
        Assert.Equal(1e-9 / 2, Math.Exp(tableau.Named("(Su_aO)2Ca").LnK), 1e-20);
        double charge = tableau
            .Species.Where(species => species.Kind == ConstituentKind.DiffuseLayer)
            .Sum(species =>
                species.Balance[3]
                * Math.Exp(species.LnK - species.Stoichiometry[3] * Potential - species.Activity.LnGamma(IonicStrength))
            );

        // Dzombak and Morel (1990): σ = 0.1174 √I sinh(Fψ/2RT), in C/m².
        Assert.Equal(0.1174, -charge * 96485 / (Math.Sqrt(IonicStrength) * Math.Sinh(Potential / 2)), 2e-4);
    }
}
