using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>Collects the species and phases that the components of one request can form.</summary>
internal sealed class TableauBuilder(DatabaseDraft draft, MasterTable masters, SystemRequest request)
{
    /// <summary>The ionic strength up to which the Davies equation holds, in mol/kgw.</summary>
    private const double DaviesLimit = 0.5;

    /// <summary>The same for equations with a term fitted to chloride solutions.</summary>
    private const double ExtendedLimit = 1;

    private readonly ComponentBasis basis = new(masters, request);
    private readonly Rewriter rewriter = new(draft, masters, request.Temperature);
    private readonly ActivityRules activities = new(draft.BDot, request.Temperature);

    private List<Component> Components => basis.Components;

    public Tableau Build()
    {
        TableauRows rows = new(draft, masters, basis, rewriter, request.IsRedoxAtEquilibrium);
        HashSet<string> elements = ["H", "O"];
        foreach (Component component in Components)
        {
            elements.Add(component.Kind == ComponentKind.Element ? component.Element : component.Name);
        }

        // Spares the rewriting of most of a large database. An unchecked formula says nothing about its reaction.
        bool MayForm(Definition definition) =>
            !definition.IsChecked || definition.Formula.Elements.TrueForAll(element => elements.Contains(element.Name));

        List<Constituent> aqueous = [];
        List<Constituent> sorbed = [];
        foreach (Definition definition in draft.Species.Values)
        {
            if (MayForm(definition) && IsSpecies(definition) && rows.Of(definition) is { } row)
            {
                Constituent species = Species(definition, row);
                (species.Kind == ConstituentKind.Aqueous ? aqueous : sorbed).Add(species);
            }
        }

        for (int i = 0; i < Components.Count; i++)
        {
            if (Components[i].Kind == ComponentKind.Potential)
            {
                sorbed.Add(DiffuseLayer(i, 0.5));
                sorbed.Add(DiffuseLayer(i, -0.5));
            }
        }

        List<PurePhase> phases = [];
        foreach (Definition definition in draft.Phases.Values)
        {
            if (MayForm(definition) && rows.Of(definition) is { Sorbent: < 0 } row)
            {
                phases.Add(
                    new(
                        definition.Name,
                        row.LnK,
                        row.Stoichiometry,
                        row.Balance,
                        row.Water,
                        row.Electrons,
                        definition.Name.EndsWith("(g)", StringComparison.OrdinalIgnoreCase)
                    )
                );
            }
        }

        bool isExtended =
            draft.Species.GetValueOrDefault("Na+")
            is { Rule: ActivityRule.BDot }
                or { Rule: ActivityRule.DebyeHuckel, Linear: > 0 };
        return new(
            [.. Components],
            [.. aqueous, .. sorbed],
            [.. phases],
            request.Temperature,
            isExtended ? ExtendedLimit : DaviesLimit
        );
    }

    private bool IsSpecies(Definition definition) =>
        definition.Name is not (SpeciesFormula.Water or SpeciesFormula.Electron)
        && masters.Primary(definition.Name)?.Kind != ComponentKind.Exchanger
        && !definition.Name.Contains("(s)", StringComparison.Ordinal);

    private Constituent Species(Definition definition, TableauRow row)
    {
        if (definition.Unsupported is { } option)
        {
            throw new DatabaseException(
                definition.Line,
                $"The species {definition.Name} needs {option}, which is not supported."
            );
        }

        ConstituentKind kind = row.Sorbent switch
        {
            < 0 => ConstituentKind.Aqueous,
            var sorbent when Components[sorbent].Kind == ComponentKind.Exchanger => ConstituentKind.Exchange,
            _ => ConstituentKind.Surface,
        };
        if (kind == ConstituentKind.Surface && basis.PotentialOf(row.Sorbent) is >= 0 and int potential)
        {
            row.Stoichiometry[potential] = row.Balance[potential] = definition.Formula.Charge;
        }

        return new()
        {
            Name = definition.Name,
            Kind = kind,

            // The activity of a sorbed species is the fraction of the sites that it takes.
            LnK = row.LnK - (row.Sorbent < 0 ? 0 : Math.Log(row.Stoichiometry[row.Sorbent])),
            Stoichiometry = row.Stoichiometry,
            Balance = row.Balance,
            Water = row.Water,
            Electrons = row.Electrons,
            Charge = definition.Formula.Charge,
            Alkalinity = rewriter.Alkalinity(definition),
            Activity = kind switch
            {
                ConstituentKind.Aqueous => activities.Aqueous(definition),
                ConstituentKind.Exchange => ExchangeActivity(definition, row),
                _ => default,
            },
            Scale = row.Sorbent,
        };
    }

    /// <summary>Of several solutes in the reaction, PHREEQC takes the last by name: for AlOHX2 that is the proton it gives off.</summary>
    private ActivityModel ExchangeActivity(Definition definition, TableauRow row)
    {
        int ion = -1;
        for (int i = 0; i < Components.Count; i++)
        {
            if (
                row.Stoichiometry[i] != 0
                && Components[i].Kind is ComponentKind.Element or ComponentKind.Proton
                && (ion < 0 || basis.Precedes(ion, i))
            )
            {
                ion = i;
            }
        }

        return ion < 0
            ? default
            : activities.Exchange(
                definition,
                row.Stoichiometry[ion],
                draft.Species[Components[ion].Master].Formula.Charge
            );
    }

    private Constituent DiffuseLayer(int potential, double coefficient)
    {
        TableauRow row = new(Components.Count);
        row.Stoichiometry[potential] = row.Balance[potential] = coefficient;
        return new()
        {
            Name = $"{Components[potential].Name} diffuse layer ({(coefficient > 0 ? "+" : "-")})",
            Kind = ConstituentKind.DiffuseLayer,
            LnK = Math.Log(activities.GouyChapman),
            Stoichiometry = row.Stoichiometry,
            Balance = row.Balance,
            Activity = new(Logarithmic: -0.5),
            Scale = potential,
        };
    }
}
