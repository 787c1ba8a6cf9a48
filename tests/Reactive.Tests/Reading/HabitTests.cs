namespace Reactive.Tests;

/// <summary>What users of PHREEQC and of lab reports write out of habit.</summary>
public class HabitTests
{
    private static string Water(string members, string exchanger = "1 meq/kgw") =>
        Lab.Column(
            $"'species': null, 'waters': {{ 'feed': {{ 'Na': '1 mM', {members} }}, 'clean': {{ 'Na': '1 mM' }} }}, 'initial': {{ 'water': 'clean' }}, 'chemistry': {{ 'plugin': 'equilibrium', 'exchangers': {{ 'X': '{exchanger}' }} }}"
        );

    [Theory]
    [InlineData("'Cl': '1 mmol/L charge'", "\"chargeBalance\"")]
    [InlineData("'alkalinity': '200 mg/L as HCO3'", "no \"as\"")]
    [InlineData("'temp': '12 degC'", "stands in the geometry")]
    [InlineData("'NO3': '1 mM'", "\"N(5)\"")]
    [InlineData("'SO4-2': '1 mM'", "\"S(6)\"")]
    public void A_water_in_their_words_gets_ours_as_a_hint(string members, string hint) =>
        Assert.Contains(hint, Lab.Errors(Water(members)));

    [Fact]
    public void An_exchange_capacity_may_be_per_100_grams()
    {
        Assert.Equal("", Lab.Errors(Water("'Cl': '1 mM'", "0.5 meq/100g")));
        Assert.Equal(Formula.Of("5 meq/kg").Constant!.Value, Formula.Of("0.5 meq/100 g").Constant!.Value, 1e-15);
    }

    [Fact]
    public void A_groundwater_that_no_boundary_brings_is_warned_of() =>
        Assert.Contains(
            "flushed by pure water",
            Lab.Read(
                    Site.Aquifer(
                        $"'size': ['100 m', '100 m'], 'cells': [4, 4], {Site.UniformFlow(0)}",
                        "'species': null, 'waters': { 'w': { 'Na': '1 mM', 'Cl': '1 mM' } }, 'initial': { 'water': 'w' }, 'chemistry': { 'plugin': 'equilibrium' }, 'stages': [{ 'duration': '1 d' }]"
                    )
                )
                .Problems.Single()
                .Cause
        );
}
