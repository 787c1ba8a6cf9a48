namespace Reactive.Tests;

/// <summary>Small models of each geometry and kind of chemistry that transport and reactions can be split in.</summary>
internal static class SplitModels
{
    private const string TwoSpecies = """
        'species': { 'A': { 'unit': 'mmol/L' }, 'B': { 'unit': 'mmol/L' } },
        'waters': { 'feed': { 'A': '1 mmol/L', 'B': '0.5 mmol/L' }, 'clean': {} }
        """;

    private const string Conversion = """
        { 'plugin': 'kinetics',
          'reactions': { 'equation': 'A -> B', 'rate': '0.1 mmol/L/h * [A] / ([A] + 0.5 mmol/L)' } }
        """;

    private const string OnlyPath = """
        'length': null, 'bulkDensity': null, 'velocity': null, 'dispersivity': null
        """;

    private const string Exchange = """
        'species': null, 'initial': { 'water': 'start' }, 'stages': { 'duration': '2 PV', 'water': 'feed' },
        'waters': { 'start': { 'Na': '1 mmol/kgw', 'Cl': '1 mmol/kgw' },
                    'feed': { 'Ca': '0.6 mmol/kgw', 'Cl': '1.2 mmol/kgw' } },
        'output': { 'quantities': ['Na', 'Ca', 'Cl'] }
        """;

    private const string Exchanger = "{ 'plugin': 'equilibrium', 'exchangers': { 'X': '1 meq/kgw' } }";

    /// <summary>The top-level keys and those of the geometry that each changes in <see cref="Lab.Column"/>.</summary>
    private static readonly Dictionary<string, (string Changes, string Geometry)> All = new()
    {
        ["isotherm and rate"] = (
            $$"""
            {{TwoSpecies}}, 'chemistry': [{{Conversion}}, { 'plugin': 'sorption', 'species': 'A',
              'sites': { 'isotherm': 'langmuir', 'capacity': '0.3 mmol/kg', 'affinity': '2 L/mmol' } }]
            """,
            ""
        ),
        ["shared isotherm"] = (
            $$"""
            {{TwoSpecies}}, 'chemistry': [{{Conversion}}, { 'plugin': 'sorption', 'species': ['A', 'B'],
              'sites': { 'isotherm': 'langmuir', 'capacity': '0.3 mmol/kg', 'affinity': '2 L/mmol' } }]
            """,
            ""
        ),
        ["reactant that runs out"] = (
            $$"""
            {{TwoSpecies}},
            'chemistry': { 'plugin': 'kinetics', 'reactions': { 'equation': 'A -> B', 'rate': '0.03 mmol/L/h' } }
            """,
            ""
        ),
        ["rate that varies in place and time"] = (
            $$"""
            {{TwoSpecies}}, 'chemistry': { 'plugin': 'kinetics',
              'reactions': { 'equation': 'A -> B', 'rate': '0.3 1/h * x / (10 cm) * t / (10 h) * [A]' } }
            """,
            ""
        ),
        ["sharp front with split advection"] = (
            $"{TwoSpecies}, 'chemistry': {Conversion}",
            "'dispersivity': '0.02 mm'"
        ),
        ["exchanger"] = ($"{Exchange}, 'chemistry': {Exchanger}", ""),
        ["exchanger and rate"] = (
            $$"""
            {{Exchange}}, 'chemistry': [{{Exchanger}}, { 'plugin': 'kinetics',
              'reactions': { 'equation': 'Ca -> 2 Na', 'rate': '0.02 1/h * [Ca]' } }]
            """,
            ""
        ),
        ["mineral and rate"] = (
            """
            'species': null, 'initial': { 'water': 'start' }, 'stages': { 'duration': '1.5 PV', 'water': 'feed' },
            'waters': { 'start': { 'Na': '1 mmol/kgw', 'Cl': '1 mmol/kgw' },
                        'feed': { 'K': '2 mmol/kgw', 'Cl': '2 mmol/kgw' } },
            'output': { 'quantities': ['Ca', 'K'] },
            'chemistry': [{ 'plugin': 'equilibrium', 'minerals': { 'Gypsum': '100 mmol/kgw' } },
              { 'plugin': 'kinetics', 'reactions': { 'equation': 'K -> Na', 'rate': '0.02 1/h * [K]' } }]
            """,
            ""
        ),
        ["river"] = (
            $"{TwoSpecies}, 'chemistry': {Conversion}",
            $$"""
            {{OnlyPath}}, 'porosity': null, 'type': 'river', 'flowRate': '12 m3/s', 'dispersion': '100 m2/s',
            'reaches': [{ 'length': '8 km', 'width': '30 m', 'depth': '1.5 m' }]
            """
        ),
        ["sediment after a steady stage"] = (
            """
            'species': { 'OM': { 'unit': 'umol/g', 'phase': 'solid' }, 'O2': { 'unit': 'umol/L' } },
            'waters': { 'oxic': { 'O2': '280 umol/L' }, 'poor': { 'O2': '140 umol/L' } },
            'chemistry': { 'plugin': 'kinetics',
              'reactions': { 'equation': 'OM + O2 ->', 'rate': '1 1/yr * [OM] * [O2] / ([O2] + 50 umol/L)' } },
            'stages': [{ 'duration': 'steady', 'water': 'oxic', 'deposition': { 'OM': '10 umol/cm2/yr' } },
                       { 'duration': '5 d', 'water': 'poor', 'deposition': { 'OM': '100 umol/cm2/yr' } }],
            'output': { 'probes': { 'inside': '5 mm' } }
            """,
            $$"""
            {{OnlyPath}}, 'type': 'sediment', 'depth': '3 cm', 'porosity': 0.8, 'grainDensity': '2.5 g/cm3',
            'burial': '0.2 cm/yr', 'bioturbation': '10 cm2/yr'
            """
        ),
    };

    public static IEnumerable<string> Names => All.Keys;

    public static string Json(string name, string numerics) =>
        Lab.Column($"{All[name].Changes}, 'numerics': {{ {numerics} }}", All[name].Geometry);

    /// <summary>Species that turn into each other in a ring, or else in a chain, at a rate of first order.</summary>
    public static string Network(int count, double perHour, bool isRing = true, string numerics = "")
    {
        string Each(int to, Func<int, string> entry) => string.Join(", ", Enumerable.Range(0, to).Select(entry));
        string Rate(int i) => $"{perHour * (1 + i % 3)} 1/h * [S{i}]";
        string Reaction(int i) =>
            $"{{ 'name': 'r{i}', 'equation': 'S{i} -> S{(i + 1) % count}', 'rate': '{Rate(i)}' }}";
        return Lab.Column(
            $$"""
            'species': { {{Each(count, i => $"'S{i}': {{ 'unit': 'mmol/L' }}")}} },
            'waters': { 'feed': { {{Each(count, i => $"'S{i}': '{i + 1} mmol/L'")}} }, 'clean': {} },
            'chemistry': { 'plugin': 'kinetics', 'reactions': [{{Each(isRing ? count : count - 1, Reaction)}}] },
            'numerics': { {{numerics}} }
            """,
            "'dispersivity': '3 cm'"
        );
    }
}
