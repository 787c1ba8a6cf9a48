using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Transport;
using Reactive.Engine.Grids;

namespace Reactive.Engine.Aquifers.Solving;

/// <summary>
/// Solves for one variable, by an incomplete factorisation that changes only the diagonal. What it drops goes onto that
/// diagonal (Gustafsson 1978), so that it nearly conserves mass and a long step of dispersion takes few iterations.
/// </summary>
internal sealed class ScalarSweeps(CoupledMatrix matrix, Volumes volumes, Sweep sweep, MatrixEntry entry)
    : BiCgStab(volumes.Cells),
        IBlockSolver
{
    private const double Compensation = 0.95;

    private readonly LinkNeighbours neighbours = (LinkNeighbours)entry.Neighbours!;

    // By rank. Rows are over their pivots, and the entries off the diagonal are kept without their minus sign.
    private readonly Triangle lower = new(volumes.Cells, sweep.Others.Length / 2);
    private readonly Triangle upper = new(volumes.Cells, sweep.Others.Length / 2);
    private readonly double[] slopes = new double[volumes.Cells];
    private readonly double[] onward = new double[volumes.Cells];
    private readonly double[] inverseWeighted = new double[volumes.Cells];
    private readonly Field pivots = new(volumes.Cells);
    private readonly Field inversePivots = new(volumes.Cells);
    private readonly Field excess = new(volumes.Cells);

    [MethodImpl(Field.Hot)]
    public void Factor()
    {
        int[] starts = sweep.Starts;
        int[] middles = sweep.Middles;
        int[] others = sweep.Others;
        double[] incoming = neighbours.Stencil.Incoming;
        double[] outgoing = neighbours.Stencil.Outgoing;
        for (int rank = 0; rank < slopes.Length; rank++)
        {
            slopes[rank] = neighbours.Step * neighbours.Slope[sweep.Cells[rank]];
        }

        for (int rank = 0; rank < slopes.Length; rank++)
        {
            int cell = sweep.Cells[rank];
            double inverseWater = volumes.InverseWater[cell];
            double dropped = 0;
            double sent = 0;
            for (int e = starts[rank]; e < middles[rank]; e++)
            {
                int other = others[e];
                double coupling = incoming[e] * slopes[other];
                dropped +=
                    (coupling + Compensation * (onward[other] - coupling)) * outgoing[e] * inverseWeighted[other];
            }

            dropped *= slopes[rank] * inverseWater;
            double inverse = inversePivots[rank] = 1 / (pivots[rank] = entry.Local[cell] - dropped);
            double weight = inverseWeighted[rank] = inverse * inverseWater;
            lower.Open(rank);
            upper.Open(rank);
            for (int e = starts[rank]; e < starts[rank + 1]; e++)
            {
                (e < middles[rank] ? lower : upper).Add(rank, others[e], incoming[e] * slopes[others[e]] * weight);
                sent += e < middles[rank] ? 0 : outgoing[e];
            }

            onward[rank] = sent * slopes[rank];
            excess[rank] = dropped * inverse;
        }
    }

    [MethodImpl(Field.Hot)]
    public void Solve(Field[] x)
    {
        Span<double> values = x[0].Span;
        Span<double> residual = Residual.Span;
        Span<double> solution = Solution.Span;
        double scale = matrix.Goal.Scales[entry.Row];
        double inverse = 1 / scale;
        for (int rank = 0; rank < residual.Length; rank++)
        {
            residual[rank] = values[sweep.Cells[rank]] * inverse;
        }

        Iterate(matrix.Goal);
        for (int rank = 0; rank < solution.Length; rank++)
        {
            values[sweep.Cells[rank]] = solution[rank] * scale;
        }
    }

    protected override double Size() => Residual.Peak();

    /// <summary>With (P + L) w = given and (P + U) z = P w, the product is P w + L z + (diagonal − P) z.</summary>
    [MethodImpl(Field.Hot)]
    protected override void Apply(Field given, Field solved, Field product)
    {
        product.SetProduct(given, inversePivots);
        Span<double> w = product.Span;
        Span<double> z = solved.Span;
        lower.Substitute(w, w, ascending: true);
        upper.Substitute(w, z, ascending: false);
        lower.Subtract(z, w);
        product.AddProduct(1, excess, solved);
        product.SetProduct(product, pivots);
    }
}
