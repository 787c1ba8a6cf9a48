using Reactive.Results;

namespace Reactive.Tests;

public class PathLineTests
{
    private const string Square =
        "'size': ['410 m', '410 m'], 'cells': [41, 41], 'top': '0 m', 'bottom': '-10 m', 'conductivity': '10 m/d', 'porosity': 0.25";
    private const string Pumped =
        "'boundaries': [{ 'type': 'head', 'name': 'edge', 'side': 'all', 'head': '10 m' }, { 'type': 'well', 'name': 'PW', 'at': ['205 m', '205 m'], 'flowRate': '-100 m3/d' }]";

    [Fact]
    public void Uniform_flow_carries_a_drop_straight_to_the_edge()
    {
        PathLine line = Line(
            $"{Square}, 'boundaries': [{{ 'type': 'head', 'name': 'edge', 'side': 'all', 'head': '20 m - 0.02 * x - 0.01 * y' }}]",
            "'at': ['10 m', '33 m']"
        );

        Assert.Equal("edge", line.End);
        Assert.Equal(400 / 0.8, line.TravelTimes[^1], 1e-5);
        Assert.All(line.Points, at => Assert.Equal(33 + (at.X - 10) / 2, at.Y, 1e-5));
    }

    /// <summary>The well takes π n b (r² − r₀²) of water before a drop from r arrives at its cell, whose edge is at r₀ = 5 m.</summary>
    [Fact]
    public void Water_reaches_a_well_when_the_cylinder_before_it_is_pumped()
    {
        PathLine line = Line($"{Square}, {Pumped}", "'at': ['285 m', '245 m']");

        Assert.Equal("PW", line.End);
        Assert.Equal(Math.PI * 2.5 * (8000 - 25) / 100, line.TravelTimes[^1], 0.01 * 626);
    }

    /// <summary>Vogel (1967): water recharged at x₀ lies at the height b x₀/x, and its age is (n b/R) ln(x/x₀).</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(5)]
    public void Recharged_water_ages_with_depth(int levels)
    {
        PathLine line = Line(
            $$"""
            'size': ['1000 m', '10 m'], 'cells': [50, 1, {{levels}}], 'top': '10 m', 'bottom': '0 m', 'conductivity': '10 m/d', 'porosity': 0.25, 'recharge': '1 mm/d',
            'boundaries': [{ 'type': 'head', 'side': 'east', 'head': '20 m' }]
            """,
            "'at': ['800 m', '5 m', '2.5 m'], 'direction': 'backward'"
        );

        Assert.Equal("recharge", line.End);
        Assert.Equal(200, line.Points[^1].X, 0.01);
        Assert.Equal(2500 * Math.Log(4), line.TravelTimes[^1], 0.1);
    }

    [Fact]
    public void A_line_followed_backward_returns_to_its_start()
    {
        string geometry =
            $"{Square.Replace("'10 m/d'", "'10 m/d * exp(sin(x / (23 m)) * cos(y / (17 m)))'")}, 'storativity': 0.2, 'initialHead': '10 m', {Pumped}";
        PathLine forward = Line(geometry, "'at': ['290 m', '262 m'], 'duration': '300 d'", "{ 'duration': '300 d' }");
        PathLine backward = Line(
            geometry,
            $"'at': ['{forward.Points[^1].X} m', '{forward.Points[^1].Y} m'], 'direction': 'backward', 'duration': '300 d'",
            "{ 'duration': '300 d' }"
        );

        Assert.Equal("time limit", forward.End);
        Assert.InRange(forward.Points[^1].X, 205, 285);
        Assert.Equal(290, backward.Points[^1].X, 1e-6);
        Assert.Equal(262, backward.Points[^1].Y, 1e-6);
    }

    /// <summary>The velocity is 0.4 m/d × t/(100 d), and after the run it stays that of the last step.</summary>
    [Fact]
    public void A_drop_follows_a_changing_flow()
    {
        PathLine line = Line(
            $"{Square}, 'boundaries': [{{ 'type': 'head', 'side': 'west', 'head': '4.1 m * t / (100 d)' }}, {{ 'type': 'head', 'side': 'east', 'head': '0 m' }}]",
            "'at': ['10 m', '33 m'], 'duration': '200 d'",
            "{ 'duration': '200 d' }"
        );

        Assert.Equal(10 + 0.002 * 200 * 200, line.Points[^1].X, 1e-5);
    }

    [Fact]
    public void A_drop_in_still_water_stays()
    {
        PathLine line = Line(
            $"{Square}, 'boundaries': [{{ 'type': 'head', 'side': 'west', 'head': '5 m' }}]",
            "'at': ['100 m', '33 m']"
        );

        Assert.Equal(("stagnant", 1), (line.End, line.Points.Length));
    }

    /// <summary>10 m³/d pass each cell.</summary>
    [Theory]
    [InlineData(2, "edge")]
    [InlineData(30, "PW")]
    public void A_drop_passes_a_well_that_takes_little_of_its_cell(double rate, string end)
    {
        PathLine line = Line(
            $$"""
            {{Square}}, 'boundaries': [{ 'type': 'head', 'name': 'edge', 'side': 'all', 'head': '20 m - 0.01 * x' },
              { 'type': 'well', 'name': 'PW', 'at': ['205 m', '205 m'], 'flowRate': '-{{rate}} m3/d' }]
            """,
            "'at': ['10 m', '205 m']"
        );

        Assert.Equal(end, line.End);
    }

    /// <summary>All recharge upstream of a drop passes under it, so it lies at x₀/x of the water's depth.</summary>
    [Fact]
    public void A_line_goes_back_to_the_recharge_through_dry_cells()
    {
        PathLine line = Line(
            """
            'size': ['1000 m', '10 m'], 'cells': [50, 1, 3], 'top': '60 m', 'bottom': '0 m', 'confined': false, 'conductivity': '10 m/d', 'porosity': 0.25, 'recharge': '1 mm/d',
            'boundaries': [{ 'type': 'head', 'side': 'east', 'head': '10 m' }]
            """,
            "'at': ['800 m', '5 m'], 'direction': 'backward'"
        );

        Assert.Equal("recharge", line.End);
        Assert.Equal(400, line.Points[^1].X, 0.01);
        Assert.Equal(Math.Sqrt(100 + 0.001 * (1000 * 1000 - 400 * 400) / 10), line.Points[^1].Z!.Value, 0.05);
    }

    private static PathLine Line(string geometry, string request, string stages = "{ 'duration': 'steady' }") =>
        Assert.Single(new FlowRun(geometry, stages, $", 'pathLines': [{{ {request} }}]").Run(steps: 10).Trace());
}
