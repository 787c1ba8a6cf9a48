using Reactive.Results;

namespace Reactive.Tests;

/// <summary>A tolerance far below the default must cost time, not the result.</summary>
public class TightToleranceTests
{
    private const string Sides =
        "{ 'type': 'head', 'side': 'west', 'head': '14 m' }, { 'type': 'head', 'side': 'east', 'head': '12 m' }";

    [Fact]
    public void The_heads_may_jump_as_a_cell_fills_after_pumping()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                $$"""
                'size': ['300 m', '200 m'], 'cells': [15, 10, 3], 'top': '18 m', 'conductivity': '10 m/d', 'confined': false, 'specificYield': 0.15, 'recharge': '200 mm/yr',
                'boundaries': [{{Sides}}, { 'type': 'well', 'name': 'pump', 'at': ['110 m', '110 m'], 'flowRate': '-500 m3/d', 'until': '100 d' }]
                """,
                "'species': null, 'stages': [{ 'duration': '105 d' }], 'numerics': { 'tolerance': 3e-5 }"
            )
        );

        Assert.Equal(5e4, result.Boundary("pump").Budget[0].Out, 1e-4);
        Assert.InRange(result.Aquifer!.WaterClosure, 0, 1e-8);
    }

    [Fact]
    public void A_species_that_a_steady_stage_has_flushed_out_is_not_refined()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                $"'size': ['300 m', '200 m'], 'cells': [10, 6], 'dispersivity': '5 m', 'boundaries': [{Sides}, {{ 'type': 'well', 'at': ['200 m', '110 m'], 'flowRate': '-200 m3/d', 'from': '50 d' }}]",
                "'waters': { 'w': { 'A': '3 mg/L' } }, 'initial': { 'water': 'w' }, 'stages': [{ 'duration': 'steady' }, { 'duration': '400 d' }], 'output': { 'probes': { 'p': ['150 m', '90 m'] } }"
            )
        );

        Assert.InRange(result.Map().Max(), 0, 3e-6);
        Assert.Equal(2, result.Accuracy.Refinements.Count);
    }

    [Fact]
    public void A_held_cell_gives_only_what_the_water_carries_off()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                $"'size': ['300 m', '20 m'], 'cells': [15, 1], 'boundaries': [{Sides}, {{ 'type': 'concentration', 'name': 'zone', 'at': ['10 m', '10 m'], 'water': 'w' }}]",
                "'waters': { 'w': { 'A': '1 mg/L' } }, 'stages': [{ 'duration': '10 d' }], 'numerics': { 'tolerance': 1e-5 }"
            )
        );

        // The cell holds 1000 m3, and 100/3 m3 pass it each day.
        Assert.Equal(1e6 * (1 + 1 / 3.0), result.Boundary("zone").Budget[1].In, 100.0);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void Heads_are_not_asked_for_beyond_their_last_digits()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                $"'size': ['300 m', '200 m'], 'cells': [15, 10, 3], 'conductivity': 'if(abs(z - 5 m) < 1 m, 1e-3 m/d, 10 m/d)', 'boundaries': [{Sides}]",
                "'species': null, 'stages': [{ 'duration': '1 d' }], 'numerics': { 'tolerance': 1e-9 }"
            )
        );

        Assert.InRange(Lab.Error(result.Map("head"), result.AtCentres((x, _, _) => 14 - x / 150)), 0, 1e-10);
    }
}
