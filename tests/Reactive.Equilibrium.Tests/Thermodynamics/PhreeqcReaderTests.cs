using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics;
using static Reactive.Equilibrium.Tests.SmallDatabase;

namespace Reactive.Equilibrium.Tests;

public class PhreeqcReaderTests
{
    private const string Complex = "SOLUTION_SPECIES\nCa+2 + CO3-2 = CaCO3\n";

    [Theory]
    [InlineData(Complex + "log_k 3")]
    [InlineData(Complex + "\t-LOGK = 3 # remark; log_k 4")]
    [InlineData(Complex + "-l \\ \n 3")]
    [InlineData(Complex + "log_k 9\n" + Complex + "log_k 3")]
    [InlineData(Complex + "log_k 3\nEND\n" + Complex + "log_k 9")]
    [InlineData(Complex + "log_k 9; -a 3")]
    [InlineData(Complex + "log_k 3; -analytic 0 0 0")]
    [InlineData(Complex + "-a_e 1; -add_constant 2")]
    [InlineData(Complex + "log_k 1; -add_logk HALF 4\nnamed_log_k\nhalf; -add_logk one 0.5\none; log_k 1")]
    [InlineData(Complex + "-add_logk f\nNAMED_EXPRESSIONS\nf; -ln_alpha1000 6907.755278982137")]
    [InlineData("solution_species\nCa+++CO3--=CaCO3;log_k 3")]
    [InlineData("SOLUTION_SPECIES\n+1.0 Ca+2 + 1HCO3- - H+ = CaCO3; log_k -7")]
    [InlineData("SOLUTION_SPECIES\n2Ca+2 + 2CO3-2 = 2CaCO3; log_k 6")]
    public void Every_spelling_gives_the_same_constant(string text) => Assert.Equal(3, LogK(text, 298.15), 1e-12);

    [Theory]
    [InlineData("41.84")]
    [InlineData("41.84 kJ/mol")]
    [InlineData("10 kcal")]
    [InlineData("10000 cal/mol")]
    [InlineData("41840 Joules")]
    public void Enthalpy_follows_van_t_Hoff(string enthalpy) =>
        Assert.Equal(
            41840 / 8.3147 / Math.Log(10) * (1 / 298.15 - 1 / 350.0),
            LogK(Complex + "delta_h " + enthalpy, 350),
            1e-12
        );

    [Fact]
    public void An_analytical_expression_has_six_terms() =>
        Assert.Equal(
            1 + 3 + 2 + 2 * Math.Log10(300) + 1 + 0.9,
            LogK(Complex + "delta_h 50; -analytical 1 0.01 600 2 9e4 1e-5", 300),
            1e-12
        );

    [Theory]
    [InlineData("PITZER", "Pitzer")]
    [InlineData("sit", "SIT")]
    [InlineData("INCLUDE$ other.dat", "INCLUDE$")]
    [InlineData("-bogus 1", "-bogus")]
    [InlineData("log_k 1,5", "\"1,5\" is no number")]
    [InlineData("log_k", "missing")]
    [InlineData("delta_h 3 eV", "unit of enthalpy")]
    [InlineData("PHASES; Lime; log_k 3", "needs its equation")]
    [InlineData("SOLUTION_SPECIES; Ca+2 = Ca(OH", "no chemical formula")]
    [InlineData("SOLUTION_SPECIES; Ca+2 + H2O = CaOH+ + 2H+", "H is 2 on the left and 3 on the right")]
    [InlineData("SOLUTION_SPECIES; Ca+2 = Ca+", "the charge is 2 on the left and 1 on the right")]
    [InlineData("SOLUTION_SPECIES; Ca+2 = Ca+2; -llnl_gamma 6", "LLNL_AQUEOUS_MODEL_PARAMETERS")]
    [InlineData("PHASES; A; CaCO3 = Ca+2 + CO3-2; -add_logk k", "not defined")]
    [InlineData("PHASES; A; CaCO3 = Ca+2 + CO3-2; -add_logk k; NAMED_EXPRESSIONS; k; -add_logk k", "refers to itself")]
    public void A_fault_is_refused_with_its_line(string text, string reason)
    {
        DatabaseException error = Assert.Throws<DatabaseException>(() => Read(text));
        Assert.Contains(reason, error.Message);
        Assert.Equal(Text.Count('\n') + 1, error.Line);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused()
    {
        const string Marks = "()[]+-=:;.\\ \n2Xe";
        Random random = new(1);
        for (int i = 0; i < 3000; i++)
        {
            string text = Text.Remove(random.Next(Text.Length - 4), random.Next(4))
                .Insert(random.Next(Text.Length - 4), Marks[random.Next(Marks.Length)].ToString());
            SystemRequest request = new(["Ca", "C", "Fe", "S", "S(-2)"], 298.15, i % 2 == 0)
            {
                Exchangers = ["X"],
                Surfaces = [new("Su", ["Su_a"], true)],
            };
            Exception? error = Record.Exception(() => ThermodynamicDatabase.ParsePhreeqc(text).Build(request));
            Assert.True(error is null or DatabaseException, $"{error}\n{text}");
        }
    }

    [Fact]
    public void What_is_skipped_is_listed_once() =>
        Assert.Equal(
            ["-Vm (molar volumes)", "RATES", "CaHSO4+ (the species HSO4- is not defined)"],
            Read(Complex + "-Vm 1\n-vm 2\nCa+2 + HSO4- = CaHSO4+\nRATES\nCalcite\n-start\n10 SAVE 0\n-end").Skipped
        );

    [Fact]
    public void A_CD_MUSIC_surface_is_refused_only_when_it_is_used()
    {
        ThermodynamicDatabase database = Read("-cd_music -1 1 0");
        Assert.NotEmpty(database.Build(new(["Ca"], 298.15, false)).Species);
        Assert.Contains(
            "CD-MUSIC",
            Assert
                .Throws<DatabaseException>(() =>
                    database.Build(new(["Ca"], 298.15, false) { Surfaces = [new("Su", ["Su_a"], true)] })
                )
                .Message
        );
    }

    [Fact]
    public void An_element_may_be_bracketed() =>
        Assert.Equal(
            ["Ca", "[2-D]"],
            Read("SOLUTION_MASTER_SPECIES; [2-D] [2-D]- 0 90 90; SOLUTION_SPECIES; Ca+2 + 2[2-D]- = Ca[2-D]2")
                .ComponentsOf("Ca[2-D]2", false)
        );

    [Fact]
    public void A_phase_may_be_written_with_another()
    {
        Tableau tableau = Read("PHASES; Vaterite; CaCO3 = Calcite(s); log_k 0.5")
            .Build(new(["Ca", "C"], 298.15, false));
        Assert.Equal(7.5, Log10(tableau.Phases.Single(phase => phase.Name == "Vaterite").LnK), 1e-12);
    }

    private static double LogK(string text, double temperature) =>
        Log10(Read(text).Build(new(["Ca", "C"], temperature, false)).Named("CaCO3").LnK);
}
