using Reactive.Engine;
using Reactive.Models.Description;

namespace Reactive.Tests;

public class MeshTests
{
    [Fact]
    public void On_a_fixed_mesh_results_repeat_and_change_smoothly_with_a_parameter()
    {
        static Model With(double kd) =>
            Lab.Model(
                Lab.Column(
                    Lab.Sorption($"{{ 'isotherm': 'henry', 'kd': '{kd} L/kg' }}")
                        + ", 'output': { 'times': { 'every': '1 h' } }"
                )
            );
        Outcome first = Simulation.Run(With(0.1), new() { KeepsMesh = true });
        double[] Effluent(double kd) => Simulation.Run(With(kd), new() { Mesh = first.Mesh }).Result.Effluent();
        double Exact(double kd, double t) =>
            10 * new ExactColumn([new(10, 0.4, 0.4, 0.5, 1 + 4 * kd)]) { Pulse = 5 }.Effluent(t);

        Assert.InRange(Lab.Error(Effluent(0.1), first.Result.Effluent()), 0, 1e-9);
        Assert.InRange(
            Lab.Error(
                Effluent(0.1 + 1e-7).Zip(Effluent(0.1), (a, b) => (a - b) / 1e-7),
                first.Result.Breakthrough!.Times.Select(t => (Exact(0.101, t) - Exact(0.099, t)) / 0.002)
            ),
            0,
            5e-3
        );
    }
}
