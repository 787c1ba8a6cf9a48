namespace Reactive.Equilibrium.Solving;

/// <summary>
/// A chemical system at one temperature, written in its components. With x the natural logarithms of their activities,
/// a species has the molality m = scale × exp(LnK + Stoichiometry·x + Water × ln a_w − ln γ), in mol/kgw.
/// </summary>
/// <param name="Components">The proton first, then the electron if redox is at equilibrium, elements, exchangers, sites and potentials.</param>
/// <param name="Species">The aqueous ones first. Neither water nor the electron is among them.</param>
/// <param name="Phases">Every mineral and gas of the database that these components can form.</param>
/// <param name="Temperature">In K.</param>
/// <param name="IonicStrengthLimit">Up to which the activity model holds, in mol/kgw.</param>
internal sealed record Tableau(
    Component[] Components,
    Constituent[] Species,
    PurePhase[] Phases,
    double Temperature,
    double IonicStrengthLimit
)
{
    /// <summary>a_w = 1 − this × Σ m of the aqueous species (Garrels and Christ 1965).</summary>
    public const double WaterLowering = 0.017;
}

internal enum ComponentKind
{
    Proton,
    Electron,

    /// <summary>An element, or one of its valence states.</summary>
    Element,

    /// <summary>Its master species has no concentration of its own.</summary>
    Exchanger,

    Site,

    /// <summary>−Fψ/RT of a surface with a diffuse layer. Its total is zero.</summary>
    Potential,
}

/// <param name="Name">"H+", "e-", "Ca", "Fe(2)", "X", "Hfo_w", or for a potential the surface's name, "Hfo".</param>
/// <param name="Kind">What it is.</param>
/// <param name="Master">The species whose activity it is, such as "Fe+2".</param>
/// <param name="Element">"Fe" for "Fe(2)"; empty where it is no element.</param>
/// <param name="MolarMass">In kg/mol, of the formula in which the database counts its mass: SO4 for S(6). Zero if unknown.</param>
internal sealed record Component(
    string Name,
    ComponentKind Kind,
    string Master,
    string Element = "",
    double MolarMass = 0
);

internal enum ConstituentKind
{
    Aqueous,
    Exchange,
    Surface,

    /// <summary>One of two stand-ins with the coefficients ±1/2 in a potential, whose balance then is Gouy and Chapman's sinh.</summary>
    DiffuseLayer,
}

/// <summary>ln γ = −Alpha √I / (1 + Beta √I) + Linear × I − Drummond × I / (1 + I) + Logarithmic × ln I.</summary>
internal readonly record struct ActivityModel(
    double Alpha = 0,
    double Beta = 0,
    double Linear = 0,
    double Drummond = 0,
    double Logarithmic = 0
)
{
    public double LnGamma(double ionicStrength) =>
        (-Alpha * Math.Sqrt(ionicStrength) / (1 + Beta * Math.Sqrt(ionicStrength)))
        + Linear * ionicStrength
        - Drummond * ionicStrength / (1 + ionicStrength)
        + Logarithmic * Math.Log(ionicStrength);
}

/// <summary>A species of a tableau.</summary>
internal sealed record Constituent
{
    public required string Name { get; init; }

    public required ConstituentKind Kind { get; init; }

    /// <summary>With any factor that turns a capacity or an area into its scale, such as 1/z for an exchange species.</summary>
    public required double LnK { get; init; }

    /// <summary>In mass action, by component.</summary>
    public required double[] Stoichiometry { get; init; }

    /// <summary>What one mole adds to each component's total. It differs where a master species has two atoms (O2 for O(0)) or the database says so.</summary>
    public required double[] Balance { get; init; }

    /// <summary>The coefficient of water in mass action.</summary>
    public double Water { get; init; }

    /// <summary>The coefficient of the electron where that is no component; its activity is then a given 10^−pe.</summary>
    public double Electrons { get; init; }

    public double Charge { get; init; }

    /// <summary>In eq/mol.</summary>
    public double Alkalinity { get; init; }

    public ActivityModel Activity { get; init; }

    /// <summary>The component whose capacity is its scale: mol/kgw of an exchanger or a site, or m²/kgw for a potential. −1 for an aqueous species, whose scale is 1.</summary>
    public int Scale { get; init; } = -1;
}

/// <summary>A mineral or a gas: ln(10) × SI = LnK + Stoichiometry·x + Water × ln a_w + Electrons × ln a_e. A gas's SI is log10 of its pressure in atm.</summary>
internal sealed record PurePhase(
    string Name,
    double LnK,
    double[] Stoichiometry,
    double[] Balance,
    double Water,
    double Electrons,
    bool IsGas
);
