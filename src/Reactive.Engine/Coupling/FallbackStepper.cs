using Reactive.Engine.Stepping;

namespace Reactive.Engine.Coupling;

/// <summary>
/// Iterates until that takes more passes than the coupled step would cost, and is coupled for the rest of the stage.
/// Both solve the same equations.
/// </summary>
internal sealed class FallbackStepper(CellSystem system, SolutionState run, IStepper coupled) : IStepper
{
    /// <summary>How many passes beyond break-even may add up, as they do after a jump in the inputs.</summary>
    private const int MostExcess = 40;

    private readonly IteratedStepper iterated = new(system, run);

    // The passes that cost about one coupled step, which keeps its factors if the slopes are constant.
    private readonly int breakEven = system.HasConstantSlopes ? 4 : 8;
    private long excess;

    private bool Iterates => excess <= MostExcess;

    public void Restart()
    {
        iterated.Restart();
        coupled.Restart();
    }

    public double TryStep(double time, double step, double acceptable)
    {
        if (!Iterates)
        {
            return coupled.TryStep(time, step, acceptable);
        }

        long before = iterated.Passes;
        double error = iterated.TryStep(time, step, acceptable);
        excess = Math.Max(0, excess + iterated.Passes - before - breakEven);
        return error;
    }
}
