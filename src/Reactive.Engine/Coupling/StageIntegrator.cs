using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Coupling;

/// <summary>Steps one stage through time, choosing each step by its error and landing on the times it is given.</summary>
/// <param name="system">Its equations.</param>
/// <param name="run">Its clock and books.</param>
/// <param name="plan">Of the model.</param>
/// <param name="budget">Pays for the work.</param>
/// <param name="schedule">The times at which steps are to end, in place of choosing them by their error.</param>
internal sealed class StageIntegrator(
    CellSystem system,
    SolutionState run,
    Plan plan,
    WorkBudget budget,
    double[]? schedule = null
)
{
    private readonly ImplicitStepper stepper = new(system, run);
    private readonly StepControl control = new(
        schedule,
        plan.Model.Numerics.TimeStep is not null,
        system.Rules.FirstTry
    )
    {
        HasKinks = system.HasBuffers,
    };
    private readonly double iterationWork = WorkBudget.OfIteration(system);
    private readonly double slowdown = WorkBudget.Slowdown(system);
    private IStepper? chosen;
    private double operationsPaid;
    private long iterationsPaid;

    /// <summary>Where a step can be exact.</summary>
    public FirstOrderNetwork? Network { get; init; }

    /// <summary>Told the time at the end of each implicit step.</summary>
    public Action<double>? Stepped { get; init; }

    public ImplicitSolver Solver => stepper.Solver;

    private IStepper Stepper => chosen ??= new Steppers(system, run, plan.Scheme, stepper).Choose();

    /// <summary>Forgets the steps so far, after an input has jumped.</summary>
    public void Restart() => Stepper.Restart();

    /// <summary>Advances to a time on the state's clock. Returns the longest step that it took.</summary>
    public double AdvanceTo(double end, double longestStep) =>
        Network is null ? Integrate(end, longestStep) : Leap(Network, end);

    /// <summary>
    /// Like <see cref="AdvanceTo"/>, but with ever shorter steps, the last of which are solved closely. A front that crosses
    /// several cells in a step arrives at the right place, yet with the water behind it out of shape.
    /// </summary>
    public double CloseInOn(double end, double longestStep, double shortestStep)
    {
        double longest = 0;
        for (double left = (end - run.Elapsed) / 2; left > 2 * shortestStep; left /= 2)
        {
            longest = Math.Max(longest, AdvanceTo(end - left, Math.Min(longestStep, left / 2)));
        }

        run.SolvesClosely = true;
        longest = Math.Max(longest, AdvanceTo(end, Math.Min(longestStep, shortestStep)));
        run.SolvesClosely = false;
        return longest;
    }

    /// <inheritdoc cref="ImplicitStepper.Move"/>
    public void Move(IExplicitTransport transport, double time, double step) => stepper.Move(transport, time, step);

    /// <summary>Moves the clock on over a step that needed no implicit solve.</summary>
    public void PassTo(double end)
    {
        run.Elapsed = end;
        run.Steps = run.Steps + 1;
        Pay(explicitSteps: 1);
    }

    /// <summary>Where the next implicit step is to end, on the way to a time on the state's clock.</summary>
    public double NextEnd(double end, double longestStep) =>
        control.Next(run.Time, end - run.Elapsed, longestStep) is var step && step < end - run.Elapsed
            ? run.Elapsed + step
            : end;

    /// <summary>Books the work done so far, and stops if the run must.</summary>
    public void Pay(int explicitSteps = 0)
    {
        long iterations = Solver.Iterations - iterationsPaid;
        iterationsPaid = Solver.Iterations;
        run.Effort.Iterations += iterations;
        double ofHost =
            iterations * iterationWork
            + explicitSteps * system.Variables.Count * WorkBudget.OfSweep(system.Volumes.Cells);
        double operations = system.Partition.Operations;
        run.Effort.Charge(slowdown * (ofHost + WorkBudget.PerOperation * (operations - operationsPaid)));
        operationsPaid = operations;
        budget.Spend(run.Effort.TakeUnpaid());
    }

    private double Leap(FirstOrderNetwork exactly, double end)
    {
        double step = end - run.Elapsed;
        stepper.Leap(exactly, step);
        PassTo(end);
        return step;
    }

    private double Integrate(double end, double longestStep)
    {
        double longest = 0;
        while (run.Elapsed < end)
        {
            double remaining = end - run.Elapsed;
            double step = control.Next(run.Time, remaining, longestStep);
            if (control.Judge(step, Stepper.TryStep(run.Elapsed, step, control.Acceptable)))
            {
                run.Elapsed = step == remaining ? end : run.Elapsed + step;
                run.Steps++;
                Stepped?.Invoke(run.Time);
                longest = Math.Max(longest, step);
            }
            else if (control.HasCollapsed(run.Elapsed, end))
            {
                throw Diagnosis.OfCollapse(system, run, step);
            }
            else
            {
                run.Effort.Rejections++;
            }

            Pay();
        }

        return longest;
    }
}
