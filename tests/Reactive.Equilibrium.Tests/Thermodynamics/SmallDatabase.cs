using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics;

namespace Reactive.Equilibrium.Tests;

/// <summary>A database with round, made-up constants.</summary>
internal static class SmallDatabase
{
    public const string Text = """
        SOLUTION_MASTER_SPECIES
        H H+ -1 H 1
        H(0) H2 0 H
        H(1) H+ -1 0
        E e- 0 0 0
        O H2O 0 O 16
        O(0) O2 0 O
        O(-2) H2O 0 0
        Ca Ca++ 0 Ca 40
        Fe Fe+2 0 Fe 56
        Fe(+2) Fe+2 0 Fe
        Fe(+3) Fe+3 -2 Fe
        C CO3-2 2 HCO3 12
        C(4) CO3-2 2 HCO3
        Alkalinity CO3-2 1 50 50
        S SO4-2 0 SO4 32
        S(6) SO4-2 0 SO4
        S(-2) HS- 1 S
        SOLUTION_SPECIES
        H+ = H+; e- = e-; H2O = H2O; Fe+2 = Fe+2; CO3-2 = CO3-2; SO4-2 = SO4-2
        Ca+2 = Ca+2; -gamma 5 0.2
        H2O = OH- + H+; log_k -14
        2H2O = O2 + 4H+ + 4e-; log_k -86
        2H+ + 2e- = H2; log_k -3
        CO3-2 + H+ = HCO3-; log_k 10
        Ca+2 + HCO3- = CaHCO3+; log_k 1
        Fe+2 = Fe+3 + e-; log_k -13
        Fe+3 + H2O = FeOH+2 + H+; log_k -2
        SO4-2 + 9H+ + 8e- = HS- + 4H2O; log_k 34
        HS- = S2-2 + H+; log_k -15; -no_check; -mole_balance S(-2)2
        PHASES
        Calcite; CaCO3 = Ca+2 + CO3-2; log_k -8
        Sulfur; S + H+ + 2e- = HS-; log_k -2
        O2(g); O2 = O2; log_k -3
        Iron; Fe + 2H+ + 0.5O2 = Fe+2 + H2O; log_k 59
        EXCHANGE_MASTER_SPECIES
        X X-
        EXCHANGE_SPECIES
        X- = X-
        Ca+2 + 2X- = CaX2; log_k 1; -gamma 5 0.2
        Fe+2 + 2X- = FeX2; -davies
        H+ + X- = HX
        SURFACE_MASTER_SPECIES
        Su_a Su_aOH
        SURFACE_SPECIES
        Su_aOH = Su_aOH
        Su_aOH + H+ = Su_aOH2+; log_k 7
        2Su_aOH + Ca+2 = (Su_aO)2Ca + 2H+; log_k -9

        """;

    public static ThermodynamicDatabase Read(string more = "") => ThermodynamicDatabase.ParsePhreeqc(Text + more);

    public static Constituent Named(this Tableau tableau, string name) =>
        tableau.Species.Single(species => species.Name == name);

    public static double Log10(double ln) => ln / Math.Log(10);
}
