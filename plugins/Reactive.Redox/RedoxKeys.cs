namespace Reactive.Redox;

internal static class RedoxKeys
{
    public static readonly TextKey Equation = new("equation", "With e-, like \"O2 + 4 H+ + 4 e- -> 2 H2O\".");
    public static readonly TextKey Name = new(
        "name",
        "Picks a half-reaction from the database, like \"O2/H2O\"; beside an equation it only names it."
    );
    public static readonly ValueKey Rate = new(
        "rate",
        null,
        "Moles per time and per volume of water or mass of solid. Positive runs it as written."
    )
    {
        Required = true,
        Bounds = Bounds.Any,
        Varies = Variation.Place | Variation.Time | Variation.State,
    };

    public static readonly TextKey Per = new(
        "per",
        "What the rate refers to; by default its unit says.",
        "water",
        "solid",
        "bulk"
    );
    public static readonly ValueKey CarbonToNitrogen = new(
        "carbonToNitrogen",
        "1",
        "Organic matter of this molar ratio, oxidised to HCO3- and NO3-."
    )
    {
        Bounds = Bounds.Positive,
    };

    public static readonly ValueKey HalfSaturation = new(
        "halfSaturation",
        null,
        "Of the equation's first reactant. Without one, it takes all that is left."
    )
    {
        Bounds = Bounds.Positive,
        Varies = Variation.Place | Variation.Time,
    };

    public static readonly ListKey HalfReactions = new(
        "halfReactions",
        "Half-reactions with rates of their own.",
        new SectionKey("half", "One half-reaction.", Equation, Name, Rate, Per)
    );
    public static readonly SectionKey ClosedBy = new(
        "closedBy",
        "With halfReactions: the one that takes up the difference in electrons.",
        Equation,
        Name,
        CarbonToNitrogen
    );
    public static readonly SectionKey Donor = new(
        "donor",
        "With acceptors: the oxidation that gives the electrons.",
        Equation,
        Name,
        Rate,
        Per
    );
    public static readonly ListKey Acceptors = new(
        "acceptors",
        "Reductions, in order of preference.",
        new SectionKey("acceptor", "One reduction.", Equation, Name, HalfSaturation)
    );
    public static readonly ListKey Untracked = new(
        "untracked",
        "Participants that are not followed, such as H+ or N2.",
        new TextKey("name", "As in the equations.")
    );
}
