namespace Reactive.Sorption;

internal static class SorptionKeys
{
    private const Variation Field = Variation.Place | Variation.Time;

    public static readonly TextKey Isotherm = new(
        "isotherm",
        "The shape of s(c). A two-site isotherm takes the keys of any of the others.",
        "henry",
        "freundlich",
        "langmuir",
        "two-site"
    )
    {
        Required = true,
    };

    public static readonly ValueKey Kd = new("kd", "L/kg", "Henry: s = kd c.") { Varies = Field };

    public static readonly ValueKey Kf = new(
        "kf",
        null,
        "Freundlich: s = kf (c / reference)^exponent. An amount on the solid, such as mg/kg."
    )
    {
        Varies = Field,
    };

    public static readonly ValueKey Exponent = new("exponent", "1", "Freundlich: the exponent.")
    {
        Bounds = new(0.05, 10),
        Varies = Field,
    };

    public static readonly ValueKey Reference = new(
        "reference",
        null,
        "Freundlich: the concentration at which s = kf; by default 1 in the species' unit."
    )
    {
        Bounds = Bounds.Positive,
    };

    public static readonly ValueKey Capacity = new(
        "capacity",
        null,
        "Langmuir: s = capacity c / (halfSaturation + c). An amount on the solid, such as mg/kg."
    )
    {
        Varies = Field,
    };

    public static readonly ValueKey HalfSaturation = new(
        "halfSaturation",
        null,
        "Langmuir: the concentration that fills half of the sites."
    )
    {
        Bounds = Bounds.Positive,
        Varies = Field,
    };

    public static readonly ValueKey Affinity = new(
        "affinity",
        null,
        "Langmuir: the inverse of halfSaturation, such as L/mg."
    )
    {
        Bounds = Bounds.Positive,
        Varies = Field,
    };

    public static readonly ValueKey EquilibriumFraction = new(
        "equilibriumFraction",
        "1",
        "Two-site: the share of the isotherm that is instant."
    )
    {
        Bounds = Bounds.Fraction,
        Varies = Field,
    };

    public static readonly ValueKey Rate = new("rate", "1/h", "Makes the site slow: ds/dt = rate (s(c) - s).")
    {
        Varies = Field,
    };

    public static readonly ValueKey DesorptionRate = new(
        "desorptionRate",
        "1/h",
        "The rate while the site empties; by default the same."
    )
    {
        Varies = Field,
    };

    public static readonly ListKey Species = new(
        "species",
        "The species that sorbs, or several that share the sites by their sum.",
        new TextKey("name", "A dissolved species.")
    )
    {
        Required = true,
    };

    public static readonly ListKey Sites = new(
        "sites",
        "Kinds of site, which add up.",
        new SectionKey(
            "site",
            "One kind of site.",
            Isotherm,
            Kd,
            Kf,
            Exponent,
            Reference,
            Capacity,
            HalfSaturation,
            Affinity,
            EquilibriumFraction,
            Rate,
            DesorptionRate
        )
    )
    {
        Required = true,
    };
}
