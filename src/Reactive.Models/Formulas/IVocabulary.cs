namespace Reactive.Models.Formulas;

/// <summary>The names that a formula may use.</summary>
internal interface IVocabulary
{
    IEnumerable<string> Names { get; }

    /// <summary>A parameter or a variable; null if there is none of that name.</summary>
    Formula? Find(string name);

    /// <summary>What <c>[name]</c> means.</summary>
    /// <exception cref="WrongTextException">There is no such species.</exception>
    Formula Concentration(string name);

    /// <summary>What <c>{name}</c> ("activity") or <c>si(name)</c> means.</summary>
    /// <exception cref="WrongTextException">There is no such thing.</exception>
    Formula Derived(string function, string name) => throw new WrongTextException("This needs the equilibrium plugin.");
}
