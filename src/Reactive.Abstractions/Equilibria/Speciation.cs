namespace Reactive;

/// <summary>
/// The model-wide part of an equilibrium plugin: which totals are followed, and what the names of its species mean.
/// A model has at most one, from <see cref="SpeciesRegistry.FindOrAddSpeciation"/>.
/// </summary>
public abstract class Speciation
{
    /// <summary>What a water may state besides totals, such as its pH.</summary>
    public abstract IReadOnlyList<Key> WaterKeys { get; }

    /// <summary>Names to suggest in place of a misspelt one.</summary>
    public abstract IEnumerable<string> Names { get; }

    /// <summary>Whether a water may give a total under this name.</summary>
    public abstract bool IsTotal(string name);

    /// <summary>Adds the species whose totals it divides. It is called once, after every entry has been registered.</summary>
    /// <param name="waters">Every water, read with <see cref="WaterKeys"/>.</param>
    /// <param name="mentioned">The names in waters, equations, deposition and a saved state.</param>
    /// <param name="species">Where they are added.</param>
    public abstract void AddComponents(
        IReadOnlyList<Setting> waters,
        IReadOnlyCollection<string> mentioned,
        SpeciesRegistry species
    );

    /// <summary>What a name means; null if nothing.</summary>
    /// <param name="qualifier">What qualifies it: <c>total</c>, <c>species</c>, <c>mineral</c>, <c>activity</c>, <c>si</c>, or nothing.</param>
    /// <param name="name">Such as <c>HCO3-</c> or <c>pH</c>.</param>
    /// <exception cref="FormatException">It could mean several things.</exception>
    public abstract DerivedQuantity? Find(string qualifier, string name);
}
