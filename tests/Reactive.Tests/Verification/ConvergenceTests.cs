using Reactive.Results;

namespace Reactive.Tests;

public class ConvergenceTests
{
    [Theory]
    [InlineData("Henry pulse", 40, 0.5)]
    [InlineData("two sites", 50, 0.5)]
    [InlineData("layers", 120, 0.5)]
    [InlineData("dilution", 40, 0.1)]
    [InlineData("diffusion cell", 20, 2)]
    [InlineData("fixed inlet, semi-infinite", 40, 0.06)]
    [InlineData("held outlet", 40, 0.1)]
    public void Halving_cells_and_steps_quarters_the_error(string name, int cells, double step)
    {
        ExactCase exact = ExactCases.All[name];
        double Error(int refinement) =>
            exact.TrueError(Lab.Run(exact.Json($"'cells': {cells * refinement}, 'timeStep': '{step / refinement} h'")));

        Assert.InRange(Math.Log2(Error(2) / Error(4)), 1.85, 2.2);
    }

    [Fact]
    public void The_step_alone_is_of_second_order()
    {
        ExactCase exact = ExactCases.All["two sites"];
        double Error(double step) => exact.TrueError(Lab.Run(exact.Json($"'cells': 3000, 'timeStep': '{step} h'")));

        Assert.InRange(Math.Log2(Error(1.25) / Error(0.625)), 1.85, 2.2);
    }

    [Theory]
    [InlineData("upwind", 1)]
    [InlineData("lax-wendroff", 2)]
    [InlineData("quickest", 3)]
    [InlineData("cip", 3)]
    public void Each_advection_scheme_has_its_order(string scheme, int order) =>
        Assert.InRange(OrderOnFront($"'advection': '{scheme}'", decayAtOutlet: 0), order - 0.15, order + 0.2);

    [Theory]
    [InlineData("'splitting': 'lie'", 1)]
    [InlineData("'splitting': 'strang'", 2)]
    [InlineData("'splitting': 'strang', 'advection': 'cip'", 2)]
    [InlineData("", 2)]
    public void Each_splitting_has_its_order(string numerics, int order) =>
        Assert.InRange(OrderOnFront(numerics, decayAtOutlet: 0.5), order - 0.15, order + 0.2);

    [Theory]
    [InlineData("sharp pulse")]
    [InlineData("sharp front, free outlet")]
    [InlineData("two sites")]
    [InlineData("dilution")]
    public void Cip_meets_exact_solutions_with_dispersion_and_sorption(string name)
    {
        ExactCase exact = ExactCases.All[name];
        RunResult result = Lab.Run(exact.Json("'advection': 'cip', 'tolerance': 0.005"));

        Assert.InRange(Lab.Error(result.Effluent(), result.Breakthrough!.Times.Select(exact.Exact.Effluent)), 0, 0.005);
    }

    [Fact]
    public void Split_advection_is_of_second_order_or_better()
    {
        ExactCase exact = ExactCases.All["sharp pulse"];
        double Error(int cells)
        {
            RunResult result = Lab.Run(
                exact.Json($"'cells': {cells}, 'timeStep': '{160.0 / cells} h', 'splitting': 'strang'")
            );
            return Lab.Error(result.Effluent(), result.Breakthrough!.Times.Select(exact.Exact.Effluent));
        }

        Assert.InRange(Math.Log2(Error(100) / Error(400)) / 2, 1.85, double.MaxValue);
    }

    /// <summary>A smooth front moves at 1 cm/h for 20 h. Its decay grows with x, so that it does not commute with advection.</summary>
    private static double OrderOnFront(string numerics, double decayAtOutlet)
    {
        double Exact(double x) =>
            (1 - Math.Tanh((x - 20 - 40) / 5)) * Math.Exp(-decayAtOutlet / 100 * (20 * x - 20 * 20 / 2));
        double Error(int cells)
        {
            Profile end = Lab.Run(
                Lab.Column(
                    $$"""
                    'waters': { 'front': { 'A': '1 mg/L * (1 - tanh((x - 40 cm) / (5 cm)))' }, 'feed': { 'A': '2 mg/L' } }, 'initial': { 'water': 'front' },
                    'chemistry': { 'plugin': 'kinetics', 'reactions': { 'equation': 'A ->', 'rate': '{{decayAtOutlet}} 1/h * x / (100 cm) * [A]' } },
                    'stages': { 'duration': '20 h', 'water': 'feed' }, 'output': { 'times': ['20 h'] },
                    'numerics': { 'cells': {{cells}}, 'timeStep': '{{50.0 / cells}} h', {{numerics}} }
                    """,
                    "'length': '100 cm', 'dispersivity': 0"
                )
            ).Profiles[^1];

            // A cell holds a mean, which Simpson's rule gives to fourth order.
            double Mean(double x) => (Exact(x - 50.0 / cells) + 4 * Exact(x) + Exact(x + 50.0 / cells)) / 6;
            int[] front = [.. Enumerable.Range(0, cells).Where(i => end.Positions[i] is > 40 and < 80)];
            return Lab.Error(front.Select(i => end.Series.Of("A")[i]), front.Select(i => Mean(end.Positions[i])));
        }

        return Math.Log2(Error(400) / Error(800));
    }
}
