namespace Reactive.Kinetics;

/// <summary>Any network of reactions, with rates as formulas.</summary>
public sealed class KineticsPlugin : IPlugin
{
    private static readonly TextKey Equation = new(
        "equation",
        "Like \"A + 2 B -> C\". A side may be empty, and H2O needs no declaring."
    )
    {
        Required = true,
    };
    private static readonly ValueKey Rate = new(
        "rate",
        null,
        "An amount per time and per volume of water or mass of solid, like \"k * [A]\". Negative runs backwards."
    )
    {
        Required = true,
        Bounds = Bounds.Any,
        Varies = Variation.Place | Variation.Time | Variation.State,
    };

    private static readonly TextKey Label = new("name", "For results, as in rate(name); by default the equation.");
    private static readonly TextKey Per = new(
        "per",
        "What the rate refers to; by default its unit says.",
        "water",
        "solid",
        "bulk"
    );
    private static readonly TextKey Coefficients = new(
        "coefficients",
        "Whether they are ratios of moles (the default) or of masses.",
        "moles",
        "mass"
    );
    private static readonly ListKey Reactions = new(
        "reactions",
        "The reactions.",
        new SectionKey("reaction", "One reaction.", Equation, Rate, Label, Per, Coefficients)
    )
    {
        Required = true,
    };

    public string Name => "kinetics";

    public string Help => "Any network of reactions, with rates as formulas.";

    public IReadOnlyList<Key> Keys => [Reactions];

    public void Register(Setting entry, SpeciesRegistry species)
    {
        foreach (
            EquationTerm term in entry[Reactions]
                .Items.SelectMany(reaction => ChemicalEquation.Read(reaction[Equation])?.Terms ?? [])
        )
        {
            species.Mention(term.Name);
        }
    }

    public void Bind(Setting entry, Chemistry chemistry)
    {
        foreach (Setting reaction in entry[Reactions].Items)
        {
            if (ChemicalEquation.Read(reaction[Equation]) is not { } equation)
            {
                reaction[Rate].Value();
                continue;
            }

            bool isByMass = reaction[Coefficients].Text == "mass";
            bool hasBothSides =
                equation.Terms.Any(term => term.Coefficient < 0 && term.Name != "H2O")
                && equation.Terms.Any(term => term.Coefficient > 0 && term.Name != "H2O");
            if (hasBothSides && !isByMass && equation.Terms.All(term => chemistry.CompositionOf(term.Name) is not null))
            {
                equation.CheckBalance(reaction[Equation], name => chemistry.CompositionOf(name)!);
            }

            RateBasis? basis = reaction[Per].Text switch
            {
                "water" => RateBasis.Water,
                "solid" => RateBasis.Solid,
                "bulk" => RateBasis.Bulk,
                _ => null,
            };
            Formula rate = chemistry.Rate(reaction[Rate], equation, basis);
            chemistry.AddReaction(
                new(reaction[Label].Text ?? equation.ToString(), equation, rate) { IsByMass = isByMass },
                reaction[Equation]
            );
        }
    }
}
