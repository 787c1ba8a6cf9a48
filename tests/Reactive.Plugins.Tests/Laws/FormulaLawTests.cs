using Reactive.Studies;
using Reactive.Testing;
using static Reactive.Plugins.Tests.Sketch;

namespace Reactive.Plugins.Tests;

public class FormulaLawTests
{
    [Fact]
    public void What_a_plugin_throws_reaches_its_author_with_its_stack() =>
        Assert.Contains(
            nameof(FormulaLawTests),
            Assert
                .Throws<InputException>(() =>
                    new PluginTrial(new Sketch((_, _, _, _) => throw new InvalidOperationException()), Model)
                )
                .InnerException!.StackTrace
        );

    [Fact]
    public void An_isotherm_starts_at_zero_and_rises()
    {
        Breach.Says(
            @"non-negativity\. The isotherm of A gives 0\.1 mmol/L of pore water at c = 0 mmol/L\. It must be zero",
            OfIsotherm(c => 0.1 + c).CheckAll
        );
        Breach.Says(@"at c = 1\.\d+ mmol/L\. It must never fall", OfIsotherm(c => c / (1 + c * c)).CheckAll);
        Breach.Says(@"gives -\S+ mmol/L.*must not be negative", OfIsotherm(c => c * (c - 1)).CheckAll);
        Breach.Says("gives NaN .* at c = 0 ", OfIsotherm(c => c * c / c).CheckAll);
        Breach.Says(@"Sorbed over dissolved A is -0\.5", OfIsotherm(c => -0.5 * c).CheckAll);
    }

    [Fact]
    public void A_pool_takes_nothing_from_where_there_is_nothing()
    {
        Of((chemistry, a, _, _) => chemistry.AddPool(a, a.Concentration, held => PerHour * (a.Concentration - held)))
            .CheckAll();
        Breach.Says(
            "A on slow site 1 takes from clean water",
            Of((chemistry, a, _, _) => chemistry.AddPool(a, 0, held => PerHour * (a.UnitConcentration - held))).CheckAll
        );
        Breach.Says(
            "takes from an empty pool",
            Of(
                (chemistry, a, _, _) => chemistry.AddPool(a, 0, _ => PerHour * (a.Concentration - a.UnitConcentration))
            ).CheckAll
        );
    }

    [Fact]
    public void Solubility_and_inventory_are_not_negative()
    {
        Breach.Says(
            "solubility of A is -1",
            Of((chemistry, a, _, _) => chemistry.AddSolubilityLimit([a], -a.UnitConcentration)).CheckAll
        );
        Breach.Says(
            "initial amount of A is -1",
            Of((chemistry, a, _, _) => chemistry.AddInventory(a, -a.UnitConcentration)).CheckAll
        );
    }

    [Theory]
    [InlineData("A -> B", "does not balance: O is 3 on the left and 2 on the right")]
    [InlineData("A + 2 H+ -> B + H2O", "does not balance: the charge is 1 on the left and -1 on the right")]
    public void A_reaction_keeps_elements_and_charge(string equation, string message) =>
        Breach.Says($"conservation.*{message}", Reacting(equation).CheckAll);

    [Theory]
    [InlineData("A + H2 -> B + H2O")]
    [InlineData("A ->")]
    public void What_is_not_followed_counts_in_the_balance_and_a_sink_has_none(string equation) =>
        Reacting(equation).CheckAll();

    [Fact]
    public void A_rate_is_a_number_in_clean_water_too() =>
        Breach.Says(
            @"""uptake"" has no finite rate\. Its rate is NaN in SI units at \[A\] = 0 mmol/L, \[B\] = 0 mmol/L",
            Of(
                (chemistry, a, b, entry) =>
                    chemistry.AddReaction(
                        new(
                            "uptake",
                            ChemicalEquation.Parse("A ->"),
                            PerHour * a.Concentration * a.Concentration / (a.Concentration + b.Concentration)
                        ),
                        entry
                    )
            ).CheckAll
        );

    [Theory]
    [InlineData(1e-5, 2, "conservation. The decay of A makes 2 atoms from each one")]
    [InlineData(1e-5, -0.5, "makes a negative amount of B")]
    [InlineData(-1e-5, 1, "runs backwards")]
    public void Decay_makes_no_matter(double constant, double yield, string message) =>
        Breach.Says(message, Decaying(constant, yield).CheckAll);

    [Fact]
    public void A_parent_may_split_into_lighter_products() => Decaying(1e-5, 1.3).CheckConservation();

    [Fact]
    public void A_plugin_that_counts_its_bindings_is_found()
    {
        int bound = 0;
        Breach.Says(
            "Bind keeps state: a formula gave 1 when the model was first read, and 2 the second time",
            OfIsotherm(c => ++bound * c).CheckAll
        );
    }

    [Fact]
    public void A_fault_in_the_model_is_reported_at_the_authors_line() =>
        Assert.Matches(
            "^model:3:.*unknown species \"C\"",
            Assert
                .Throws<InputException>(() =>
                    new PluginTrial(new Sketch((_, _, _, _) => { }), Model.Replace("\"A\": \"2", "\"C\": \"2"))
                )
                .Message
        );

    [Fact]
    public void A_model_without_the_plugin_passes_nothing() =>
        Assert.Contains(
            "nothing to check",
            Assert
                .Throws<ArgumentException>(() =>
                    new PluginTrial(new Sketch((_, _, _, _) => { }), Model.Replace("{ \"plugin\": \"sketch\" }", "[]"))
                )
                .Message
        );

    private static PluginTrial Reacting(string equation) =>
        Of(
            (chemistry, a, _, entry) =>
                chemistry.AddReaction(
                    new("reduction", ChemicalEquation.Parse(equation), 0.1 * PerHour * a.Concentration)
                    {
                        Untracked = ["H+", "H2"],
                    },
                    entry
                )
        );

    private static PluginTrial Decaying(double constant, double yield) =>
        Of(
            (chemistry, a, b, entry) =>
                chemistry.AddDecay(
                    new(a, constant) { Products = new Dictionary<Species, double> { [b] = yield } },
                    entry
                )
        );
}
