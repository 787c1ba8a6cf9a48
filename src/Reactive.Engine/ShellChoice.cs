using Reactive.Engine.Accuracy;
using Reactive.Engine.Aquifers;
using Reactive.Engine.Aquifers.Recording;
using Reactive.Engine.Columns;
using Reactive.Engine.Columns.Grids;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Engine;

/// <summary>Chooses how many shells the blocks of stagnant water need, from two solutions on the coarsest grid.</summary>
internal static class ShellChoice
{
    private const int Fewest = 6;
    private const int Most = 160;

    /// <summary>The shells get this much of the tolerance.</summary>
    private const double Share = 0.3;

    /// <summary>The plan for a model, with the error that its shells leave.</summary>
    public static Plan PlanFor(Model model, RunOptions options)
    {
        if (model.Domain.Stagnant is not { Dimensions: > 0 } || options.Mesh is not null)
        {
            return new(model, options.Mesh?.Shells ?? (model.Domain.Stagnant is null ? null : Shells.Of(model, 1)));
        }

        try
        {
            Plan few = new(model, Shells.Of(model, 2 * Fewest));
            Plan more = new(model, Shells.Of(model, 4 * Fewest));
            WorkBudget budget = options.BudgetFor(model);

            // At second order the error of the fewer is 4/3 of the difference; the rest is for safety.
            double error =
                1.6 * (model.Domain.Aquifer is null ? InColumn(few, more, budget) : InAquifer(few, more, budget));
            int count = (int)
                Math.Clamp(
                    Math.Ceiling(2 * Fewest * Math.Sqrt(error / (Share * model.Numerics.Tolerance))),
                    Fewest,
                    Most
                );
            return new(model, Shells.Of(model, count)) { ShellError = error * Math.Pow(2.0 * Fewest / count, 2) };
        }
        catch (Exception fault) when (fault is CellFailure or OperationCanceledException or WorkLimitException)
        {
            // The run meets the same end, and knows how to report it.
            return new(model, Shells.Of(model, 2 * Fewest));
        }
    }

    /// <summary>Both take the same steps, so that only the shells differ.</summary>
    private static double InColumn(Plan few, Plan more, WorkBudget budget)
    {
        GridPlan grids = new(few.Model, few.Scheme);
        ColumnSolution first = new(few, grids.Build(0), default, null);
        first.Compute(budget, new() { KeepsMesh = true, DrawsMap = false });
        ColumnSolution second = new(more, first.Grid, default, null, first.ToMesh(grids.Breaks) with { Sizes = null });
        second.Compute(budget, new() { DrawsMap = false });
        return ErrorHistory.Distance(first.ToSeries(), second.ToSeries(), few.Model.Numerics.Tolerance);
    }

    private static double InAquifer(Plan few, Plan more, WorkBudget budget)
    {
        AquiferSolution first = new(few, AquiferRefiner.Coarsest(few), new());
        first.Compute(budget);
        AquiferSolution second = new(more, first.Mesh with { Sizes = null }, new());
        second.Compute(budget);
        return ErrorHistory.Distance(
            new AquiferSeries(few, first).ToList(),
            new AquiferSeries(more, second).ToList(),
            few.Model.Numerics.Tolerance
        );
    }
}
