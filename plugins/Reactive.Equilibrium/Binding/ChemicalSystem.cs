using Reactive.Equilibrium.Lanewise;
using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics;
using static Reactive.Equilibrium.EquilibriumKeys;

namespace Reactive.Equilibrium.Binding;

/// <summary>
/// The equilibrium of one stage. The host follows the tableau's first components: protons, electrons and elements.
/// A cell's properties are the scale of each further component, and then for each listed phase whether it may form and its target.
/// </summary>
internal sealed class ChemicalSystem : EquilibriumSystem
{
    private const double Atmosphere = 101325;
    private static readonly Dimension PerWater = Dimension.Moles / Dimension.Volume;
    private readonly Formula[] properties;
    private readonly EquilibriumComponent[] components;

    public ChemicalSystem(
        ThermodynamicDatabase database,
        Tableau tableau,
        Species[] followed,
        List<Setting> listed,
        double pe
    )
    {
        Database = database;
        Tableau = tableau;
        Followed = followed.Length;
        Pe = pe;
        FirstElement = tableau.Components is [_, { Kind: ComponentKind.Electron }, ..] ? 2 : 1;
        listed.ForEach(List);
        GasesOf = new int[Followed][];
        components = new EquilibriumComponent[Followed];
        List<int> retained = [];
        for (int k = 0; k < Followed; k++)
        {
            List<int> gases = [];
            bool isHeld = Array.Exists(tableau.Species, species =>
                species.Kind != ConstituentKind.Aqueous && species.Balance[k] != 0
            );
            for (int p = 0; p < Phases.Count; p++)
            {
                isHeld |= Phase(p).Balance[k] != 0;
                gases.AddRange(Phase(p).Balance[k] != 0 && Phases[p].IsUnlimited ? [p] : []);
            }

            retained.AddRange(isHeld ? [k] : []);
            GasesOf[k] = [.. gases];
            components[k] = new(followed[k]) { IsRetained = isHeld, Escapes = gases.Count > 0 };
        }

        Retained = [.. retained];
        properties = new Formula[tableau.Components.Length - Followed + 2 * Phases.Count];
        Array.Fill(properties, 0);
    }

    public ThermodynamicDatabase Database { get; }

    public Tableau Tableau { get; }

    /// <summary>How many of the tableau's components the host follows.</summary>
    public int Followed { get; }

    /// <summary>1 after the proton, or 2 after the electron.</summary>
    public int FirstElement { get; }

    public bool IsRedoxAtEquilibrium => FirstElement > ComponentBasis.ElectronIndex;

    /// <summary>Where the electron is no component.</summary>
    public double Pe { get; }

    public List<PhaseCondition> Phases { get; } = [];

    /// <summary>The components that a solid or a gas can hold.</summary>
    public int[] Retained { get; }

    /// <summary>For each followed component, the listed gases that hold it.</summary>
    public int[][] GasesOf { get; }

    public override IReadOnlyList<EquilibriumComponent> Components => components;

    public override IReadOnlyList<Formula> Properties => properties;

    public override bool HasFronts => Phases.Exists(phase => !phase.IsUnlimited);

    public PurePhase Phase(int listed) => Tableau.Phases[Phases[listed].Phase];

    public override IEnumerable<string> Headings(bool inFull) =>
        inFull
            ?
            [
                "pH",
                "ionicStrength",
                "chargeImbalance",
                "alkalinity",
                .. Tableau.Species.Select(species => $"species({species.Name}) [mol/kgw]"),
                .. Tableau.Phases.Select(phase => $"si({phase.Name})"),
            ]
            :
            [
                .. IsRedoxAtEquilibrium ? (string[])["pH", "pe"] : ["pH"],
                .. Phases
                    .Where(phase => !phase.IsUnlimited)
                    .Select(phase => Tableau.Phases[phase.Phase].Name)
                    .Select(name =>
                        Database.FindSpecies(name) is null && Database.FindMaster(name) is null
                            ? name
                            : $"mineral({name})"
                    ),
            ];

    public override IReadOnlyList<Formula> ReadWater(Setting water, IReadOnlyList<Setting> totals) =>
        new WaterReader(this).Read(water, totals);

    public override string? CheckInitialWater(IReadOnlyList<Formula> totals)
    {
        bool CanForm(Constituent species) =>
            Enumerable
                .Range(FirstElement, Followed - FirstElement)
                .All(k => species.Balance[k] == 0 || totals[k].Constant != 0);
        return Enumerable
            .Range(Followed, Tableau.Components.Length - Followed)
            .Where(k =>
                Tableau.Components[k].Kind == ComponentKind.Exchanger
                && properties[k - Followed].Constant != 0
                && !Array.Exists(Tableau.Species, species => species.Scale == k && CanForm(species))
            )
            .Select(k =>
                $"has none of the ions that the exchanger {Tableau.Components[k].Name} holds, so nothing can fill it."
            )
            .FirstOrDefault();
    }

    public override EquilibriumSolver CreateSolver(EquilibriumCells cells, IReadOnlyList<string> quantities) =>
        new CellSolver(this, cells, quantities);

    public string? IonicStrengthWarning(double ionicStrength) =>
        ionicStrength > Tableau.IonicStrengthLimit
            ? FormattableString.Invariant(
                $"The ionic strength reaches {ionicStrength:0.##} mol/kgw, and the database's activity model holds only up to about {Tableau.IonicStrengthLimit}."
            )
            : null;

