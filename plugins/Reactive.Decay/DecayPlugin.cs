namespace Reactive.Decay;

/// <summary>Radioactive decay and ingrowth, in branching chains.</summary>
public sealed class DecayPlugin : IPlugin
{
    private static readonly ListKey Nuclides = new(
        "nuclides",
        "From the database. Members left out between two are bridged, and a last one's products leave the model.",
        new TextKey("nuclide", "Like \"Pb-210\".")
    );

    private static readonly TextKey Series = new(
        "series",
        "A nuclide from the database, like \"U-238\", with all that comes of it."
    );
    private static readonly TextKey Member = new("species", "What decays.") { Required = true };
    private static readonly ValueKey HalfLife = new("halfLife", "yr", "Its half-life.")
    {
        Required = true,
        Bounds = Bounds.Positive,
    };
    private static readonly MapKey Products = new(
        "products",
        "What it becomes. What the fractions leave over leaves the model.",
        new ValueKey("fraction", "1", "The branching fraction.") { Bounds = Bounds.Fraction }
    );

    private static readonly ListKey Chain = new(
        "chain",
        "A chain of your own.",
        new SectionKey("member", "One member.", Member, HalfLife, Products)
    );
    private static readonly TextKey Acts = new(
        "acts",
        "On every phase (the default), or only on what is dissolved.",
        "all",
        "dissolved"
    );

    public string Name => "decay";

    public string Help => "Radioactive decay and ingrowth. Its species may be counted in Bq, moles or mass.";

    public IReadOnlyList<Key> Keys => [Nuclides, Series, Chain, Acts];

    public void Register(Setting entry, SpeciesRegistry species)
    {
        List<(Nuclide Nuclide, Setting Source)> members = Read(entry);
        foreach (var (nuclide, _) in members)
        {
            Array.ForEach([nuclide.Name, .. nuclide.Products.Keys], species.Mention);
            Species? counted = entry[Chain].IsGiven
                ? species.Find(nuclide.Name)
                : Ensure(nuclide, members.ConvertAll(member => member.Nuclide), species);
            if (counted is not null && nuclide.DecayConstant > 0)
            {
                species.SetDecayConstant(counted, nuclide.DecayConstant);
            }

            foreach (string name in nuclide.Products.Keys.Append(nuclide.Name))
            {
                if (
                    species.Find(name) is { } known
                    && name.Contains('-', StringComparison.Ordinal)
                    && NuclideChart.MolarMass(name) is { } molarMass
                )
                {
                    species.SetMolarMass(known, molarMass);
                }
            }
        }
    }

    public void Bind(Setting entry, Chemistry chemistry)
    {
        foreach (var (nuclide, source) in Read(entry).Where(member => member.Nuclide.DecayConstant != 0))
        {
            Dictionary<Species, double> products = [];
            foreach (var (name, share) in nuclide.Products)
            {
                if (chemistry.FindSpecies(name, source) is { } product)
                {
                    products[product] = share;
                }
            }

            if (chemistry.FindSpecies(nuclide.Name, source) is { } parent && nuclide.DecayConstant > 0)
            {
                chemistry.AddDecay(
                    new(parent, nuclide.DecayConstant)
                    {
                        Products = products,
                        SparesSorbed = entry[Acts].Text == "dissolved",
                    },
                    source
                );
            }
        }
    }

    /// <summary>A member that the user has not declared takes after its parent, and counts in Bq unless it is stable.</summary>
    private static Species Ensure(Nuclide nuclide, List<Nuclide> members, SpeciesRegistry species)
    {
        Species? parent = members
            .Where(member => member.Products.ContainsKey(nuclide.Name))
            .Select(member => species.Find(member.Name))
            .FirstOrDefault(found => found is not null);
        string per = parent?.IsPerSolid == true ? "kg" : "L";
        string activity =
            parent?.UnitName.Contains("Bq", StringComparison.Ordinal) == true ? parent.UnitName : $"Bq/{per}";
        return species.FindOrAdd(
            nuclide.Name,
            nuclide.DecayConstant == 0 ? $"mol/{per}" : activity,
            parent?.Phase ?? Phase.Dissolved
        );
    }

    private static List<(Nuclide Nuclide, Setting Source)> Read(Setting entry)
    {
        Setting? given = entry.OneOf(Nuclides, Series, Chain);
        if (given is null || (given.Name != Series.Name && given.Items.Count == 0))
        {
            entry.Refuse("needs \"nuclides\", a \"series\" or a \"chain\".");
            return [];
        }

        if (given.Name == Chain.Name)
        {
            return
            [
                .. given
                    .Items.Where(member => member[Member].Text is not null)
                    .Select(member => (ReadMember(member), member)),
            ];
        }

        if (given.Name == Series.Name)
        {
            return Find(given) is { } head ? NuclideChart.Series(head).ConvertAll(nuclide => (nuclide, given)) : [];
        }

        string[] kept = [.. given.Items.Select(name => name.Text).OfType<string>()];
        return
        [
            .. given.Items.SelectMany(name =>
                Find(name) is { } nuclide ? new[] { (NuclideChart.Bridged(nuclide, kept), name) } : []
            ),
        ];
    }

    private static Nuclide? Find(Setting name)
    {
        Nuclide? nuclide = name.Text is null ? null : NuclideChart.Find(name.Text);
        if (name.Text is not null && nuclide is null)
        {
            name.RefuseUnknown("nuclide", name.Text, NuclideChart.Names);
        }

        return nuclide;
    }

    private static Nuclide ReadMember(Setting member)
    {
        Dictionary<string, double> products = member[Products]
            .Items.ToDictionary(product => product.Name, product => product.Value().Constant ?? 0);
        if (products.Values.Sum() > 1 + 1e-9)
        {
            member[Products]
                .Refuse(FormattableString.Invariant($"add up to {products.Values.Sum():G10}, which is more than 1."));
        }

        return new(member[Member].Text!, Math.Log(2) / (member[HalfLife].Value().Constant ?? double.NaN), products);
    }
}
