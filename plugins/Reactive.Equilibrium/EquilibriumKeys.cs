namespace Reactive.Equilibrium;

internal static class EquilibriumKeys
{
    private const Variation Field = Variation.Place | Variation.Time;

    public static readonly TextKey Database = new(
        "database",
        "A file in PHREEQC's format; by default the program's own."
    );
    public static readonly TextKey Redox = new(
        "redox",
        "Valence states are separate (the default), or at equilibrium with each other.",
        "separate",
        "equilibrium"
    );
    public static readonly MapKey Minerals = new(
        "minerals",
        "Minerals by name.",
        Amount("amount", "At the start, per solid or per pore water. With zero it may precipitate.")
    );
    public static readonly MapKey Gases = new(
        "gases",
        "Gases at fixed pressure, by name.",
        new ValueKey("pressure", "atm", "Its partial pressure.") { Bounds = Bounds.Positive, Varies = Field }
    );

    public static readonly MapKey Exchangers = new(
        "exchangers",
        "Ion exchangers by name, such as X.",
        Amount("capacity", "In moles or equivalents, per solid or per pore water.")
    );
    public static readonly MapKey Sites = new(
        "sites",
        "Kinds of site by name, such as Hfo_w.",
        Amount("amount", "In moles, per solid or per pore water.")
    )
    {
        Required = true,
    };
    public static readonly ValueKey Area = Amount(
        "area",
        "Per solid (m2/g) or per pore water (m2/kgw). A diffuse layer needs it."
    );
    public static readonly TextKey Electrostatics = new(
        "electrostatics",
        "By default a diffuse layer, as in Dzombak and Morel (1990).",
        "diffuse-layer",
        "none"
    );
    public static readonly MapKey Surfaces = new(
        "surfaces",
        "Surfaces by name, such as Hfo.",
        new SectionKey("surface", "One surface.", Sites, Area, Electrostatics)
    );

    public static readonly TextKey Equation = new(
        "equation",
        "It forms its first product, or for a phase dissolves its first reactant."
    )
    {
        Required = true,
    };
    public static readonly ValueKey LogK = new("logK", "1", "At 25 degC.")
    {
        Required = true,
        Bounds = new(-1000, 1000),
    };
    public static readonly ValueKey DeltaH = new("deltaH", "kJ/mol", "For van 't Hoff's equation.")
    {
        Bounds = Bounds.Any,
    };
    public static readonly ListKey Analytic = new(
        "analytic",
        "log K = A1 + A2 T + A3 / T + A4 log10 T + A5 / T^2 + A6 T^2.",
        Number("term")
    );
    public static readonly ListKey Gamma = new(
        "gamma",
        "The ion size in ångström, and the coefficient of I.",
        Number("term")
    );
    public static readonly TextKey PhaseName = new("phase", "Its name, if it is a mineral or a gas.");
    public static readonly ListKey Reactions = new(
        "reactions",
        "They add to the database, or override it.",
        new SectionKey("reaction", "One reaction.", Equation, LogK, DeltaH, Analytic, Gamma, PhaseName)
    );

    public static readonly TextKey Master = new("species", "Its master species.") { Required = true };
    public static readonly TextKey Kind = new("kind", "By default an element.", "element", "exchanger", "site");
    public static readonly ValueKey MolarMass = new("molarMass", "g/mol", "To give it by mass.")
    {
        Bounds = Bounds.Positive,
    };
    public static readonly ValueKey MasterAlkalinity = new(
        "alkalinity",
        "1",
        "Of the master species, in equivalents per mole."
    )
    {
        Bounds = Bounds.Any,
    };
    public static readonly MapKey Masters = new(
        "masters",
        "Elements, ligands, exchangers and sites that the database lacks, by name.",
        new SectionKey("master", "One of them.", Master, Kind, MolarMass, MasterAlkalinity)
    );

    public static readonly ValueKey PH = new("pH", "1", "By default 7.") { Bounds = new(-2, 16), Varies = Field };
    public static readonly ValueKey Pe = new("pe", "1", "By default 4.") { Bounds = new(-25, 25), Varies = Field };
    public static readonly ValueKey Alkalinity = new("alkalinity", null, "In equivalents, or in mass as CaCO3.")
    {
        Bounds = Bounds.Any,
        Varies = Field,
    };
    public static readonly TextKey ChargeBalance = new(
        "chargeBalance",
        "\"pH\" or an element, which is adjusted to balance the charge."
    );
    public static readonly MapKey EquilibrateWith = new(
        "equilibrateWith",
        "Phases that dissolve or precipitate first.",
        new ValueKey("index", "1", "The saturation index, or log10 of a gas's pressure in atm.")
        {
            Bounds = new(-200, 20),
            Varies = Field,
        }
    );

    public static readonly ValueKey Density = new(
        "density",
        "kg/L",
        "Turns amounts per litre into amounts per kilogram of water."
    )
    {
        Bounds = new(900, 2000),
    };

    private static ValueKey Amount(string name, string help) => new(name, null, help) { Varies = Variation.Place };

    private static ValueKey Number(string name) => new(name, "1", "A number.") { Bounds = Bounds.Any };
}
