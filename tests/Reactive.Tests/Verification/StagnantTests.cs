using System.Numerics;
using MathNet.Numerics;
using Reactive.Engine;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>The column has θ = 0.4, of which 0.3 is stagnant, and ρ = 1.6 kg/L.</summary>
public class StagnantTests
{
    private const string Henry = "{ 'isotherm': 'henry', 'kd': '0.5 L/kg' }";
    private const string Stages =
        "'stages': [{ 'duration': '10 h', 'water': 'feed' }, { 'duration': '70 h', 'water': 'clean' }]";

    /// <summary>PHREEQC 3 with phreeqc.dat and "-stagnant 1 1.3889e-5 0.3 0.1", extrapolated from 80 and 160 cells.</summary>
    [Fact]
    public void Cation_exchange_in_stagnant_water_matches_PHREEQC()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                """
                'species': null, 'initial': { 'water': 'start' },
                'waters': { 'start': { 'Na': '1 mmol/kgw', 'K': '0.2 mmol/kgw', 'N(5)': '1.2 mmol/kgw' }, 'feed': { 'Ca': '0.6 mmol/kgw', 'Cl': '1.2 mmol/kgw' } },
                'chemistry': [{ 'plugin': 'equilibrium', 'exchangers': { 'X': '1.1 mmol/kgw' } }],
                'stages': [{ 'duration': '24 h', 'water': 'feed' }], 'output': { 'times': { 'from': '6 h', 'every': '3 h' } }
                """,
                "'length': '8 cm', 'velocity': null, 'mobileVelocity': '1 cm/h', 'dispersivity': '4 mm', 'stagnant': { 'porosity': 0.1, 'exchangeRate': '0.05 1/h', 'solidFraction': 0.25 }"
            )
        );

        Assert.InRange(Lab.Error(result.Effluent("Na"), [1, 0.993, 0.8677, 0.5809, 0.303, 0.146, 0.0634]), 0, 2e-3);
        Assert.InRange(Lab.Error(result.Effluent("K"), [0.2, 0.207, 0.3323, 0.6191, 0.4628, 0.2525, 0.1216]), 0, 2e-3);
        Assert.InRange(Lab.Error(result.Effluent("Ca"), [0, 0, 0, 0, 0.2171, 0.4008, 0.5075]), 0, 2e-3);
        Assert.InRange(
            Lab.Error(result.Effluent("Cl"), [0.1424, 0.5195, 0.8261, 1.0107, 1.1093, 1.1584, 1.1815]),
            0,
            2e-3
        );
    }

    [Theory]
    [InlineData("", 1e-3)]
    [InlineData("slab", 1e-2)]
    [InlineData("slab", 1e-3)]
    [InlineData("cylinder", 1e-3)]
    [InlineData("sphere", 1e-3)]
    public void Exchange_and_diffusion_agree_with_the_Laplace_solution(string shape, double tolerance)
    {
        RunResult result = Lab.Run(
            Lab.Column(
                $$"""
                {{Stages}}, 'numerics': { 'tolerance': {{tolerance}} }, 'output': { 'probes': { 'p': '4 cm' }, 'quantities': ['A', 'stagnant(A)'] },
                'chemistry': [{ 'plugin': 'sorption', 'species': 'A', 'sites': {{Henry}} }, { 'plugin': 'decay', 'chain': { 'species': 'A', 'halfLife': '50 h' } }]
                """,
                Stagnant(shape)
            )
        );

        // The stagnant water holds 0.3 + 0.9 × 0.8 and the mobile water 0.1 + 0.1 × 0.8 per bulk volume.
        Complex Mean(Complex p)
        {
            Complex z = Complex.Sqrt(p * 1.02 / 0.3 / 0.05);
            Complex tanh = (1 - Complex.Exp(-2 * z)) / (1 + Complex.Exp(-2 * z));
            return shape switch
            {
                "slab" => tanh / z,
                "cylinder" => 2 * SpecialFunctions.BesselIScaled(1, z) / SpecialFunctions.BesselIScaled(0, z) / z,
                "sphere" => 3 * (z / tanh - 1) / (z * z),
                _ => 0.05 / (0.05 + 1.02 * p),
            };
        }

        double decay = Math.Log(2) / 50;
        ExactColumn exact = new([new(10, 0.4, 0.4, 0.5, p => (p + decay) * (0.18 + 1.02 * Mean(p + decay)) / 0.4)])
        {
            Pulse = 10,
        };
        double InStagnant(double t) =>
            10 * Laplace.Invert(p => exact.Transfer(p, 4).Resident * Mean(p + decay) / p, t < 1e-9 ? 0 : t);
        double[] times = result.Breakthrough!.Times;
        double error = Math.Max(
            Lab.Error(result.Effluent(), times.Select(t => 10 * exact.Effluent(t))),
            Lab.Error(
                result.Probes[0].Table.Series.Of("stagnant(A)"),
                times.Select(t => InStagnant(t) - InStagnant(t - 10))
            )
        );

        Assert.InRange(error, 0, Math.Min(tolerance, 2 * result.Accuracy.Estimate!.Value));
        Assert.InRange(result.Balance.WorstClosure, 0, 1e-12);
    }

    [Theory]
    [InlineData(
        "'chemistry': [{ 'plugin': 'sorption', 'species': 'A', 'sites': { 'isotherm': 'langmuir', 'capacity': '20 mg/kgw', 'halfSaturation': '5 mg/L' } }]"
    )]
    [InlineData(
        "'chemistry': [{ 'plugin': 'sorption', 'species': 'A', 'sites': { 'isotherm': 'freundlich', 'kf': '1 mg/kg', 'exponent': 0.7, 'rate': '0.3 1/h' } }]"
    )]
    [InlineData(
        """
            'species': null, 'waters': { 'feed': { 'Ca': '1 mM', 'Cl': '2 mM' }, 'clean': { 'Na': '2 mM', 'Cl': '2 mM' } }, 'initial': { 'water': 'clean' },
            'chemistry': [{ 'plugin': 'equilibrium', 'exchangers': { 'X': '1 meq/kgw' } }], 'output': { 'quantities': ['Ca', 'Na', 'CaX2', 'sorbed(Ca)'] }
            """
    )]
    public void With_fast_exchange_all_chemistry_is_that_of_one_water(string chemistry)
    {
        string rest = chemistry + ", 'numerics': { 'tolerance': 0.005, 'cells': 40 }";
        RunResult one = Lab.Run(Lab.Column(rest));
        RunResult two = Lab.Run(
            Lab.Column(rest, "'stagnant': { 'porosity': 0.3, 'solidFraction': 0.9, 'exchangeRate': '1e5 1/h' }")
        );

        Assert.All(one.AllSeries().Zip(two.AllSeries()), pair =>
            Assert.InRange(Lab.Error(pair.Second.Values, pair.First.Values), 0, 0.005)
        );
        Assert.InRange(two.Balance.WorstClosure, 0, 1e-12);
    }

    [Theory]
    [InlineData("")]
    [InlineData("sphere")]
    public void A_restart_keeps_what_the_stagnant_water_holds(string shape)
    {
        using Folder folder = new();
        string first = Lab.Column(
            $"{Lab.Sorption(Henry)}, 'stages': [{{ 'duration': '10 h', 'water': 'feed' }}]",
            Stagnant(shape)
        );
        Outcome earlier = Lab.Solve(first);
        folder.Save("state.json", first, earlier);
        RunResult later = Lab.Run(
            Lab.Column(
                $"{Lab.Sorption(Henry)}, 'initial': {{ 'state': 'state.json' }}, 'stages': [{{ 'duration': '70 h', 'water': 'clean' }}]",
                Stagnant(shape)
            ),
            folder.Path
        );
        RunResult whole = Lab.Run(Lab.Column($"{Lab.Sorption(Henry)}, {Stages}", Stagnant(shape)));

        Assert.Equal(1, later.Balance.Rows[0].Initial / earlier.Result.Balance.Rows[0].Final, 1e-12);
        Assert.Equal(1, later.Balance.Rows[0].Final / whole.Balance.Rows[0].Final, 3e-3);
    }

    [Theory]
    [InlineData("'porosity': 0.4, 'exchangeRate': '1 1/h'", "must be less than the porosity")]
    [InlineData("'porosity': 0.1", "needs \"exchangeRate\"")]
    [InlineData("'porosity': 0.1, 'shape': 'slab', 'size': '1 cm'", "needs \"poreDiffusion\"")]
    [InlineData("'porosity': 0.1, 'exchangeRate': '1 1/h', 'size': '1 cm'", "needs a \"shape\"")]
    public void Faulty_stagnant_water_is_refused(string stagnant, string cause) =>
        BadModelTests.AssertOnly(Lab.Column(geometry: $"'stagnant': {{ {stagnant} }}"), cause);

    private static string Stagnant(string shape) =>
        $"'stagnant': {{ 'porosity': 0.3, 'solidFraction': 0.9, {(shape == "" ? "'exchangeRate': '0.05 1/h'" : $"'shape': '{shape}', 'size': '1 cm', 'poreDiffusion': '0.05 cm2/h'")} }}";
}
