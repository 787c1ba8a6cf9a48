using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>An element, valence state, exchanger or site to add to a database.</summary>
/// <param name="Name">"Nta", "Fe(2)", "X" or "Hfo_w".</param>
/// <param name="Species">Its master species. Only that of a valence state needs a reaction.</param>
internal sealed record MasterEntry(string Name, string Species)
{
    public ComponentKind Kind { get; init; } = ComponentKind.Element;

    /// <summary>Of the master species, in eq/mol.</summary>
    public double Alkalinity { get; init; }

    /// <summary>The formula in which its mass is counted.</summary>
    public string? MassAs { get; init; }

    /// <summary>In kg/mol, in place of <see cref="MassAs"/>.</summary>
    public double? MolarMass { get; init; }

    /// <summary>From its word in a model or in the bundled database; by default an element.</summary>
    public static ComponentKind KindOf(string? word) =>
        word switch
        {
            "exchanger" => ComponentKind.Exchanger,
            "site" => ComponentKind.Site,
            _ => ComponentKind.Element,
        };
}

/// <summary>A reaction to add to a database.</summary>
/// <param name="Equation">It forms its first product, or for a phase dissolves its first reactant.</param>
/// <param name="LogK">At 25 °C.</param>
internal sealed record ReactionEntry(string Equation, double LogK)
{
    /// <summary>The name of the mineral or gas; null for a species.</summary>
    public string? Phase { get; init; }

    /// <summary>In J/mol.</summary>
    public double DeltaH { get; init; }

    /// <summary>Up to six terms of <see cref="EquilibriumConstant.Analytic"/>.</summary>
    public IReadOnlyList<double>? Analytic { get; init; }

    /// <summary>The ion size in Å and the coefficient of I. Two zeros give an exchange species the Davies equation.</summary>
    public IReadOnlyList<double>? Gamma { get; init; }
}

/// <summary>An element, valence state, exchanger or site of a database, or "Alkalinity".</summary>
/// <param name="Name">Without a plus: "Fe(2)".</param>
/// <param name="Element">"Fe" for "Fe(2)", and "C" for "Alkalinity".</param>
/// <param name="Species">Its master species.</param>
/// <param name="Kind">H and H(1) are the proton, and E the electron.</param>
/// <param name="MolarMass">In kg/mol, of the formula in which its mass is counted. Zero if unknown.</param>
/// <param name="Alkalinity">Of the master species, in eq/mol.</param>
/// <param name="Atoms">Of the element in the master species: 2 for N2.</param>
internal sealed record MasterSpecies(
    string Name,
    string Element,
    string Species,
    ComponentKind Kind,
    double MolarMass,
    double Alkalinity,
    double Atoms
)
{
    public const string AlkalinityName = "Alkalinity";

    public bool IsValenceState => Name.EndsWith(')');

    /// <summary>Whether it is the hydrogen or oxygen of water, in any valence state.</summary>
    public bool IsOfWater => Element is "H" or "O";
}
