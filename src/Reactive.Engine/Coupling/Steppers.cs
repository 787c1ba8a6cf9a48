namespace Reactive.Engine.Coupling;

/// <summary>What the steppers of one stage are made from.</summary>
internal sealed record Steppers(CellSystem System, SolutionState Run, Scheme Scheme, ImplicitStepper Coupled)
{
    /// <summary>The stepper that the scheme asks for.</summary>
    public IStepper Choose()
    {
        if (System is not ColumnSystem column || column.Stage.IsSteady)
        {
            return Coupled;
        }

        return Scheme.Coupling switch
        {
            CouplingMethod.Sequential or CouplingMethod.Strang => new SplitStepper(column, Run, Scheme.Coupling),
            CouplingMethod.Iterated when Scheme.MayCouple => new FallbackStepper(column, Run, Coupled),
            CouplingMethod.Iterated => new IteratedStepper(column, Run),
            _ => Coupled,
        };
    }
}
