using Reactive.Engine;
using Reactive.Engine.Algebra;
using Reactive.Engine.Columns;
using Reactive.Engine.Coupling;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>Transport split from reactions, against the coupled scheme and the laws that both obey.</summary>
public class SplittingTests
{
    /// <summary>Refining these takes long, so they are compared on one grid.</summary>
    private static readonly string[] OnOneGrid = ["exchanger and rate", "mineral and rate"];

    public static IEnumerable<object[]> Runs() => EachSplitOf(SplitModels.Names.Except(OnOneGrid));

    public static IEnumerable<object[]> RunsOnOneGrid() => EachSplitOf(OnOneGrid);

    [Theory]
    [MemberData(nameof(Runs))]
    public void A_split_agrees_with_the_coupled_scheme_conserves_mass_and_stays_positive(string name, string coupling)
    {
        RunResult coupled = Lab.Run(SplitModels.Json(name, "'coupling': 'coupled', 'tolerance': 0.002"));
        Outcome outcome = Lab.Solve(SplitModels.Json(name, $"'coupling': '{coupling}', 'tolerance': 0.01"));

        Assert.InRange(outcome.Result.Accuracy.Estimate!.Value, 0, 0.01);
        Assert.InRange(Distance(outcome.Result, coupled), 0, 0.01);
        AssertConservedAndPositive(outcome);
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void Long_steps_conserve_mass_and_stay_positive_too(string name, string coupling) =>
        AssertConservedAndPositive(
            Lab.Solve(SplitModels.Json(name, $"'coupling': '{coupling}', 'cells': 300, 'timeStep': '10 h'"))
        );

    [Theory]
    [MemberData(nameof(RunsOnOneGrid))]
    public void An_equilibrium_with_rates_agrees_with_the_coupled_scheme(string name, string coupling)
    {
        Outcome Solve(string by) =>
            Lab.Solve(SplitModels.Json(name, $"'coupling': '{by}', 'cells': 20, 'timeStep': '0.01 h'"));
        Outcome outcome = Solve(coupling);

        Assert.InRange(Distance(outcome.Result, Solve("coupled").Result), 0, 0.01);
        AssertConservedAndPositive(outcome);
    }

    [Theory]
    [InlineData("shared isotherm")]
    [InlineData("reactant that runs out")]
    [InlineData("exchanger and rate")]
    public void Iterating_ends_at_the_coupled_step(string name)
    {
        RunResult Run(string coupling) =>
            Lab.Run(SplitModels.Json(name, $"'coupling': '{coupling}', 'cells': 40, 'timeStep': '0.2 h'"));
        RunResult coupled = Run("coupled");

        // Newton's method solves a fixed step to 1e-6.
        Assert.InRange(Distance(Run("iterated"), coupled), 0, 1e-5);
        Assert.InRange(Distance(Run("sequential"), coupled), 1e-4, 1);
    }

    [Theory]
    [InlineData("sequential")]
    [InlineData("strang")]
    [InlineData("iterated")]
    public void Threads_change_no_bit(string coupling)
    {
        Model model = Lab.Model(
            SplitModels.Json(
                "isotherm and rate",
                $"'coupling': '{coupling}', 'cells': {4 * Team.Piece}, 'timeStep': '1 h'"
            )
        );
        double[] Values(int threads) =>
            [.. Simulation.Run(model, new() { Threads = threads }).Result.AllSeries().SelectMany(one => one.Values)];

        Assert.Equal(Values(1), Values(3));
    }

    [Fact]
    public void A_block_of_fast_cells_takes_substeps_alone()
    {
        Plan plan = new(
            Lab.Model(
                Lab.Column(
                    """
                    'chemistry': { 'plugin': 'kinetics',
                      'reactions': { 'equation': 'A ->', 'rate': 'if(x < 1 cm, 3 1/h, 0.001 1/h) * [A]' } }
                    """
                )
            )
        );
        int cells = 3 * ReactionStep.BlockCells;
        Grid grid = new(plan.Model.Domain, [.. Enumerable.Range(0, cells + 1).Select(i => 0.1 * i / cells)], []);
        Field[] totals = [Field.Of(cells, _ => 1)];
        SolutionState run = new(plan, grid, totals, 1e-7, [1]);
        ColumnSystem system = new(plan, grid, plan.Model.Stages[0], totals, isReversed: false);
        ReactionStep reactions = new(system, run, [new Field(cells)], run.Tolerance);

        Assert.True(reactions.TryAdvance(0, 3600));

        Assert.Equal(Math.Exp(-3), totals[0][0], 1e-4);
        Assert.Equal(Math.Exp(-0.001), totals[0][cells - 1], 1e-9);
        Assert.InRange(reactions.Iterations[0], 40, 1000);

        // One for each stage of a single substep.
        Assert.Equal([2, 2], reactions.Iterations.Skip(1));
    }

    [Fact]
    public void Acceleration_solves_a_linear_problem_in_as_many_passes_as_it_has_modes()
    {
        // x ← x + a (1 − x) alone would diverge for the first mode, and crawl for the last.
        double[] modes = [2.5, 1, 0.05];
        Field[] x = [new Field(modes.Length)];
        AndersonAcceleration acceleration = new(1, modes.Length);
        for (int pass = 0; pass <= modes.Length + 1; pass++)
        {
            Field[] correction = [Field.Of(modes.Length, i => modes[i] * (1 - x[0][i]))];
            acceleration.Improve(x, correction, [1]);
            x.AddEach(correction);
        }

        Assert.All(x[0].Span.ToArray(), value => Assert.Equal(1, value, 1e-5));
    }

    /// <summary>The largest difference in the effluent or at a probe, relative to each series' peak.</summary>
    internal static double Distance(RunResult first, RunResult second)
    {
        static IEnumerable<Series> InTime(RunResult result) =>
            result.Probes.SelectMany(probe => probe.Table.Series).Concat(result.Breakthrough?.Series ?? []);
        return InTime(first).Zip(InTime(second), (a, b) => Lab.Error(a.Values, b.Values)).Max();
    }

    private static IEnumerable<object[]> EachSplitOf(IEnumerable<string> names) =>
        from name in names
        from coupling in (string[])["sequential", "strang", "iterated"]
        select new object[] { name, coupling };

    private static void AssertConservedAndPositive(Outcome outcome)
    {
        Assert.InRange(outcome.Result.Balance!.WorstClosure, 0, 1e-10);
        Assert.All(outcome.Result.AllSeries(), series => Assert.InRange(series.Values.Min(), 0, double.MaxValue));
    }
}
