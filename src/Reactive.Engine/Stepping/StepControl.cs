using Reactive.Engine.Planning;

namespace Reactive.Engine.Stepping;

/// <summary>Chooses the steps of a second-order method by their error, or else takes them from a schedule or a fixed length.</summary>
/// <param name="schedule">The times at which steps are to end.</param>
/// <param name="isFixed">Whether the user has fixed the step.</param>
/// <param name="first">The step to try first, if steps are chosen.</param>
internal sealed class StepControl(double[]? schedule, bool isFixed, double first = double.PositiveInfinity)
{
    private const double Safety = 0.85;
    private const double MostGrowth = 5;
    private const double MostShrinking = 0.1;

    /// <summary>After a step that could not be solved, later ones approach its length by this factor each.</summary>
    private const double Recovery = 1.1;

    /// <summary>Among kinks, the error that one step may have, over the tolerance.</summary>
    private const double KinkAllowance = 30;

    /// <summary>Among kinks, the factor that a step's error asks for is raised to this power.</summary>
    private const double KinkInfluence = 0.3;

    private readonly bool controlsError = schedule is null && !isFixed;
    private double proposal = schedule is null && !isFixed ? first : double.PositiveInfinity;
    private double ceiling = double.PositiveInfinity;

    /// <summary>
    /// Whether the solution has a kink whenever a front leaves a cell. The error then leaps from step to step, and steps
    /// follow its mean instead: shortening one would only move the kink to the next.
    /// </summary>
    public bool HasKinks { get; init; }

    /// <summary>The largest error, over the tolerance, with which a step is kept.</summary>
    public double Acceptable =>
        !controlsError ? double.MaxValue
        : HasKinks ? KinkAllowance
        : 1;

    /// <summary>A step no longer than the limit that leaves a whole number of its like.</summary>
    public static double Even(double remaining, double limit) =>
        remaining / Math.Max(1, Math.Ceiling(remaining / limit * (1 - 1e-9)));

    /// <summary>The step to try, from a time of the run and with this much left to the next landing.</summary>
    public double Next(double time, double remaining, double longest) =>
        Even(Scheduled(time, remaining), Math.Min(proposal, longest));

    /// <summary>Learns from a step's error, which is NaN if it could not be solved. Returns whether it is kept.</summary>
    public bool Judge(double step, double error)
    {
        ceiling = double.IsNaN(error) ? step / 2 : ceiling;
        double factor =
            double.IsNaN(error) ? 0.25
            : controlsError ? Math.Clamp(Safety / Math.Cbrt(error), MostShrinking, MostGrowth)
            : MostGrowth;
        if (HasKinks && controlsError && error <= Acceptable && factor < MostGrowth)
        {
            factor = Math.Pow(factor, KinkInfluence);
        }

        // A step that stays the same needs no new factorisation, and one cut short by a landing says little about the next.
        proposal =
            !(error <= Acceptable) ? Math.Min(factor, 0.7) * step
            : factor is > 0.95 and < 1.2 && !HasKinks ? step * (1 + 1e-6)
            : factor == MostGrowth ? Math.Max(proposal, factor * step)
            : factor * step;
        proposal = Math.Min(proposal, ceiling);
        ceiling *= Recovery;
        return error <= Acceptable;
    }

    /// <summary>Whether the step has shrunk to the rounding of the clock.</summary>
    public bool HasCollapsed(double elapsed, double end) => proposal < Math.Max(1e-14 * elapsed, 1e-40 * end);

    /// <summary>The time to the next scheduled end of a step, if that comes before the landing by more than rounding.</summary>
    private double Scheduled(double time, double remaining)
    {
        double rounding = Timeline.Rounding * time;
        int next = schedule is null ? 0 : Sorted.CountUpTo(schedule, time + rounding);
        return
            schedule is not null && next < schedule.Length && schedule[next] - time < remaining * (1 - 1e-9) - rounding
            ? schedule[next] - time
            : remaining;
    }
}
