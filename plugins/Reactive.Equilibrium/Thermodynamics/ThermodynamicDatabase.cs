using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics.Phreeqc;

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>Master species, species and phases, with PHREEQC's conventions. It is immutable, so threads may share it.</summary>
internal sealed class ThermodynamicDatabase
{
    private static readonly Lazy<ThermodynamicDatabase> Own = new(() => new(BundledReader.Read(), []));

    private readonly DatabaseDraft draft;
    private readonly MasterTable masters;

    /// <summary>What cannot be traced back to master species is dropped, unless it is required.</summary>
    private ThermodynamicDatabase(DatabaseDraft draft, List<Definition> required)
    {
        this.draft = draft;
        masters = new(draft);
        foreach (MasterEntry master in draft.Masters.Values)
        {
            if (masters.Primary(master.Species) is not null && !draft.Species.ContainsKey(master.Species))
            {
                draft.Add($"{master.Species} = {master.Species}", null, 0);
            }
        }

        foreach (string species in (string[])[SpeciesFormula.Proton, SpeciesFormula.Water, SpeciesFormula.Electron])
        {
            _ = masters.Primary(species)
                ?? throw new DatabaseException(
                    0,
                    $"The database needs H+, H2O and e- as the master species of H, O and E, and lacks {species}."
                );
        }

        ReferenceCheck references = new(draft, masters);
        foreach (Definition definition in required)
        {
            if (references.Fault(definition) is { } fault)
            {
                throw new DatabaseException(0, $"\"{definition.Equation}\" cannot be used: {fault}.");
            }
        }

        references.DropFaulty();
        foreach (MasterEntry master in draft.Masters.Values)
        {
            if (!draft.Species.ContainsKey(master.Species))
            {
                throw new DatabaseException(
                    0,
                    $"{master.Species}, the master species of {master.Name}, needs a reaction that forms it from other master species."
                );
            }
        }
    }

    /// <summary>The one that ships with the program.</summary>
    public static ThermodynamicDatabase Bundled => Own.Value;

    /// <summary>What the file holds that is not used, each once.</summary>
    public IReadOnlyList<string> Skipped => draft.Skipped;

    public IEnumerable<string> MasterNames => masters.Names;

    public IEnumerable<string> SpeciesNames => draft.Species.Keys;

    public IEnumerable<string> PhaseNames => draft.Phases.Values.Select(phase => phase.Name);

    /// <summary>Reads a database in PHREEQC's format.</summary>
    /// <exception cref="DatabaseException">It cannot be read, or is for the Pitzer or SIT model.</exception>
    public static ThermodynamicDatabase ParsePhreeqc(string text) => new(PhreeqcReader.Read(text), []);

    /// <summary>A copy with these entries, each of which wholly replaces any of its name.</summary>
    /// <exception cref="DatabaseException">An equation does not balance, or has an unknown species.</exception>
    public ThermodynamicDatabase With(IEnumerable<MasterEntry> addedMasters, IEnumerable<ReactionEntry> reactions)
    {
        DatabaseDraft copy = draft.Copy();
        bool hasMasters = false;
        foreach (MasterEntry master in addedMasters)
        {
            copy.Add(master, 0);
            hasMasters = true;
        }

        if (hasMasters)
        {
            BundledReader.AddMissingWeights(copy);
        }

        return new(copy, [.. reactions.Select(copy.Add)]);
    }

    /// <summary>An element, valence state, exchanger or site, or "Alkalinity".</summary>
    public MasterSpecies? FindMaster(string name) => masters.Find(name);

    /// <summary>The database's spelling: "Ca+2" for "Ca++".</summary>
    public string? FindSpecies(string name) => Species(name)?.Name;

    /// <summary>The database's spelling, whatever the case.</summary>
    public string? FindPhase(string name) => draft.Phases.GetValueOrDefault(name)?.Name;

    public ChemicalFormula? FormulaOf(string speciesOrPhase) =>
        Find(speciesOrPhase) is { } found ? ChemicalFormula.TryParse(found.Formula.Name) : null;

    /// <summary>The component that counts an element or valence state. Null if it is unknown, or the proton, the electron and water stand for it.</summary>
    public string? ComponentOf(string name, bool redoxAtEquilibrium) =>
        masters.Find(name) is { } master ? masters.Component(master, redoxAtEquilibrium)?.Name : null;

    /// <summary>The element components that a species or phase needs; null if there is none of that name.</summary>
    public IReadOnlyList<string>? ComponentsOf(string speciesOrPhase, bool redoxAtEquilibrium)
    {
        if (Find(speciesOrPhase) is not { } definition)
        {
            return null;
        }

        Rewriter rewriter = NewRewriter();
        List<MasterSpecies> needed =
        [
            .. (redoxAtEquilibrium ? rewriter.InElements(definition) : rewriter.InStates(definition))
                .Terms.Select(term => masters.Secondary(term.Name)!)
                .Concat(rewriter.Content(definition).Select(term => masters.Find(term.Name)!))
                .Select(master => masters.Component(master, redoxAtEquilibrium))
                .OfType<MasterSpecies>(),
        ];

        // Beside another element, O2 and H2 only stand for electrons.
        bool isOfWater = needed.TrueForAll(master => master.IsOfWater);
        return
        [
            .. needed
                .Where(master => master.Kind == ComponentKind.Element && master.IsOfWater == isOfWater)
                .Select(master => master.Name)
                .Distinct(),
        ];
    }

    /// <summary>Moles of a valence state in a mole of a species or phase; zero if either is unknown.</summary>
    public double ValenceShare(string species, string valenceState) =>
        Find(species) is { } definition && ComponentOf(valenceState, redoxAtEquilibrium: false) is { } state
            ? Term.Of(NewRewriter().Content(definition), state)
            : 0;

    /// <exception cref="DatabaseException">A name is unknown, the temperature is out of range, or a species needs what is not supported.</exception>
    public Tableau Build(SystemRequest request) => new TableauBuilder(draft, masters, request).Build();

    /// <summary>For coefficients, which are the same at any temperature.</summary>
    private Rewriter NewRewriter() => new(draft, masters, PhreeqcConstants.ZeroCelsius);

    private Definition? Species(string name) =>
        draft.Species.GetValueOrDefault(name)
        ?? draft.Species.GetValueOrDefault(SpeciesFormula.TryParse(name)?.Name ?? name);

    private Definition? Find(string name) => Species(name) ?? draft.Phases.GetValueOrDefault(name);
}
