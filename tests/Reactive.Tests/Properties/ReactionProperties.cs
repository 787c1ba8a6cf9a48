using FsCheck;
using FsCheck.Fluent;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>Lengths are in cm and times in hours.</summary>
public class ReactionProperties
{
    private const string Column =
        "'type': 'column', 'length': '6 cm', 'porosity': 0.4, 'velocity': '1 cm/h', 'dispersivity': '1 cm'";
    private const string Sediment = """
        'type': 'sediment', 'depth': '6 cm', 'porosity': '0.6 + 0.2 * exp(-x / (2 cm))', 'tortuosity': 2, 'burial': '0.1 cm/h',
        'bioturbation': '0.3 cm2/h * (1 - x / (8 cm))', 'irrigation': '0.2 1/h * exp(-x / (3 cm))'
        """;

    private const string Diffusion = ", 'diffusion': '1 cm2/h'";
    private const string Centres =
        "'output': { 'profiles': { 'positions': ['0.5 cm', '1.5 cm', '2.5 cm', '3.5 cm', '4.5 cm', '5.5 cm'] } }";

    [Theory]
    [InlineData("'type': 'batch'")]
    [InlineData(Column)]
    [InlineData(Sediment)]
    public void Networks_conserve_elements_and_charge_and_overdraw_nothing(string geometry) =>
        RandomNetwork
            .Any([0, 0, 1, 2], 1000)
            .ForAll(25, network =>
            {
                string stage = geometry.Contains("batch") ? "" : ", 'water': 'feed'";
                var outcome = Lab.Solve(
                    Model(
                        geometry,
                        network.Json(geometry == Sediment ? Diffusion : ""),
                        $"'duration': '8 h'{stage}",
                        "'numerics': { 'tolerance': 0.03 }"
                    )
                );

                AssertSound(outcome);
                AssertConserved(
                    outcome.Result,
                    name => network.Composition(int.Parse(name[1..])).Charge,
                    name => name[0] == 'S'
                );
                Assert.All(outcome.Result.Balance.Rows.Where(row => row.Unit == "mol"), element =>
                    Assert.Equal((0, 0), (element.Produced, element.Consumed))
                );
            });

    [Fact]
    public void Networks_in_a_column_agree_with_an_unsplit_solution() =>
        RandomNetwork
            .Any([1, 2], 3)
            .ForAll(12, network =>
            {
                RunResult result = Lab.Run(
                    Model(Column, network.Json(), "'duration': '4 h', 'water': 'feed'", Centres)
                );
                OracleSpecies[] species =
                [
                    .. Enumerable
                        .Range(0, network.Count)
                        .Select(k =>
                            network.IsSolid[k]
                                ? new OracleSpecies(_ => 1, 0, _ => 0, network.Initial[k], null, 0)
                                : new(_ => 1, 1, _ => 1, network.Initial[k], null, network.Feed[k])
                        ),
                ];

                AssertAgrees(
                    result,
                    new UnsplitOracle(6, species, (_, c, made) => network.Produce(c, 1, made)).Solve(6, 4, 100),
                    (_, _) => 1
                );
            });

    [Fact]
    public void Networks_in_a_sediment_agree_with_an_unsplit_solution() =>
        RandomNetwork
            .Any([1, 2], 3)
            .ForAll(12, any =>
            {
                // The oracle follows solids per volume of solid, and they start from nothing.
                RandomNetwork network = any with
                {
                    Initial = [.. any.Initial.Select((c, k) => any.IsSolid[k] ? 0 : c)],
                };
                string deposition = string.Join(
                    ", ",
                    Enumerable
                        .Range(0, network.Count)
                        .Where(k => network.IsSolid[k])
                        .Select(k => $"'S{k}': '{0.1 * network.Feed[k]} umol/cm2/h'")
                );
                RunResult result = Lab.Run(
                    Model(
                        Sediment,
                        network.Json(Diffusion),
                        $"'duration': '4 h', 'water': 'feed', 'deposition': {{ {deposition} }}",
                        Centres
                    )
                );

                static double Porosity(double x) => 0.6 + 0.2 * Math.Exp(-x / 2);
                double PerWater(int k, double x) => network.IsSolid[k] ? (1 - Porosity(x)) / Porosity(x) : 1;
                OracleSpecies[] species =
                [
                    .. Enumerable
                        .Range(0, network.Count)
                        .Select(k =>
                            network.IsSolid[k]
                                ? new OracleSpecies(
                                    x => 1 - Porosity(x),
                                    0.1 * (1 - Porosity(6)),
                                    x => (1 - Porosity(x)) * 0.3 * (1 - x / 8),
                                    0,
                                    null,
                                    0.1 * network.Feed[k]
                                )
                                : new(
                                    Porosity,
                                    0.1 * Porosity(6),
                                    x => Porosity(x) / 2,
                                    network.Initial[k],
                                    network.Feed[k],
                                    0
                                )
                        ),
                ];
                UnsplitOracle oracle = new(6, species, (x, c, made) =>
                {
                    for (int k = 0; k < c.Length; k++)
                    {
                        made[k] = network.IsSolid[k]
                            ? 0
                            : Porosity(x) * 0.2 * Math.Exp(-x / 3) * (network.Feed[k] - c[k]);
                        c[k] *= PerWater(k, x);
                    }

                    network.Produce(c, Porosity(x), made);
                });

                AssertAgrees(result, oracle.Solve(6, 4, 100), PerWater);
            });

