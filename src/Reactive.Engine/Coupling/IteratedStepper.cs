using Reactive.Engine.Stepping;

namespace Reactive.Engine.Coupling;

/// <summary>Takes the coupled step, but solves its stages by iterating between transport and reactions.</summary>
internal sealed class IteratedStepper : IStepper
{
    private readonly CellSystem system;
    private readonly SolutionState run;
    private readonly SplitIteration iteration;
    private readonly TwoStageMethod method;

    public IteratedStepper(CellSystem system, SolutionState run)
    {
        this.system = system;
        this.run = run;
        CellReactions? reactions = system.Reactions.Rates.Length > 0 ? new CellReactions(system) : null;
        iteration = new SplitIteration(system, run, new ScalarTransport(system, freezes: false), reactions);
        method = new TwoStageMethod(system, run, iteration);
    }

    public long Passes => iteration.Passes;

    public void Restart() => method.Restart();

    public double TryStep(double time, double step, double acceptable)
    {
        double error = method.TryStep(time, step, run.Tolerance, acceptable);
        StepBlame.Note(system, run, error, double.IsNaN(error) ? iteration.Corrections : method.Errors);
        if (error <= acceptable)
        {
            system.ExchangeGases(run.Ledger);
            run.Accept(method.Transfers);
        }

        return error;
    }
}
