using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;
using Reactive.Engine.Stepping;
using Reactive.Models.States;

namespace Reactive.Engine.Coupling;

/// <summary>A steady state, and the pseudo-time step at which it stopped changing.</summary>
internal sealed record SteadyState(SavedState State, double Step);

/// <summary>Finds a steady state by Newton's method on ever longer backward Euler steps (pseudo-transient continuation).</summary>
internal sealed class SteadySolver(CellSystem system, SolutionState run, StageIntegrator integrator, double tolerance)
{
    /// <summary>A state is steady once it changes by less than this share of the tolerance, and ever less.</summary>
    public const double Calm = 0.02;

    /// <summary>In s; ten thousand times the age of the Earth.</summary>
    private const double Forever = 1e21;

    private const int MostIterations = 40;
    private const int MostSteps = 2000;
    private readonly Field[] before = Field.Several(system.Variables.Count, system.Volumes.Cells);

    /// <summary>Returns the last pseudo-time step. A coarser grid's steady state serves only as a first guess.</summary>
    public double Solve(SteadyState? coarser)
    {
        double step = coarser?.Step ?? 1;
        double last = double.PositiveInfinity;
        (int Variable, int Cell) restless = (0, 0);
        for (int steps = 0, calm = 0; steps < MostSteps && step is > 1e-30 and < Forever; steps++)
        {
            for (int k = 0; k < before.Length; k++)
            {
                system.Totals[k].CopyTo(before[k]);
                if (steps == 0 && coarser is not null)
                {
                    system.Volumes.Load(coarser.State, k, system.Totals[k]);
                }
            }

            if (!TryStep(step))
            {
                step = steps == 0 ? 1 : step / 8;
                continue;
            }

            // While steps grow tenfold, a slow process shows as a change that grows with them.
            double change = Change(ref restless);
            calm =
                change < Calm * tolerance && (change < last / 2 || (step > 1e9 && change < 3 * last + 1e-15))
                    ? calm + 1
                    : 0;
            if (calm >= (coarser is null ? 3 : 1))
            {
                return step;
            }

            last = change;
            step *= (steps == 0 && coarser is not null ? 1 : 10);
        }

        system.Update();
        throw Diagnosis.NotFinite(system)
            ?? new CellFailure(
                $"There seems to be no steady state: {system.Variables[restless.Variable]} keeps changing",
                restless.Cell
            );
    }

    private bool TryStep(double step)
    {
        // The way there decides where a closed vessel ends, so that is followed in true time.
        if (system.IsVessel)
        {
            integrator.AdvanceTo(run.Elapsed + step, double.PositiveInfinity);
            return true;
        }

        bool solved = integrator.Solver.Solve(
            before,
            step,
            run.Scales,
            0.01 * tolerance,
            MostIterations,
            isBooked: false
        );
        for (int k = 0; k < before.Length; k++)
        {
            solved &= !double.IsNaN(system.Totals[k].Peak());
        }

        for (int k = 0; k < before.Length; k++)
        {
            // Newton's iterate is projected on the admissible states; no ledger runs in pseudo-time.
            for (int i = 0; i < system.Volumes.Cells; i++)
            {
                system.Totals[k][i] =
                    !solved ? before[k][i]
                    : system.IsSigned[k] ? system.Totals[k][i]
                    : Math.Max(0, system.Totals[k][i]);
            }

            system.Totals[k].ClearTail();
        }

        system.ExchangeGases(run.Ledger);
        run.Steps++;
        run.Measure();
        integrator.Pay();
        return solved;
    }

    private double Change(ref (int Variable, int Cell) restless)
    {
        double largest = 0;
        for (int k = 0; k < before.Length; k++)
        {
            for (int i = 0; i < system.Volumes.Cells; i++)
            {
                double change = Math.Abs(system.Totals[k][i] - before[k][i]) / run.Scales[k];
                (largest, restless) = change > largest ? (change, (k, i)) : (largest, restless);
            }
        }

        return largest;
    }
}
