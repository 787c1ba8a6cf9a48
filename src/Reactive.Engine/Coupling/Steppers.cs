using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Engine.Coupling;

/// <summary>What the steppers of one stage are made from.</summary>
internal sealed record Steppers(CellSystem System, SolutionState Run, Scheme Scheme, ImplicitStepper Coupled)
{
    /// <summary>The stepper that the scheme asks for.</summary>
    public IStepper Choose()
    {
        if (System.Stage.IsSteady)
        {
            return Coupled;
        }

        return Scheme.Coupling switch
        {
            CouplingMethod.Sequential or CouplingMethod.Strang => new SplitStepper(System, Run, Scheme.Coupling),
            CouplingMethod.Iterated when Scheme.MayCouple => new FallbackStepper(System, Run, Coupled),
            CouplingMethod.Iterated => new IteratedStepper(System, Run),
            _ => Coupled,
        };
    }
}
