using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Flow.Sparse;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>The linear system of one iteration.</summary>
internal sealed partial class HeadSolver
{
    /// <summary>Finds the residuals. Returns their sizes' sum, all flow in and out, what rounding leaves, and the largest in m of head.</summary>
    [MethodImpl(Field.Hot)]
    private (double Imbalance, double Turnover, double Noise, double Offset) Balance(
        FlowEquations equations,
        double[] heads,
        double[]? known,
        double weight,
        bool assembles
    )
    {
        double imbalance = 0;
        double turnover = 0;
        double noise = 0;
        double offset = 0;
        double rate = 1 / weight;
        double[] diagonal = matrix.Diagonal;
        double[] residuals = this.residuals;
        equations.Flows.Net(residuals);
        if (known is not null)
        {
            equations.Store(heads, Volumes, capacities);
        }

        for (int i = 0; i < residuals.Length; i++)
        {
            if (isFixed[i])
            {
                turnover += Math.Abs(residuals[i]);
                residuals[i] = 0;
                continue;
            }

            if (known is not null)
            {
                double stored = (Volumes[i] - known[i]) * rate;
                residuals[i] = residuals[i] - stored;
                turnover += Math.Abs(stored);
                noise += Math.Abs(Volumes[i]) * rate;
                diagonal[i] += assembles ? capacities[i] * rate : 0;
            }

            double size = Math.Abs(residuals[i]);
            imbalance += size;
            noise += diagonal[i] * (Math.Abs(heads[i]) + 1);
            offset = size > offset * diagonal[i] ? size / diagonal[i] : offset;
        }

        foreach (double inflow in equations.Flows.Ports)
        {
            turnover += Math.Abs(inflow);
        }

        return (imbalance, turnover, RoundOff * noise, offset);
    }

    /// <summary>Takes the fixed nodes out of the matrix, and bounds the steps of a nonlinear model.</summary>
    [MethodImpl(Field.Hot)]
    private void Complete(FlowEquations equations, double[] heads)
    {
        int[] from = matrix.From;
        int[] to = matrix.To;
        double[] diagonal = matrix.Diagonal;
        for (int k = 0; k < from.Length; k++)
        {
            if (isFixed[from[k]] || isFixed[to[k]])
            {
                matrix.Upper[k] = matrix.Lower[k] = 0;
            }
            else if (!equations.IsSymmetric)
            {
                // A node that only receives would have to answer without bound.
                diagonal[from[k]] = Math.Max(diagonal[from[k]], -1e-9 * matrix.Upper[k]);
                diagonal[to[k]] = Math.Max(diagonal[to[k]], -1e-9 * matrix.Lower[k]);
            }
        }

        // The added term vanishes with the residual. Until then it limits the step where the matrix is singular, as over a dry drain.
        for (int i = 0; !equations.IsLinear && i < diagonal.Length; i++)
        {
            diagonal[i] += Math.Abs(residuals[i]) / update.Stride(i, heads[i]) + 1e-13 * diagonal[i] + 1e-30;
        }
    }

    /// <summary>Solves a linear model to an accuracy in m, and then shifts all heads alike so that the whole balances.</summary>
    [MethodImpl(Field.Hot)]
    private bool SolveLoosely(double[] heads, double accuracy)
    {
        bool isSolved = solver.Solve(residuals, change, 1e-11, 300, accuracy);
        double[] leaks = capacities;
        matrix.Diagonal.CopyTo(leaks, 0);
        for (int k = 0; k < matrix.From.Length; k++)
        {
            leaks[matrix.From[k]] += matrix.Lower[k];
            leaks[matrix.To[k]] += matrix.Upper[k];
        }

        double left = 0;
        double total = 0;
        for (int i = 0; i < heads.Length; i++)
        {
            (left, total) = isFixed[i] ? (left, total) : (left + residuals[i] - leaks[i] * change[i], total + leaks[i]);
        }

        double shift = total > 0 ? left / total : 0;
        for (int i = 0; i < heads.Length; i++)
        {
            heads[i] += isFixed[i] ? 0 : change[i] + shift;
        }

        return isSolved;
    }

    /// <summary>
    /// Where little water passes very permeable cells, as behind a wall, the last digit of their heads upsets the budget.
    /// One more step is then added to the flows and volumes alone. Steady flows that it all but cancels were only rounding errors.
    /// </summary>
    private void Polish(FlowEquations equations, double[] heads, double imbalance, double turnover, bool isSteady)
    {
        Prepare(equations);
        solver.Solve(residuals, change, Math.Clamp(0.1 * Closure * turnover / imbalance, 1e-11, 0.01), 40);
        if (Dense.Largest(change) > 1e-6)
        {
            return;
        }

        equations.Evaluate(heads, change, derivatives ??= new(network.Nodes, network.From, network.To));
        for (int i = 0; !isSteady && i < change.Length; i++)
        {
            Volumes[i] += capacities[i] * change[i];
        }

        if (
            isSteady
            && Balance(equations, heads, null, double.PositiveInfinity, assembles: false).Turnover < 1e-6 * turnover
        )
        {
            equations.Flows.SetSum(0, equations.Flows, 0, equations.Flows);
        }
    }
}
