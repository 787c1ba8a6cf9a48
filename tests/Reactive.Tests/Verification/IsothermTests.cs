using MathNet.Numerics.RootFinding;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>The column has ρ/θ = 4 kg/L, and a pore volume passes in 10 h.</summary>
public class IsothermTests
{
    private const string Langmuir = "{ 'isotherm': 'langmuir', 'capacity': '12 mg/kg', 'halfSaturation': '2 mg/L' }";
    private const string Loading =
        "'stages': [{ 'duration': '25 PV', 'water': 'feed' }], 'output': { 'times': { 'every': '0.02 PV' } }";

    [Theory]
    [InlineData("{ 'isotherm': 'henry', 'kd': '0.5 L/kg' }", 5)]
    [InlineData(Langmuir, 10)]
    [InlineData("{ 'isotherm': 'langmuir', 'capacity': '48 mg/kgw', 'affinity': '0.5 L/mg' }", 10)]
    [InlineData("{ 'isotherm': 'freundlich', 'kf': '1.5 mg/kg', 'exponent': 0.6 }", 5.9716076)]
    [InlineData(
        "{ 'isotherm': 'freundlich', 'kf': '3 mg/kg', 'exponent': 0.3, 'reference': '10 mg/L', 'rate': '2 1/h' }",
        3
    )]
    [InlineData("{ 'isotherm': 'freundlich', 'kf': '0.1 mg/kg', 'exponent': 1.5 }", 3.1622777)]
    [InlineData(
        "{ 'isotherm': 'two-site', 'capacity': '12 mg/kg', 'halfSaturation': '2 mg/L', 'equilibriumFraction': 0.5, 'rate': '1 1/h' }",
        10
    )]
    [InlineData(
        Langmuir
            + ", { 'isotherm': 'henry', 'kd': '0.2 L/kg' }, { 'isotherm': 'henry', 'kd': '0.1 L/kg', 'rate': '1 1/h' }",
        13
    )]
    public void The_area_above_a_breakthrough_curve_is_the_retardation(string sites, double sorbedAtFeed)
    {
        RunResult result = Lab.Run(Lab.Column($"{Lab.Sorption(sites)}, {Loading}"));
        double area = 0.02 * (result.Effluent().Sum(c => 1 - c / 10) - 0.5);

        Assert.Equal(1 + 4 * sorbedAtFeed / 10, area, 0.003);
        Assert.All(result.Profiles[0].Series.Of("sorbed(A)"), sorbed =>
            Assert.Equal(sorbedAtFeed, sorbed, 1e-3 * sorbedAtFeed)
        );
    }

    [Fact]
    public void A_Langmuir_front_takes_the_shape_of_the_travelling_wave()
    {
        // dc/dx = (c − T(c)/R) / dispersivity integrates to x = dispersivity × R (K ln c − (K + c0) ln(c0 − c)) / ((R − 1) c0).
        RunResult result = Lab.Run(
            Lab.Column(
                $"{Lab.Sorption(Langmuir)}, 'stages': [{{ 'duration': '3 PV', 'water': 'feed' }}]",
                "'dispersivity': '2 mm'"
            )
        );
        Profile profile = result.Profiles[0];
        Curve place = new([.. profile.Series[0].Values.Reverse()], [.. profile.Positions.Reverse()], IsLinear: true);
        static double Wave(double c) => -0.2 * 5 * (2 * Math.Log(c) - 12 * Math.Log(10 - c)) / (4 * 10);

        Assert.Equal(Wave(1) - Wave(9), place.At(1) - place.At(9), 0.004);
    }

