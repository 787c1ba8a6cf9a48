using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Coupling;

/// <summary>A block of cells that reacts in substeps of its own, which follow from its own error.</summary>
internal sealed class ReactionBlock : IStageSolver
{
    /// <summary>The work of an iteration for one variable, over that of a sweep with transport.</summary>
    private const double Cost = 0.6;

    /// <summary>A block that needs more tries asks for a shorter step, so that the run can be stopped.</summary>
    private const int MostTries = 1000;

    private readonly CellSystem whole;
    private readonly ClosedCells cells;
    private readonly SolutionState run;
    private readonly ImplicitSolver newton;
    private readonly TwoStageMethod method;
    private readonly Field[] extents;
    private readonly int first;
    private readonly double iterationWork;
    private StepControl control = new(schedule: null, isFixed: false);

    public ReactionBlock(CellSystem whole, SolutionState run, int first, int count)
    {
        this.whole = whole;
        this.run = run;
        this.first = first;
        cells = new ClosedCells(whole, first, count);
        newton = new ImplicitSolver(cells);
        method = new TwoStageMethod(cells, run, this);
        extents = Field.Several(cells.Reactions.Rates.Length, count);
        iterationWork = Cost * cells.Variables.Count * WorkBudget.OfSweep(count);
    }

    /// <summary>Of Newton's method, so far.</summary>
    public long Iterations => newton.Iterations;

    /// <summary>So far, in nominal seconds.</summary>
    public double Work => Iterations * iterationWork + WorkBudget.PerOperation * cells.Partition.Operations;

    private int Cells => cells.Volumes.Cells;

    /// <summary>Advances its part of the totals and of the extents. Returns whether it could.</summary>
    public bool TryAdvance(double time, double step, double tolerance, Field[] allExtents)
    {
        for (int k = 0; k < cells.Totals.Length; k++)
        {
            whole.Totals[k].Slice(first, Cells).CopyTo(cells.Totals[k].Span);
        }

        for (int r = 0; r < extents.Length; r++)
        {
            allExtents[r].Slice(first, Cells).CopyTo(extents[r].Span);
        }

        try
        {
            if (!TryIntegrate(time, step, tolerance))
            {
                control = new StepControl(schedule: null, isFixed: false);
                return false;
            }
        }
        catch (CellFailure failure)
        {
            throw new CellFailure(failure.Message, first + failure.Cell);
        }

        CopyBack(cells.Totals, whole.Totals);
        CopyBack(extents, allExtents);
        return true;
    }

    bool IStageSolver.Solve(Field[] known, double step) =>
        newton.Solve(known, step, run.Scales, run.NewtonAccuracy, newton.MostIterationsOfStep, isBooked: true);

    void IStageSolver.AddTransfers(Transfers transfers, double weight) => newton.AddTransfers(transfers, weight);

    void IStageSolver.Damp(Field[] values) => newton.Damp(values);

    private bool TryIntegrate(double time, double step, double tolerance)
    {
        method.Restart();
        double done = 0;
        for (int tries = 0; tries < MostTries && !control.HasCollapsed(done, step); tries++)
        {
            double remaining = step - done;
            double substep = control.Next(time + done, remaining, step);
            if (!control.Judge(substep, method.TryStep(time + done, substep, tolerance, control.Acceptable)))
            {
                continue;
            }

            extents.AddEach(method.Transfers.Extents);
            if (substep == remaining)
            {
                return true;
            }

            done += substep;
        }

        return false;
    }

    private void CopyBack(Field[] parts, Field[] fields)
    {
        for (int i = 0; i < parts.Length; i++)
        {
            parts[i].Span.CopyTo(fields[i].Slice(first, Cells));
        }
    }
}
