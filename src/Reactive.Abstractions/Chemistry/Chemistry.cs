namespace Reactive;

/// <summary>
/// What a plugin tells the host about one entry of a model. Amounts are per volume of pore water, in SI units.
/// The host limits all of it to the layers that the entry names.
/// </summary>
public abstract class Chemistry
{
    private protected Chemistry() { }

    /// <summary>The geometry's temperature.</summary>
    public abstract Formula Temperature { get; }

    /// <summary>The factor on an amount that sits on the solid but is given per pore water. It is 1 unless stagnant water has more or less than its share of the solid.</summary>
    public abstract Formula SolidShare { get; }

    /// <summary>The model's equilibrium chemistry, as registered.</summary>
    public abstract Speciation? Speciation { get; }

    /// <summary>This stage's equilibrium. The first entry to ask makes it, and later ones get that one to add to. <paramref name="create"/> gives null after reporting a fault.</summary>
    public abstract EquilibriumSystem? FindOrAddEquilibrium(Func<EquilibriumSystem?> create);

    /// <summary>A formula that is zero outside the entry's layers, for an <see cref="EquilibriumSystem"/>'s properties.</summary>
    public abstract Formula RestrictToLayers(Formula value);

    /// <summary>Tells the user something in <c>reactive check</c> and in the report.</summary>
    public abstract void Note(string name, string text);

    /// <summary>The species of this name. If there is none, the fault is reported at <paramref name="setting"/>.</summary>
    public abstract Species? FindSpecies(string? name, Setting setting);

    /// <summary>A value that is a concentration of the species, in the dimension of <see cref="Species.Concentration"/>.</summary>
    public abstract Formula Concentration(Setting setting, Species species);

    /// <summary>Like <see cref="Concentration"/>, for a value that is the inverse of one.</summary>
    public abstract Formula Affinity(Setting setting, Species species);

    /// <summary>A value that is an amount of the species per solid or per pore water, as the latter.</summary>
    public abstract Formula AmountOnSolid(Setting setting, Species species);

    /// <summary>The concentrations of species that share sites, added mole for mole and counted like the first.</summary>
    public abstract Formula Sum(IReadOnlyList<Species> species);

    /// <summary>
    /// Adds instant sorption, which the host folds into transport. Species that share the site take
    /// their parts in proportion to their concentrations.
    /// </summary>
    /// <param name="species">The dissolved species that share the site.</param>
    /// <param name="isotherm">The sorbed amount as a function of their <see cref="Sum"/>. It is 0 at 0, and never falls.</param>
    public abstract void AddSorption(IReadOnlyList<Species> species, Func<Formula, Formula> isotherm);

    /// <summary>Caps the <see cref="Sum"/> of dissolved species. The excess is a precipitate in their proportions, and counts as sorbed.</summary>
    public abstract void AddSolubilityLimit(IReadOnlyList<Species> species, Formula limit);

    /// <summary>Adds to a dissolved species' total at the start, to be divided among water, sites and precipitate.</summary>
    public abstract void AddInventory(Species species, Formula amount);

    /// <summary>Adds a pool on the solid that exchanges slowly with a dissolved species, and counts as sorbed.</summary>
    /// <param name="species">Whose pool it is.</param>
    /// <param name="initial">Its content at the start, as a function of the initial water.</param>
    /// <param name="uptake">The rate at which it fills, as a function of its content.</param>
    public abstract void AddPool(Species species, Formula initial, Func<Formula, Formula> uptake);

    /// <summary>The formula that the user or a database gave for a name; null if there is none.</summary>
    public abstract ChemicalFormula? CompositionOf(string name);

    /// <summary>A value that is a reaction's rate, as one per volume of pore water. One per mass refers to the solid.</summary>
    public Formula Rate(Setting setting, ChemicalEquation equation) => Rate(setting, equation, null);

    /// <summary>A value that is a reaction's rate, as one per volume of pore water.</summary>
    /// <param name="setting">Its unit says what it refers to: per volume is per water, and per mass is per solid.</param>
    /// <param name="equation">Whose rate it is.</param>
    /// <param name="basis">What the user says it refers to, if anything.</param>
    public abstract Formula Rate(Setting setting, ChemicalEquation equation, RateBasis? basis);

    /// <summary>Adds a reaction, and returns the rate that takes effect, for <see cref="ShowRate"/>.</summary>
    /// <param name="reaction">Its name, its equation and its rate law.</param>
    /// <param name="setting">Where faults in it are reported.</param>
    public abstract Formula AddReaction(Reaction reaction, Setting setting);

    /// <summary>Has results show a sum of rates that took effect, as <c>rate(name)</c>.</summary>
    public abstract void ShowRate(string name, Formula rate);

    /// <summary>Adds first-order decay.</summary>
    /// <param name="decay">The species that decays, how fast, and into what.</param>
    /// <param name="setting">Where faults, such as a loop, are reported.</param>
    public abstract void AddDecay(FirstOrderDecay decay, Setting setting);
}