    [Theory]
    [InlineData("'type': 'batch', 'solidToWater': '4 kg/L'", 1e-12, 1e12)]
    [InlineData(Column + ", 'bulkDensity': '1.6 kg/L'", 1e-9, 1e9)]
    [InlineData(Sediment + ", 'grainDensity': '2.5 kg/L'", 1e-9, 1e9)]
    public void Chains_conserve_atoms(string geometry, double shortest, double longest) =>
        Chains(shortest, longest)
            .ForAll(20, chain =>
            {
                var outcome = Lab.Solve(
                    Model(
                        geometry,
                        ChainJson(chain, slowSites: true),
                        "'duration': '8 h'",
                        "'numerics': { 'tolerance': 0.02 }"
                    )
                );

                AssertSound(outcome);
                AssertConserved(outcome.Result, _ => 1, _ => true);
            });

    [Fact]
    public void Chains_in_a_column_agree_with_an_unsplit_solution() =>
        Chains(0.3, 30)
            .ForAll(10, chain =>
            {
                RunResult result = Lab.Run(
                    Model(
                        Column + ", 'bulkDensity': '1.6 kg/L'",
                        ChainJson(chain, slowSites: false),
                        "'duration': '4 h'",
                        Centres
                    )
                );
                double Retardation(int k) => k < chain.Length ? 1 + 4 * chain[k].Kd : 1;
                OracleSpecies[] species =
                [
                    .. Enumerable
                        .Range(0, chain.Length + 1)
                        .Select(k => new OracleSpecies(
                            _ => Retardation(k),
                            1,
                            _ => 1,
                            k == 0 ? 1 : 0,
                            null,
                            k == 0 ? 1 : 0
                        )),
                ];
                UnsplitOracle oracle = new(6, species, (_, c, made) =>
                {
                    for (int k = 0; k < chain.Length; k++)
                    {
                        double decays = Math.Log(2) / chain[k].HalfLife * Retardation(k) * c[k];
                        made[k] -= decays;
                        made[k + 1] += chain[k].Branch * decays;
                        made[^1] += (1 - chain[k].Branch) * decays;
                    }
                });

                AssertAgrees(result, oracle.Solve(6, 4, 10), (_, _) => 1);
            });

    [Theory]
    [InlineData("'type': 'batch'")]
    [InlineData(Column)]
    [InlineData(Sediment)]
    public void Half_reactions_conserve_electrons_while_they_compete_for_what_runs_out(string geometry) =>
        Draw.Decades(0.003, 3)
            .ArrayOf(10)
            .ForAll(6, rates =>
            {
                // The electrons that each species holds above H+, H2O, HCO3-, NO3-, SO4-2 and the oxides.
                Dictionary<string, double> electrons = new()
                {
                    ["O2"] = -4,
                    ["NO3-"] = 0,
                    ["NO2-"] = 2,
                    ["N2"] = 10,
                    ["NH4+"] = 8,
                    ["MnO2"] = 0,
                    ["Mn+2"] = 2,
                    ["FeOOH"] = 0,
                    ["Fe+2"] = 1,
                    ["SO4-2"] = 0,
                    ["HS-"] = 8,
                    ["HCO3-"] = 0,
                    ["CH4"] = 8,
                    ["CH2O"] = 4,
                };
                string[] halves =
                [
                    "O2/H2O",
                    "NO3-/NO2-",
                    "NO3-/N2",
                    "NO3-/NH4+",
                    "NO2-/N2",
                    "NO2-/NH4+",
                    "MnO2/Mn+2",
                    "FeOOH/Fe+2",
                    "SO4-2/HS-",
                    "HCO3-/CH4",
                ];
                string chemistry = $$"""
                    'species': { {{string.Join(
                        ", ",
                        electrons.Keys.Select(name =>
                            $"'{name}': {{ 'unit': 'mM'{(name is "MnO2" or "FeOOH" or "CH2O" ? ", 'phase': 'solid'" : Diffusion)} }}"
                        )
                    )}} },
                    'waters': { 'w': { 'O2': '0.3 mM', 'NO3-': '0.5 mM', 'SO4-2': '1 mM' } }, 'initial': { 'water': 'w', 'solids': { 'MnO2': '0.2 mM', 'FeOOH': '0.5 mM', 'CH2O': '5 mM' } },
                    'chemistry': [{ 'plugin': 'redox', 'untracked': ['H+'], 'closedBy': { 'name': 'HCO3-/CH2O' },
                      'halfReactions': [{{string.Join(
                        ", ",
                        halves.Zip(rates, (name, rate) => $"{{ 'name': '{name}', 'rate': '{rate} mM/h' }}")
                    )}}] }]
                    """;
                var outcome = Lab.Solve(
                    Model(geometry, chemistry, "'duration': '5 h'", "'numerics': { 'tolerance': 0.05, 'cells': 12 }")
                );

                AssertSound(outcome);
                AssertConserved(outcome.Result, name => electrons[name], electrons.ContainsKey);
            });

