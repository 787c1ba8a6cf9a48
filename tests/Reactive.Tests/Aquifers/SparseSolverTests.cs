using Reactive.Engine.Aquifers.Flow.Sparse;

namespace Reactive.Tests;

public class SparseSolverTests
{
    /// <summary>Diffusion with random conductances and upwind advection, fixed on the upstream side. The load is made from a known solution.</summary>
    [Theory]
    [InlineData(5, 1, 0)]
    [InlineData(120, 1, 0)]
    [InlineData(120, 1e-3, 0)]
    [InlineData(120, 1, 5)]
    public void A_known_solution_is_found_in_few_iterations(int side, double anisotropy, double drift)
    {
        Random random = new(7);
        int size = side * side;
        (int From, int To)[] links =
        [
            .. Enumerable
                .Range(0, size)
                .SelectMany(i => new[] { (i, (i + 1) % side == 0 ? size : i + 1), (i, i + side) })
                .Where(link => link.Item2 < size),
        ];
        LinkMatrix matrix = new(size, [.. links.Select(link => link.From)], [.. links.Select(link => link.To)]);
        double[] exact = [.. Enumerable.Range(0, size).Select(i => Math.Sin(i / 900.0) + random.NextDouble())];
        double[] load = new double[size];
        double[] found = new double[size];
        foreach (var (k, (from, to)) in links.Index())
        {
            double conductance = Math.Exp(6 * random.NextDouble() - 3) * (to == from + 1 ? anisotropy : 1);
            double flow = to == from + 1 ? 0 : drift;
            matrix.Upper[k] = -conductance - flow;
            matrix.Lower[k] = -conductance;
            matrix.Diagonal[from] += conductance + flow;
            matrix.Diagonal[to] += conductance + (to >= size - side ? 1 : 0);
            load[from] += matrix.Upper[k] * exact[to];
            load[to] += matrix.Lower[k] * exact[from];
        }

        SparseSolver solver = new(matrix, new(double.MaxValue, 1, default));
        solver.Update(isSymmetric: drift == 0);

        Assert.True(
            solver.Solve(
                [.. load.Select((sum, i) => sum + matrix.Diagonal[i] * exact[i])],
                found,
                1e-11,
                mostIterations: 60
            )
        );
        Assert.InRange(Lab.Error(found, exact), 0, 1e-6);
    }
}
