using Reactive.Engine.Accuracy;
using Reactive.Engine.Planning;

namespace Reactive.Engine.Columns;

/// <summary>Makes a solution's steps about half those of the coarser one before it.</summary>
internal sealed class StepLimits
{
    /// <summary>The error allowed in one step of the coarsest solution.</summary>
    private const double CoarsestTolerance = 2e-3;

    /// <summary>Among kinks a step's error goes with the square of its length, so a little over 4 halves it.</summary>
    private const double AmongKinks = 5;

    private readonly double tightening;
    private readonly double coarserSteps;
    private readonly double[] limits;
    private readonly double[] taken;

    public StepLimits(Plan plan, Resolution resolution, ColumnSolution? coarser, Mesh? mesh)
    {
        bool halves = coarser is not null && resolution.Time != coarser.Resolution.Time;
        tightening =
            !halves ? 1
            : plan.HasBuffers ? AmongKinks
            : coarser!.Limits.NextTightening(coarser);
        coarserSteps = coarser?.Steps ?? 0;
        Tolerance = Math.Max(1e-15, (mesh?.Tolerance ?? coarser?.Limits.Tolerance ?? CoarsestTolerance) / tightening);

        // Where landings rather than errors set the steps, both solutions would take the same ones and hide their error.
        double limit = plan.Model.Numerics.TimeStep / (1 << resolution.Time) ?? double.PositiveInfinity;
        taken = new double[plan.Landings.Count];
        limits = halves
            ? Array.ConvertAll(coarser!.Limits.taken, step => Math.Min(limit, step / 2))
            : coarser?.Limits.limits ?? Array.ConvertAll(taken, _ => limit);
    }

    /// <summary>Of one step.</summary>
    public double Tolerance { get; }

    /// <summary>The longest step allowed on the way to a landing.</summary>
    public double Before(int landing) => limits[landing];

    /// <summary>Notes the longest that was taken there.</summary>
    public void Note(int landing, double step) => taken[landing] = step;

    /// <summary>An eighth of the tolerance halves smooth steps. At a sharp front finer cells shorten them too, so less is needed.</summary>
    private double NextTightening(ColumnSolution own) =>
        coarserSteps == 0 || own.Grid.Cells == 1
            ? 8
            : Math.Clamp(tightening * Math.Pow(2.05 * coarserSteps / own.Steps, 3), 2, 8);
}
