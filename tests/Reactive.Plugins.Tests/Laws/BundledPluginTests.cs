using System.Reflection;
using Reactive.Testing;

namespace Reactive.Plugins.Tests;

/// <summary>Single quotes stand for double ones.</summary>
public class BundledPluginTests
{
    private const string Isotopes = """
        'species': { 'A': { 'unit': 'mg/L', 'molarMass': '100 g/mol' }, 'B': { 'unit': 'umol/L' } },
        'waters': { 'feed': { 'A': '7 mg/L', 'B': '30 umol/L' }, 'clean': {} }
        """;

    public static TheoryData<string, string> Models =>
        new()
        {
            {
                "Sorption",
                $$"""
                    {{Isotopes}}, 'chemistry': { 'plugin': 'sorption', 'species': ['A', 'B'], 'sites': [
                      { 'isotherm': 'henry', 'kd': '0.1 L/kg' },
                      { 'isotherm': 'langmuir', 'capacity': '2 mg/kg', 'halfSaturation': '2 mg/L' },
                      { 'isotherm': 'two-site', 'kf': '0.2 mg/kg', 'exponent': 0.7, 'equilibriumFraction': 0.5, 'rate': '1 1/h', 'desorptionRate': '0.2 1/h' }] }
                    """
            },
            {
                "Solubility",
                $$"""
                    {{Isotopes}}, 'chemistry': { 'plugin': 'solubility', 'species': ['A', 'B'], 'limit': '20 mg/L', 'inventory': { 'A': '10 mg/kg' } }
                    """
            },
            {
                "Kinetics",
                """
                    'species': { 'O2': { 'unit': 'mg/L', 'formula': 'O2' }, 'CO2': { 'unit': 'mmol/L', 'formula': 'CO2' }, 'OM': { 'unit': 'mmol/kg', 'formula': 'CH2O', 'phase': 'solid' } },
                    'waters': { 'feed': { 'O2': '8 mg/L' } }, 'initial': { 'solids': { 'OM': '0.1 mmol/kg' } },
                    'chemistry': { 'plugin': 'kinetics', 'reactions': { 'equation': 'OM + O2 -> CO2 + H2O', 'rate': '0.1 1/h * [OM] * [O2] / (1 mg/L + [O2])' } }
                    """
            },
            {
                "Redox",
                """
                    'species': { 'CH2O': { 'unit': 'umol/L' }, 'O2': { 'unit': 'umol/L' }, 'NO3-': { 'unit': 'umol/L' }, 'HCO3-': { 'unit': 'umol/L' } },
                    'waters': { 'feed': { 'CH2O': '500 umol/L', 'O2': '200 umol/L', 'NO3-': '100 umol/L' } },
                    'chemistry': { 'plugin': 'redox', 'untracked': ['H+', 'N2'], 'donor': { 'name': 'HCO3-/CH2O', 'rate': '0.2 1/h * [CH2O]' },
                      'acceptors': [{ 'name': 'O2/H2O', 'halfSaturation': '8 umol/L' }, { 'name': 'NO3-/N2', 'halfSaturation': '10 umol/L' }] }
                    """
            },
            {
                "Decay",
                """
                    'waters': { 'feed': { 'Rn-222': '10 Bq/L' } }, 'species': { 'Rn-222': { 'unit': 'Bq/L' } },
                    'chemistry': [{ 'plugin': 'decay', 'series': 'Rn-222' }, { 'plugin': 'sorption', 'species': 'Pb-214', 'sites': { 'isotherm': 'henry', 'kd': '1 L/kg', 'rate': '1 1/h' } }]
                    """
            },
            {
                "Equilibrium",
                """
                    'waters': { 'feed': { 'Ca': '0.6 mmol/kgw', 'Cl': '1.2 mmol/kgw' }, 'pore': { 'Na': '1 mmol/kgw', 'K': '0.2 mmol/kgw', 'Cl': '1.2 mmol/kgw' } },
                    'chemistry': { 'plugin': 'equilibrium', 'exchangers': { 'X': '1.1 mmol/kgw' } }
                    """
            },
            {
                "Equilibrium",
                """
                    'waters': { 'acid': { 'pH': 3, 'Na': '1 mmol/kgw', 'chargeBalance': 'S(6)' }, 'pore': { 'chargeBalance': 'pH', 'equilibrateWith': { 'Calcite': 0, 'CO2(g)': -2 } } },
                    'chemistry': { 'plugin': 'equilibrium', 'minerals': { 'Calcite': '0.5 mmol/kgw', 'Gypsum': 0 }, 'gases': { 'CO2(g)': '0.01 atm' } },
                    'output': { 'quantities': ['pH', 'HCO3-', 'si(Calcite)', 'Calcite'] }
                    """
            },
            {
                "Equilibrium",
                """
                    'waters': { 'feed': { 'pH': 6, 'Zn': '0.1 mmol/kgw', 'Na': '10 mmol/kgw', 'chargeBalance': 'Cl' }, 'pore': { 'pH': 7.5, 'Na': '10 mmol/kgw', 'chargeBalance': 'Cl' } },
                    'chemistry': [{ 'plugin': 'equilibrium', 'surfaces': { 'Hfo': { 'sites': { 'Hfo_w': '0.2 mmol/kgw', 'Hfo_s': '5 umol/kgw' }, 'area': '53 m2/kgw' } } },
                      { 'plugin': 'kinetics', 'reactions': { 'equation': 'Zn+2 ->', 'rate': '0.01 1/h * [Zn+2]' } }]
                    """
            },
        };

    [Theory]
    [MemberData(nameof(Models))]
    public void A_bundled_plugin_keeps_every_law(string name, string model)
    {
        Assembly assembly = Assembly.LoadFrom(
            Path.Combine(AppContext.BaseDirectory, "plugins", $"Reactive.{name}", $"Reactive.{name}.dll")
        );
        IPlugin plugin = (IPlugin)Activator.CreateInstance(Assert.Single(assembly.GetExportedTypes()))!;

        new PluginTrial(plugin, $"{{ {model.Replace('\'', '"')} }}").CheckAll();
    }

    [Fact]
    public void Every_bundled_plugin_is_tried() =>
        Assert.Equal(
            Directory
                .GetDirectories(Path.Combine(AppContext.BaseDirectory, "plugins"))
                .Select(Path.GetFileName)
                .Order(),
            Models.Select(row => $"Reactive.{row[0]}").Distinct().Order()
        );
}
