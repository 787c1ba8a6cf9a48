namespace Reactive.Engine.Coupling;

/// <summary>What the steppers of one stage are made from.</summary>
internal sealed record Steppers(CellSystem System, SolutionState Run, Scheme Scheme, ImplicitStepper Coupled)
{
    /// <summary>The stepper that the scheme asks for.</summary>
    public IStepper Choose() => Coupled;
}
