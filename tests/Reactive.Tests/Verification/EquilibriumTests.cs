using MathNet.Numerics.RootFinding;
using Reactive.Results;

namespace Reactive.Tests;

public class EquilibriumTests
{
    private const string Salt = "'Na': '1 mmol/kgw', 'Cl': '1 mmol/kgw'";

    [Fact]
    public void Calcite_under_soil_air_has_its_textbook_composition()
    {
        // At 10^-2 atm, [Ca]³ = K1 Kc KH P / (4 K2 γ1² γ2) gives 1.6 mmol/L with the ion pairs, and the pH is 7.3.
        RunResult result = Lab.Run(
            Flask(
                "",
                "'minerals': { 'Calcite': '5 mmol/kgw' }, 'gases': { 'CO2(g)': '0.01 atm' }",
                "'Ca', 'pH', 'Calcite', 'si(CO2(g))', 'si(Gypsum)', 'Ca [mg/L]'"
            )
        );
        double[] values = [.. result.Batch!.Series.Select(series => series.Values[0])];

        Assert.Equal(1.63, values[0], 0.05);
        Assert.Equal(7.3, values[1], 0.02);
        Assert.InRange(Lab.Error([values[0] + values[2], values[3], values[5] / values[0]], [5, -2, 40.078]), 0, 1e-6);
        Assert.Equal(double.NaN, values[4]);
    }

    [Fact]
    public void Of_two_polymorphs_only_the_stable_one_remains()
    {
        var series = Lab.Run(
            Flask(
                "",
                "'minerals': { 'Aragonite': '5 mmol/kgw', 'Calcite': 0 }",
                "'Aragonite', 'Calcite', 'Ca', 'si(Calcite)'"
            )
        ).Batch!.Series;

        Assert.Equal(0, series[0].Values[0]);
        Assert.InRange(Lab.Error([series[1].Values[0] + series[2].Values[0], series[3].Values[0]], [5, 0]), 0, 1e-7);
    }

    [Fact]
    public void An_exchanger_starts_in_equilibrium_with_the_water_by_Gaines_and_Thomas()
    {
        var series = Lab.Run(
            Flask(
                "'Na': '2 mmol/kgw', 'Ca': '1 mmol/kgw', 'Cl': '4 mmol/kgw'",
                "'exchangers': { 'Y': '10 meq/kgw' }, 'masters': { 'Y': { 'species': 'Y-', 'kind': 'exchanger' } }, 'reactions': ["
                    + "{ 'equation': 'Na+ + Y- = NaY', 'logK': 0 }, { 'equation': 'Ca+2 + 2 Y- = CaY2', 'logK': 0.8 }]",
                "'Na', 'NaY', 'CaY2', 'activity(Na+)', 'activity(Ca+2)'"
            )
        ).Batch!.Series;
        double sodium = series[1].Values[0] / 10;
        double calcium = 2 * series[2].Values[0] / 10;

        Assert.InRange(Lab.Error([series[0].Values[0], sodium + calcium], [2, 1]), 0, 1e-6);
        Assert.Equal(0.8, Math.Log10(calcium * Math.Pow(series[3].Values[0] / sodium, 2) / series[4].Values[0]), 1e-6);
    }

    [Fact]
    public void A_trace_cation_on_an_exchanger_moves_as_with_a_linear_isotherm()
    {
        // Beside 10 mmol/kgw of Na, R = 1 + 10^0.3 × 20 / 10 × γ(Q+) / γ(Na+).
        RunResult result = Lab.Run(
            Lab.Column(
                $$"""
                'species': null, 'waters': { 'clean': { 'Na': '10 mM', 'Cl': '10 mM' }, 'feed': { 'Na': '10 mM', 'Cl': '10 mM', 'Q': '1 nM' } }, 'initial': { 'water': 'clean' },
                'stages': [{ 'duration': '10 h', 'water': 'feed' }, { 'duration': '115 h', 'water': 'clean' }], 'output': { 'quantities': ['Q [nmol/kgw]', 'Q+ [nmol/kgw]'] },
                'chemistry': [{ 'plugin': 'equilibrium', 'exchangers': { 'Y': '20 meq/kgw' }, 'masters': { 'Y': { 'species': 'Y-', 'kind': 'exchanger' }, 'Q': { 'species': 'Q+' } },
                  'reactions': [{ 'equation': 'Na+ = Na+', 'logK': 0 }, { 'equation': 'Na+ + Y- = NaY', 'logK': 0 }, { 'equation': 'Q+ + Y- = QY', 'logK': {{Math.Log10(
                    2
                )}} }] }]
                """,
                "'outlet': 'semi-infinite'"
            )
        );
        ExactColumn exact = new([new(10, 0.4, 0.4, 0.5, 5)], Outlet: "semi-infinite") { Pulse = 10 };

        Assert.All(result.Breakthrough!.Series, series =>
            Assert.InRange(Lab.Error(series.Values, result.Breakthrough.Times.Select(exact.Effluent)), 0, 1e-3)
        );
        Assert.InRange(result.Balance.WorstClosure, 0, 1e-12);
    }

