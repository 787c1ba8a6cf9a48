using MathNet.Numerics;
using Reactive.Results;

namespace Reactive.Tests;

public class FlowTests
{
    private const string ByVolume = "'output': { 'times': { 'every': '0.05 PV' } }";
    private const string InVolumes =
        "'stages': [{ 'duration': '0.5 PV', 'water': 'feed' }, { 'duration': '2 PV', 'water': 'clean' }]";
    private static readonly ExactColumn Exact = new([new(10, 0.4, 0.4, 0.5)]) { Pulse = 5 };

    [Theory]
    [InlineData("'0.2 cm/h + 0.3 cm/h2 * t'")]
    [InlineData("'if(t < 7 h, 1 cm/h, 4 cm/h)'")]
    [InlineData("'1 cm/h * (1.1 + sin(t / (2 h)))'")]
    [InlineData("'-3 cm/h'")]
    public void Without_diffusion_any_flow_gives_the_same_curve_against_pore_volumes(string velocity)
    {
        RunResult result = Lab.Run(Lab.Column($"{InVolumes}, {ByVolume}", $"'velocity': {velocity}"));

        Assert.InRange(
            Lab.Error(result.Breakthrough!.PoreVolumes!, Enumerable.Range(0, 51).Select(i => 0.05 * i)),
            0,
            1e-9
        );
        Assert.InRange(
            Lab.Error(
                result.Effluent(),
                result.Breakthrough.PoreVolumes!.Select(volumes => 10 * Exact.Effluent(10 * volumes))
            ),
            0,
            1e-3
        );
    }

    [Theory]
    [InlineData("5 mm")]
    [InlineData("0.1 mm")]
    public void Reversed_flow_mirrors_the_profile(string dispersivity)
    {
        double[] Profile(string velocity) =>
            Lab.Run(
                    Lab.Column(
                        "'output': { 'profiles': { 'times': ['9 h'], 'positions': { 'every': '0.5 cm' } } }",
                        $"'velocity': '{velocity}', 'dispersivity': '{dispersivity}'"
                    )
                )
                .Profiles[0]
                .Series[0]
                .Values;

        Assert.InRange(Lab.Error(Profile("-1 cm/h").Reverse(), Profile("1 cm/h")), 0, 1e-5);
    }

    [Fact]
    public void A_stop_without_diffusion_only_delays_the_curve()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                """
                'stages': [{ 'duration': '5 h', 'water': 'feed' }, { 'duration': '4 h', 'water': 'clean' }, { 'duration': '30 h', 'velocity': 0 }, { 'duration': '16 h', 'water': 'clean' }]
                """
            )
        );

        Assert.InRange(
            Lab.Error(
                result.Effluent(),
                result.Breakthrough!.Times.Select(t => 10 * Exact.Effluent(t < 9 ? t : Math.Max(9, t - 30)))
            ),
            0,
            1e-3
        );
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.01)]
    public void A_semi_infinite_medium_gives_back_what_was_pushed_into_it(double dispersivity)
    {
        // A band goes 15 cm out and comes back, and spreads as in an endless medium over the 30 cm.
        RunResult result = Lab.Run(
            Lab.Column(
                """
                'waters': { 'band': { 'A': 'if(6 cm < x < 8 cm, 1 mg/L, 0)' }, 'clean': {} }, 'initial': { 'water': 'band' },
                'stages': [{ 'duration': '15 h', 'water': 'clean' }, { 'duration': '5 h', 'velocity': '-3 cm/h' }],
                'output': { 'profiles': { 'positions': { 'from': '3 cm', 'every': '0.5 cm' } } }
                """,
                $"'outlet': 'semi-infinite', 'dispersivity': '{dispersivity} cm'"
            )
        );
        double width = Math.Sqrt(4 * dispersivity * 30);
        Profile profile = result.Profiles[0];

        Assert.InRange(
            Lab.Error(
                profile.Series[0].Values,
                profile.Positions.Select(x =>
                    (SpecialFunctions.Erf((x - 6) / width) - SpecialFunctions.Erf((x - 8) / width)) / 2
                )
            ),
            0,
            1e-3
        );
    }

    [Fact]
    public void Without_dispersion_a_pulse_arrives_square()
    {
        RunResult result = Lab.Run(
            Lab.Column("'output': { 'times': { 'from': '0.05 h', 'every': '0.1 h' } }", "'dispersivity': 0")
        );

        Assert.InRange(
            result
                .Effluent()
                .Zip(result.Breakthrough!.Times, (c, t) => Math.Abs(c / 10 - (t is > 10 and < 15 ? 1 : 0)))
                .Average(),
            0,
            1e-3
        );
        SeriesError error = result.Accuracy.Series.First(series => series.Table == "breakthrough");
        Assert.All(error.Steps, step => Assert.True(step.Covers(10) || step.Covers(15)));
    }

    [Fact]
    public void A_steady_stage_finds_the_profile_between_two_held_ends()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                "'stages': [{ 'duration': 'steady', 'water': 'feed' }]",
                "'inlet': 'fixed', 'outlet': { 'water': 'clean' }"
            )
        );
        Profile profile = result.Profiles[0];

        Assert.InRange(
            Lab.Error(
                profile.Series[0].Values,
                profile.Positions.Select(x => 10 * (1 - Math.Exp((x - 10) / 0.5)) / (1 - Math.Exp(-20)))
            ),
            0,
            1e-3
        );
        Assert.Equal(result.Balance.Rows[0].Initial, result.Balance.Rows[0].Final);
    }

    [Fact]
    public void A_species_own_diffusion_is_divided_by_the_tortuosity()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                "'species': { 'A': { 'unit': 'mg/L', 'diffusion': '0.1 cm2/h' } }, 'stages': [{ 'duration': '20 h', 'water': 'feed' }]",
                "'velocity': null, 'inlet': 'fixed'"
            )
        );
        double width = 2 * Math.Sqrt(0.1 / (1 - 2 * Math.Log(0.4)) * 20);

        Assert.InRange(
            Lab.Error(
                result.Profiles[0].Series[0].Values,
                result.Profiles[0].Positions.Select(x => 10 * SpecialFunctions.Erfc(x / width))
            ),
            0,
            1e-3
        );
    }

    [Theory]
    [InlineData("steps", 4 * 2 + 0.001 * 5000 + 3 * 22.999)]
    [InlineData("linear", (4 + 5000) / 2.0 * 2 + 0.001 * (5000 + 3) / 2 + 3 * 22.999)]
    public void An_inflow_table_is_integrated_exactly(string between, double integral)
    {
        using Folder folder = new();
        folder.Write("inflow.csv", "time [h],A [mg/L]\n0,4\n2,5000\n2.001,3\n");
        RunResult result = Lab.Run(
            Lab.Column(
                $"'waters': {{ 'feed': {{ 'A': {{ 'file': 'inflow.csv', 'column': 'A', 'between': '{between}' }} }} }}, 'stages': [{{ 'duration': '25 h', 'water': 'feed' }}]"
            ),
            folder.Path
        );

        // 4 L pass each square metre in an hour.
        Assert.Equal(1, result.Balance.Rows[0].In / (4 * integral), 1e-11);
    }
}