    [Fact]
    public void Without_dispersion_a_rinse_follows_the_characteristics()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                Lab.Sorption(Langmuir)
                    + ", 'initial': { 'water': 'feed' }, 'stages': [{ 'duration': '20 PV', 'water': 'clean' }]",
                "'dispersivity': 0"
            )
        );

        // c arrives after 1 + 4 s'(c) pore volumes.
        IEnumerable<double> exact = result.Breakthrough!.PoreVolumes!.Select(volumes =>
            Math.Min(10, Math.Sqrt(96 / Math.Max(1e-9, volumes - 1)) - 2)
        );
        Assert.InRange(result.Effluent().Zip(exact, (a, b) => Math.Abs(a - b)).Average() / 10, 0, 1e-3);
    }

    [Theory]
    [InlineData("")]
    [InlineData(", 'rate': '0.5 1/h'")]
    public void Isotopes_that_share_sites_behave_as_one_species(string rate)
    {
        string sites = Langmuir.Replace(" }", rate + " }");
        RunResult whole = Lab.Run(Lab.Column(Lab.Sorption(sites)));
        RunResult parts = Lab.Run(
            Lab.Column(
                Lab.Sorption(sites, "['A', 'B']")
                    + """
                    , 'species': { 'A': { 'unit': 'mg/L', 'molarMass': '100 g/mol' }, 'B': { 'unit': 'umol/L' } },
                    'waters': { 'feed': { 'A': '7 mg/L', 'B': '30 umol/L' }, 'clean': {} }
                    """
            )
        );

        Assert.InRange(Lab.Error(parts.Effluent().Select(c => c / 0.7), whole.Effluent()), 0, 2e-3);
        Assert.InRange(Lab.Error(parts.Effluent("B").Select(c => c / 3), whole.Effluent()), 0, 2e-3);
    }

    [Fact]
    public void A_member_of_a_shared_site_may_have_a_linear_site_of_its_own()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                $$"""
                'species': { 'A': { 'unit': 'mg/L' }, 'B': { 'unit': 'mg/L' } }, 'waters': { 'feed': { 'A': '6 mg/L', 'B': '4 mg/L' } }, {{Loading}},
                'chemistry': [{ 'plugin': 'sorption', 'species': ['A', 'B'], 'sites': [{{Langmuir}}] },
                              { 'plugin': 'sorption', 'species': 'B', 'sites': [{ 'isotherm': 'henry', 'kd': '0.5 L/kg' }] }]
                """
            )
        );

        Assert.Equal(6, result.Profiles[0].Series.Of("sorbed(A)")[^1], 1e-3);
        Assert.Equal(4 + 2, result.Profiles[0].Series.Of("sorbed(B)")[^1], 1e-3);
        Assert.True(result.Effluent().Max() > 6.1, "B displaces A, which overshoots its feed.");
    }

    [Theory]
    [InlineData(0.25, 0.3)]
    [InlineData(2, 0.1)]
    public void A_batch_relaxes_at_the_rate_of_its_direction(double kd, double rate)
    {
        RunResult result = Lab.Run(
            $$"""
            { 'format': 1, 'parameters': { 'kd': '1 L/kg' }, 'geometry': { 'type': 'batch', 'solidToWater': '2 kg/L' },
              'species': { 'A': { 'unit': 'mg/L' } }, 'waters': { 'w': { 'A': '10 mg/L' } }, 'initial': { 'water': 'w' },
              {{Lab.Sorption("{ 'isotherm': 'henry', 'kd': 'kd', 'rate': '0.1 1/h', 'desorptionRate': '0.3 1/h' }")}},
              'stages': [{ 'duration': '1 h' }, { 'duration': '10 h', 'set': { 'kd': '{{kd}} L/kg' } }], 'output': { 'times': { 'every': '1 h' } } }
            """
        );
        double retardation = 1 + 2 * kd;
        double end = 30 / retardation;

        Assert.InRange(
            Lab.Error(
                result.Batch!.Series.Of("A"),
                result.Batch.Times.Select(t => end + (10 - end) * Math.Exp(-rate * retardation * Math.Max(0, t - 1)))
            ),
            0,
            1e-3
        );
    }

    [Fact]
    public void A_change_of_isotherm_keeps_the_total()
    {
        RunResult result = Lab.Run(
            $$"""
            { 'format': 1, 'parameters': { 'kf': '2 mg/kg' }, 'geometry': { 'type': 'batch', 'porosity': 0.4, 'grainDensity': '2 kg/L' },
              'species': { 'A': { 'unit': 'mg/L' } }, 'waters': { 'w': { 'A': '9 mg/L' } }, 'initial': { 'water': 'w' },
              {{Lab.Sorption("{ 'isotherm': 'freundlich', 'kf': 'kf', 'exponent': 0.5 }")}},
              'stages': [{ 'duration': '1 h' }, { 'duration': '1 h', 'set': { 'kf': '4 * kf' } }], 'output': { 'times': ['1 h', '2 h'] } }
            """
        );

        Assert.InRange(
            Lab.Error(result.Batch!.Series.Of("A"), [9, Brent.FindRoot(c => c + 24 * Math.Sqrt(c) - 27, 0, 9, 1e-13)]),
            0,
            1e-9
        );
    }

    [Theory]
    [InlineData("{ 'plugin': 'plain-loop' }")]
    [InlineData("{ 'plugin': 'sips', 'species': 'A', 'capacity': '12 mg/kg', 'half': '2 mg/L', 'exponent': 1 }")]
    public void A_strangers_plugin_gives_the_same_as_ours(string entry) =>
        Assert.InRange(
            Lab.Error(
                Lab.Run(Lab.Column($"'chemistry': [{entry}]")).Effluent(),
                Lab.Run(Lab.Column(Lab.Sorption(Langmuir))).Effluent()
            ),
            0,
            1e-5
        );

    [Fact]
    public void An_S_shaped_isotherm_is_inverted_too()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                $"'chemistry': [{{ 'plugin': 'sips', 'species': 'A', 'capacity': '12 mg/kg', 'half': '5 mg/L', 'exponent': 3 }}], {Loading}"
            )
        );

        Assert.Equal(1 + 4 * 12 * 8 / 9.0 / 10, 0.02 * (result.Effluent().Sum(c => 1 - c / 10) - 0.5), 0.003);
    }
}
