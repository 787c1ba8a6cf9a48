using Reactive.Equilibrium.Lanewise;
using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics;
using static Reactive.Equilibrium.EquilibriumKeys;

namespace Reactive.Equilibrium.Binding;

/// <summary>Finds which components a model needs, from all its entries, waters and reactions, and says what names mean.</summary>
internal sealed class EquilibriumSpeciation(Setting first) : Speciation
{
    private const double RoomTemperature = 298.15;
    private readonly List<string> elements = [];
    private readonly List<string> exchangers = [];
    private readonly List<SurfaceRequest> surfaces = [];
    private readonly List<Setting> phases = [];
    private readonly bool isRedoxAtEquilibrium = first[Redox].Text == "equilibrium";
    private readonly ThermodynamicDatabase? original = DatabaseChoice.Open(first);
    private ThermodynamicDatabase? database;
    private Tableau? tableau;
    private Species[] followed = [];
    private double? pe;

    public override IReadOnlyList<Key> WaterKeys => [PH, Pe, Alkalinity, ChargeBalance, EquilibrateWith, Density];

    public override IEnumerable<string> Names =>
        database is null ? [] : [.. database.MasterNames, .. database.SpeciesNames, .. database.PhaseNames];

    public bool IsSound => tableau is not null;

    public override bool IsTotal(string name) =>
        database?.FindMaster(name) is { Kind: ComponentKind.Element, Name: not MasterSpecies.AlkalinityName }
        && database.ComponentOf(name, redoxAtEquilibrium: false) is not null;

    /// <summary>Takes note of an entry's solids. All entries share the first one's database.</summary>
    public void Add(Setting entry)
    {
        if (entry == first)
        {
            database = original is null ? null : DatabaseChoice.Extend(original, entry);
        }

        foreach (Key shared in entry == first ? [] : (Key[])[Database, Redox, Reactions, Masters])
        {
            if (entry[shared].IsGiven && (entry[shared].Text is null || entry[shared].Text != first[shared].Text))
            {
                entry[shared].Refuse("holds for the whole model, so it belongs in the first equilibrium entry.");
            }
        }

        if (database is null)
        {
            return;
        }

        phases.AddRange(entry[Minerals].Items.Concat(entry[Gases].Items).Where(IsPhase));
        exchangers.AddRange(
            entry[Exchangers]
                .Items.Where(item =>
                    IsMaster(item, ComponentKind.Exchanger, "exchanger") && !exchangers.Contains(item.Name)
                )
                .Select(item => item.Name)
        );
        foreach (Setting surface in entry[Surfaces].Items)
        {
            SurfaceRequest? earlier = surfaces.Find(other => other.Name == surface.Name);
            string[] sites =
            [
                .. surface[Sites]
                    .Items.Where(site => IsMaster(site, ComponentKind.Site, "site"))
                    .Select(site => site.Name)
                    .Union(earlier?.Sites ?? []),
            ];
            if (earlier is not null && earlier.HasDiffuseLayer == (surface[Electrostatics].Text == "none"))
            {
                surface.Refuse("has other electrostatics in an earlier entry.");
            }

            surfaces.RemoveAll(other => other == earlier);
            surfaces.Add(new(surface.Name, sites, surface[Electrostatics].Text != "none"));
        }
    }

    public override void AddComponents(
        IReadOnlyList<Setting> waters,
        IReadOnlyCollection<string> mentioned,
        SpeciesRegistry species
    )
    {
        if (database is null)
        {
            return;
        }

        List<string> needed =
        [
            .. mentioned.Where(name =>
                species.Find(name) is null || (IsTotal(name) && species.Find(name)!.Phase == Phase.Dissolved)
            ),
        ];
        foreach (Setting water in waters)
        {
            needed.AddRange(water[EquilibrateWith].Items.Where(IsPhase).Select(phase => phase.Name));
            needed.AddRange(water[Alkalinity].IsGiven ? ["C"] : []);
            needed.AddRange(water[ChargeBalance].Text is { } element && IsTotal(element) ? [element] : []);
            pe ??= water[Pe].IsGiven && !isRedoxAtEquilibrium ? water[Pe].Value().Constant : null;
        }

        elements.AddRange(
            needed
                .Concat(phases.Select(phase => phase.Name))
                .SelectMany(name =>
                    IsTotal(name)
                        ? [database.ComponentOf(name, isRedoxAtEquilibrium)]
                        : database.ComponentsOf(name, isRedoxAtEquilibrium) ?? (IEnumerable<string?>)[]
                )
                .OfType<string>()
                .Distinct()
        );
        foreach (
            string twin in mentioned.Where(name =>
                species.Find(name) is { Phase: Phase.Dissolved }
                && !IsTotal(name)
                && database.FindSpecies(name) is not null
            )
        )
        {
            first.Warn(
                $"has a species {twin} too, but the one under \"species\" is kept apart from it.",
                "Remove that declaration to use the database's."
            );
        }

        if (Build(database, RoomTemperature, first) is { } built)
        {
            followed =
            [
                .. built
                    .Components.TakeWhile(component => component.Kind <= ComponentKind.Element)
                    .Select(component => Follow(component, species)),
            ];
            tableau = built;
        }
    }

