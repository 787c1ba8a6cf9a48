using Reactive.Engine.Coupling;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Engine.Columns.Transport;

/// <summary>Steps a stage by turns: advection explicitly, and dispersion with the reactions implicitly.</summary>
internal sealed class AdvectionSplitter(ColumnSystem system, SolutionState run, Plan plan, StageIntegrator implicitly)
{
    private const double Courant = 0.95;

    private readonly ExplicitAdvection advection = new(system, plan.Scheme.Advection, plan.Model);
    private readonly int parts = plan.Scheme.Splitting == Splitting.Strang ? 2 : 1;

    /// <summary>Called after each whole step.</summary>
    public required Action Stepped { get; init; }

    /// <inheritdoc cref="StageIntegrator.AdvanceTo"/>
    public double AdvanceTo(double end, double longestStep)
    {
        double longest = 0;
        while (run.Elapsed < end)
        {
            double from = run.Elapsed;
            double step = StepControl.Even(end - from, Math.Min(longestStep, StableStep(from)));
            step = StepControl.Even(end - from, Math.Min(step, StableStep(from + step)));
            Step(from, step == end - from ? end : from + step, step);
            Stepped();
            longest = Math.Max(longest, step);
        }

        return longest;
    }

    private void Step(double from, double to, double step)
    {
        implicitly.Move(advection, from, step / parts);
        if (system.Reactions.Rates.Length > 0 || system.Water.Disperses)
        {
            implicitly.Restart();
            implicitly.AdvanceTo(to, step);
        }
        else
        {
            implicitly.PassTo(to);
        }

        if (parts == 2)
        {
            implicitly.Move(advection, to - step / 2, step / 2);
        }
    }

    private double StableStep(double elapsed)
    {
        run.SetTime(system, elapsed);
        return parts * (Courant * advection.LongestStep());
    }
}
