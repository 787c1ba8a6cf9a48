using MathNet.Numerics.LinearAlgebra;
using Reactive.Engine;
using Reactive.Engine.Algebra;
using Reactive.Engine.Algebra.Lines;
using Reactive.Engine.Columns;
using Reactive.Engine.Columns.Grids;
using Reactive.Engine.Coupling;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Tests;

public class KernelTests
{
    [Theory]
    [InlineData(1, 3, 0)]
    [InlineData(2, 1, 1)]
    [InlineData(7, 1, 1)]
    [InlineData(8, 3, 1)]
    [InlineData(61, 1, 1)]
    [InlineData(19, 4, 2)]
    [InlineData(9, 7, 5)]
    [InlineData(1, 2, 2)]
    [InlineData(16, 3, 3)]
    [InlineData(17, 3, 3)]
    [InlineData(143, 2, 2)]
    [InlineData(11, 10, 9)]
    public void The_coupled_matrix_agrees_with_a_dense_solver(int cells, int variables, int moving)
    {
        Random random = new(cells);
        LineMatrix matrix = new(variables, cells, Team.Alone);
        var dense = Matrix<double>.Build.DenseIdentity(cells * variables);
        var pairs = (
            from k in Enumerable.Range(0, variables)
            from m in Enumerable.Range(0, variables)
            where k == m || random.Next(3) > 0
            select (k, m)
        ).ToList();
        pairs.ForEach(pair =>
            matrix.Local(pair.k, pair.m).Neighbours =
                pair.k == pair.m && pair.k < moving ? new LineNeighbours(cells) : null
        );
        Enumerable.Range(0, variables).ToList().ForEach(matrix.Reset);
        foreach (var (k, m) in pairs)
        {
            MatrixEntry coupling = matrix.Local(k, m);
            for (int i = 0; i < cells; i++)
            {
                dense[k * cells + i, m * cells + i] = coupling.Local[i] =
                    random.NextDouble() + (k == m ? variables + 1 : -0.5);
                if (coupling.Neighbours is LineNeighbours { Lower: var lower, Upper: var upper } && i > 0)
                {
                    dense[k * cells + i, m * cells + i - 1] = lower[i] = -random.NextDouble();
                    dense[k * cells + i - 1, m * cells + i] = upper[i - 1] = -random.NextDouble();
                }
            }
        }

        Field[] x = [.. Enumerable.Range(0, variables).Select(_ => Field.Of(cells, _ => random.NextDouble()))];
        var expected = dense.Solve(Vector<double>.Build.DenseOfEnumerable(x.SelectMany(field => field.Span.ToArray())));
        matrix.Factor();
        matrix.Solve(x);

        Assert.InRange(Lab.Error(x.SelectMany(field => field.Span.ToArray()), expected), 0, 1e-13);
    }

    [Theory]
    [InlineData("{ 'isotherm': 'henry', 'kd': '1 L/kg' }", "none")]
    [InlineData(
        "{ 'isotherm': 'two-site', 'kf': '1 mg/kg', 'exponent': 0.6, 'equilibriumFraction': 0.5, 'rate': '1 1/h' }",
        "none"
    )]
    [InlineData("{ 'isotherm': 'langmuir', 'capacity': '5 mg/kg', 'halfSaturation': '1 mg/L' }", "strang")]
    public void A_step_allocates_nothing(string site, string splitting)
    {
        Plan plan = new(
            Lab.Model(
                Lab.Column(
                    $"{Lab.Sorption(site)}, 'numerics': {{ 'splitting': '{splitting}' }}",
                    "'velocity': '1 cm/h + 0.1 cm/h2 * t'"
                )
            )
        );
        Grid grid = new GridPlan(plan.Model, plan.Scheme).Build(2);
        Field[] totals = Field.Several(plan.Typical.Length, grid.Cells);
        ColumnSystem system = new(plan, grid, plan.Model.Stages[0], totals, isReversed: false);
        SolutionState run = new(plan, grid, totals, 3e-5, null);
        run.Enter(plan.Model.Stages[0].Span);
        run.SetTime(system, 0);
        run.Ledger.Open(totals);
        StageIntegrator integrator = new(system, run, plan, new(1e4, 1, default));
        integrator.AdvanceTo(3600, 60);

        long before = GC.GetAllocatedBytesForCurrentThread();
        long steps = run.Steps;
        integrator.AdvanceTo(5 * 3600, 60);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.InRange(run.Steps - steps, 240, 100_000);
    }

    [Fact]
    public void The_host_refers_to_no_plugin()
    {
        string[] plugins =
        [
            .. Directory
                .GetDirectories(Path.Combine(AppContext.BaseDirectory, "plugins"))
                .Select(folder => Path.GetFileName(folder)),
        ];

        Assert.Contains("Reactive.Sorption", plugins);
        Assert.All([typeof(IPlugin), typeof(Model), typeof(Simulation), typeof(Cli.ExitCode)], type =>
            Assert.DoesNotContain(type.Assembly.GetReferencedAssemblies(), name => plugins.Contains(name.Name))
        );
    }
}
