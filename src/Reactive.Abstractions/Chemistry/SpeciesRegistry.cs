namespace Reactive;

/// <summary>The species of a model, while plugins may still add to them.</summary>
public abstract class SpeciesRegistry
{
    private protected SpeciesRegistry() { }

    internal Speciation? Speciation { get; private set; }

    /// <summary>The model's equilibrium chemistry. The first entry to ask makes it, and later ones get that one, even if it is another plugin's.</summary>
    public Speciation FindOrAddSpeciation(Func<Speciation> create) => Speciation ??= create();

    /// <summary>Says that a reaction names this, so that an equilibrium follows what it is made of.</summary>
    public abstract void Mention(string name);

    /// <summary>Adds a total in mol/kgw that may be negative, such as that of protons.</summary>
    public abstract Species AddSignedTotal(string name);

    /// <summary>Says which species' diffusion coefficient a total takes in a sediment, unless the user gives one.</summary>
    public abstract void SetDiffusingForm(Species species, string form);

    /// <summary>The species of this name, if there is one.</summary>
    public abstract Species? Find(string name);

    /// <summary>The species of this name. If there is none, it is added with a unit such as <c>mol/L</c>.</summary>
    public abstract Species FindOrAdd(string name, string unit, Phase phase);

    /// <summary>Says what a species is made of, unless the user has. That gives its molar mass and the balance of its elements.</summary>
    public abstract void SetComposition(Species species, ChemicalFormula composition);

    /// <summary>Gives a species a molar mass in kg/mol, unless the user has.</summary>
    public abstract void SetMolarMass(Species species, double molarMass);

    /// <summary>Gives a species a decay constant in 1/s, which lets it be counted in Bq.</summary>
    public abstract void SetDecayConstant(Species species, double decayConstant);
}
