using System.Numerics;
using System.Text.Json;
using Reactive.Engine;
using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Paths.Sediments;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>Lengths are in cm and times in years. The sediment has 0.8 of water and 0.5 g of solid in a cm³.</summary>
public class SedimentTests
{
    private const string Solute =
        "'species': { 'A': { 'unit': 'umol/cm3', 'diffusion': '200 cm2/yr' } }, 'waters': { 'w': { 'A': '1 umol/cm3' } }";
    private const string Solid = "'species': { 'A': { 'unit': 'umol/g', 'phase': 'solid' } }";
    private const string Steady = "{ 'duration': 'steady', 'water': 'w' }";
    private const string Rain = "'deposition': { 'A': '1 umol/cm2/yr' }";

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0.1, 0, 0)]
    [InlineData(0, 300, 0)]
    [InlineData(0, 0, 80)]
    [InlineData(0, 0, -80)]
    public void First_order_uptake_has_its_closed_form(double boundaryLayer, double irrigation, double seepage)
    {
        RunResult result = Lab.Run(
            Sediment(
                $"'boundaryLayer': '{boundaryLayer} cm', 'irrigation': '{irrigation} 1/yr', 'darcyFlux': '{seepage} cm/yr'",
                $"{Solute}, {Loss(900)}",
                Steady
            )
        );

        // c = deep + (surface − deep) exp(−x / reach), with 200 / 2 cm²/yr in the pores.
        double v = seepage / 0.8;
        double decline = (Math.Sqrt(v * v + 400 * (900 + irrigation)) - v) / 200;
        double deep = irrigation / (900 + irrigation);
        double surface = 1 / (1 + boundaryLayer / 200 * 80 * decline);
        double flux = seepage * surface + 80 * decline * (surface - deep);
        Assert.InRange(
            Lab.Error(
                result.Profiles[0].Series[0].Values,
                result.Profiles[0].Positions.Select(x => deep + (surface - deep) * Math.Exp(-decline * x))
            ),
            0,
            1e-3
        );
        Assert.Equal(flux, result.Fluxes!.Series.Of("A")[0], 1e-3 * flux);
        Assert.Equal(
            result.IntegratedRates!.Series[0].Values[0],
            result.Fluxes.Series.Sum(series => series.Values[0]),
            1e-6 * flux
        );
    }

    [Fact]
    public void A_constant_demand_leaves_a_parabola()
    {
        RunResult result = Lab.Run(
            Sediment(
                "",
                $"{Solute}, {KineticsTests.Kinetics("{ 'equation': 'A ->', 'rate': '50 umol/cm3/yr' }")}",
                Steady
            )
        );

        Assert.InRange(
            Lab.Error(
                result.Profiles[0].Series[0].Values,
                result.Profiles[0].Positions.Select(x => Math.Pow(Math.Max(0, 1 - x / 2), 2))
            ),
            0,
            1e-3
        );
        Assert.Equal(0.8 * 50 * 2, result.Fluxes!.Series[0].Values[0], 0.08);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.001)]
    [InlineData(0.3)]
    public void A_buried_solid_decays_with_depth(double bioturbation)
    {
        RunResult result = Lab.Run(
            Sediment(
                $"'burial': '0.1 cm/yr', 'bioturbation': '{bioturbation} cm2/yr'",
                $"{Solid}, {Loss(0.2)}",
                $"{{ 'duration': 'steady', {Rain} }}"
            )
        );
        double decline = 0.4 / (0.1 + Math.Sqrt(0.01 + 0.8 * bioturbation));

        Assert.InRange(
            Lab.Error(
                result.Profiles[0].Series[0].Values,
                result.Profiles[0].Positions.Select(x => decline / 0.2 / 0.5 * Math.Exp(-decline * x))
            ),
            0,
            1e-3
        );
        Assert.InRange(result.Accuracy.Reported.Cells, 0, 800);
    }

    [Fact]
    public void Without_mixing_a_layer_is_buried_whole()
    {
        RunResult result = Lab.Run(
            Sediment(
                "'burial': '0.1 cm/yr'",
                Solid + ", 'numerics': { 'tolerance': 0.02 }",
                $"{{ 'duration': '30 yr', {Rain} }}, {{ 'duration': '40 yr', 'deposition': {{}} }}"
            )
        );

        Assert.InRange(
            result
                .Profiles[0]
                .Series[0]
                .Values.Zip(result.Profiles[0].Positions, (s, x) => Math.Abs(s / 20 - (x is > 4 and < 7 ? 1 : 0)))
                .Average(),
            0,
            Math.Min(0.02, 2 * result.Accuracy.Estimate!.Value)
        );
    }

    [Fact]
    public void What_is_sorbed_moves_with_the_solids()
    {
        // With R = 6, five parts in six are mixed and buried as solids.
        RunResult result = Lab.Run(
            Sediment(
                "'bioturbation': '40 cm2/yr'",
                Solute
                    + """
                    , 'chemistry': [{ 'plugin': 'sorption', 'species': 'A', 'sites': { 'isotherm': 'henry', 'kd': '8 cm3/g' } }, { 'plugin': 'decay', 'chain': { 'species': 'A', 'halfLife': '0.01 yr' } }]
                    """,
                Steady
            )
        );
        double decline = Math.Sqrt(6 * Math.Log(2) / 0.01 / (100 + 5 * 40));
        Profile profile = result.Profiles[0];
        int from = Array.FindIndex(profile.Positions, x => x > 1);
        int to = Array.FindIndex(profile.Positions, x => x > 3);

        Assert.Equal(
            decline,
            Math.Log(profile.Series[0].Values[from] / profile.Series[0].Values[to])
                / (profile.Positions[to] - profile.Positions[from]),
            3e-3 * decline
        );
    }

    [Fact]
    public void A_seasonal_wave_fades_and_lags_with_depth()
    {
        RunResult result = Lab.Run(
            Sediment(
                "",
                Solute.Replace("'1 umol/cm3'", "'1 umol/cm3 * (1 + sin(2 * pi * t / (0.01 yr)))'")
                    + $", {Loss(900)}, 'output': {{ 'times': {{ 'from': '0.02 yr', 'every': '0.001 yr' }}, 'probes': {{ 'p': '0.5 cm' }} }}",
                $"{Steady}, {{ 'duration': '0.03 yr', 'water': 'w' }}"
            )
        );
        Complex decline = Complex.Sqrt(new Complex(900, 200 * Math.PI) / 100);
        Complex Wave(double t) => Complex.Exp(new Complex(0, 200 * Math.PI * t));

        Assert.InRange(
            Lab.Error(
                result.Probes[0].Table.Series[0].Values,
                result.Fluxes!.Times.Select(t => Math.Exp(-1.5) + (Wave(t) * Complex.Exp(-0.5 * decline)).Imaginary)
            ),
            0,
            1e-3
        );
        Assert.InRange(
            Lab.Error(
                result.Fluxes.Series[0].Values,
                result.Fluxes.Times.Select(t => 80 * (3 + (Wave(t) * decline).Imaginary))
            ),
            0,
            1e-3
        );
    }

    [Fact]
    public void A_long_run_ends_at_the_direct_steady_state()
    {
        static RunResult After(string duration) =>
            Lab.Run(
                $$"""
                { 'format': 1, 'output': { 'profiles': { 'positions': { 'every': '0.25 cm' } } },
                  'geometry': { 'type': 'sediment', 'depth': '20 cm', 'porosity': '0.7 + 0.2 * exp(-x / (3 cm))', 'grainDensity': '2.5 g/cm3', 'burial': '0.1 cm/yr',
                                'bioturbation': '4 cm2/yr * exp(-(x / (5 cm))^2)', 'irrigation': '20 1/yr * exp(-x / (4 cm))' },
                  'species': { 'OM': { 'unit': 'umol/g', 'phase': 'solid' }, 'O2': { 'unit': 'uM' }, 'HS-': { 'unit': 'uM' } }, 'waters': { 'w': { 'O2': '220 uM' } },
                  'chemistry': [{ 'plugin': 'kinetics', 'reactions': [
                    { 'equation': 'OM + O2 ->', 'rate': '0.8 1/yr * [OM] * [O2] / ([O2] + 3 uM)' },
                    { 'equation': 'OM -> 0.5 HS-', 'rate': '0.8 1/yr * [OM] * 3 uM / ([O2] + 3 uM)' },
                    { 'equation': 'HS- + 2 O2 ->', 'rate': '5 L/umol/yr * [HS-] * [O2]' }] }],
                  'stages': [{ 'duration': '{{duration}}', 'water': 'w', 'deposition': { 'OM': '150 umol/cm2/yr' } }] }
                """
            );
        RunResult direct = After("steady");
        RunResult slow = After("500 yr");

        // Each is within the tolerance of the true state.
        Assert.All(direct.Profiles[0].Series.Zip(slow.Profiles[0].Series), pair =>
            Assert.InRange(Lab.Error(pair.Second.Values, pair.First.Values), 0, 2e-3)
        );
        Assert.All(direct.Fluxes!.Series.Zip(slow.Fluxes!.Series), pair =>
            Assert.InRange(Lab.Error(pair.Second.Values[^1..], pair.First.Values), 0, 2e-3)
        );
    }

    [Fact]
    public void What_only_piles_up_has_no_steady_state()
    {
        Outcome outcome = Simulation.Run(
            Lab.Model(Sediment("'bioturbation': '1 cm2/yr'", Solid, $"{{ 'duration': 'steady', {Rain} }}"))
        );

        Assert.Contains("no steady state: A keeps changing", outcome.Result.Incomplete);
    }

    [Theory]
    [InlineData("SO4-2", 25, 10.7)]
    [InlineData("SO4-2", 0, 5.0)]
    [InlineData("Cl-", 25, 20.3)]
    [InlineData("O2", 25, 24.2)]
    public void A_known_species_gets_its_diffusion_at_the_temperature(string name, double celsius, double micro)
    {
        // In 1e-6 cm²/s: the ions from Li and Gregory (1974), and oxygen from the CRC Handbook.
        Model model = Lab.Model(
            Sediment(
                $"'temperature': '{celsius} degC'",
                $"'species': {{ '{name}': {{ 'unit': 'mM' }} }}",
                "{ 'duration': 'steady' }"
            )
        );

        Assert.Equal(micro, 2e10 * model.Stages[0].Layers[0].Diffusion[0].At(0, 0), 0.03 * micro);
    }

    [Fact]
    public void Every_diffusion_formula_gives_its_listed_value()
    {
        using JsonDocument file = Databases.Open("diffusion.json");
        foreach (JsonProperty entry in file.RootElement.GetProperty("species").EnumerateObject())
        {
            Formula coefficient = new FreeDiffusion(GeometryKeys.RoomTemperature).Of(entry.Name)!;
            Assert.Equal("m2/s", coefficient.Dimension.ToString());
            Assert.Equal(1, coefficient.Number / entry.Value.GetProperty("at25").GetDouble(), 1e-3);
            Assert.True(
                file.RootElement.GetProperty("sources")
                    .TryGetProperty(entry.Value.GetProperty("source").GetString()!, out _)
            );
        }
    }

    internal static string Sediment(string geometry, string rest, string stages) =>
        $$"""
            { 'format': 1, {{rest}}, 'stages': [{{stages}}],
              'geometry': { 'type': 'sediment', 'depth': '20 cm', 'porosity': 0.8, 'grainDensity': '2.5 g/cm3', 'tortuosity': 2, {{geometry}} } }
            """;

    private static string Loss(double perYear) =>
        KineticsTests.Kinetics($"{{ 'equation': 'A ->', 'rate': '{perYear} 1/yr * [A]' }}");
}
