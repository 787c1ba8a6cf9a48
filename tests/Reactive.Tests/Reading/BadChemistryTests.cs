using Reactive.Models.Description;
using Reactive.Results;
using static Reactive.Tests.BadModelTests;

namespace Reactive.Tests;

public class BadChemistryTests
{
    private const string Formulas =
        "'species': { 'A': { 'unit': 'mM', 'formula': 'NH4+' }, 'B': { 'unit': 'mM', 'formula': 'NO3-' }, 'C': { 'unit': 'mg/L' } }";

    [Theory]
    [InlineData(
        "'equation': 'A + 3 H2O -> B', 'rate': '1 mM/h'",
        "does not balance: H is 10 on the left and 0 on the right; the charge is 1 on the left and -1 on the right"
    )]
    [InlineData("'equation': 'A ->', 'rate': '1 1/h'", "Multiply a rate constant by a concentration")]
    [InlineData("'equation': 'A ->', 'rate': '1 1/h * [A] * [B]'", "must be an amount per time and per volume")]
    [InlineData("'equation': 'A ->', 'rate': '1 1/h * [D]'", "\"D\" is not a species")]
    [InlineData("'equation': '2A ->', 'rate': '1 mM/h'", "Put a space after a coefficient")]
    [InlineData("'equation': 'A + B', 'rate': '1 mM/h'", "one arrow")]
    [InlineData("'equation': 'A + -> C', 'rate': '1 mM/h'", "no term beside it")]
    [InlineData("'equation': 'A -> C', 'rate': '1 mM/h'", "needs C in moles")]
    [InlineData("'equation': 'A -> C', 'rate': '1 mg/L/h'", "Add \"coefficients\": \"mass\"")]
    [InlineData("'equation': 'A ->', 'rate': '1 mM/h', 'per': 'solid'", "is per volume, but \"per\" says solid")]
    public void A_faulty_reaction_is_refused(string reaction, string cause) =>
        AssertOnly(KineticsTests.Batch(KineticsTests.Kinetics($"{{ {reaction} }}"), Formulas), cause);

    [Theory]
    [InlineData(
        "'chain': [{ 'species': 'A', 'halfLife': '1 h', 'products': { 'B': 1 } }, { 'species': 'B', 'halfLife': '1 h', 'products': { 'A': 1 } }]",
        "loop of decays: B → A → B"
    )]
    [InlineData("'chain': { 'species': 'A', 'halfLife': '1 h', 'products': { 'A': 1 } }", "loop of decays: A → A")]
    [InlineData("'chain': { 'species': 'A', 'halfLife': '1 h', 'products': { 'B': 0.7, 'C': 0.4 } }", "add up to 1.1")]
    [InlineData("'chain': { 'species': 'A', 'halfLife': '1 1/h' }", "is a time")]
    [InlineData("'nuclides': ['Pb210']", "Did you mean \"Pb-210\"?")]
    [InlineData("'nuclides': ['Pb-210', 'Pb-210']", "a second time")]
    [InlineData("'acts': 'all'", "needs \"nuclides\"")]
    public void A_faulty_chain_is_refused(string decay, string cause) =>
        AssertOnly(KineticsTests.Batch($"'chemistry': [{{ 'plugin': 'decay', {decay} }}]"), cause);

    [Theory]
    [InlineData("'equation': 'O2 + 2 H+ + 4 e- -> 2 H2O', 'rate': '1 mM/h'", "H is 2 on the left and 4 on the right")]
    [InlineData("'equation': 'CH2O + O2 -> HCO3- + H+', 'rate': '1 mM/h'", "has no electrons")]
    [InlineData("'name': 'NO3/N2', 'rate': '1 mM/h'", "Did you mean \"NO3-/N2\"?")]
    [InlineData("'name': 'NO3-/N2', 'rate': '1 mM/h'", "list it under \"untracked\"")]
    [InlineData("'name': 'O2/H2O', 'rate': '1 mg/L/h'", "must be in moles")]
    public void A_faulty_half_reaction_is_refused(string half, string cause) =>
        AssertOnly(RedoxTests.Vessel($"'halfReactions': {{ {half} }}, 'closedBy': {{ 'carbonToNitrogen': 6 }}"), cause);

    [Theory]
    [InlineData("'SO4': { 'unit': 'mM' }", "{ 'duration': '1 yr' }", "has no \"diffusion\"")]
    [InlineData(
        "'O2': { 'unit': 'mM' }",
        "{ 'duration': '1 yr', 'velocity': '1 cm/yr' }",
        "does not apply to a sediment"
    )]
    [InlineData(
        "'A': { 'unit': 'umol/g', 'phase': 'solid' }",
        "{ 'duration': '1 yr', 'deposition': { 'A': '1 umol/cm2' } }",
        "amount per area and time"
    )]
    [InlineData(
        "'A': { 'unit': 'umol/g', 'phase': 'solid' }",
        "{ 'duration': '1 yr', 'deposition': {} }, { 'duration': '1 yr' }",
        "names no deposition"
    )]
    public void A_faulty_sediment_is_refused(string species, string stages, string cause) =>
        AssertOnly(SedimentTests.Sediment("'burial': '1 mm/yr'", $"'species': {{ {species} }}", stages), cause);

    [Fact]
    public void Check_says_how_each_rate_was_read()
    {
        Model model = Lab.Model(
            KineticsTests.Batch(
                KineticsTests.Kinetics(
                    "{ 'equation': 'A -> B', 'rate': '1 mmol/kg/h' }, { 'equation': 'B ->', 'rate': '1 mM/h' }"
                )
            )
        );

        Assert.Equal(
            [new("Rate of A -> B", "per mass of solid"), new Fact("Rate of B ->", "per volume of pore water")],
            ModelFacts.Of(model).TakeLast(2)
        );
    }
}
