using Reactive.Engine.Algebra;

namespace Reactive.Engine.Stepping;

/// <summary>
/// Advances dispersion and all reactions together, and advection too unless it is split off. The method is Alexander's
/// (1977) two-stage diagonally implicit one: of second order, and L-stable, so it does not ring at a step input.
/// </summary>
internal sealed class ImplicitStepper : IStepper
{
    public const double Gamma = 0.29289321881345248;

    /// <summary>The method's error constant, 0.0404, over the 0.293 that the stages' second difference gives for y' = λy.</summary>
    public const double ErrorConstant = 0.138;

    private readonly CellSystem system;
    private readonly SolutionState run;
    private readonly Transfers transfers;
    private readonly OverdraftLimiter limiter;
    private readonly Field[] start;
    private readonly Field[] known;
    private readonly Field[] first;
    private readonly Field[] error;
    private Field[] previous;
    private Field[] second;
    private readonly double[] errorSizes;
    private double step;
    private bool hasPrevious;
    private bool isFirstStage;

    public ImplicitStepper(CellSystem system, SolutionState run)
    {
        this.system = system;
        this.run = run;
        Solver = new(system);
        transfers = new(system);
        limiter = new(system, transfers);
        errorSizes = new double[system.Variables.Count];
        system.Partition.Accuracy = 0.1 * run.Tolerance;
        Field[] Several() => Field.Several(system.Variables.Count, system.Volumes.Cells);
        start = Several();
        known = Several();
        first = Several();
        error = Several();
        previous = Several();
        second = Several();
    }

    public ImplicitSolver Solver { get; }

    public void Restart() => hasPrevious = false;

    public double TryStep(double time, double step, double acceptable)
    {
        Begin();
        this.step = step;
        double relativeError =
            TryStage(time + Gamma * step, isFirst: true) && TryStage(time + step, isFirst: false)
                ? EstimateError()
                : double.NaN;
        StepBlame.Note(system, run, relativeError, double.IsNaN(relativeError) ? Solver.Corrections : error);
        if (relativeError <= acceptable)
        {
            relativeError = Math.Max(relativeError, Settle() / run.Tolerance);
        }

        if (relativeError <= acceptable)
        {
            Accept();
            (previous, second) = (second, previous);
            hasPrevious = true;
        }
        else
        {
            ForEachVariable(static (stepper, k) => stepper.start[k].CopyTo(stepper.system.Totals[k]));
        }

        return relativeError;
    }

    /// <summary>Takes a step of explicit transport, through the same books.</summary>
    public void Move(IExplicitTransport transport, double time, double step)
    {
        run.SetTime(system, time + step / 2);
        system.UpdateConcentrations();
        Begin();
        transport.Advect(step, transfers);
        Settle();
        Accept();
        Restart();
    }

    /// <summary>Takes an exact step, through the same books.</summary>
    public void Leap(FirstOrderNetwork network, double step)
    {
        network.Advance(step, transfers);
        run.Accept(transfers);
    }

    /// <summary>Keeps the totals that a step starts from, and clears its transfers.</summary>
    private void Begin()
    {
        ForEachVariable(
            static (stepper, k) =>
            {
                stepper.system.Totals[k].CopyTo(stepper.start[k]);
                stepper.transfers.Faces[k].Clear();
            }
        );
        transfers.Extents.ClearEach();
    }

    private void ForEachVariable(Action<ImplicitStepper, int> work) => system.Team.For(start.Length, this, work);

    private void Accept()
    {
        system.ExchangeGases(run.Ledger);
        run.Accept(transfers);
    }

    private bool TryStage(double time, bool isFirst)
    {
        isFirstStage = isFirst;
        ForEachVariable(static (stepper, k) => stepper.Predict(k));
        run.SetTime(system, time);
        if (
            !Solver.Solve(
                known,
                Gamma * step,
                run.Scales,
                run.NewtonAccuracy,
                Solver.MostIterationsOfStep,
                isBooked: true
            )
        )
        {
            return false;
        }

        Solver.AddTransfers(transfers, (isFirst ? 1 - Gamma : Gamma) * step);
        ForEachVariable(static (stepper, k) => stepper.FindSlope(k));
        return true;
    }

    /// <summary>The known part of a stage, and a guess along the last slope.</summary>
    private void Predict(int k)
    {
        known[k].SetSum(1, start[k], isFirstStage ? 0 : (1 - Gamma) * step, isFirstStage ? start[k] : first[k]);
        if ((!system.IsLinear || system.Rules.IsIterative) && (hasPrevious || !isFirstStage))
        {
            Guess.Move(system, k, isFirstStage ? previous[k] : first[k], (isFirstStage ? Gamma : 1 - Gamma) * step);
        }
    }

    private void FindSlope(int k)
    {
        known[k].SetSum(1, system.Totals[k], -1, known[k]);
        (isFirstStage ? first : second)[k].SetSum(1 / (Gamma * step), known[k], 0, known[k]);
    }

    /// <summary>
    /// From the second difference of three slopes, damped as in Hosea and Shampine (1996). A first step has only two, and
    /// their difference, of second order, is raised to the third.
    /// </summary>
    private double EstimateError()
    {
        ForEachVariable(
            static (stepper, k) =>
            {
                double late = ErrorConstant * stepper.step / (1 - Gamma);
                double early = stepper.hasPrevious ? ErrorConstant * stepper.step / Gamma : 0;
                stepper.error[k].SetSum(late, stepper.second[k], -late - early, stepper.first[k]);
                stepper.error[k].Add(early, stepper.previous[k]);
            }
        );
        Solver.Damp(error);
        ForEachVariable(
            static (stepper, k) =>
                stepper.errorSizes[k] = stepper.system.Rules.Measure(
                    stepper.error[k],
                    stepper.run.Scales[k],
                    stepper.system.Totals[k]
                )
        );
        double worst = 0;
        foreach (double size in errorSizes)
        {
            worst = Math.Max(worst, size);
        }

        return (hasPrevious ? worst : worst * Math.Max(Math.Sqrt(worst), system.Rules.FirstStep)) / run.Tolerance;
    }

    /// <summary>Makes the totals those that the transfers give, within their bounds. Returns the size of the overdrafts.</summary>
    private double Settle()
    {
        bool overdrawn = transfers.Apply(start);
        system.KeepBounds(transfers);
        return overdrawn ? limiter.Limit(run.Scales) : 0;
    }
}