    private static Gen<(double HalfLife, double Branch, double Kd)[]> Chains(double shortest, double longest) =>
        (
            from halfLife in Gen.OneOf(
                Gen.Constant(2.0),
                Draw.Decades(shortest, longest),
                Draw.Decades(shortest, longest)
            )
            from branch in Gen.Elements(1, 0.75, 1 / 1024.0)
            from kd in Gen.OneOf(Gen.Constant(0.0), Draw.Decades(0.01, 1))
            select (halfLife, branch, kd)
        ).Some(1, 5);

    /// <summary>Each member feeds the next, and its other branch the stable last one.</summary>
    private static string ChainJson((double HalfLife, double Branch, double Kd)[] chain, bool slowSites)
    {
        string Products(int k) =>
            k + 1 == chain.Length
                ? $"'S{k + 1}': 1"
                : $"'S{k + 1}': {chain[k].Branch}, 'S{chain.Length}': {1 - chain[k].Branch}";
        string Sorption(int k) =>
            $"{{ 'plugin': 'sorption', 'species': 'S{k}', 'sites': {{ 'isotherm': 'henry', 'kd': '{chain[k].Kd} L/kg'{(slowSites && k == 2 ? ", 'rate': '1 1/h'" : "")} }} }}";
        return $$"""
            'species': { {{string.Join(
                ", ",
                Enumerable.Range(0, chain.Length + 1).Select(k =>
                    $"'S{k}': {{ 'unit': 'mM'{(slowSites ? Diffusion : "")} }}"
                )
            )}} },
            'waters': { 'w': { 'S0': '1 mM' } }, 'initial': { 'water': 'w' },
            'chemistry': [{ 'plugin': 'decay', 'chain': [{{string.Join(
                ", ",
                chain.Select(
                    (one, k) =>
                        $"{{ 'species': 'S{k}', 'halfLife': '{one.HalfLife} h', 'products': {{ {Products(k)} }} }}"
                )
            )}}] },
              {{string.Join(", ", chain.Select((_, k) => Sorption(k)))}}]
            """;
    }

    private static string Model(string geometry, string chemistry, string stage, string rest) =>
        $"{{ 'format': 1, 'geometry': {{ {geometry} }}, {chemistry}, 'stages': [{{ {stage} }}], {rest} }}";

    private static void AssertSound(Engine.Outcome outcome)
    {
        Assert.InRange(outcome.Result.Balance.WorstClosure, 0, 1e-12);
        Assert.All(
            outcome.Result.AllSeries().Where(series => !series.Name.StartsWith("rate(", StringComparison.Ordinal)),
            series => Assert.InRange(series.Values.Min(), 0, double.MaxValue)
        );
        Assert.All(outcome.State!.Totals, totals => Assert.InRange(totals.Min(), 0, double.MaxValue));
    }

    /// <summary>A weighted sum of species changes only by what crosses the ends.</summary>
    private static void AssertConserved(RunResult result, Func<string, double> weight, Func<string, bool> isSpecies)
    {
        double[] terms =
        [
            .. result
                .Balance.Rows.Where(row => isSpecies(row.Quantity))
                .SelectMany(row =>
                    new[] { row.Initial, row.In, -row.Out, -row.Final }.Select(term => weight(row.Quantity) * term)
                ),
        ];
        Assert.Equal(0, terms.Sum(), 1e-12 * terms.Sum(Math.Abs));
    }

    private static void AssertAgrees(RunResult result, double[][] oracle, Func<int, double, double> perWater)
    {
        for (int k = 0; k < oracle.Length; k++)
        {
            // The tolerance, and as much again for the oracle and for what is nearly absent.
            double[] expected = [.. oracle[k].Select((c, i) => c * perWater(k, i + 0.5))];
            Assert.All(result.Profiles[0].Series.Of($"S{k}").Zip(expected), pair =>
                Assert.Equal(pair.Second, pair.First, 2e-3 * Math.Max(expected.Max(), 0.01))
            );
        }
    }
}
