using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>The master species of a database, by name and by species.</summary>
internal sealed class MasterTable
{
    private readonly Dictionary<string, MasterSpecies> byName = [];
    private readonly Dictionary<string, MasterSpecies> elements = [];
    private readonly Dictionary<string, MasterSpecies> states = [];

    public MasterTable(DatabaseDraft draft)
    {
        foreach (MasterEntry entry in draft.Masters.Values)
        {
            SpeciesFormula formula = draft.Equations.Formula(entry.Species, 0);
            string element = entry.Name.EndsWith(')') ? entry.Name[..entry.Name.LastIndexOf('(')] : entry.Name;
            if (!draft.Masters.ContainsKey(element))
            {
                throw new DatabaseException(
                    0,
                    $"The valence state {entry.Name} needs a master species for the element {element}."
                );
            }

            ComponentKind kind = entry.Species switch
            {
                SpeciesFormula.Proton => ComponentKind.Proton,
                SpeciesFormula.Electron => ComponentKind.Electron,
                _ => entry.Kind,
            };
            double atoms = Term.Of(formula.Elements, element);
            bool isAlkalinity = entry.Name == MasterSpecies.AlkalinityName;
            if (atoms <= 0 && !isAlkalinity && kind != ComponentKind.Electron)
            {
                throw new DatabaseException(
                    0,
                    $"{entry.Species} cannot be the master species of {entry.Name}: it holds no {element}."
                );
            }

            MasterSpecies master = new(
                entry.Name,
                isAlkalinity ? "C" : element,
                entry.Species,
                kind,
                entry.MolarMass ?? Weigh(entry, draft),
                entry.Alkalinity,
                atoms
            );
            byName[master.Name] = master;
            if (!isAlkalinity)
            {
                (master.IsValenceState ? states : elements)[master.Species] = master;
            }
        }
    }

    public IEnumerable<string> Names => byName.Keys;

    /// <summary>"Fe(2)" for "Fe(+2)".</summary>
    public static string Canonical(string name) =>
        name.Equals(MasterSpecies.AlkalinityName, StringComparison.OrdinalIgnoreCase)
            ? MasterSpecies.AlkalinityName
            : name.Replace("(+", "(", StringComparison.Ordinal);

    public MasterSpecies? Find(string name) => byName.GetValueOrDefault(Canonical(name));

    /// <summary>The element, exchanger or site of which this is the master species.</summary>
    public MasterSpecies? Primary(string species) => elements.GetValueOrDefault(species);

    /// <summary>The valence state of which this is the master species, or failing that the element.</summary>
    public MasterSpecies? Secondary(string species) => states.GetValueOrDefault(species) ?? Primary(species);

    /// <summary>The component that counts it; null for what the proton, the electron and water stand for.</summary>
    public MasterSpecies? Component(MasterSpecies master, bool redoxAtEquilibrium)
    {
        if (master.Species is SpeciesFormula.Proton or SpeciesFormula.Electron or SpeciesFormula.Water)
        {
            return null;
        }

        return !redoxAtEquilibrium ? Secondary(master.Species) ?? Secondary(Find(master.Element)?.Species ?? "")
            : master.IsOfWater ? null
            : Find(master.Element);
    }

    /// <summary>In kg/mol; zero if an element's mass is unknown.</summary>
    private static double Weigh(MasterEntry entry, DatabaseDraft draft)
    {
        double grams = 0;
        foreach (Term element in draft.Equations.Formula(entry.MassAs ?? entry.Name, 0).Elements)
        {
            if (!draft.Weights.TryGetValue(element.Name.Split('(')[0], out Term? weight))
            {
                return 0;
            }

            grams += element.Coefficient * weight.Coefficient;
        }

        return grams / 1000;
    }
}