    [Fact]
    public void A_mineral_front_moves_at_the_speed_that_its_solubility_gives()
    {
        // Quartz dissolves to 10^-3.98 mol/kgw, so its front moves at v / (1 + 0.3 / 0.1047).
        RunResult result = Lab.Run(
            Lab.Column(
                """
                'species': null, 'waters': { 'feed': { 'pH': 6 }, 'start': { 'pH': 6, 'equilibrateWith': { 'Quartz': 0 } } }, 'initial': { 'water': 'start' },
                'stages': [{ 'duration': '2 PV', 'water': 'feed' }], 'chemistry': [{ 'plugin': 'equilibrium', 'minerals': { 'Quartz': '0.3 mmol/kgw' } }]
                """,
                "'dispersivity': '1 mm'"
            )
        );
        Profile profile = result.Profiles[0];
        double solubility = profile.Series.Of("Si")[^1];

        Assert.Equal(0.1047, solubility, 0.002);
        Assert.Equal(
            20 / (1 + 0.3 / solubility),
            profile.Positions[Array.FindIndex(profile.Series.Of("Quartz"), left => left > 0.15)],
            0.06
        );
        Assert.InRange(profile.Series.Min(series => series.Values.Min()), 0, 0);
    }

    [Fact]
    public void A_rate_law_reads_the_speciation_and_the_pH_follows()
    {
        // Acid is added to 1 mmol/kgw of bicarbonate, and half of it leaves the pH at pK less the activity term.
        RunResult result = Lab.Run(
            Flask(
                "'Na': '1 mmol/kgw', 'C': '1 mmol/kgw', 'chargeBalance': 'pH'",
                "",
                "'pH', 'HCO3-', 'CO2'",
                "{ 'plugin': 'kinetics', 'reactions': { 'equation': '-> H+ + Cl-', 'rate': '0.0693147 1/h * [HCO3-]' } }"
            )
        );

        Assert.Equal(0.5, result.Batch!.Series.Of("HCO3-")[^1], 0.006);
        Assert.Equal(6.352 - 0.015, result.Batch.Series.Of("pH")[^1], 0.02);
    }

    [Fact]
    public void A_gas_is_booked_as_in_and_out()
    {
        RunResult result = Lab.Run(
            Flask(
                Salt,
                "'gases': { 'CO2(g)': '0.01 atm' }",
                "'C'",
                "{ 'plugin': 'kinetics', 'reactions': { 'equation': '-> Na+ + OH-', 'rate': '0.1 mM/h' } }"
            )
        );
        BalanceRow carbon = result.Balance.Rows.Single(row => row.Quantity == "C(4)");

        // Each mole of base takes up one of CO2, but for the √(K1 KH P) of bicarbonate that was there already.
        Assert.Equal(1 - 1000 * Math.Sqrt(Math.Pow(10, -6.352 - 1.468 - 2)), carbon.In, 0.002);
        Assert.InRange(result.Balance.WorstClosure, 0, 1e-12);
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("'redox': 'equilibrium'", 0.6)]
    public void Valence_states_react_only_under_redox_equilibrium(string redox, double ferrous)
    {
        // 0.2 mmol of O(0) takes 0.4 mmol of electrons.
        var series = Lab.Run(
            Flask("'pH': 2, 'Fe(2)': '1 mM', 'O(0)': '0.2 mM', 'Cl': '10 mM'", redox, "'Fe(2)', 'Fe'")
        ).Batch!.Series;

        Assert.InRange(Lab.Error([series[0].Values[^1], series[1].Values[^1]], [ferrous, 1]), 0, 1e-6);
    }

