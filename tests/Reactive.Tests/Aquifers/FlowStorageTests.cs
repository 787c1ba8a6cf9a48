namespace Reactive.Tests;

public class FlowStorageTests
{
    private const string Shore = """
        'size': ['1000 m', '10 m'], 'cells': [100, 1], 'top': '20 m', 'bottom': '0 m', 'conductivity': '10 m/d',
        'boundaries': [{ 'type': 'head', 'side': 'east', 'head': '10 m' }, { 'type': 'lake', 'name': 'pond', 'where': 'x < 10 m', 'bed': '5 m', 'leakance': '0.1 1/d',
        """;

    /// <summary>From the pond to the eastern edge, in d/m²: its bed, and the aquifer.</summary>
    private const double Resistance = 1 / (0.1 * 100) + 995 / 2000.0;

    [Theory]
    [InlineData(2, 20, 10 + (2 - 0.5) * Resistance)]
    [InlineData(20, 12, 12)]
    public void A_steady_lake_passes_on_what_it_gets_or_spills(double inflow, double overflow, double level)
    {
        FlowRun run = new FlowRun(
            $"{Shore} 'level': '8 m', 'inflow': '{inflow} m3/d', 'precipitation': '-5 mm/d', 'overflow': '{overflow} m' }}]"
        ).Run();

        Assert.Equal(level, run.Level("pond"), 1e-4);
        Assert.Equal((level - 10) / Resistance, run.Inflows("pond")[0], 1e-4);
    }

    [Fact]
    public void A_lake_drains_exponentially_and_the_step_is_of_second_order()
    {
        static double Error(int steps) =>
            new FlowRun($"{Shore} 'level': '14 m' }}]", "{ 'duration': '100 d' }").Run(steps).Level("pond")
            - 10
            - 4 * Math.Exp(-1 / Resistance);

        Assert.InRange(Math.Abs(Error(20)), 0, 1e-3);
        Assert.InRange(Error(20) / Error(40), 3.9, 4.1);
    }

    [Fact]
    public void A_lake_that_is_pumped_dry_gives_only_what_seeps_in()
    {
        FlowRun run = new FlowRun(
            $"{Shore} 'level': '10 m', 'inflow': '-50 m3/d' }}]",
            "{ 'duration': '100 d' }"
        ).Run();

        Assert.InRange(run.Level("pond"), 5, 5.01);
        Assert.Equal(-5 / Resistance, run.Inflows("pond")[0], 0.02);
        Assert.Contains("\"pond\" runs dry.", run.Flow.Warnings);
    }

    /// <summary>Under its beds at 1, 3, 5, 7 and 9 m, a level L holds 100 m² × Σ (L − bed).</summary>
    [Fact]
    public void A_lake_spreads_as_it_fills()
    {
        FlowRun run = new FlowRun(
            """
            'size': ['100 m', '10 m'], 'cells': [10, 1], 'top': '20 m', 'bottom': '0 m', 'conductivity': '10 m/d', 'boundaries': [{ 'type': 'head', 'side': 'east', 'head': '1 m' },
              { 'type': 'lake', 'name': 'pit', 'where': 'x < 50 m', 'bed': 'x / 5', 'leakance': '0 1/d', 'level': '1 m', 'inflow': '9 m3/d' }]
            """,
            "{ 'duration': '100 d' }"
        ).Run();

        Assert.Equal(6, run.Level("pit"), 1e-8);
    }

