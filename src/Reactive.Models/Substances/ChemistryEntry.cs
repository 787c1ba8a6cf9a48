using Reactive.Models.Description;
using Reactive.Models.Plugins;
using Reactive.Models.Settings;
using Reactive.Models.Stages;
using Reactive.Models.States;

namespace Reactive.Models.Substances;

/// <summary>One entry of <c>chemistry</c>, with the plugin that reads it.</summary>
internal sealed record ChemistryEntry(IPlugin Plugin, ModelSetting Setting)
{
    public static List<ChemistryEntry> ReadAll(ModelSetting chemistry, PluginCatalog plugins)
    {
        List<ChemistryEntry> entries = [];
        foreach (ModelSetting entry in chemistry.Items)
        {
            if (plugins.Find(entry[ModelKeys.Plugin]) is { } plugin)
            {
                entries.Add(new(plugin, entry.As(ModelKeys.EntryOf(plugin))));
            }
        }

        return entries;
    }

    /// <summary>Lets every entry say what it does with the parameters of a scope.</summary>
    public static ReactionSystem BindAll(IEnumerable<ChemistryEntry> entries, Domain domain, Scope scope)
    {
        ReactionSystem system = new();
        List<Action> afterAll = [];
        foreach (var (plugin, setting) in entries)
        {
            List<int> layers = LayersOf(setting[ModelKeys.In], domain);
            Extent extent = new()
            {
                Space = new(domain.Layers[layers[0]].Span.From, domain.Layers[layers[^1]].Span.To),
                Layers = layers,
            };
            scope.Context.Deferred.Add(() => extent.Time = scope.Extent.Time);
            ChemistryEntry entry = new(plugin, setting.In(scope with { Extent = extent }));
            entry.Call(() => plugin.Bind(entry.Setting, new ChemistryBinder(entry, domain, layers, system, afterAll)));
        }

        afterAll.ForEach(finish => finish());
        return system;
    }

    /// <summary>Lets every entry add its species, and then the equilibrium, if there is one, the totals that the model needs.</summary>
    public static WaterReader RegisterAll(List<ChemistryEntry> entries, ModelSetting model)
    {
        SpeciesTable table = model.Scope.Context.Species;
        ChemistryEntry? speciating = null;
        foreach (ChemistryEntry entry in entries)
        {
            entry.Register();
            speciating ??= table.Speciation is null ? null : entry;
        }

        WaterReader waters = new(model[ModelKeys.Waters]);
        speciating?.Call(() =>
        {
            table.Mentioned.UnionWith(
                waters.Waters.SelectMany(waters.NamesIn).Concat(table.Named.Select(species => species.Name))
            );
            table.Mentioned.UnionWith(
                model[ModelKeys.Stages]
                    .Items.SelectMany(stage => stage[ModelKeys.Deposition].Items)
                    .Select(item => item.Name)
            );
            table.Mentioned.UnionWith(SourceReader.NamesIn(model));
            table.Mentioned.UnionWith(StateReader.SpeciesIn(model[ModelKeys.Initial][ModelKeys.State]));
            table.Speciation!.AddComponents(waters.Waters, table.Mentioned, table);
        });
        table.IsSpeciationFaulty = speciating is not null && !table.Named.Any(species => species.IsSigned);
        return waters;
    }

    private void Register() => Call(() => Plugin.Register(Setting, Setting.Scope.Context.Species));

    public static List<int> LayersOf(ModelSetting names, Domain domain)
    {
        string[] known = [.. domain.Layers.Select(layer => layer.Name)];
        List<int> layers = [];
        foreach (ModelSetting name in names.Items.Where(name => name.Text is not null))
        {
            layers.AddRange(Enumerable.Range(0, known.Length).Where(i => known[i] == name.Text));
            if (!known.Contains(name.Text))
            {
                name.RefuseUnknown(domain.LayerNoun, name.Text!, known.Where(other => other.Length > 0));
            }
        }

        if (names.IsEmptyList)
        {
            names.Refuse(
                "is empty.",
                domain.IsRiver ? "Leave it out to act in all reaches." : "Leave it out to act in all layers."
            );
        }

        layers.Sort();
        return layers.Count > 0 ? layers : [.. Enumerable.Range(0, known.Length)];
    }

    private void Call(Action plugin)
    {
        try
        {
            plugin();
        }
        catch (Exception fault) when (fault is not (OutOfMemoryException or DamagedDatabaseException))
        {
            Setting.Scope.Problems.Add(
                new(
                    Setting.Place,
                    $"{Setting.Path} could not be read by the plugin \"{Plugin.Name}\": {fault.Message}",
                    $"The plugin threw {fault.GetType().Name}; tell its author."
                )
                {
                    Fault = fault,
                }
            );
        }
    }
}
