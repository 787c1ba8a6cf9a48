namespace Reactive;

/// <summary>A total that an equilibrium divides.</summary>
/// <param name="species">The variable of the model that holds the total.</param>
public sealed class EquilibriumComponent(Species species)
{
    /// <summary>Its species.</summary>
    public Species Species { get; } = species;

    /// <summary>Whether a solid or a gas can hold it. Otherwise all of it is dissolved, and the solver need not say so.</summary>
    public bool IsRetained { get; init; }

    /// <summary>Whether a gas at fixed pressure can give or take it.</summary>
    public bool Escapes { get; init; }

    /// <summary>What minerals add to it at the start.</summary>
    public Formula InSolids { get; init; } = 0;

    /// <summary>The same component in another water of the cell.</summary>
    internal EquilibriumComponent For(Species other, Formula inSolids) =>
        new(other)
        {
            IsRetained = IsRetained,
            Escapes = Escapes,
            InSolids = inSolids,
        };
}
