using Reactive.Equilibrium.Binding;
using static Reactive.Equilibrium.EquilibriumKeys;

namespace Reactive.Equilibrium;

/// <summary>Thermodynamic equilibrium, with PHREEQC's databases and conventions.</summary>
public sealed class EquilibriumPlugin : IPlugin
{
    public string Name => "equilibrium";

    public string Help =>
        "Aqueous speciation, minerals, gases, ion exchange and surface complexation, with PHREEQC's conventions.";

    public IReadOnlyList<Key> Keys => [Database, Redox, Minerals, Gases, Exchangers, Surfaces, Reactions, Masters];

    public void Register(Setting entry, SpeciesRegistry species)
    {
        if (species.FindOrAddSpeciation(() => new EquilibriumSpeciation(entry)) is EquilibriumSpeciation speciation)
        {
            speciation.Add(entry);
        }
        else
        {
            entry.Refuse("cannot stand beside another plugin's equilibrium.");
        }
    }

    public void Bind(Setting entry, Chemistry chemistry)
    {
        if (
            chemistry.Speciation is EquilibriumSpeciation { IsSound: true } speciation
            && chemistry.FindOrAddEquilibrium(() => speciation.ForStage(entry, chemistry)) is ChemicalSystem system
        )
        {
            system.AddSolids(entry, chemistry);
        }
    }
}
