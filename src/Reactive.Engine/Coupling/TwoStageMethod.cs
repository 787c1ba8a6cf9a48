using Reactive.Engine.Algebra;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Coupling;

/// <summary>
/// Alexander's (1977) method, as in the coupled step, for whatever terms a solver holds. It yields transfers and
/// books nothing.
/// </summary>
internal sealed class TwoStageMethod
{
    private const double Gamma = ImplicitStepper.Gamma;

    private readonly CellSystem system;
    private readonly SolutionState run;
    private readonly IStageSolver solver;
    private readonly OverdraftLimiter limiter;
    private readonly Field[] start;
    private readonly Field[] known;
    private readonly Field[] firstSlope;
    private readonly Field[] error;
    private Field[] previousSlope;
    private Field[] secondSlope;
    private bool hasPrevious;

    public TwoStageMethod(CellSystem system, SolutionState run, IStageSolver solver)
    {
        this.system = system;
        this.run = run;
        this.solver = solver;
        Transfers = new Transfers(system);
        limiter = new OverdraftLimiter(system, Transfers);

        Field[] PerVariable() => Field.Several(system.Variables.Count, system.Volumes.Cells);
        start = PerVariable();
        known = PerVariable();
        error = PerVariable();
        previousSlope = PerVariable();
        firstSlope = PerVariable();
        secondSlope = PerVariable();
    }

    /// <summary>Of the last step.</summary>
    public Transfers Transfers { get; }

    /// <summary>Of the last step that was solved, in each variable and cell.</summary>
    public Field[] Errors => error;

    /// <inheritdoc cref="IStepper.Restart"/>
    public void Restart() => hasPrevious = false;

    /// <inheritdoc cref="IStepper.TryStep"/>
    public double TryStep(double time, double step, double tolerance, double acceptable)
    {
        double relativeError = TrySolve(time, step) ? EstimateError(step) / tolerance : double.NaN;
        if (relativeError <= acceptable)
        {
            relativeError = Math.Max(relativeError, Settle() / tolerance);
        }

        if (relativeError <= acceptable)
        {
            (previousSlope, secondSlope) = (secondSlope, previousSlope);
            hasPrevious = true;
        }
        else
        {
            start.CopyEachTo(system.Totals);
        }

        return relativeError;
    }

    /// <summary>Takes a step whose error the caller judges. If it returns false, the totals are undefined.</summary>
    public bool TryAdvance(double time, double step)
    {
        if (!TrySolve(time, step))
        {
            return false;
        }

        Settle();
        return true;
    }

    private bool TrySolve(double time, double step)
    {
        system.Totals.CopyEachTo(start);
        Transfers.Faces.ClearEach();
        Transfers.Extents.ClearEach();

        // Stage 1: y = y0 + γ h f(y)
        for (int k = 0; k < start.Length && hasPrevious; k++)
        {
            Guess.Move(system, k, previousSlope[k], Gamma * step);
        }

        if (!TryStage(time + Gamma * step, step, start, firstSlope))
        {
            return false;
        }

        solver.AddTransfers(Transfers, (1 - Gamma) * step);

        // Stage 2: y = y0 + (1 − γ) h k1 + γ h f(y)
        for (int k = 0; k < start.Length; k++)
        {
            known[k].SetSum(1, start[k], (1 - Gamma) * step, firstSlope[k]);
            Guess.Move(system, k, firstSlope[k], (1 - Gamma) * step);
        }

        if (!TryStage(time + step, step, known, secondSlope))
        {
            return false;
        }

        solver.AddTransfers(Transfers, Gamma * step);
        return true;
    }

    private bool TryStage(double time, double step, Field[] explicitPart, Field[] slope)
    {
        run.SetTime(system, time);
        if (!solver.Solve(explicitPart, Gamma * step))
        {
            return false;
        }

        for (int k = 0; k < slope.Length; k++)
        {
            slope[k].SetSum(1, system.Totals[k], -1, explicitPart[k]);
            slope[k].SetSum(1 / (Gamma * step), slope[k], 0, slope[k]);
        }

        return true;
    }

    /// <summary>
    /// From the second difference of three slopes, damped as in Hosea and Shampine (1996). A first step has only two,
    /// and their difference, of second order, is raised to the third.
    /// </summary>
    private double EstimateError(double step)
    {
        double late = ImplicitStepper.ErrorConstant * step / (1 - Gamma);
        double early = hasPrevious ? ImplicitStepper.ErrorConstant * step / Gamma : 0;
        for (int k = 0; k < error.Length; k++)
        {
            error[k].SetSum(late, secondSlope[k], -late - early, firstSlope[k]);
            error[k].Add(early, previousSlope[k]);
        }

        solver.Damp(error);
        double worst = 0;
        for (int k = 0; k < error.Length; k++)
        {
            worst = Math.Max(worst, system.Rules.Measure(error[k], run.Scales[k], system.Totals[k]));
        }

        return hasPrevious ? worst : worst * Math.Sqrt(worst);
    }

    /// <summary>Makes the totals those that the transfers give, within bounds. Returns the overdrafts' size.</summary>
    private double Settle()
    {
        bool overdrawn = Transfers.Apply(start);
        system.KeepBounds(Transfers);
        return overdrawn ? limiter.Limit(run.Scales) : 0;
    }
}