    /// <summary>A tide is damped and delayed by exp(−k x) and k x, with k² = ω S/(2 T).</summary>
    [Theory]
    [InlineData("'side': 'west'", 0)]
    [InlineData("'where': 'x < 5 m'", 2.5)]
    public void A_tide_runs_inland(string place, double shore)
    {
        const string Wave = "1 m * exp(-(x - SHORE m) / (100 m)) * sin(2 * t / (1 d) - (x - SHORE m) / (100 m))";
        string wave = Wave.Replace("SHORE", $"{shore}");
        FlowRun run = new FlowRun(
            $$"""
            'size': ['1000 m', '10 m'], 'cells': [200, 1], 'top': '-10 m', 'bottom': '-20 m', 'conductivity': '10 m/d', 'storativity': 0.01,
            'initialHead': '{{wave.Replace(
                "2 * t / (1 d)",
                "0"
            )}}', 'boundaries': [{ 'type': 'head', {{place}}, 'head': '{{wave}}' }]
            """,
            "{ 'duration': '5 d' }"
        ).Run(tolerance: 1e-6);

        Assert.InRange(
            run.WorstHead(at => Math.Exp(-(at.X - shore) / 100) * Math.Sin(10 - (at.X - shore) / 100)),
            0,
            1e-3
        );
    }

    [Fact]
    public void Without_storage_the_heads_follow_the_boundaries_at_once()
    {
        FlowRun run = new FlowRun(
            """
            'size': ['100 m', '10 m'], 'cells': [10, 1], 'top': '0 m', 'bottom': '-10 m', 'conductivity': '10 m/d',
            'boundaries': [{ 'type': 'head', 'side': 'west', 'head': '1 m * (t / (1 d))^2' }, { 'type': 'head', 'side': 'east', 'head': '0 m' }]
            """,
            "{ 'duration': '2 d' }"
        ).Run(tolerance: 1e-4);

        Assert.InRange(run.WorstHead(at => 4 * (1 - at.X / 100)), 0, 1e-8);
        Assert.Equal(
            10 * 8 / 3.0,
            run.History.Sum(step => step.Flow.Inflows[0][0] * (step.Span.To - step.Span.From)),
            0.01
        );
    }

    [Fact]
    public void A_cell_is_held_only_while_its_boundary_acts()
    {
        List<double> heads = [];
        new FlowRun(
            """
            'size': ['100 m', '10 m'], 'cells': [10, 1], 'top': '0 m', 'bottom': '-10 m', 'conductivity': '10 m/d', 'storativity': 1e-4,
            'boundaries': [{ 'type': 'head', 'side': 'west', 'head': '9 m' }, { 'type': 'head', 'where': 'x > 90 m', 'head': '2 m', 'from': '10 d', 'until': '20 d' }]
            """,
            "{ 'duration': '10 d' }, { 'duration': '10 d' }, { 'duration': '10 d' }"
        ).Run(afterStage: run => heads.Add(run.Head(45, 5)));

        Assert.InRange(Lab.Error(heads, [9, 9 - 7 * 45 / 95.0, 9]), 0, 1e-5);
    }

    /// <summary>Recharge raises the water table by R t/Sy through three levels of cells, and then a well takes it all back.</summary>
    [Fact]
    public void A_basin_fills_through_dry_cells_and_empties_again()
    {
        List<double[]> depths = [];
        FlowRun run = new FlowRun(
            """
            'size': ['30 m', '30 m'], 'cells': [3, 3, 4], 'top': '8 m', 'bottom': '0 m', 'confined': false, 'conductivity': '200 m/d', 'specificYield': 0.2,
            'initialHead': '1 m', 'recharge': 'if(t <= 100 d, 9 mm/d, 0 mm/d)',
            'boundaries': [{ 'type': 'well', 'at': ['15 m', '15 m'], 'flowRate': 'if(t <= 100 d, 0 m3/d, -8.1 m3/d)' }]
            """,
            "{ 'duration': '100 d' }, { 'duration': '100 d' }"
        ).Run(afterStage: run =>
            depths.Add([.. run.Grid.Stack(column: 0, row: 0).Select(cell => run.Flow.Now.Saturated[cell])])
        );

        Assert.InRange(Lab.Error(depths[0], [0, 1.5, 2, 2]), 0, 1e-3);
        Assert.InRange(Lab.Error(depths[1], [0, 0, 0, 1]), 0, 5e-3);
        Assert.Equal(900, run.Flow.Now.Saturated.Sum() * 100, 1e-6);
    }

