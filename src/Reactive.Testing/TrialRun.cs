using Reactive.Engine;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Testing;

/// <summary>One whole run of the author's model.</summary>
internal sealed class TrialRun(Model model)
{
    /// <summary>The laws hold on any grid, so refinement may end early.</summary>
    private const double Tolerance = 0.05;

    /// <summary>In nominal seconds.</summary>
    private const double WorkLimit = 0.5;

    public Model Model => model;

    public RunResult Result { get; } =
        Simulation
            .Run(
                model with
                {
                    Numerics = model.Numerics with { Tolerance = Tolerance },
                },
                new() { DrawsMap = false, WorkLimit = WorkLimit }
            )
            .Result;
}
