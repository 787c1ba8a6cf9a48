using Reactive.Engine;
using Reactive.Engine.Planning;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>Who chooses how transport and reactions are coupled, and what the results say about it.</summary>
public class SplittingChoiceTests
{
    private const string Coupled = "in one implicit step";

    [Theory]
    [InlineData(2, true, "", Coupled)]
    [InlineData(3, true, "", "coupled where that is cheaper")]
    [InlineData(12, false, "", Coupled)]
    [InlineData(12, true, "'coupling': 'coupled'", Coupled)]
    [InlineData(2, true, "'coupling': 'iterated'", "(iterated to the coupled step of second order)")]
    [InlineData(2, true, "'coupling': 'sequential'", "split from the reactions (sequential, of first order)")]
    [InlineData(2, true, "'coupling': 'strang', 'splitting': 'none'", "implicit transport, split from the reactions")]
    [InlineData(2, true, "'coupling': 'strang', 'splitting': 'lie'", "(Lie) from implicit dispersion, split from the")]
    public void The_scheme_says_what_was_chosen(int species, bool isRing, string numerics, string expected)
    {
        Model model = Lab.Model(SplitModels.Network(species, 0.1, isRing, numerics));

        Assert.Contains(expected, Scheme.For(model).ToString());
    }

    [Fact]
    public void An_equilibrium_is_coupled_by_default() =>
        Assert.Contains(Coupled, Scheme.For(Lab.Model(SplitModels.Json("exchanger and rate", ""))).ToString());

    [Fact]
    public void A_steady_model_is_coupled_whatever_is_asked()
    {
        RunResult result = Lab.Run(
            Lab.Column("'stages': { 'duration': 'steady', 'water': 'feed' }, 'numerics': { 'coupling': 'sequential' }")
        );

        Assert.Contains(Coupled, result.Accuracy.Scheme);
    }

    [Fact]
    public void The_host_iterates_slow_rates_with_less_work_and_the_same_answer()
    {
        var (chosen, chosenWork) = Run(SplitModels.Network(8, 0.05));
        var (coupled, coupledWork) = Run(SplitModels.Network(8, 0.05, numerics: "'coupling': 'coupled'"));

        Assert.InRange(chosenWork, 0, coupledWork);
        Assert.InRange(SplittingTests.Distance(chosen, coupled), 0, 1e-4);
    }

    [Fact]
    public void The_host_goes_back_to_coupled_steps_for_stiff_rates()
    {
        // Two reactants meet in a thin zone, where both their rate and their dispersion are stiff.
        static string Front(string coupling) =>
            Lab.Column(
                $$"""
                'species': { 'A': { 'unit': 'mmol/L' }, 'B': { 'unit': 'mmol/L' }, 'C': { 'unit': 'mmol/L' } },
                'waters': { 'feed': { 'A': '1 mmol/L' }, 'clean': { 'B': '1 mmol/L' } }, 'initial': { 'water': 'clean' },
                'chemistry': { 'plugin': 'kinetics', 'reactions': {
                  'equation': 'A + B -> C', 'rate': '1e4 1/h * ([A] * [B] / (1 mmol/L) - 0.001 * [C])' } },
                'numerics': { 'cells': 100, 'timeStep': '0.1 h', {{coupling}} }
                """
            );
        var (chosen, chosenWork) = Run(Front(""));
        var (_, iteratedWork) = Run(Front("'coupling': 'iterated'"));
        var (coupled, coupledWork) = Run(Front("'coupling': 'coupled'"));

        Assert.Contains("iterated", chosen.Accuracy.Scheme);
        Assert.InRange(chosenWork, 0, Math.Min(iteratedWork / 2, 1.2 * coupledWork));
        Assert.InRange(SplittingTests.Distance(chosen, coupled), 0, 1e-3);
        Assert.InRange(chosen.Balance!.WorstClosure, 0, 1e-10);
    }

    [Fact]
    public void An_unknown_coupling_lists_the_known_ones() =>
        Assert.Contains("iterated", Lab.Errors(Lab.Column("'numerics': { 'coupling': 'lie' }")));

    [Fact]
    public void A_batch_has_nothing_to_split()
    {
        static string Errors(string coupling) =>
            Lab.Errors(
                Lab.Column(
                    $$"""
                    'geometry': { 'type': 'batch' }, 'stages': { 'duration': '1 h' }, 'numerics': { 'coupling': '{{coupling}}' }
                    """
                )
            );

        Assert.Contains("does not apply to a batch, which has no transport to split off", Errors("strang"));
        Assert.Empty(Errors("coupled"));
    }

    [Fact]
    public void An_aquifer_refuses_the_key() =>
        Assert.Contains(
            "does not apply to an aquifer, which has one scheme",
            Lab.Errors(ReadingSample.Aquifer("'numerics': { 'coupling': 'iterated' }"))
        );

    private static (RunResult Result, double Work) Run(string json)
    {
        double work = 0;
        Model model = Lab.Model(json);
        RunResult result = Simulation.Run(model, new() { Trace = solution => work += solution.Effort.Work }).Result;
        return (result, work);
    }
}