    /// <summary>1 m of rain fills 0.5 m of pores at Sy = 0.2, and the rest goes into the elastic storage Ss ∫ saturated thickness dh.</summary>
    [Fact]
    public void No_water_is_lost_as_the_head_passes_the_top()
    {
        FlowRun run = new FlowRun(
            """
            'size': ['20 m', '10 m'], 'cells': [2, 1], 'top': '10 m', 'bottom': '0 m', 'confined': false, 'conductivity': '10 m/d',
            'specificYield': 0.2, 'specificStorage': '0.01 1/m', 'initialHead': '9.5 m', 'recharge': '10 mm/d'
            """,
            "{ 'duration': '100 d' }"
        ).Run(steps: 3);

        Assert.Equal(10 + (1 - 0.1 - 0.01 * (100 - 9.5 * 9.5) / 2) / 0.1, run.Head(5, 5), 1e-8);
    }

    /// <summary>Water stands on the clay until its head drives the recharge through: R × the resistance, over the clay's bottom.</summary>
    [Fact]
    public void Water_perches_on_clay_over_a_drained_aquifer()
    {
        FlowRun run = new FlowRun(
            """
            'size': ['20 m', '10 m'], 'cells': [2, 1], 'top': '30 m', 'confined': false, 'recharge': '3 mm/d',
            'layers': [{ 'bottom': '22 m', 'conductivity': '1000 m/d' }, { 'bottom': '20 m', 'conductivity': '1 mm/d' }, { 'name': 'gravel', 'bottom': '0 m', 'conductivity': '1000 m/d' }],
            'boundaries': [{ 'type': 'head', 'in': 'gravel', 'side': 'west', 'head': '5 m' }]
            """
        ).Run();

        Assert.Equal(26, run.Head(15, 5), 1e-3);
    }

    /// <summary>The recharge is a fifth of what the silt passes by gravity. The sand between pinches out in the east.</summary>
    [Fact]
    public void Silt_over_a_drained_aquifer_stays_dry()
    {
        FlowRun run = new FlowRun(
            """
            'size': ['100 m', '10 m'], 'cells': [10, 1], 'top': '30 m', 'confined': false, 'recharge': '2 mm/d',
            'layers': [{ 'bottom': '20 m', 'conductivity': '10 mm/d' }, { 'thickness': 'max(5 m - 0.1 * x, 0 m)', 'conductivity': '5 m/d' },
              { 'name': 'gravel', 'bottom': '0 m', 'conductivity': '1000 m/d' }],
            'boundaries': [{ 'type': 'head', 'in': 'gravel', 'side': 'west', 'head': '5 m' }]
            """
        ).Run();

        Assert.All(run.Flow.Now.Saturated[..20], saturated => Assert.Equal(0, saturated));
        Assert.Equal(Math.Sqrt(25 + 0.002 * 100 * 100 / 1000), run.Head(95, 5, level: 2), 1e-5);
    }

    /// <summary>On a steep base, gravity alone carries the recharge from above: K s × slope = R x.</summary>
    [Fact]
    public void A_hillside_drains_as_a_film_and_is_dry_without_recharge()
    {
        FlowRun run = new FlowRun(
            """
            'size': ['1000 m', '10 m'], 'cells': [100, 1], 'top': '210 m - 0.2 * x', 'thickness': '10 m', 'confined': false, 'conductivity': '10 m/d',
            'recharge': 'if(x > 200 m, 1 mm/d, 0 mm/d)', 'boundaries': [{ 'type': 'head', 'side': 'east', 'head': '2 m' }]
            """
        ).Run();

        Assert.All(run.Flow.Now.Saturated[..20], saturated => Assert.Equal(0, saturated));
        Assert.Equal(0.001 * 505 / (10 * 0.2), run.Flow.Now.Saturated[70], 0.004);
    }
}
