using Reactive.Engine.Algebra;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Coupling;

/// <summary>
/// Solves a stage by passes that first transport each total, with the rates as they last were, and then let each cell
/// react, with the fluxes as they now are. Every pass conserves mass, and the fixed point is the coupled solution.
/// </summary>
internal sealed class SplitIteration : IStageSolver
{
    private const int MostPasses = 40;

    /// <summary>Most stages need no more passes than these, and so pay nothing for the acceleration.</summary>
    private const int PlainPasses = 1;

    /// <summary>The error that may be left in the worst cell, over that of a step in the mean.</summary>
    private const double Accuracy = 0.1;

    /// <summary>Relative to the scales. Rounding keeps an iteration from doing much better.</summary>
    private const double FinestAccuracy = 1e-11;

    /// <summary>The slowest contraction that is assumed, so that corrections at the level of rounding pass.</summary>
    private const double SlowestContraction = 0.97;

    /// <summary>The work of a pass's transport, over that of a coupled iteration.</summary>
    private const double TransportCost = 0.4;

    /// <summary>The same for its rates.</summary>
    private const double RateCost = 0.35;

    /// <summary>The same for its cells' matrix.</summary>
    private const double MatrixCost = 0.35;

    private readonly CellSystem system;
    private readonly SolutionState run;
    private readonly ScalarTransport transport;
    private readonly CellReactions? reactions;
    private readonly Field[] transported;
    private readonly Field[] correction;
    private AndersonAcceleration? acceleration;
    private Field[] known = [];
    private double contraction = SlowestContraction;

    /// <param name="system">Its equations.</param>
    /// <param name="run">Its scales and work.</param>
    /// <param name="transport">The first half of a pass.</param>
    /// <param name="reactions">The second half; null to solve for transport and the instant partition alone.</param>
    public SplitIteration(CellSystem system, SolutionState run, ScalarTransport transport, CellReactions? reactions)
    {
        this.system = system;
        this.run = run;
        this.transport = transport;
        this.reactions = reactions;
        transported = Field.Several(system.Variables.Count, system.Volumes.Cells);
        correction = Field.Several(system.Variables.Count, system.Volumes.Cells);
    }

    public long Passes { get; private set; }

    /// <summary>The last correction of each variable.</summary>
    public Field[] Corrections => correction;

    public bool Solve(Field[] known, double step)
    {
        this.known = known;
        acceleration?.Restart();

        // The first pass is judged by the last contraction that was seen, which is trusted less and less.
        contraction = Math.Min(SlowestContraction, 1.3 * contraction + 1e-3);
        double before = double.NaN;
        for (int pass = 0; pass < MostPasses; pass++)
        {
            double size = FindCorrection(step);
            if (double.IsNaN(size))
            {
                return false;
            }

            if (pass > 0)
            {
                // An accelerated pass can be lucky, so the slowest of this stage counts.
                double latest = size < SlowestContraction * before ? size / before : SlowestContraction;
                contraction = pass > PlainPasses + 1 ? Math.Max(contraction, latest) : latest;
            }

            if (HasConverged(size))
            {
                system.Totals.AddEach(correction);
                return true;
            }

            MoveOn(accelerates: pass >= PlainPasses);
            before = size;
        }

        return false;
    }

    public void AddTransfers(Transfers transfers, double weight)
    {
        for (int k = 0; k < correction.Length; k++)
        {
            transport.AddFluxes(k, transfers.Faces[k], weight);
        }

        reactions?.AddExtents(transfers.Extents, correction, weight);
    }

    public void Damp(Field[] values)
    {
        for (int k = 0; k < values.Length; k++)
        {
            transport.Damp(k, values[k]);
            ReturnUptake(k, values[k]);
        }

        reactions?.Solve(values);
    }

    /// <summary>One pass. Returns the largest correction, relative to its variable's scale.</summary>
    private double FindCorrection(double step)
    {
        transport.Update(step);
        reactions?.Update(step, run.Scales);
        system.Team.For(correction.Length, this, static (iteration, k) => iteration.Transport(k));
        if (reactions is { IsStiff: true })
        {
            correction.CopyEachTo(transported);
            reactions.Solve(correction);
        }

        Charge();
        double largest = 0;
        for (int k = 0; k < correction.Length; k++)
        {
            largest = Math.Max(largest, correction[k].Peak() / run.Scales[k]);
        }

        return largest;
    }

    private void Transport(int k)
    {
        correction[k].SetSum(1, known[k], -1, system.Totals[k]);
        reactions?.AddProduction(k, correction[k]);
        transport.Correct(k, correction[k], reactions?.Uptake(k));
        ReturnUptake(k, correction[k]);
    }

    /// <summary>Gives back what transport let the reactions take, since they take it in their own half.</summary>
    private void ReturnUptake(int k, Field values)
    {
        if (reactions?.Uptake(k) is { } uptake)
        {
            values.AddProduct(1, uptake, values);
        }
    }

    private bool HasConverged(double size)
    {
        if (reactions is null && transport.IsExact)
        {
            return true;
        }

        // The corrections still to come are a geometric series.
        double remaining = size * contraction / (1 - contraction);
        double allowed = Math.Max(Accuracy * Math.Min(run.Tolerance, run.NewtonAccuracy), FinestAccuracy);
        bool hasConverged = remaining <= allowed;
        for (int k = 0; k < correction.Length && hasConverged && reactions is { IsStiff: true }; k++)
        {
            hasConverged = reactions.Agrees(k, transported[k], correction[k], run.NewtonAccuracy * run.Scales[k]);
        }

        return hasConverged;
    }

    private void MoveOn(bool accelerates)
    {
        if (accelerates)
        {
            acceleration ??= new AndersonAcceleration(correction.Length, system.Volumes.Cells);
            acceleration.Improve(system.Totals, correction, run.Scales);
        }

        for (int k = 0; k < correction.Length; k++)
        {
            Guess.Move(system, k, correction[k], 1);
        }
    }

    private void Charge()
    {
        double cost = TransportCost + (reactions is null ? 0 : RateCost);
        cost += reactions is { IsStiff: true } ? MatrixCost : 0;
        run.Effort.Charge(cost * correction.Length * WorkBudget.OfSweep(system.Volumes.Cells));
        run.Effort.Iterations++;
        Passes++;
    }
}
