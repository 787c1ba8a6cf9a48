using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;

namespace Reactive.Engine.Stepping;

/// <summary>One way in which a variable moves: a flux, the concentration that it acts on, and that concentration's slopes.</summary>
internal sealed record Movement(IFlux Flux, Field Concentration, Sensitivity[] Slopes)
{
    /// <summary>False for a movement with the solid.</summary>
    public bool IsWithWater { get; init; } = true;
}

/// <summary>What a concentration drives through each way of a geometry, per s.</summary>
internal interface IFlux
{
    /// <summary>Whether part of the flux is missing from its linearisation.</summary>
    bool IsSharpened { get; }

    /// <summary>Writes the flux into the target, or adds it.</summary>
    void Evaluate(Field target, Field c, bool adds);

    /// <summary>Like <see cref="Evaluate"/>, for the change of the flux with a change of the concentration.</summary>
    void EvaluateTangent(Field target, Field c, bool adds);

    /// <summary>Adds −step × ∂(net inflow per water)/∂total to the matrix, given the concentration's slope by that total.</summary>
    void Linearise(MatrixEntry coupling, double step, Field slope);
}

/// <summary>Transport that is split off from the implicit step.</summary>
internal interface IExplicitTransport
{
    /// <summary>Puts what passes each way during the step into <paramref name="transfers"/>.</summary>
    void Advect(double step, Transfers transfers);
}
