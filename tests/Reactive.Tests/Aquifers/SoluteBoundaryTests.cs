using Reactive.Engine;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>What wells, held zones and a moving water table do to solutes.</summary>
public class SoluteBoundaryTests
{
    private const string Basin =
        "'size': ['100 m', '100 m'], 'cells': [5, 5], 'confined': false, 'specificYield': 0.15, 'initialHead': '4 m'";
    private static readonly string Henry = Lab.Sorption("{ 'isotherm': 'henry', 'kd': '0.5 L/kg' }");

    [Fact]
    public void A_water_table_that_rises_by_clean_recharge_makes_no_mass()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                $"{Basin}, 'recharge': '6 mm/d'",
                $"{Henry}, 'sources': [{{ 'at': ['50 m', '50 m'], 'amounts': {{ 'A': '10 kg' }} }}], 'stages': [{{ 'duration': '100 d' }}]"
            )
        );

        // The table rises from 4 m to 8 m, and the retardation is 4.2.
        Assert.Equal(1e7, result.Balance.Rows[0].Final, 1e-2);
        Assert.Equal(1e4 / (400 * 8 * 0.25 * 4.2), result.Map().Max(), 1e-6);
    }

    [Fact]
    public void What_a_falling_water_table_leaves_behind_comes_back_when_it_rises()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                $"{Basin}, 'recharge': 'if(t < 100 d, -3 mm/d, 3 mm/d)'",
                $"{Henry}, 'sources': [{{ 'at': ['50 m', '50 m'], 'amounts': {{ 'A': '10 kg' }} }}], 'stages': [{{ 'duration': '200 d' }}]"
            )
        );

        // Of 4 m with 0.25 x 4.2 each, 2 m drain 0.15 each.
        double drained = 1e7 * 2 * 0.15 / (4 * 0.25 * 4.2);
        Assert.Equal(drained, result.Boundary("recharge").Budget[1].Out, 1e-3 * drained);
        Assert.Equal(1e7 - drained, result.Balance.Rows[0].Final, 1e-3 * drained);
    }

    [Fact]
    public void Without_storage_the_water_table_jumps_with_its_boundary()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                "'size': ['100 m', '100 m'], 'cells': [1, 1], 'confined': false, 'boundaries': [{ 'type': 'head', 'side': 'west', 'head': 'if(t < 1 d, 8 m, 2 m)' }]",
                "'sources': [{ 'at': ['50 m', '50 m'], 'rates': { 'A': '1 kg/d' }, 'from': '1 d' }], 'stages': [{ 'duration': '101 d' }]"
            )
        );

        Assert.Equal(1e5 / (1e4 * 2 * 0.25), result.Map().Single(), 1e-6);
    }

    [Fact]
    public void A_lake_that_takes_solutes_and_gives_clean_water_back_is_warned_of() =>
        Assert.Contains(
            "\"pond\" takes up A",
            Lab.Run(
                    Site.Aquifer(
                        """
                        'size': ['100 m', '10 m'], 'cells': [10, 1], 'boundaries': [{ 'type': 'head', 'side': 'west', 'head': '14 m', 'water': 'w' }, { 'type': 'head', 'side': 'east', 'head': '12 m' },
                          { 'type': 'lake', 'name': 'pond', 'where': 'x > 30 m and x < 70 m', 'level': '13 m', 'bed': '9 m', 'leakance': '1 1/d' }]
                        """,
                        "'waters': { 'w': { 'A': '1 mg/L' } }, 'stages': [{ 'duration': '100 d' }]"
                    )
                )
                .Warnings.Single()
        );

    [Fact]
    public void What_is_released_above_the_water_table_sinks_to_it()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                $"{Basin}, 'cells': [5, 5, 2]".Replace("'cells': [5, 5],", ""),
                "'sources': [{ 'at': ['50 m', '50 m'], 'rates': { 'A': '1 kg/d' }, 'amounts': { 'A': '2 kg' } }], 'stages': [{ 'duration': '10 d' }]"
            )
        );

        Assert.Equal(12_000 / (400 * 4 * 0.25), result.Map().Max(), 1e-6);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void A_held_zone_that_is_dry_gives_a_warning() =>
        Assert.Contains(
            "\"pool\" lies in dry cells",
            Lab.Run(
                    Site.Aquifer(
                        $"{Basin}, 'cells': [5, 5, 2], 'boundaries': [{{ 'type': 'concentration', 'name': 'pool', 'where': 'z > 5 m', 'water': 'w' }}]".Replace(
                            "'cells': [5, 5],",
                            ""
                        ),
                        "'waters': { 'w': { 'A': '1 mg/L' } }, 'stages': [{ 'duration': '10 d' }]"
                    )
                )
                .Warnings.Single()
        );

    [Fact]
    public void Steps_grow_without_bound_once_a_plume_without_dispersion_is_steady()
    {
        string Model(string duration) =>
            Site.Aquifer(
                """
                'size': ['300 m', '200 m'], 'cells': [15, 10], 'boundaries': [{ 'type': 'head', 'side': 'west', 'head': '14 m' }, { 'type': 'head', 'side': 'east', 'head': '12 m' },
                  { 'type': 'concentration', 'at': ['50 m', '110 m'], 'water': 'w' }, { 'type': 'well', 'at': ['210 m', '50 m'], 'flowRate': '-150 m3/d' }]
                """,
                $"'waters': {{ 'w': {{ 'A': '1 mg/L' }} }}, 'stages': [{{ 'duration': '{duration}' }}]"
            );
        RunResult result = Lab.Run(Model("1e5 yr"));

        // The water crosses a cell 2.5 million times.
        Assert.InRange(result.Accuracy.Reported.Steps, 1, 2500);
        Assert.InRange(Lab.Error(result.Map(), Lab.Run(Model("steady")).Map()), 0, 1e-3);
    }

    [Fact]
    public void An_idle_well_carries_the_water_of_one_layer_into_another()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                """
                'size': ['90 m', '90 m'], 'cells': [9, 9], 'bottom': null, 'verticalConductivity': 0, 'layers': [{ 'name': 'upper', 'thickness': '5 m' }, { 'name': 'lower', 'thickness': '5 m' }],
                'boundaries': [{ 'type': 'head', 'side': 'all', 'in': 'upper', 'head': '21 m', 'water': 'dirty' }, { 'type': 'head', 'name': 'below', 'side': 'all', 'in': 'lower', 'head': '20 m' },
                  { 'type': 'well', 'name': 'bore', 'at': ['45 m', '45 m'], 'flowRate': 0 }]
                """,
                "'waters': { 'dirty': { 'A': '3 mg/L' } }, 'stages': [{ 'duration': 'steady' }]"
            )
        );

        Assert.All(result.Map(), c => Assert.Equal(3, c, 1e-3));
        Assert.Equal(
            3000 * result.Boundary("below").Budget[0].Out,
            result.Boundary("below").Budget[1].Out,
            1e-3 * result.Boundary("below").Budget[1].Out
        );
        Assert.Equal(0, result.Boundary("bore").Budget[1].In + result.Boundary("bore").Budget[1].Out, 1e-3);
    }

    [Fact]
    public void Water_and_solutes_pass_where_a_clay_pinches_out()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                """
                'size': ['100 m', '10 m'], 'cells': [20, 1], 'bottom': null, 'confined': false, 'dispersivity': '2 m', 'recharge': '2 mm/d', 'rechargeWater': 'rain',
                'layers': [{ 'thickness': '5 m' }, { 'thickness': 'max(0, 0.04 * (x - 30 m))', 'conductivity': '1e-4 m/d' }, { 'name': 'deep', 'bottom': '-5 m' }],
                'boundaries': [{ 'type': 'head', 'name': 'deep', 'side': 'east', 'in': 'deep', 'head': '8 m' }]
                """,
                "'waters': { 'rain': { 'A': '3 mg/L' } }, 'stages': [{ 'duration': '40 yr' }]"
            )
        );

        // All 2 m3/d cross the window and 70 m of the deep layer, whose transmissivity is over 175 m2/d.
        Assert.InRange(result.Map("head").Max(), 8, 8.3);
        Assert.Equal(3, result.Boundary("deep").Table.Series.Of("A")[^1], 0.03);
        Assert.InRange(result.Balance.WorstClosure, 0, 1e-10);
    }

    [Fact]
    public void A_well_that_captures_a_whole_plume_pumps_the_release_over_its_rate()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                """
                'size': ['210 m', '210 m'], 'cells': [21, 21], 'dispersivity': '1 m',
                'boundaries': [{ 'type': 'head', 'side': 'all', 'head': '20 m' }, { 'type': 'well', 'name': 'pump', 'at': ['105 m', '105 m'], 'flowRate': '-200 m3/d' }]
                """,
                "'sources': [{ 'at': ['65 m', '85 m'], 'rates': { 'A': '1 kg/d' } }], 'stages': [{ 'duration': '3 yr' }]"
            )
        );

        Assert.Equal(5, result.Boundary("pump").Table.Series.Of("A")[^1], 5e-3);
    }

    [Fact]
    public void A_held_zone_diffuses_as_from_a_fixed_concentration_until_it_ends()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                """
                'size': ['2 m', '1 m'], 'cells': [200, 1], 'poreDiffusion': '1e-9 m2/s',
                'boundaries': [{ 'type': 'head', 'side': 'east', 'head': '20 m' }, { 'type': 'concentration', 'name': 'pool', 'where': 'x < 1 cm', 'water': 'saturated', 'until': '2 yr' }]
                """,
                "'waters': { 'saturated': { 'A': '100 mg/L' } }, 'stages': [{ 'duration': '3 yr' }], 'output': { 'profiles': { 'times': ['2 yr'] } }"
            )
        );

        double spread = Math.Sqrt(4e-9 * 2 * 3.15576e7);
        double entered = 1e5 * 0.25 * 10 * (spread / Math.Sqrt(Math.PI) + 0.005);
        Assert.InRange(
            Lab.Error(
                result.Map(),
                result.AtCentres((x, _, _) => 100 * MathNet.Numerics.SpecialFunctions.Erfc((x - 0.005) / spread))
            ),
            0,
            1e-3
        );
        Assert.Equal(entered, result.Balance.Rows[0].Final, 1e-3 * entered);
        Assert.Equal(0, result.Boundary("pool").Budget[1].Out);
    }

    [Fact]
    public void The_number_of_threads_changes_no_bit()
    {
        Model model = Lab.Model(
            Site.Aquifer(
                $"'size': ['200 m', '200 m'], 'cells': [48, 48], 'dispersivity': '1 m', {Site.UniformFlow(30)}",
                """
                'species': { 'A': { 'unit': 'mg/L' }, 'B': { 'unit': 'mg/L' } }, 'waters': { 'start': { 'B': '2 mg/L' } }, 'initial': { 'water': 'start' },
                'sources': [{ 'at': ['50 m', '50 m'], 'rates': { 'A': '1 kg/d' } }], 'stages': [{ 'duration': '40 d' }], 'numerics': { 'tolerance': 0.02 },
                'chemistry': [{ 'plugin': 'kinetics', 'reactions': { 'equation': 'A + B ->', 'coefficients': 'mass', 'rate': '0.01 L/mg/d * [A] * [B]' } }]
                """
            )
        );

        Assert.Equal(Simulation.Run(model).State!.Totals, Simulation.Run(model, new() { Threads = 3 }).State!.Totals);
    }
}
