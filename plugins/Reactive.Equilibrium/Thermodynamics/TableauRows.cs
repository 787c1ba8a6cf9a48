using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>A reaction in components: its mass action, and what a mole adds to each total.</summary>
internal sealed class TableauRow(int components)
{
    public double[] Stoichiometry { get; } = new double[components];

    public double[] Balance { get; } = new double[components];

    public double LnK { get; init; }

    public double Water { get; set; }

    public double Electrons { get; set; }

    /// <summary>The exchanger or site that holds it, or −1.</summary>
    public int Sorbent { get; set; } = -1;
}

/// <summary>Writes the reaction of a species or a phase in the components of one request.</summary>
internal sealed class TableauRows(
    DatabaseDraft draft,
    MasterTable masters,
    ComponentBasis basis,
    Rewriter rewriter,
    bool isRedoxAtEquilibrium
)
{
    private List<Component> Components => basis.Components;

    /// <summary>Null if it needs a component that is not there.</summary>
    public TableauRow? Of(Definition definition)
    {
        MassAction reaction = isRedoxAtEquilibrium ? rewriter.InElements(definition) : WithoutUnlistedGases(definition);
        TableauRow row = new(Components.Count) { LnK = reaction.LnK };
        foreach (Term term in reaction.Terms)
        {
            int index = basis.OfSpecies(term.Name);
            if (index >= 0)
            {
                row.Stoichiometry[index] = term.Coefficient;
                row.Balance[index] =
                    term.Coefficient
                    * (Components[index].Kind == ComponentKind.Element ? masters.Secondary(term.Name)!.Atoms : 1);
                if (
                    Components[index].Kind is ComponentKind.Exchanger or ComponentKind.Site
                    && term.Coefficient > 0
                    && (row.Sorbent < 0 || basis.Precedes(index, row.Sorbent))
                )
                {
                    row.Sorbent = index;
                }
            }
            else if (term.Name == SpeciesFormula.Water)
            {
                row.Water = term.Coefficient;
            }
            else if (term.Name == SpeciesFormula.Electron)
            {
                row.Electrons = term.Coefficient;
            }
            else
            {
                return null;
            }
        }

        return definition.MoleBalance is null || Rebalance(definition, definition.MoleBalance, row) ? row : null;
    }

    /// <summary>
    /// Some databases write redox reactions with O2 or H2. Where that is no component it becomes electrons, as in PHREEQC.
    /// So it does where a stated mole balance leaves it out: the species would use none up, and a trace would turn all sulfide into polysulfide.
    /// </summary>
    private MassAction WithoutUnlistedGases(Definition definition)
    {
        MassAction reaction = rewriter.InStates(definition);
        if (
            !definition.IsPhase
            && reaction.Terms.TrueForAll(term =>
                masters.Secondary(term.Name) is { IsOfWater: true } or { Kind: ComponentKind.Electron }
            )
        )
        {
            return reaction;
        }

        bool IsCounted(string species) =>
            basis.OfSpecies(species) >= 0
            && definition.MoleBalance?.Exists(stated => masters.Find(stated.Name)!.Species == species) != false;

        double lnK = reaction.LnK;
        List<Term> terms = [];
        foreach (Term term in reaction.Terms)
        {
            Definition master = draft.Species[term.Name];
            MassAction part =
                masters.Secondary(term.Name)!.IsOfWater && !IsCounted(term.Name)
                    ? rewriter.InElements(master)
                    : rewriter.InStates(master);
            lnK += term.Coefficient * part.LnK;
            Term.Add(terms, part.Terms, term.Coefficient);
        }

        return new(lnK, terms);
    }

    /// <summary>Takes the totals from a stated formula, and sets the proton's and the electron's so that hydrogen and charge are conserved.</summary>
    private bool Rebalance(Definition definition, List<Term> formula, TableauRow row)
    {
        Array.Clear(row.Balance);
        double charge = definition.Formula.Charge + row.Electrons;
        double hydrogen = 0;
        foreach (Term term in formula)
        {
            MasterSpecies stated = masters.Find(term.Name)!;
            hydrogen +=
                term.Coefficient
                * stated.Element switch
                {
                    "H" => 1,
                    "O" => -2,
                    _ => 0,
                };
            if (masters.Component(stated, isRedoxAtEquilibrium) is not { } master)
            {
                continue;
            }

            int index = basis.OfSpecies(master.Species);
            if (index < 0)
            {
                return false;
            }

            SpeciesFormula carrier = draft.Species[master.Species].Formula;
            row.Balance[index] += term.Coefficient;
            charge -= term.Coefficient / master.Atoms * carrier.Charge;
            hydrogen -=
                term.Coefficient / master.Atoms * (Term.Of(carrier.Elements, "H") - 2 * Term.Of(carrier.Elements, "O"));
        }

        row.Balance[ComponentBasis.ProtonIndex] = isRedoxAtEquilibrium ? hydrogen : charge;
        if (isRedoxAtEquilibrium)
        {
            row.Balance[ComponentBasis.ElectronIndex] = hydrogen - charge;
        }

        return true;
    }
}
