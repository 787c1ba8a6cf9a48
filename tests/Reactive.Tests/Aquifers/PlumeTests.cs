using MathNet.Numerics;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>Plumes against closed forms. G3 and P2 to P5 are cases of Gebbert (2007) and of the PCGEOFIM manual.</summary>
public class PlumeTests(Xunit.Abstractions.ITestOutputHelper log)
{
    [Theory]
    [InlineData(0.17, new[] { 27.65, 18.35, 13.23, 10.73 })]
    [InlineData(1.0, new[] { 26.89, 16.11, 6.617, 8.887 })]
    public void G3_a_continuous_source(double porosity, double[] exact)
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                $$"""
                'size': ['2000 m', '1000 m'], 'cells': [160, 80], 'top': '25 m', 'conductivity': '1 m/d / 0.113', 'porosity': {{porosity}}, 'dispersivity': '100 m', 'transverseDispersivity': '10 m',
                'boundaries': [{ 'type': 'head', 'side': 'west', 'head': '276 m', 'inlet': 'fixed' }, { 'type': 'head', 'side': 'east', 'head': '50 m' }]
                """,
                """
                'sources': [{ 'at': ['481.25 m', '531.25 m'], 'rates': { 'A': '120 kg/d' } }], 'stages': [{ 'duration': '1000 d' }],
                'output': { 'profiles': { 'positions': [['681.25 m', '531.25 m'], ['981.25 m', '531.25 m'], ['1481.25 m', '531.25 m'], ['981.25 m', '631.25 m']] } }
                """
            )
        );

        Within(0.01, result.Aquifer!.Snapshots[0].AtPlaces.Of("A"), exact);
    }

    [Fact]
    public void P2_a_decaying_front_behind_a_fixed_inlet()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                """
                'size': ['200 m', '10 m'], 'cells': [200, 1], 'dispersivity': '2 m',
                'boundaries': [{ 'type': 'head', 'side': 'west', 'head': '22 m', 'inlet': 'fixed', 'water': 'feed' }, { 'type': 'head', 'side': 'east', 'head': '20 m' }]
                """,
                "'waters': { 'feed': { 'A': '100 mg/L' } }, 'chemistry': [{ 'plugin': 'kinetics', 'reactions': { 'equation': 'A ->', 'rate': '0.01 1/d * [A]' } }], 'stages': [{ 'duration': '100 d' }]"
            )
        );

        double v = Math.Sqrt(1 + 4 * 2 * 0.01);
        double s = Math.Sqrt(4 * 2 * 100.0);
        Within(
            2e-3,
            result.Map(),
            result.AtCentres(
                (x, _, _) =>
                    50
                    * (
                        Math.Exp(x * (1 - v) / 4) * SpecialFunctions.Erfc((x - 100 * v) / s)
                        + Math.Exp(x * (1 + v) / 4) * SpecialFunctions.Erfc((x + 100 * v) / s)
                    )
            )
        );
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(-45, 1)]
    [InlineData(202.5, 1)]
    [InlineData(110, 0.5)]
    public void P3_and_P4_a_pulse_at_any_angle_to_the_grid_converges_at_second_order(double degrees, double across)
    {
        var (sin, cos) = Math.SinCos(degrees * Math.PI / 180);
        double x0 = 4 * Math.Round(25 - 9 * cos);
        double y0 = 4 * Math.Round(25 - 9 * sin);
        IsOfSecondOrder(
            refinement =>
                Lab.Run(
                    Site.Aquifer(
                        $"'size': ['200 m', '200 m'], 'cells': [{50 * refinement}, {50 * refinement}], 'dispersivity': '5 m', 'transverseDispersivity': '{across} m', {Site.UniformFlow(degrees)}",
                        $"'sources': [{{ 'at': ['{x0} m', '{y0} m'], 'amounts': {{ 'A': '10 kg' }} }}], 'stages': [{{ 'duration': '50 d' }}], 'numerics': {{ 'tolerance': 0.003 }}"
                    )
                ),
            (x, y, _) =>
                1e4
                / 0.25
                / 10
                * Normal((x - x0) * cos + (y - y0) * sin - 50, 2 * 5 * 50)
                * Normal((y - y0) * cos - (x - x0) * sin, 2 * across * 50)
        );
    }

    /// <summary>The water runs at 0.8 m/d along x and 0.6 m/d downward, and the retardation is 2.</summary>
    [Fact]
    public void A_sorbing_pulse_that_sinks_in_three_dimensions_converges_at_second_order() =>
        IsOfSecondOrder(
            refinement =>
                Lab.Run(
                    Site.Aquifer(
                        $$"""
                        'size': ['60 m', '30 m'], 'cells': [{{20 * refinement}}, {{10 * refinement}}, {{16
                            * refinement}}], 'top': '48 m', 'recharge': '0.15 m/d',
                        'dispersivity': '2 m', 'transverseDispersivity': '0.8 m', 'verticalDispersivity': '0.8 m',
                        'boundaries': [{ 'type': 'head', 'side': ['west', 'east'], 'where': 'z > 3 m', 'head': '60 m - 0.008 * x + 0.006 * z' }, { 'type': 'head', 'where': 'z < 3 m', 'head': '60 m - 0.008 * x + 0.006 * z' }]
                        """,
                        $"{Lab.Sorption("{ 'isotherm': 'henry', 'kd': '0.15625 L/kg' }")}, 'sources': [{{ 'at': ['18 m', '15 m', '33 m'], 'amounts': {{ 'A': '1 kg' }} }}], 'stages': [{{ 'duration': '30 d' }}], 'numerics': {{ 'tolerance': 0.005 }}"
                    )
                ),
            (x, y, z) =>
                1e3
                / 0.25
                / 2
                * Normal(0.8 * (x - 18) - 0.6 * (z - 33) - 15, 2 * 2 * 15)
                * Normal(0.6 * (x - 18) + 0.8 * (z - 33), 2 * 0.8 * 15)
                * Normal(y - 15, 2 * 0.8 * 15)
        );

    [Fact]
    public void P5_a_front_at_a_cell_Péclet_number_of_20_stays_sharp_and_within_its_bounds()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                """
                'size': ['200 m', '10 m'], 'cells': [200, 1], 'dispersivity': '0.05 m',
                'boundaries': [{ 'type': 'head', 'side': 'west', 'head': '22 m', 'water': 'feed' }, { 'type': 'head', 'side': 'east', 'head': '20 m' }]
                """,
                "'waters': { 'feed': { 'A': '1 mg/L' } }, 'stages': [{ 'duration': '100 d' }]"
            )
        );

        // Upwinding would act as a dispersivity of 0.55 m, and be off by 0.26.
        Within(
            0.08,
            result.Map(),
            result.AtCentres((x, _, _) => SpecialFunctions.Erfc((x - 100) / Math.Sqrt(4 * 0.05 * 100)) / 2)
        );
        Assert.All(result.Map(), c => Assert.InRange(c, 0, 1 + 1e-12));
    }

    [Fact]
    public void A_steady_decaying_plume()
    {
        RunResult result = Lab.Run(
            Site.Aquifer(
                $"'size': ['400 m', '200 m'], 'cells': [160, 80], 'dispersivity': '10 m', 'transverseDispersivity': '2 m', {Site.UniformFlow(0)}",
                """
                'sources': [{ 'name': 'leak', 'at': ['101.25 m', '101.25 m'], 'rates': { 'A': '1 kg/d' } }], 'stages': [{ 'duration': 'steady' }],
                'chemistry': [{ 'plugin': 'kinetics', 'reactions': { 'equation': 'A ->', 'rate': '0.01 1/d * [A]' } }],
                'output': { 'profiles': { 'positions': [['151.25 m', '101.25 m'], ['201.25 m', '121.25 m'], ['301.25 m', '101.25 m']] } }
                """
            )
        );

        // Bear (1979), with the modified Bessel function K0.
        double Exact(double x, double y) =>
            1e3
            / (2 * Math.PI * 0.25 * 10 * Math.Sqrt(20))
            * Math.Exp(x / 20)
            * SpecialFunctions.BesselK0(Math.Sqrt((1 / 40.0 + 0.01) * (x * x / 10 + y * y / 2)));
        Within(0.01, result.Aquifer!.Snapshots[0].AtPlaces.Of("A"), [Exact(50, 0), Exact(100, 20), Exact(200, 0)]);
        Assert.Equal(
            ("mg/d", 1e6),
            (result.Boundary("leak").Budget[1].Unit, Math.Round(result.Boundary("leak").Budget[1].In, 3))
        );
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-3)]
    [InlineData(1e-4)]
    public void The_estimate_covers_the_error_of_the_steps(double tolerance)
    {
        // Without dispersion, one cell is a stirred tank. Its steps and their interpolation are then the only error.
        RunResult result = Lab.Run(
            Site.Aquifer(
                """
                'size': ['10 m', '10 m'], 'cells': [1, 1], 'boundaries': [{ 'type': 'head', 'side': 'west', 'head': '20.1 m', 'water': 'feed' }, { 'type': 'head', 'side': 'east', 'head': '20 m' }]
                """,
                $"'waters': {{ 'feed': {{ 'A': '1 mg/L' }} }}, 'stages': [{{ 'duration': '60 d' }}], 'output': {{ 'probes': {{ 'p': ['5 m', '5 m'] }} }}, 'numerics': {{ 'tolerance': {tolerance} }}"
            )
        );

        TimeTable table = result.Probes[0].Table;
        Assert.InRange(
            result.Accuracy.Estimate!.Value,
            Lab.Error(table.Series.Of("A"), table.Times.Select(t => 1 - Math.Exp(-t / 10))),
            tolerance
        );
        Assert.Contains("not the grid", result.Accuracy.Covers);
    }

    private static double Normal(double distance, double variance) =>
        Math.Exp(-distance * distance / (2 * variance)) / Math.Sqrt(2 * Math.PI * variance);

    /// <summary>Halving the cells must cut the error by nearly four, which no wrong term would allow.</summary>
    private void IsOfSecondOrder(Func<int, RunResult> run, Func<double, double, double, double> exact)
    {
        RunResult coarse = run(1);
        RunResult fine = run(2);
        double before = Lab.Error(coarse.Map(), coarse.AtCentres(exact));
        double after = Lab.Error(fine.Map(), fine.AtCentres(exact));
        log.WriteLine($"error {before:0.0e0}, then {after:0.0e0}");
        Assert.InRange(before / after, 3, 8);
        Assert.InRange(fine.Map().Min(), 0, 1);
    }

    private void Within(double allowed, IEnumerable<double> actual, IEnumerable<double> exact)
    {
        double error = Lab.Error(actual, exact);
        log.WriteLine($"error {error:0.0e0}");
        Assert.InRange(error, 0, allowed);
    }
}
