using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double.Solvers;
using MathNet.Numerics.LinearAlgebra.Solvers;
using Reactive.Engine.Aquifers.Flow;
using Reactive.Engine.Aquifers.Flow.Sparse;
using Reactive.Models.Aquifers;
using Reactive.Models.Description;

namespace Reactive.Benchmarks;

/// <summary>The engine's sparse solver beside Math.NET's, on the matrix of a <see cref="RandomAquifer"/>.</summary>
internal static class LibraryBenchmark
{
    private const double Reduction = 1e-9;
    private const double MostSeconds = 30;

    public static void Run()
    {
        Console.WriteLine("| Aquifer | Solver | Seconds | Iterations | Residual |\n|---|---|--:|--:|--:|");
        foreach (RandomAquifer aquifer in (RandomAquifer[])[new(316, 1, 10), new(1000, 1, 10)])
        {
            var (matrix, load) = Assemble(aquifer);
            Matrix<double> library = Matrix<double>.Build.SparseFromCoordinateFormat(
                matrix.Size,
                matrix.Size,
                matrix.Size + 2 * matrix.From.Length,
                [.. Enumerable.Range(0, matrix.Size), .. matrix.From, .. matrix.To],
                [.. Enumerable.Range(0, matrix.Size), .. matrix.To, .. matrix.From],
                [.. matrix.Diagonal, .. matrix.Upper, .. matrix.Lower]
            );
            Vector<double> b = Vector<double>.Build.Dense(load);
            void Report(string name, Func<double[], double, int> solve)
            {
                double[] x = new double[load.Length];
                double start = FlowBenchmark.Seconds;
                int iterations = solve(x, start);
                double seconds = FlowBenchmark.Seconds - start;
                Console.WriteLine(
                    $"| {aquifer} | {name} | {seconds:0.00} | {iterations} | {(b - library * Vector<double>.Build.Dense(x)).L2Norm() / b.L2Norm():0e0} |"
                );
            }

            int Iterate(double[] x, double start, IPreconditioner<double> preconditioner)
            {
                int count = 0;
                double target = Reduction * b.L2Norm();
                library.TrySolveIterative(
                    b,
                    Vector<double>.Build.Dense(x),
                    new MathNet.Numerics.LinearAlgebra.Double.Solvers.BiCgStab(),
                    new Iterator<double>(
                        new DelegateStopCriterion<double>(
                            (iteration, _, _, residual) =>
                            {
                                count = iteration;
                                return residual.L2Norm() <= target ? IterationStatus.Converged
                                    : FlowBenchmark.Seconds - start > MostSeconds
                                        ? IterationStatus.StoppedWithoutConvergence
                                    : IterationStatus.Continue;
                            }
                        )
                    ),
                    preconditioner
                );
                return count;
            }

            Report("Reactive", (x, _) =>
            {
                SparseSolver solver = new(matrix, new(double.MaxValue, 1, default));
                solver.Update(isSymmetric: true);
                solver.Solve(load, x, Reduction);
                return solver.Iterations;
            });
            Report("Math.NET BiCgStab, ILU(0)", (x, start) =>
                Iterate(x, start, new MILU0Preconditioner(modified: false))
            );
            Report("Math.NET BiCgStab, MILU(0)", (x, start) =>
                Iterate(x, start, new MILU0Preconditioner(modified: true))
            );
        }
    }

    /// <summary>The equations for the heads' departure from 35 m.</summary>
    public static (LinkMatrix Matrix, double[] Load) Assemble(RandomAquifer aquifer)
    {
        Model model = aquifer.Build();
        AquiferStage stage = model.Stages[0].Aquifer!;
        FlowNetwork network = new(model.Domain.Aquifer!, stage.Boundaries);
        FlowEquations equations = new(network, new(network, stage), stage.Boundaries);
        LinkMatrix matrix = new LinkMatrix(network.Nodes, network.From, network.To);
        double[] load = new double[network.Nodes];
        equations.SetTime(0);
        equations.Evaluate([.. Enumerable.Repeat(35.0, network.Nodes)], matrix);
        equations.Flows.Net(load);
        return (matrix, load);
    }
}
