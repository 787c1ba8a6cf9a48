using Reactive.Engine.Grids;

namespace Reactive.Tests;

public class FlowSteadyTests
{
    private const string Strip = "'size': ['1000 m', '10 m'], 'cells': [100, 1], 'top': '20 m', 'bottom': '0 m'";
    private const string Ends =
        "{ 'type': 'head', 'name': 'west', 'side': 'west', 'head': '12 m' }, { 'type': 'head', 'name': 'east', 'side': 'east', 'head': '8 m' }";

    /// <summary>Case P1. A cell's head is off the parabola by w Δx²/(8T), from the half cells at the ends.</summary>
    [Fact]
    public void Recharge_between_fixed_heads_gives_a_parabola()
    {
        FlowRun run = new FlowRun(
            $"{Strip}, 'conductivity': '10 m/d', 'recharge': '1 mm/d', 'boundaries': [{Ends}]"
        ).Run();

        Assert.InRange(
            run.WorstHead(at => 12 - 4 * at.X / 1000 + 0.001 * (at.X * (1000 - at.X) + 25) / (2 * 200)),
            0,
            1e-9
        );
    }

    [Fact]
    public void A_water_table_follows_Dupuit_to_second_order()
    {
        static double Error(int cells) => new FlowRun(
                $"""
                'size': ['1000 m', '10 m'], 'cells': [{cells}, 1], 'top': '20 m', 'bottom': '0 m', 'confined': false,
                'conductivity': '10 m/d', 'recharge': '1 mm/d', 'boundaries': [{Ends}]
                """
            ).Run().WorstHead(at => Math.Sqrt(144 - 80 * at.X / 1000 + 0.001 * at.X * (1000 - at.X) / 10));

        Assert.InRange(Error(100), 0, 2e-4);
        Assert.InRange(Error(50) / Error(100), 3.8, 4.2);
    }

    /// <summary>The discharge potential is linear: K h²/2 under the top and K b (h − b/2) over it.</summary>
    [Fact]
    public void An_aquifer_may_be_confined_at_one_end_only()
    {
        FlowRun run = new FlowRun(
            $"'size': ['1000 m', '10 m'], 'cells': [100, 1], 'top': '10 m', 'bottom': '0 m', 'confined': false, 'conductivity': '10 m/d', 'boundaries': [{Ends}]"
        ).Run();

        Assert.InRange(
            run.WorstHead(at =>
                70 - 38 * at.X / 1000 is var potential && potential > 50 ? potential / 10 + 5 : Math.Sqrt(2 * potential)
            ),
            0,
            1e-4
        );
    }

    [Theory]
    [InlineData("x < 300 m", 4 * 20 * 100 / (300 / 0.001 + 700 / 50.0))]
    [InlineData("y < 30 m", 4 * 20 * (30 * 0.001 + 70 * 50) / 1000)]
    public void Zones_add_up_in_series_and_in_parallel(string clay, double flow)
    {
        FlowRun run = new FlowRun(
            $"""
            'size': ['1000 m', '100 m'], 'cells': [50, 10], 'top': '20 m', 'bottom': '0 m', 'conductivity': 'if({clay}, 0.001 m/d, 50 m/d)', 'boundaries': [{Ends}]
            """
        ).Run();

        Assert.Equal(flow, run.Inflows("west").Sum(), 1e-7 * flow);
    }

    /// <summary>x²/Kx − y²/Ky solves the equation. The half cells at the edges leave an error of at most Δx²/(4 Kx) times the factor.</summary>
    [Fact]
    public void Anisotropy_stretches_a_saddle()
    {
        FlowRun run = new FlowRun(
            """
            'size': ['100 m', '50 m'], 'cells': [50, 50], 'top': '20 m', 'bottom': '0 m', 'conductivity': ['10 m/d', '2 m/d'],
            'boundaries': [{ 'type': 'head', 'side': 'all', 'head': '(x * x / 10 - y * y / 2) / (100 m)' }]
            """
        ).Run();

        Assert.InRange(run.WorstHead(at => (at.X * at.X / 10 - at.Y * at.Y / 2) / 100), 0, 0.00125);
    }

