using Reactive.Results;

namespace Reactive.Tests;

/// <summary>An aquifer one cell wide is a column, whatever the chemistry.</summary>
public class StripTests(Xunit.Abstractions.ITestOutputHelper log)
{
    private const string Two =
        "'species': { 'A': { 'unit': 'mg/L' }, 'B': { 'unit': 'mg/L', 'diffusion': '3e-5 cm2/s' } }, 'waters': { 'feed': { 'A': '10 mg/L', 'B': '4 mg/L' }, 'clean': {} }";

    public static TheoryData<string, string, string> Cases() =>
        new()
        {
            {
                "sorption",
                $"{Two}, {Lab.Sorption("{ 'isotherm': 'langmuir', 'capacity': '2 mg/kg', 'halfSaturation': '5 mg/L' }, { 'isotherm': 'henry', 'kd': '0.1 L/kg', 'rate': '0.3 1/h' }", "['A']")}",
                ""
            },
            {
                "kinetics",
                Two
                    + ", 'chemistry': [{ 'plugin': 'kinetics', 'reactions': { 'equation': 'A + B ->', 'coefficients': 'mass', 'rate': '0.05 L/mg/h * [A] * [B]' } }]",
                ""
            },
            {
                "zero order",
                Two
                    + ", 'chemistry': [{ 'plugin': 'kinetics', 'reactions': { 'equation': 'A ->', 'rate': '0.3 mg/L/h' } }]",
                ""
            },
            {
                "stagnant",
                Two + ", 'chemistry': [{ 'plugin': 'decay', 'chain': [{ 'species': 'A', 'halfLife': '8 h' }] }]",
                "'stagnant': { 'porosity': 0.15, 'exchangeRate': '0.05 1/h' },"
            },
            {
                "spheres",
                Two,
                "'stagnant': { 'porosity': 0.15, 'shape': 'sphere', 'size': '5 mm', 'poreDiffusion': '2e-6 cm2/s' },"
            },
            {
                "redox",
                """
                    'species': { 'CH2O': { 'unit': 'mmol/L' }, 'O2': { 'unit': 'mmol/L' }, 'NO3-': { 'unit': 'mmol/L' } },
                    'waters': { 'feed': { 'CH2O': '1 mmol/L', 'O2': '0.2 mmol/L', 'NO3-': '0.6 mmol/L' }, 'clean': { 'O2': '0.2 mmol/L' } },
                    'chemistry': [{ 'plugin': 'redox', 'untracked': ['H+', 'N2', 'HCO3-'], 'donor': { 'name': 'HCO3-/CH2O', 'rate': '0.05 1/h * [CH2O]' },
                      'acceptors': [{ 'name': 'O2/H2O', 'halfSaturation': '30 umol/L' }, { 'name': 'NO3-/N2', 'halfSaturation': '30 umol/L' }] }]
                    """,
                ""
            },
            {
                "equilibrium",
                """
                    'species': null, 'initial': { 'water': 'clean' }, 'chemistry': [{ 'plugin': 'equilibrium', 'exchangers': { 'X': '1.1 mmol/kgw' }, 'minerals': { 'Calcite': '50 mmol/kgw' } }],
                    'waters': { 'clean': { 'pH': 8, 'Na': '1 mmol/kgw', 'K': '0.2 mmol/kgw', 'Cl': '1.2 mmol/kgw', 'Ca': '0.5 mmol/kgw', 'C(4)': '1 mmol/kgw', 'equilibrateWith': { 'Calcite': 0 } },
                      'feed': { 'pH': 7.9, 'Ca': '1.5 mmol/kgw', 'Cl': '2 mmol/kgw', 'C(4)': '1 mmol/kgw', 'equilibrateWith': { 'Calcite': 0 } } }
                    """,
                ""
            },
        };

    [Theory]
    [MemberData(nameof(Cases))]
    public void It_gives_the_answer_of_the_column(string kind, string chemistry, string stagnant)
    {
        const string Stages =
            "'stages': [{ 'duration': '5 h', 'water': 'feed' }, { 'duration': '20 h', 'water': 'clean' }]";
        string Output(string place) =>
            $"'output': {{ 'times': {{ 'every': '15 min' }}, 'probes': {{ 'p': {place} }} }}";
        RunResult column = Lab.Run(Lab.Column($"{chemistry}, {Output("'6 cm'")}", stagnant));
        RunResult strip = Lab.Run(
            Site.Aquifer(
                $$"""
                {{stagnant}} 'size': ['10 cm', '1 m'], 'cells': [200, 1], 'top': '1 m', 'porosity': 0.4, 'conductivity': '0.4 cm/h', 'dispersivity': '5 mm',
                'boundaries': [{ 'type': 'head', 'side': 'west', 'head': '210 cm' }, { 'type': 'head', 'side': 'east', 'head': '200 cm' }]
                """,
                $"{chemistry}, {Stages}, {Output("['6 cm', '0.5 m']")}"
            )
        );

        foreach (
            Series series in column
                .Probes[0]
                .Table.Series.Where(series =>
                    !series.Name.StartsWith("rate(", StringComparison.Ordinal)
                    && !series.Name.StartsWith("si(", StringComparison.Ordinal)
                )
        )
        {
            double error = Lab.Error(strip.Probes[0].Table.Series.Of(series.Name), series.Values);
            log.WriteLine($"error {error:0.0e0} {kind} {series.Name}");

            // Each of the two may be off by its tolerance.
            Assert.True(error < 2e-3, $"{series.Name} differs by {error}");
        }

        Assert.InRange(strip.Balance.WorstClosure, 0, 1e-11);
    }
}
