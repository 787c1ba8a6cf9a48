using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Substances;

/// <summary>Reads the named waters, each with the parameters and at the place and time of its use.</summary>
internal sealed class WaterReader
{
    /// <summary>The ions by which analyses name a valence state.</summary>
    private static readonly Dictionary<string, string> ValenceStates = new()
    {
        ["SO4"] = "S(6)",
        ["HS"] = "S(-2)",
        ["NO3"] = "N(5)",
        ["NO2"] = "N(3)",
        ["NH4"] = "N(-3)",
        ["PO4"] = "P",
        ["HCO3"] = "alkalinity",
    };

    private readonly HashSet<string> used = [];
    private readonly ModelSetting setting;
    private readonly SpeciesTable table;
    private readonly IReadOnlyList<Key> plugins;

    public WaterReader(ModelSetting waters)
    {
        setting = waters;
        table = waters.Scope.Context.Species;
        plugins = table.Speciation?.WaterKeys ?? [];
        Waters =
        [
            .. waters.Items.Select(water =>
                water.As(new(water.Name, "A water.", [.. plugins, .. NamesIn(water).Select(Concentration)]))
            ),
        ];
    }

    /// <summary>Each with a key for every name in it.</summary>
    public List<ModelSetting> Waters { get; }

    /// <summary>The names of the concentrations in a water.</summary>
    public IEnumerable<string> NamesIn(ModelSetting water) =>
        water.Node?.Children.Select(member => member.Name).Where(name => !plugins.Any(key => key.Name == name)) ?? [];

    /// <summary>The concentration of each species in the water that a setting names; a clean one if it names none.</summary>
    public Formula[] Read(ModelSetting name, Scope scope, ReactionSystem chemistry)
    {
        ModelSetting? water = Waters.Find(item => item.Name == name.Text);
        if (water is not null)
        {
            used.Add(water.Name);
        }
        else if (name.Text is not null && !setting.IsExcused)
        {
            name.RefuseUnknown("water", name.Text, Waters.Select(item => item.Name));
        }

        return Concentrations(
            (water ?? new(null, new SectionKey("water", "Pure water."), "the water", name, scope)).In(scope),
            chemistry
        );
    }

    public void CheckUnused(ReactionSystem chemistry)
    {
        bool isSure = !setting.Scope.Problems.HasErrors;
        foreach (ModelSetting water in Waters.Where(water => !used.Contains(water.Name)))
        {
            Concentrations(water.In(water.Scope with { Extent = new() }), chemistry);
            if (isSure)
            {
                water.Warn("is not used.");
            }
        }
    }

    private static ValueKey Concentration(string name) =>
        new(name, null, "A concentration, such as \"5 mg/L\".") { Varies = Variation.Place | Variation.Time };

    private string? AdviceOn(string name) =>
        name switch
        {
            "temp" or "temperature" => "The temperature stands in the geometry.",
            _ when table.Speciation is null => null,
            _ when ValenceStates.TryGetValue(name.Split('+', '-')[0], out string? state) =>
                $"Give it as \"{state}\". A mass then counts as the database says, so moles are safest.",
            _ => Spelling.Suggest(
                name,
                table.Speciation!.Names.Where(table.Speciation.IsTotal).Concat(plugins.Select(key => key.Name))
            ) ?? "A water takes totals by element or valence state, such as Ca or S(6).",
        };

    private Formula[] Concentrations(ModelSetting water, ReactionSystem chemistry)
    {
        Formula[] concentrations = [.. table.Named.Select(_ => (Formula)0)];
        List<Setting> totals = [];
        foreach (ModelSetting item in NamesIn(water).Select(name => water[Concentration(name)]))
        {
            if (table.Speciation?.IsTotal(item.Name) == true && table.Find(item.Name)?.Phase != Phase.Solid)
            {
                totals.Add(item);
                continue;
            }

            switch (table.Require(item.Name, item, AdviceOn(item.Name)))
            {
                case { Phase: Phase.Solid }:
                    item.Refuse(
                        "is a solid, which no water holds.",
                        "Its amount at the start stands under initial.solids."
                    );
                    break;
                case { } species:
                    concentrations[species.Index] = Amounts.InWater(item, item.Value(), species);
                    break;
            }
        }

        if (chemistry.Equilibrium is { } equilibrium)
        {
            foreach (var (component, total) in equilibrium.Components.Zip(equilibrium.ReadWater(water, totals)))
            {
                concentrations[component.Species.Index] = total;
            }
        }

        return concentrations;
    }
}
