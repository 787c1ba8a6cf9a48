using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>The components that a request asks for, in the tableau's order.</summary>
internal sealed class ComponentBasis
{
    public const int ProtonIndex = 0;
    public const int ElectronIndex = 1;

    private readonly Dictionary<string, string> surfaceOfSite = [];

    public ComponentBasis(MasterTable masters, SystemRequest request)
    {
        Components = [new(SpeciesFormula.Proton, ComponentKind.Proton, SpeciesFormula.Proton)];
        if (request.IsRedoxAtEquilibrium)
        {
            Components.Add(new(SpeciesFormula.Electron, ComponentKind.Electron, SpeciesFormula.Electron));
        }

        foreach (string name in request.Elements)
        {
            if (masters.Find(name) is not { Kind: not (ComponentKind.Exchanger or ComponentKind.Site) } master)
            {
                throw new DatabaseException(0, $"The database has no element {name}.");
            }

            if (masters.Component(master, request.IsRedoxAtEquilibrium) is { } component)
            {
                Add(
                    new(
                        component.Name,
                        ComponentKind.Element,
                        component.Species,
                        component.Element,
                        component.MolarMass
                    )
                );
            }
        }

        foreach (string name in request.Exchangers)
        {
            AddSorbent(masters.Find(name), name, ComponentKind.Exchanger);
        }

        foreach (SurfaceRequest surface in request.Surfaces)
        {
            foreach (string site in surface.Sites)
            {
                AddSorbent(masters.Find(site), site, ComponentKind.Site);
                surfaceOfSite[site] = surface.Name;
            }
        }

        foreach (SurfaceRequest surface in request.Surfaces)
        {
            if (surface.HasDiffuseLayer)
            {
                Add(new(surface.Name, ComponentKind.Potential, ""));
            }
        }
    }

    public List<Component> Components { get; }

    /// <summary>The component with this master species, or −1.</summary>
    public int OfSpecies(string species) => Components.FindIndex(component => component.Master == species);

    /// <summary>The potential that acts on a site, or −1.</summary>
    public int PotentialOf(int site) =>
        Components.FindIndex(component =>
            component.Kind == ComponentKind.Potential && component.Name == surfaceOfSite[Components[site].Name]
        );

    /// <summary>By the names of their master species, which is how PHREEQC chooses among components.</summary>
    public bool Precedes(int first, int second) =>
        string.CompareOrdinal(Components[first].Master, Components[second].Master) < 0;

    private void AddSorbent(MasterSpecies? master, string name, ComponentKind kind) =>
        Add(
            master?.Kind == kind
                ? new(master.Name, kind, master.Species)
                : throw new DatabaseException(
                    0,
                    $"The database has no {(kind == ComponentKind.Site ? "surface site" : "exchanger")} {name}."
                )
        );

    private void Add(Component component)
    {
        if (!Components.Exists(other => other.Name == component.Name && other.Kind == component.Kind))
        {
            Components.Add(component);
        }
    }
}
