using System.Text.Json;
using Reactive.Results;

namespace Reactive.Tests;

public class RedoxTests
{
    private const string Species = """
        'species': { 'O2': { 'unit': 'mM' }, 'NO3-': { 'unit': 'mM' }, 'HCO3-': { 'unit': 'mM' }, 'H+': { 'unit': 'mM' }, 'CH2O': { 'unit': 'mM', 'phase': 'solid' } }
        """;

    [Fact]
    public void Organic_matter_closes_the_balance_with_CoTAMs_stoichiometry()
    {
        RunResult result = Lab.Run(
            Vessel("'halfReactions': { 'name': 'O2/H2O', 'rate': '0.5 mM/h' }, 'closedBy': { 'carbonToNitrogen': 6.6 }")
        );
        double Final(string name) => result.Batch!.Series.Of(name)[^1];

        // One O2 takes 4 electrons, and one (CH2O)6.6(NH3) gives 34.4.
        Assert.InRange(
            Lab.Error([Final("HCO3-"), Final("NO3-") - 3, Final("H+")], [4 * 6.6 / 34.4, 4 / 34.4, 4 * 42 / 34.4 - 4]),
            0,
            1e-8
        );
        Assert.Equal(0.5, result.Batch!.Series.Of("rate(O2/H2O)")[1], 1e-9);
        Assert.Equal(0.5 * 4 * 6.6 / 34.4, result.Batch.Series.Of("rate(organic matter)")[1], 1e-9);
        Assert.Equal(0, Final("rate(O2/H2O)"), 1e-9);
    }

    [Fact]
    public void Acceptors_take_their_shares_in_order()
    {
        RunResult result = Lab.Run(
            Vessel(
                """
                'untracked': ['N2', 'H+'], 'donor': { 'name': 'HCO3-/CH2O', 'rate': '0.1 1/h * [CH2O]' },
                'acceptors': [{ 'name': 'O2/H2O', 'halfSaturation': '1 mM' }, { 'name': 'NO3-/N2', 'halfSaturation': '1 mM' }]
                """
            )
        );
        double First(string name) => result.Batch!.Series.Of($"rate({name})")[0];

        // L is 1/2 for oxygen and 3/4 for nitrate, which takes 5 electrons to the donor's 4.
        Assert.InRange(
            Lab.Error([First("O2/H2O"), First("NO3-/N2"), First("HCO3-/CH2O")], [0.5, 0.5 * 0.75 * 0.8, 0.875]),
            0,
            1e-12
        );
    }

    [Fact]
    public void Every_half_reaction_in_the_database_balances()
    {
        using JsonDocument file = Databases.Open("half-reactions.json");
        foreach (JsonProperty entry in file.RootElement.GetProperty("halfReactions").EnumerateObject())
        {
            string halves =
                $"'halfReactions': {{ 'equation': '{entry.Value.GetProperty("equation").GetString()}', 'rate': '1 mM/h' }}, 'closedBy': {{ 'name': 'HCO3-/CH2O' }}";
            Assert.DoesNotMatch("balance|electrons|not a chemical formula", Lab.Errors(Vessel(halves)));
        }
    }

    internal static string Vessel(string redox) =>
        $$"""
            { 'format': 1, 'geometry': { 'type': 'batch' }, {{Species}}, 'waters': { 'w': { 'O2': '1 mM', 'NO3-': '3 mM' } },
              'initial': { 'water': 'w', 'solids': { 'CH2O': '10 mM' } }, 'stages': [{ 'duration': '10 h' }], 'chemistry': [{ 'plugin': 'redox', {{redox}} }] }
            """;
}