    /// <summary>The index of a phase in the tableau; −1 after reporting that it needs electrons from nowhere.</summary>
    public int FindPhase(Setting item)
    {
        string? name = Database.FindPhase(item.Name);
        int index = Array.FindIndex(Tableau.Phases, phase => phase.Name == name && phase.Electrons == 0);
        if (index < 0 && name is not null)
        {
            item.Refuse(
                "forms by a change of valence, but valence states are kept separate.",
                "Add \"redox\": \"equilibrium\", or let it react by the kinetics plugin."
            );
        }

        return index;
    }

    /// <summary>Adds an entry's minerals, gases, exchangers and surfaces, in that entry's layers.</summary>
    public void AddSolids(Setting entry, Chemistry chemistry)
    {
        void Scale(string name, ComponentKind kind, Formula value)
        {
            if (
                Array.FindIndex(Tableau.Components, component => component.Name == name && component.Kind == kind)
                is >= 0
                    and var k
            )
            {
                properties[k - Followed] += chemistry.RestrictToLayers(value);
            }
        }

        foreach (Setting exchanger in entry[Exchangers].Items)
        {
            Scale(
                exchanger.Name,
                ComponentKind.Exchanger,
                PerPoreWater(exchanger, chemistry, "mmol/kg", Dimension.Moles, Dimension.Equivalents)
            );
        }

        foreach (Setting surface in entry[Surfaces].Items)
        {
            foreach (Setting site in surface[Sites].Items)
            {
                Scale(site.Name, ComponentKind.Site, PerPoreWater(site, chemistry, "mmol/kg", Dimension.Moles));
            }

            if (surface[Electrostatics].Text != "none")
            {
                Formula area = PerPoreWater(surface[Area], chemistry, "m2/g", Dimension.Length * Dimension.Length);
                Scale(surface.Name, ComponentKind.Potential, area);
                if (area.Constant == 0 && surface[Sites].Items.Any(site => site.Value().Constant != 0))
                {
                    surface[Area].Refuse("must be above zero for a diffuse layer.");
                }
            }
        }

        foreach (Setting phase in entry[Minerals].Items.Concat(entry[Gases].Items))
        {
            AddPhase(phase, entry[Gases].Items.Any(gas => gas.Name == phase.Name), chemistry);
        }
    }

    /// <summary>An amount in the first of these measures, given in any of them per solid or per pore water.</summary>
    private static Formula PerPoreWater(
        Setting setting,
        Chemistry chemistry,
        string example,
        params Dimension[] measures
    )
    {
        Formula value = setting.Value();
        foreach (Dimension measure in value.Constant == 0 ? [] : measures)
        {
            if (value.Dimension == measure / Dimension.Volume || value.Dimension == measure / Dimension.Mass)
            {
                return value
                    * Formula.Of(1, measures[0] / measure)
                    * (value.Dimension == measure / Dimension.Mass ? Formula.SolidToWater : chemistry.SolidShare);
            }
        }

        if (value.IsValid && value.Constant != 0)
        {
            setting.Refuse($"must be per mass of solid, like \"1 {example}\", or per kgw of pore water.");
        }

        return value.Constant == 0 ? 0 : Formula.Invalid;
    }

    private void List(Setting item)
    {
        if (FindPhase(item) is >= 0 and var index && !Phases.Exists(phase => phase.Phase == index))
        {
            Phases.Add(new(index, 0, Tableau.Phases[index].IsGas));
        }
    }

    private void AddPhase(Setting item, bool isGas, Chemistry chemistry)
    {
        int p = Phases.FindIndex(phase => Tableau.Phases[phase.Phase].Name == Database.FindPhase(item.Name));
        int allowed = Tableau.Components.Length - Followed + 2 * p;
        if (p < 0 || Phase(p).IsGas != isGas)
        {
            if (p >= 0)
            {
                item.Refuse(
                    isGas
                        ? "is a mineral, which stands under \"minerals\"."
                        : "is a gas, which stands under \"gases\" with its pressure."
                );
            }

            return;
        }

        Formula here = chemistry.RestrictToLayers(1);
        properties[allowed] += here;
        if (isGas)
        {
            Formula pressure = item.Value();
            properties[allowed + 1] = Formula.If(
                here,
                Formula.Ln(pressure / Formula.Of(Atmosphere, pressure.Dimension)),
                properties[allowed + 1]
            );
            return;
        }

        Formula amount =
            Database.FindSpecies(item.Name) is null
            && chemistry.FindSpecies(Phase(p).Name, item) is { Phase: Reactive.Phase.Solid } mineral
            && mineral.Concentration.Dimension == PerWater
                ? chemistry.AmountOnSolid(item, mineral)
                : PerPoreWater(item, chemistry, "mmol/kg", Dimension.Moles);
        amount = chemistry.RestrictToLayers(amount);
        foreach (Entry share in Entry.Of(Phase(p).Balance))
        {
            EquilibriumComponent before = components[share.Index];
            components[share.Index] = new(before.Species)
            {
                IsRetained = before.IsRetained,
                Escapes = before.Escapes,
                InSolids = before.InSolids + share.Value * amount,
            };
        }
    }
}
