using Reactive.Engine.Aquifers.Flow;
using Reactive.Engine.Stepping;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Description;

namespace Reactive.Engine.Aquifers.Recording;

internal static class UndisturbedHeads
{
    /// <summary>
    /// The heads from which drawdown counts: the steady state that a timed run opens with, or else the given start, or else the
    /// steady state without wells and sources. None if no drawdown is asked for.
    /// </summary>
    public static double[] Of(Model model, GroundwaterFlow atStart, WorkBudget budget)
    {
        Stage first = model.Stages[0];
        bool opensSteady = first.IsSteady && model.Stages.Count > 1;
        if (!model.Output.Quantities.Any(quantity => quantity.Value.Symbols().Contains(Symbol.Drawdown)))
        {
            return [];
        }

        if (!opensSteady && (model.Initial.Saved is not null || model.Domain.Aquifer!.InitialHead is not null))
        {
            return [.. atStart.Heads];
        }

        Boundary Stilled(Boundary boundary) =>
            boundary switch
            {
                Well well => well with { FlowRate = 0 },
                PointRelease point => point with { Source = point.Source with { Flow = 0 } },
                _ => boundary,
            };

        GroundwaterFlow natural = new(model, budget) { Accuracy = atStart.Accuracy };
        natural.Enter(
            opensSteady
                ? first
                : first with
                {
                    Aquifer = first.Aquifer! with { Boundaries = [.. first.Aquifer.Boundaries.Select(Stilled)] },
                }
        );
        natural.SolveSteady(0);
        return natural.Heads;
    }
}
