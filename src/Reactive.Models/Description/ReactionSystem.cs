namespace Reactive.Models.Description;

/// <summary>What the plugins have said about one stage. Amounts are per volume of pore water.</summary>
internal sealed record ReactionSystem
{
    /// <summary>Instantly sorbed over dissolved, R − 1.</summary>
    public Dictionary<Species, Formula> LinearSorption { get; } = [];

    /// <summary>No species belongs to two of them.</summary>
    public List<SharedIsotherm> Isotherms { get; } = [];

    /// <summary>What the solid holds at the start: each pool's content in equilibrium with the water, and each dissolved species' inventory.</summary>
    public Dictionary<Species, Formula> Pools { get; } = [];

    public List<Process> Reactions { get; init; } = [];

    public EquilibriumSystem? Equilibrium { get; set; }

    /// <summary>The mobile water and each shell of stagnant water, once the engine has divided a model into them; otherwise none.</summary>
    public List<Region> Regions { get; } = [];

    /// <summary>The rates that results can show, by name.</summary>
    public Dictionary<string, NamedRate> Rates { get; } = [];

    /// <summary>How each rate was read, and what plugins have to say, for the user to check.</summary>
    public List<Results.Fact> Readings { get; } = [];

    public Region? RegionOf(int variable) => Regions.FindLast(region => region.Offset <= variable);

    public bool Sorbs(Species species) =>
        LinearSorption.ContainsKey(species)
        || Isotherms.Exists(isotherm => isotherm.Members.Contains(species))
        || Pools.Keys.Any(pool => pool.Owner == species)
        || ComponentOf(species) is { IsRetained: true };

    public EquilibriumComponent? ComponentOf(Species species) =>
        Equilibrium?.Components.FirstOrDefault(component =>
            component.Species == (species.Dissolved is null ? species : species.Owner ?? species)
        );

    public IEnumerable<Formula> Formulas() =>
        LinearSorption
            .Values.Concat(Isotherms.Select(isotherm => isotherm.Sorbed))
            .Concat(Reactions.Select(reaction => reaction.Rate))
            .Concat(Isotherms.Select(isotherm => isotherm.InverseLimit).OfType<Formula>())
            .Concat(Pools.Where(pool => pool.Key.Owner is null).Select(pool => pool.Value))
            .Concat(Equilibrium?.Properties ?? [])
            .Concat(Equilibrium?.Components.Select(component => component.InSolids) ?? []);
}

/// <summary>One of the waters in a cell. Its variables count amounts per volume of all the water, so that exchange conserves their sum.</summary>
/// <param name="Offset">The index of its first variable.</param>
/// <param name="Share">Of all the water.</param>
/// <param name="Localise">Turns a formula of the model into that for this water.</param>
internal sealed record Region(int Offset, Formula Share, Func<Formula, Formula> Localise);

/// <summary>Instant, nonlinear sorption. Member k holds c_k × Sorbed / Sum, where Sum = Σ weight_k c_k.</summary>
internal sealed record SharedIsotherm(
    IReadOnlyList<Species> Members,
    IReadOnlyList<double> Weights,
    Symbol Sum,
    Formula Sorbed
)
{
    /// <summary>One over the solubility that caps the sum; zero where nothing does.</summary>
    public Formula? InverseLimit { get; init; }
}

/// <summary>Anything with a rate: each term's total changes by its coefficient times that.</summary>
internal sealed record Process(string Name, IReadOnlyList<ReactionTerm> Terms, Formula Rate)
{
    public ProcessKind Kind { get; init; }

    /// <summary>As the user would write it.</summary>
    public string Equation { get; init; } = "";

    /// <summary>The reaction as its plugin gave it, with what is not followed.</summary>
    public (IPlugin Plugin, Reaction Reaction)? Declared { get; init; }

    /// <summary>What its extent is reported in.</summary>
    public Unit? ExtentUnit { get; init; }

    /// <summary>Stands for the rate that took effect. It is the same object in every stage.</summary>
    public Symbol? Effect { get; init; }

    /// <summary>For a decay, the layers where it acts.</summary>
    public IReadOnlyList<int>? DecaysIn { get; init; }
}

internal enum ProcessKind
{
    Reaction,

    /// <summary>Exchange with a slow site or with stagnant water, which stays within a species.</summary>
    Exchange,

    /// <summary>Exchange with the water above a sediment, which counts as in and out.</summary>
    Irrigation,

    /// <summary>From a source, which counts as in.</summary>
    Release,
}

/// <summary>A rate per volume of pore water, from those that took effect.</summary>
internal sealed record NamedRate(Formula Value, Unit AmountUnit, bool IsShown);

internal sealed record ReactionTerm(Species Species, double Coefficient);
