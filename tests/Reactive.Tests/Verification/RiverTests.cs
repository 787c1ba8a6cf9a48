using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Tests;

public class RiverTests
{
    private const string Reach = "'length': '20 km', 'width': '40 m', 'depth': '2 m', 'strickler': 30";
    private const string Steady = "'stages': { 'duration': 'steady', 'water': 'feed' }";

    // v = 0.625 m/s, u* = 0.625 × 3.13209 / (30 × 1.12246) = 0.058133 m/s, v/u* = 10.7512, B/h = 20, ε = 0.33569.
    [Theory]
    [InlineData("elder", 0.116266 * 5.93)]
    [InlineData("iwasa-aya", 0.116266 * 2 * 89.4427)]
    [InlineData("li", 0.116266 * 0.2 * 49.1291 * 17.2882)]
    [InlineData("deng", 0.116266 * 0.15 / (8 * 0.33569) * 147.361 * 115.589)]
    [InlineData("35 m2/s", 35)]
    public void Dispersion_follows_its_formula(string dispersion, double expected)
    {
        LayerTransport reach = Lab.Model(River(geometry: $"'dispersion': '{dispersion}'")).Stages[0].Layers[0];

        Assert.Equal(expected, reach.Dispersivity.Number * 0.625 + reach.Diffusion[0].Number, 1e-4 * expected);
    }

    [Fact]
    public void The_facts_give_the_hydraulics_of_each_reach()
    {
        List<Fact> facts = ModelFacts.Of(Lab.Model(River(geometry: Tributary("'50 m3/s'"))));

        Assert.Contains(new("Reach 1", "flow 50 m3/s, velocity 0.625 m/s, dispersion 110.6 m2/s"), facts);
        Assert.Contains(new("Reach lower", "flow 100 m3/s, velocity 1.25 m/s, dispersion 221.2 m2/s"), facts);
    }

    [Theory]
    [InlineData("", 10 * 50 / 80.0)]
    [InlineData("'flowRate': '10 m3/s'", 10 * 10 / 40.0)]
    public void A_tributary_dilutes_by_its_share_of_the_flow(string stage, double expected)
    {
        RunResult result = Lab.Run(
            River($"'stages': {{ 'duration': 'steady', 'water': 'feed', {stage} }}", Tributary("'30 m3/s'"))
        );

        Assert.Equal(expected, result.Effluent()[^1], 1e-6);
    }

    [Fact]
    public void The_oxygen_sag_is_that_of_Streeter_and_Phelps()
    {
        Profile sag = Lab.Run(
            River(
                $$"""
                'species': { 'BOD': { 'unit': 'mg/L' }, 'O2': { 'unit': 'mg/L' } }, 'waters': { 'feed': { 'BOD': '20 mg/L', 'O2': '8 mg/L' } }, {{Steady}},
                'chemistry': { 'plugin': 'kinetics', 'reactions': [
                  { 'equation': 'BOD + O2 ->', 'coefficients': 'mass', 'rate': '0.4 1/d * [BOD]' }, { 'equation': '-> O2', 'rate': '0.9 1/d * (9 mg/L - [O2])' }] },
                'output': { 'profiles': { 'positions': { 'every': '10 km' } } }
                """,
                "'dispersion': 'elder', 'reaches': { 'length': '300 km', 'width': '40 m', 'depth': '2 m', 'strickler': 30 }"
            )
        ).Profiles[^1];

        // The water travels 54 km a day, and dispersion counts by k D / v², which is 2e-5.
        static double Oxygen(double days) =>
            9 - 0.4 * 20 / (0.9 - 0.4) * (Math.Exp(-0.4 * days) - Math.Exp(-0.9 * days)) - Math.Exp(-0.9 * days);
        Assert.InRange(Lab.Error(sag.Series.Of("O2"), sag.Positions.Select(km => Oxygen(km / 54))), 0, 1e-3);
    }

    [Fact]
    public void Sorption_on_the_bed_retards_a_pulse()
    {
        RunResult result = Lab.Run(
            River(
                Lab.Sorption("{ 'isotherm': 'henry', 'kd': '100 L/kg' }"),
                "'dispersion': '100 m2/s', 'bedSolids': '10 kg/m2'"
            )
        );

        // In km and h. R = 1 + 0.1 m³/kg × 10 kg/m² / 2 m.
        ExactColumn exact = new([new(20, 1, 2.25, 0.36, 1.5)]) { Pulse = 5 };
        Assert.InRange(
            Lab.Error(result.Effluent(), result.Breakthrough!.Times.Select(time => 10 * exact.Effluent(time))),
            0,
            1e-3
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("'advection': 'cip', 'cells': 80")]
    public void A_tributary_dilutes_the_totals_of_an_equilibrium(string numerics)
    {
        RunResult result = Lab.Run(
            River(
                $$"""
                'species': null, 'chemistry': { 'plugin': 'equilibrium' }, 'waters': { 'feed': { 'Na': '2 mmol/kgw', 'Cl': '2 mmol/kgw', 'pH': 7 } }, 'initial': { 'water': 'feed' },
                'stages': { 'duration': '40 h', 'water': 'feed' }, 'output': { 'quantities': ['Na [mmol/kgw]'] }, 'numerics': { 'tolerance': 0.02, {{numerics}} }
                """,
                Tributary("'50 m3/s'")
            )
        );

        Assert.Equal(1, result.Effluent("Na")[^1], 1e-3);
    }

    [Theory]
    [InlineData("'-5 m3/s'", "", "reaches[1].inflow is negative, so the flow would fall")]
    [InlineData("'5 m3/s * (1 - t / (10 h))'", "", "inflow is negative at t = ")]
    [InlineData("'5 m3/s'", "'flowRate': '-1 m3/s'", "joins a river whose flow is reversed")]
    [InlineData("0", "'flowRate': null", "needs \"flowRate\"")]
    [InlineData("0", "'dispersion': null", "needs \"dispersion\"")]
    [InlineData("0", "'dispersion': 'dneg'", "unknown formula or parameter \"dneg\"")]
    public void A_wrong_flow_or_dispersion_is_refused(string inflow, string geometry, string cause) =>
        Assert.Contains(cause, Lab.Errors(River(geometry: $"{Tributary(inflow)}, {geometry}")));

    [Theory]
    [InlineData("[]", "reaches is empty")]
    [InlineData("null", "needs \"reaches\"")]
    [InlineData("[3]", "must be an object")]
    [InlineData("[{ 'length': '1 km', 'width': '4 m', 'depth': '1 m' }]", "reaches[0] needs \"strickler\"")]
    [InlineData("[{ 'length': '1 km', 'width': '4 m', 'strickler': 30 }]", "reaches[0] needs \"depth\"")]
    [InlineData($"[{{ {Reach}, 'inflow': '1 m3/s' }}]", "would join at the upstream end")]
    public void Wrong_reaches_are_refused(string reaches, string cause) =>
        Assert.Contains(cause, Lab.Errors(River(geometry: $"'reaches': {reaches}")));

    private static string Tributary(string inflow) =>
        $"'reaches': [{{ {Reach} }}, {{ 'name': 'lower', {Reach}, 'inflow': {inflow} }}]";

    private static string River(string changes = "", string geometry = "") =>
        Lab.Column(
            $"'geometry': {{ 'type': 'river', 'flowRate': '50 m3/s', 'dispersion': 'deng', 'reaches': [{{ {Reach} }}] }}, {changes}",
            geometry
        );
}