    /// <summary>The system with the temperature and the constants of a stage; null after reporting a fault.</summary>
    public ChemicalSystem? ForStage(Setting entry, Chemistry chemistry)
    {
        if (chemistry.Temperature is { IsValid: true, Constant: null })
        {
            entry.Refuse("needs a temperature that is the same everywhere, and throughout a stage.");
        }

        double temperature = chemistry.Temperature.Constant ?? RoomTemperature;
        ThermodynamicDatabase? extended = DatabaseChoice.Extend(original!, entry);
        if (extended is null)
        {
            return null;
        }

        Tableau? built =
            extended == database && temperature == RoomTemperature ? tableau : Build(extended, temperature, entry);
        if (built is null)
        {
            return null;
        }

        chemistry.Note(
            "Equilibrium",
            $"{built.Species.Length} species of {(elements.Count > 0 ? string.Join(", ", elements.Concat(exchangers)) : "water")}"
        );
        if (extended.Skipped.Count > 0)
        {
            chemistry.Note("Skipped in the database", string.Join("; ", extended.Skipped));
        }

        return new(extended, built, followed, phases, pe ?? 4);
    }

    public override DerivedQuantity? Find(string qualifier, string name)
    {
        if (database is null || tableau is null)
        {
            return null;
        }

        string? species = database.FindSpecies(name);
        string? phase = database.FindPhase(name);
        bool isInWater =
            species is not null
            && database
                .FormulaOf(species)
                ?.Elements.Keys.All(element =>
                    database.FindMaster(element)?.Kind is not (ComponentKind.Exchanger or ComponentKind.Site)
                ) != false;
        if (
            qualifier == ""
            && species is not null
            && phase is not null
            && phases.Exists(listed => database.FindPhase(listed.Name) == phase)
            && !IsTotal(name)
        )
        {
            throw new FormatException(
                $"\"{name}\" is a species and a mineral. Write species({name}) or mineral({name})."
            );
        }

        return qualifier switch
        {
            "" when name is "pH" or "pe" => new($":{name}", "", isInWater: true),
            "" when name is "ionicStrength" => new($":{name}", "mol/kgw", isInWater: true),
            "" when name is "alkalinity" => new($":{name}", "meq/kgw", isInWater: true),
            "" when name is "chargeImbalance" => new($":{name}", "%", isInWater: true),
            "" or "total" when IsTotal(name) && database.FindMaster(name) is { } master => new(
                $"total:{master.Name}",
                "mmol/kgw",
                isInWater: true
            )
            {
                MolarMass = master.MolarMass > 0 ? master.MolarMass : null,
                Parts = Array.Find(followed, one => one.Name == database.ComponentOf(name, redoxAtEquilibrium: false))
                    is { } one
                    ? new Dictionary<Species, double> { [one] = 1 }
                    : null,
            },
            "" or "species" when species is not (null or "H2O" or "e-") => Compound(
                $"species:{species}",
                species,
                isInWater,
                Array.Find(tableau.Species, one => one.Name == species && one.Kind == ConstituentKind.Aqueous)?.Balance
            ),
            "" or "mineral" when phase is not null => Compound(
                $"mineral:{phase}",
                phase,
                false,
                Array.Find(tableau.Phases, one => one.Name == phase && one.Electrons == 0)?.Balance
            ),
            "activity" when isInWater && species != "e-" => new($"activity:{species}", "1", isInWater: true),
            "si" when phase is not null => new($"si:{phase}", "", isInWater: true),
            _ => null,
        };
    }

    private DerivedQuantity Compound(string id, string name, bool isInWater, double[]? balance) =>
        new(id, "mmol/kgw", isInWater)
        {
            Composition = database!.FormulaOf(name),
            Parts = balance is null
                ? null
                : Entry.Of(balance).ToDictionary(part => followed[part.Index], part => part.Value),
        };

    private Tableau? Build(ThermodynamicDatabase source, double temperature, Setting entry)
    {
        try
        {
            return source.Build(
                new(elements, temperature, isRedoxAtEquilibrium) { Exchangers = exchangers, Surfaces = surfaces }
            );
        }
        catch (DatabaseException fault)
        {
            entry.Refuse($"cannot be set up. {fault.Message}");
            return null;
        }
    }

    private Species Follow(Component component, SpeciesRegistry registry)
    {
        Species species =
            component.Kind == ComponentKind.Element
                ? registry.FindOrAdd(component.Name, "mmol/kgw", Phase.Dissolved)
                : registry.AddSignedTotal(component.Kind == ComponentKind.Proton ? "protons" : "electrons");
        if (species.Phase != Phase.Dissolved || species.Concentration.Dimension != Dimension.Moles / Dimension.Volume)
        {
            first.Refuse(
                $"follows {species}, so that species must be dissolved and counted in moles.",
                "Ask for other units under output.quantities."
            );
        }

        // Protons and electrons diffuse like bicarbonate, which carries most of them.
        registry.SetDiffusingForm(
            species,
            component.Master switch
            {
                "CO3-2" or "H+" or "e-" => "HCO3-",
                "PO4-3" => "HPO4-2",
                var master => master,
            }
        );
        if (component.MolarMass > 0)
        {
            registry.SetMolarMass(species, component.MolarMass);
        }

        if (
            component.Kind == ComponentKind.Element
            && component.Element is not ("H" or "O")
            && ChemicalFormula.TryParse(component.Element) is { } atom
        )
        {
            registry.SetComposition(species, atom);
        }

        return species;
    }

    private bool IsPhase(Setting item)
    {
        if (database!.FindPhase(item.Name) is null)
        {
            item.RefuseUnknown("mineral or gas", item.Name, database.PhaseNames);
        }

        return database.FindPhase(item.Name) is not null;
    }

    private bool IsMaster(Setting item, ComponentKind kind, string word)
    {
        if (database!.FindMaster(item.Name)?.Kind != kind)
        {
            item.RefuseUnknown(
                word,
                item.Name,
                database.MasterNames.Where(name => database.FindMaster(name)!.Kind == kind)
            );
        }

        return database.FindMaster(item.Name)?.Kind == kind;
    }
}
