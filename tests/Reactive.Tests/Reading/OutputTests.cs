using Reactive.Results;

namespace Reactive.Tests;

public class OutputTests
{
    [Theory]
    [InlineData("{ 'every': '10 h' }", new[] { 0, 10, 20, 25.0 })]
    [InlineData("{ 'every': '1 PV' }", new[] { 0, 10, 20, 25.0 })]
    [InlineData("['1 d', '90 min', '0.5 PV', '1.5 h']", new[] { 1.5, 5, 24 })]
    [InlineData("{ 'from': '0.1 h', 'to': '10 h', 'perDecade': 1 }", new[] { 0.1, 1, 10 })]
    public void Times_are_exactly_those_asked_for(string times, double[] hours) =>
        Assert.InRange(
            Lab.Error(Lab.Run(Lab.Column($"'output': {{ 'times': {times} }}")).Breakthrough!.Times, hours),
            0,
            1e-12
        );

    [Fact]
    public void The_defaults_follow_the_users_units()
    {
        RunResult result = Lab.Run(Lab.Column(Lab.Sorption("{ 'isotherm': 'henry', 'kd': '1 L/kg' }")));

        Assert.Equal(("h", "cm"), (result.TimeUnit, result.LengthUnit));
        Assert.InRange(result.Breakthrough!.Times.Length, 140, 290);
        Assert.Equal(["A [mg/L]"], result.Breakthrough.Series.Select(series => series.Heading));
        Assert.Equal(
            ["A [mg/L]", "sorbed(A) [mg/kg]"],
            Assert.Single(result.Profiles).Series.Select(series => series.Heading)
        );
        Assert.Equal(result.Accuracy.Reported.Cells, result.Profiles[0].Positions.Length);
    }

    [Fact]
    public void A_formula_converts_to_moles_and_gives_the_elements_balance()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                "'species': { 'A': { 'unit': 'mg/L', 'formula': 'SO4-2' } }, 'output': { 'quantities': ['A', 'A [mmol/L]', 'A [meq/L]'] }",
                "'area': '10 cm2'"
            )
        );
        var series = result.Breakthrough!.Series;

        // Sulfate has 96.06 g/mol, and 20 mL of the feed enter.
        Assert.InRange(Lab.Error(series[1].Values, series[0].Values.Select(mg => mg / 96.06)), 0, 1e-4);
        Assert.InRange(Lab.Error(series[2].Values, series[1].Values.Select(mmol => 2 * mmol)), 0, 1e-14);
        Assert.Equal(
            [("A", "mg"), ("O", "mol"), ("S", "mol")],
            result.Balance.Rows.Select(row => (row.Quantity, row.Unit))
        );
        Assert.InRange(
            Lab.Error(
                result.Balance.Rows.Zip([0.2, 4 * 0.2e-3 / 96.06, 0.2e-3 / 96.06], (row, amount) => row.In / amount),
                [1, 1, 1]
            ),
            0,
            1e-4
        );
    }

    [Fact]
    public void A_formula_cannot_take_a_name_that_is_both_a_species_and_a_mineral() =>
        Assert.Contains(
            "needs a name of its own for \"CaCO3 [mM]\"",
            Lab.Errors(
                Lab.Column(
                    """
                    'species': null, 'waters': { 'feed': { 'Ca': '1 mM', 'C(4)': '1 mM' }, 'clean': {} }, 'output': { 'formulas': { 'CaCO3 [mM]': '2 * [Ca]' } },
                    'chemistry': { 'plugin': 'equilibrium', 'minerals': { 'CaCO3': 0 }, 'reactions': [{ 'phase': 'CaCO3', 'equation': 'CaCO3 = Ca+2 + CO3-2', 'logK': -8.4 }] }
                    """
                )
            )
        );
}
