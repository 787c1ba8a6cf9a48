namespace Reactive.Solubility;

/// <summary>A solubility limit that the isotopes of an element share.</summary>
public sealed class SolubilityPlugin : IPlugin
{
    private static readonly ListKey Isotopes = new(
        "species",
        "The species that is limited, or the isotopes that share the limit by their sum.",
        new TextKey("name", "A dissolved species.")
    )
    {
        Required = true,
    };

    private static readonly ValueKey Limit = new(
        "limit",
        null,
        "The highest concentration, such as \"1e-8 mol/L\". Without one, the inventory dissolves at once."
    )
    {
        Bounds = Bounds.Positive,
        Varies = Variation.Place,
    };

    private static readonly MapKey Inventory = new(
        "inventory",
        "What is there at the start besides the initial water, by species.",
        new ValueKey("amount", null, "Per mass of solid or per pore water.") { Varies = Variation.Place }
    );

    public string Name => "solubility";

    public string Help => "A solubility limit shared among isotopes, and an inventory that dissolves up to it.";

    public IReadOnlyList<Key> Keys => [Isotopes, Limit, Inventory];

    public void Bind(Setting entry, Chemistry chemistry)
    {
        List<Species> isotopes = ReadIsotopes(entry[Isotopes], chemistry);
        if (!entry[Limit].IsGiven && !entry[Inventory].IsGiven)
        {
            entry.Refuse("needs a \"limit\", an \"inventory\" or both.");
        }

        if (isotopes.Count > 0 && entry[Limit].IsGiven)
        {
            chemistry.AddSolubilityLimit(isotopes, chemistry.Concentration(entry[Limit], isotopes[0]));
        }

        foreach (Setting amount in entry[Inventory].Items)
        {
            if (isotopes.Find(isotope => isotope.Name == amount.Name) is { } species)
            {
                chemistry.AddInventory(species, chemistry.AmountOnSolid(amount, species));
            }
            else if (!entry[Isotopes].Items.Any(name => name.Text == amount.Name))
            {
                amount.Refuse("is not among this entry's \"species\".");
            }
        }
    }

    private static List<Species> ReadIsotopes(Setting names, Chemistry chemistry)
    {
        List<Species> isotopes = [];
        foreach (Setting name in names.Items)
        {
            Species? species = chemistry.FindSpecies(name.Text, name);
            if (species is { Phase: Phase.Solid })
            {
                name.Refuse($"names the solid \"{species}\", but only dissolved species have a solubility.");
            }
            else if (species is not null && isotopes.Contains(species))
            {
                name.Refuse($"names \"{species}\" twice.");
            }
            else if (species is not null)
            {
                isotopes.Add(species);
            }
        }

        return isotopes;
    }
}
