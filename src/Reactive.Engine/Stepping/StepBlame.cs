using Reactive.Engine.Algebra;

namespace Reactive.Engine.Stepping;

/// <summary>Tells a trace what has kept a step short.</summary>
internal static class StepBlame
{
    /// <summary>From this share of the tolerance on, a step's error is what keeps the next from growing.</summary>
    private const double Limiting = 0.3;

    public static void Note(CellSystem system, SolutionState run, double relativeError, Field[] errors)
    {
        if (run.Effort.IsTraced && !(relativeError < Limiting))
        {
            run.Effort.Blame(Bottleneck.Of(system, errors, run.Scales));
        }
    }
}
