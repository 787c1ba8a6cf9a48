using Reactive.Engine.Accuracy;
using Reactive.Engine.Aquifers;
using Reactive.Engine.Columns;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.States;
using Reactive.Results;

namespace Reactive.Engine;

internal enum Ending
{
    Done,
    Failed,
    Interrupted,
}

/// <summary>What came of a run. After a failure or an interruption it holds what had been computed.</summary>
internal sealed record Outcome(Ending Ending, RunResult Result, SavedState? State, Mesh? Mesh)
{
    /// <summary>Why, where and when it stopped; null if it is done.</summary>
    public string? Cause { get; init; }
}

internal static class Simulation
{
    public static Outcome Run(Model model, RunOptions? options = null)
    {
        Plan plan = ShellChoice.PlanFor(model, options ?? new());
        plan = plan with { Scheme = options?.Mesh?.Scheme ?? plan.Scheme };
        IRefiner refiner = model.Domain.Aquifer is null
            ? new ColumnRefiner(plan, options ?? new())
            : new AquiferRefiner(plan, options ?? new());
        Ending ending = Ending.Done;
        string? cause = null;
        bool hitLimit = false;
        try
        {
            refiner.Run();
        }
        catch (WorkLimitException) when (refiner.HasSolution)
        {
            hitLimit = true;
        }
        catch (WorkLimitException)
        {
            string remedy = model.Numerics is { Cells: null, TimeStep: null }
                ? "see with --trace what keeps the steps short"
                : "fix fewer cells or longer steps there";
            ending = Ending.Failed;
            cause =
                $"The coarsest grid reached the work limit {When(model, refiner)}. Raise \"workLimit\" in \"numerics\", or {remedy}.";
        }
        catch (OperationCanceledException)
        {
            ending = Ending.Interrupted;
            cause =
                $"The run was interrupted {When(model, refiner)}{(refiner.Cells > 1 ? $", on a grid of {refiner.Cells} cells" : "")}.";
        }
        catch (CellFailure failure)
        {
            ending = Ending.Failed;
            cause =
                $"{failure.Message}{(refiner.PlaceOf(failure.Cell) is { } place ? $" near {place}" : "")} {When(model, refiner)}.";
        }

        RunResult result = refiner.Assemble();
        Shortfall? shortfall = hitLimit ? new(IsAtLimit: true, null) : refiner.Shortfall;
        result = result with
        {
            Incomplete = cause is null
                ? null
                : $"{cause} {(refiner.HasSolution ? "The results are those of the last whole solution, which is coarser." : "The results end there.")}",
            Warnings =
                cause is null && options?.Mesh is null
                    ? [.. result.Warnings, .. ShortfallWarning.For(result.Accuracy, shortfall, model.Numerics)]
                    : [],
        };
        return new(ending, result, refiner.State, refiner.Mesh) { Cause = cause };
    }

    private static string When(Model model, IRefiner refiner) =>
        $"at t = {Figures.In(refiner.Time, model.Output.TimeUnit)}";
}