    [Theory]
    [InlineData(5, 5 + 10 / (0.05 * 100))]
    [InlineData(13, 13 + 10 / (0.05 * 100))]
    public void A_drain_takes_all_the_recharge_from_any_start(double elevation, double head)
    {
        FlowRun run = new FlowRun(
            $$"""
            {{Strip}}, 'conductivity': '10 m/d', 'recharge': '1 mm/d', 'initialHead': '10 m',
            'boundaries': [{ 'type': 'drain', 'name': 'ditch', 'where': 'x > 990 m', 'elevation': '{{elevation}} m', 'leakance': '0.05 1/d' }]
            """
        ).Run();

        Assert.Equal(head, run.Head(995, 5), 1e-8);
    }

    [Fact]
    public void A_drain_over_the_water_gives_nothing_and_a_river_over_it_a_fixed_rate()
    {
        FlowRun run = new FlowRun(
            $$"""
            {{Strip}}, 'conductivity': '10 m/d', 'boundaries': [{{Ends}},
              { 'type': 'drain', 'name': 'ditch', 'at': ['205 m', '5 m'], 'elevation': '15 m', 'leakance': '1 1/d' },
              { 'type': 'river', 'name': 'brook', 'at': ['505 m', '5 m'], 'stage': '17 m', 'bed': '16 m', 'leakance': '0.01 1/d' }]
            """
        ).Run();

        Assert.Equal(0, run.Inflows("ditch")[0]);
        Assert.Equal(1, run.Inflows("brook")[0], 1e-12);
        Assert.Equal(12 - 4 * 0.505 + 505 * 495 / 1000.0 / 2000, run.Head(505, 5), 1e-8);
    }

    [Theory]
    [InlineData("'type': 'drain', 'elevation': '5 m'")]
    [InlineData("'type': 'river', 'stage': '6 m', 'bed': '5 m'")]
    public void Pumping_more_than_can_come_has_no_steady_state(string boundary)
    {
        FlowRun run = new(
            $$"""
            {{Strip}}, 'conductivity': '10 m/d',
            'boundaries': [{ {{boundary}}, 'where': 'x > 990 m', 'leakance': '0.05 1/d' }, { 'type': 'well', 'at': ['205 m', '5 m'], 'flowRate': '-6 m3/d' }]
            """
        );

        Assert.Contains("fall without end", Assert.Throws<CellFailure>(() => run.Run()).Message);
    }

    [Fact]
    public void A_wall_without_conductivity_parts_two_waters_and_takes_no_recharge()
    {
        FlowRun run = new FlowRun(
            $"{Strip}, 'conductivity': 'if(x > 400 m and x < 420 m, 0 m/d, 10 m/d)', 'recharge': '1 mm/d', 'boundaries': [{Ends}]"
        ).Run();

        Assert.Equal(-4, run.Inflows("west")[0], 1e-8);
        Assert.Equal(-5.8, run.Inflows("east")[0], 1e-8);
        Assert.Contains("no recharge", Assert.Single(run.Flow.Warnings));
    }

    /// <summary>Here the last digit of a head stands for about a hundredth of the flow.</summary>
    [Fact]
    public void The_trickle_through_a_wall_in_gravel_is_exact()
    {
        FlowRun run = new FlowRun(
            $"{Strip}, 'conductivity': 'if(x > 400 m and x < 420 m, 1e-9 m/d, 1e4 m/d)', 'boundaries': [{Ends}]"
        ).Run();

        Assert.Equal(4 * 200 * 1e-9 / 20, run.Inflows("west")[0], 1e-16);
        Assert.Equal(-4 * 200 * 1e-9 / 20, run.Inflows("east")[0], 1e-16);
    }

    [Fact]
    public void An_enclosed_part_with_recharge_has_no_steady_state()
    {
        FlowRun run = new(
            $"{Strip}, 'conductivity': 'if(abs(abs(x - 500 m) - 100 m) < 10 m, 0 m/d, 10 m/d)', 'recharge': '1 mm/d', 'boundaries': [{Ends}]"
        );

        CellFailure failure = Assert.Throws<CellFailure>(() => run.Run());
        Assert.Contains("gains water", failure.Message);
        Assert.InRange(run.Grid.Centre(failure.Cell).X, 410, 590);
    }
}
