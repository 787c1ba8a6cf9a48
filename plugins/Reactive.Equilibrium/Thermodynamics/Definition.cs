namespace Reactive.Equilibrium.Thermodynamics;

internal enum ActivityRule
{
    /// <summary>Davies for an ion, 0.1 I for a neutral solute, and none on an exchanger.</summary>
    Default,
    Davies,
    DebyeHuckel,
    BDot,
    Drummond,
}

/// <summary>A species or a phase as a database defines it. It does not change once it has been read.</summary>
internal sealed class Definition
{
    public required string Name { get; init; }

    public required SpeciesFormula Formula { get; init; }

    /// <summary>What it is made from: the other reactants and products, with those used up in forming it positive.</summary>
    public required List<Term> Terms { get; init; }

    /// <summary>Its own coefficient in the equation, to which <see cref="Constant"/> and <see cref="Terms"/> refer.</summary>
    public required double Count { get; init; }

    public required bool IsPhase { get; init; }

    public required string Equation { get; init; }

    public int Line { get; init; }

    /// <summary>Of formation for a species, and of dissolution for a phase.</summary>
    public EquilibriumConstant Constant { get; } = new();

    public ActivityRule Rule { get; set; }

    /// <summary>In Å.</summary>
    public double IonSize { get; set; }

    /// <summary>The coefficient of I in log γ, if it is given.</summary>
    public double? Linear { get; set; }

    public bool IsChecked { get; set; } = true;

    /// <summary>What it counts as in the totals, where that is not what its equation says.</summary>
    public List<Term>? MoleBalance { get; set; }

    /// <summary>An option without which it would be wrong, so that a system with it is refused.</summary>
    public string? Unsupported { get; set; }
}
