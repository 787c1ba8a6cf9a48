namespace Reactive.Engine.Stepping;

/// <summary>Judges, from the sizes of Newton's corrections, what error is left and how much of the next one to take.</summary>
internal sealed class NewtonProgress(StepRules rules)
{
    /// <summary>Corrections that shrink by less than this have stalled.</summary>
    private const double Stalling = 0.7;

    private double curvature = 1e30;
    private double before;

    public double Relaxation { get; private set; }

    /// <summary>Starts another solve.</summary>
    public void Start()
    {
        before = double.NaN;
        Relaxation = 1;
    }

    /// <summary>The error that remains after a correction of this size, if the Jacobian lacks a limiter or if it is whole.</summary>
    public double Remaining(double correction, bool isSharpened)
    {
        // Each correction is about the square of the last, times a curvature that changes slowly. An old one is trusted less and less.
        curvature = Math.Min(1e30, before > 0 ? Math.Max(1, correction / (before * before)) : 1.25 * curvature);
        Relaxation = isSharpened && correction > Stalling * before ? rules.Relaxation : Relaxation;
        before = correction;
        return isSharpened
            ? rules.SharpeningLag * correction
            : Math.Min(correction, 3 * curvature * correction * correction);
    }
}
