using Reactive.Formats;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Outputs;
using Reactive.Models.Sampling;
using Reactive.Models.Settings;

namespace Reactive.Models;

/// <summary>Holds what a model would compute and report against the limits, before the memory for it is taken.</summary>
internal static class ModelSize
{
    /// <summary>Where the run chooses the grid of a path, its cells count as this many.</summary>
    private const int UsualCells = 100;

    /// <summary>Where the run chooses the shells of stagnant blocks, they count as this many.</summary>
    private const int UsualShells = 24;

    public static void Check(ModelSetting root, Model model)
    {
        if (root.Scope.Problems.HasErrors)
        {
            return;
        }

        int reactions = model.Stages[0].Chemistry.Reactions.Count(reaction => reaction.Kind == ProcessKind.Reaction);
        double cells = model.Domain.Aquifer?.Grid.Count ?? model.Numerics.Cells ?? UsualCells;
        double waters = model.Domain.Stagnant switch
        {
            null => 1,
            { Dimensions: 0 } => 2,
            _ => 1 + UsualShells,
        };
        ModelSetting chemistry = root[ModelKeys.Chemistry];
        ModelSetting grid = model.Numerics.Cells is null
            ? root[GeometryKeys.Geometry]
            : root[ModelKeys.Numerics][ModelKeys.Cells];
        _ =
            Holds(chemistry, model.Variables.Count, "species and slow sites", Limits.Variables)
            && Holds(chemistry, reactions, "reactions", Limits.Reactions)
            && HoldsCellValues(grid, cells * model.Variables.Count * waters)
            && HoldsOutput(root, model, cells)
            && (
                model.Sampling is not { } plan
                || Holds(
                    root[SamplingKeys.Sampling],
                    ValuesOf(plan),
                    "parameter values and results",
                    Limits.ResultValues
                )
            );
    }

    public static bool HoldsCellValues(ModelSetting grid, double values) =>
        Holds(
            grid,
            values,
            "values in its cells",
            Limits.CellValues,
            "Each cell holds every species and slow site, and again for each shell of stagnant water."
        );

    private static double ValuesOf(SamplingPlan plan) =>
        (double)plan.Size
        * (plan.HasIndices ? plan.Parameters.Count + 2 : 1)
        * (plan.Parameters.Count + plan.Results.Count);

    private static bool HoldsOutput(ModelSetting root, Model model, double cells)
    {
        const string Fewer = "Ask for fewer times, places or quantities.";
        ModelSetting setting = root[OutputKeys.Output];
        Output output = model.Output;
        AquiferGrid? grid = model.Domain.Aquifer?.Grid;
        double boundaries = root[GeometryKeys.Geometry][BoundaryKeys.Boundaries].Items.Count;

        // An aquifer's rasters hold every cell, whichever places its profiles have.
        double places = grid is null
            ? output.ProfilePositions?.Length ?? cells
            : cells + (output.ProfilePlaces?.Count ?? 0);
        double rows =
            output.Times.Length * (1 + output.Probes.Count + boundaries) + output.ProfileTimes.Length * places;
        return Holds(setting, rows, "rows of results", Limits.ResultRows, Fewer)
            && Holds(setting, rows * output.Quantities.Count, "values of results", Limits.ResultValues, Fewer)
            && Holds(
                setting,
                (double)output.ProfileTimes.Length * output.Quantities.Count * (grid?.Levels ?? 0),
                "rasters",
                Limits.Rasters,
                "There is one for each profile time, quantity and level."
            );
    }

    public static bool Holds(ModelSetting setting, double count, string things, int limit, string? hint = null)
    {
        if (count > limit)
        {
            setting.Refuse($"gives {Limits.Exceeded(count, things, limit)}", hint);
        }

        return !(count > limit);
    }
}