    [Fact]
    public void Half_reactions_and_decay_act_on_its_totals()
    {
        RunResult result = Lab.Run(
            Flask(
                "'pH': 3, 'Fe(2)': '1 mM', 'O(0)': '0.2 mM', 'Sr': '1 uM', 'Cl': '3 mM'",
                "",
                "'Fe(3)', 'O(0)', 'Sr [umol/kgw]'",
                """
                { 'plugin': 'redox', 'halfReactions': { 'name': 'O2/H2O', 'rate': '0.02 mM/h' }, 'closedBy': { 'name': 'Fe+3/Fe+2' } },
                { 'plugin': 'decay', 'chain': { 'species': 'Sr', 'halfLife': '10 h' } }
                """
            )
        );

        Assert.InRange(Lab.Error(result.Batch!.Series.Select(series => series.Values[^1]), [0.4, 0, 0.5]), 0, 1e-3);
    }

    [Fact]
    public void A_water_may_change_with_time()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                $$"""
                'species': null, 'waters': { 'feed': { {{Salt}}, 'pH': '3 + t / (5 h)' } }, 'stages': [{ 'duration': '5 h', 'water': 'feed' }],
                'chemistry': [{ 'plugin': 'equilibrium' }], 'output': { 'probes': { 'inlet': 0 }, 'times': ['2.5 h'], 'quantities': 'pH' }
                """,
                "'inlet': 'fixed'"
            )
        );

        Assert.Equal(3.5, result.Probes[0].Table.Series[0].Values[0], 0.01);
    }

    [Fact]
    public void A_density_turns_litres_into_kilograms_of_water()
    {
        var series = Lab.Run(
            Flask("'Na': '0.5 mol/L', 'Cl': '0.5 mol/L', 'density': '1.018 kg/L'", "", "'Na [mol/kgw]'")
        ).Batch!.Series;

        Assert.Equal(0.5 / (1.018 - 0.5 * 0.05844), series[0].Values[0], 1e-5);
    }

    [Fact]
    public void Layers_have_their_own_solids_and_a_restart_goes_on()
    {
        using Folder folder = new();
        string Model(string initial, string duration) =>
            Lab.Column(
                $$"""
                'species': null, 'waters': { 'start': { {{Salt}} }, 'feed': { 'K': '1 mM', 'Cl': '1 mM', 'pH': 9 } }, 'initial': { {{initial}} },
                'stages': [{ 'duration': '{{duration}}', 'water': 'feed' }], 'numerics': { 'tolerance': 0.005 },
                'chemistry': [{ 'plugin': 'equilibrium', 'in': 'clay', 'exchangers': { 'X': '0.5 meq/kg' } }],
                'output': { 'quantities': ['K', 'KX', 'Na'], 'profiles': { 'positions': ['2 cm', '7 cm', '9 cm'] } }
                """,
                "'length': null, 'layers': [{ 'length': '5 cm' }, { 'name': 'clay', 'length': '5 cm' }]"
            );
        folder.Save("state.json", Model("'water': 'start'", "8 h"), Lab.Solve(Model("'water': 'start'", "8 h")));
        Profile later = Lab.Run(Model("'state': 'state.json'", "8 h"), folder.Path).Profiles[0];
        Profile whole = Lab.Run(Model("'water': 'start'", "16 h")).Profiles[0];

        Assert.Equal(0, whole.Series.Of("KX")[0]);
        Assert.All(later.Series.Zip(whole.Series), pair =>
            Assert.InRange(Lab.Error(pair.First.Values, pair.Second.Values), 0, 0.01)
        );
    }

    [Fact]
    public void Buried_exchangers_leave_a_uniform_pore_water_as_it_is()
    {
        RunResult result = Lab.Run(
            SedimentTests.Sediment(
                "'burial': '1 cm/yr', 'bioturbation': '3 cm2/yr'",
                "'waters': { 'w': { 'Na': '2 mM', 'Ca': '1 mM', 'Cl': '4 mM' } }, 'initial': { 'water': 'w' }, 'chemistry': [{ 'plugin': 'equilibrium', 'exchangers': { 'X': '50 meq/kg' } }]",
                "{ 'duration': '30 yr' }"
            )
        );

        Assert.All(result.Profiles[0].Series.Of("Ca"), calcium => Assert.Equal(1, calcium, 1e-5));
        Assert.All(result.Profiles[0].Series.Of("pH"), pH => Assert.Equal(7, pH, 1e-3));
    }

    [Fact]
    public void A_brine_gives_a_warning() =>
        Assert.Contains(
            "ionic strength reaches 3",
            Assert.Single(Lab.Run(Flask("'Na': '3 M', 'Cl': '3 M'", "", "'pH'")).Warnings)
        );

    [Theory]
    [InlineData("'Calcium': '1 mM'", "", "'pH'", "unknown species \"Calcium\"")]
    [InlineData("'CA': '1 mM'", "", "'pH'", "Did you mean \"Ca\"")]
    [InlineData("'ph': 7", "", "'pH'", "\"pH\"")]
    [InlineData("'Ca': 1", "", "'pH'", "must be a concentration")]
    [InlineData("'Fe': '1 mM', 'Fe(2)': '1 mM'", "", "'pH'", "given twice")]
    [InlineData("'pH': 12, 'alkalinity': '1 meq/kgw'", "", "'pH'", "cannot exist")]
    [InlineData("'Cl': '1 mM', 'S(6)': '1 mM', 'chargeBalance': 'Cl'", "", "'pH'", "cannot exist")]
    [InlineData("", "'minerals': { 'Calcit': 0 }", "'pH'", "Did you mean \"Calcite\"?")]
    [InlineData("", "'minerals': { 'Pyrite': '1 mM' }", "'pH'", "\"redox\": \"equilibrium\"")]
    [InlineData("", "'minerals': { 'CO2(g)': 0 }", "'pH'", "is a gas")]
    [InlineData("", "'exchangers': { 'x': '1 mM' }", "'pH'", "Did you mean \"X\"?")]
    [InlineData("", "'exchangers': { 'X': '1 mM' }", "'pH'", "nothing can fill")]
    [InlineData("", "'surfaces': { 'Hfo': { 'sites': { 'Hfo_w': '1 mM' } } }", "'pH'", "needs \"area\"")]
    [InlineData("", "'reactions': { 'equation': 'Ca+2 + Cl- = CaCl2', 'logK': 1 }", "'pH'", "Cl")]
    [InlineData("", "'database': 'none.dat'", "'si(Calcite)'", "does not exist")]
    [InlineData("", "", "'si(Calcit)'", "Did you mean \"Calcite\"?")]
    [InlineData("", "", "'HCO3'", "\"HCO3-\"")]
    [InlineData("", "", "'pH [mM]'", "is a logarithm")]
    public void What_is_wrong_is_refused_with_the_nearest_name_or_the_reason(
        string water,
        string entry,
        string quantities,
        string cause
    ) => BadModelTests.AssertOnly(Flask(water, entry, quantities), cause);

    [Fact]
    public void Speciate_reports_a_bad_row_and_keeps_the_others()
    {
        using Folder folder = new();
        folder.Write(
            "waters.csv",
            "sample;Temperature [degC];pH;Na [mg/L];Cl [mmol/L];depth [m]\n=A;25;7,0;22,99;1;-3\nB;25;sieben;1;1;4\nC;25;3;<0,01;1;5\n"
        );
        Exit exit = folder.Reactive("speciate", "waters.csv");
        string[][] rows =
        [
            .. folder.Read("waters-results/speciation.csv").TrimEnd().Split('\n').Select(line => line.Split(',')),
        ];
        double Cell(int row, string heading) => double.Parse(rows[row][Array.IndexOf(rows[0], heading)]);

        Assert.Equal(2, exit.Code);
        Assert.Matches("(?s)\"depth\" is no part.*waters.csv:3:6: pH: \"sieben\" is not a number", exit.Errors);
        Assert.Contains("in 1 of 3 rows", exit.Errors);
        Assert.Equal(["'=A", "-3", "B", "4", ""], [.. rows[1][..2], .. rows[2][..3]]);
        Assert.Equal(1e-3, Cell(1, "ionicStrength [mol/kgw]"), 1e-6);
        Assert.Equal(0, Cell(1, "chargeImbalance [%]"), 0.01);

        // At pH 3 the protons have the molality 10^-3 / γ, with γ from Debye and Hückel.
        double protons = Brent.FindRoot(
            m =>
                m * Math.Pow(10, -0.51 * Math.Sqrt((m + 1e-3) / 2) / (1 + 0.328 * 9 * Math.Sqrt((m + 1e-3) / 2)))
                - 1e-3,
            1e-3,
            2e-3,
            1e-12
        );
        Assert.Equal(100 * (protons - 1e-3) / (protons + 1e-3), Cell(3, "chargeImbalance [%]"), 0.01);
    }

    private static string Flask(string water, string entry, string quantities, string others = "") =>
        $$"""
            { 'format': 1, 'geometry': { 'type': 'batch' }, 'waters': { 'w': { {{water}} } }, 'initial': { 'water': 'w' }, 'stages': [{ 'duration': '10 h' }],
              'chemistry': [{ 'plugin': 'equilibrium', {{entry}} }, {{others}}], 'output': { 'quantities': [{{quantities}}] } }
            """;
}
