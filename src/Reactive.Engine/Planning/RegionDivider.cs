using Reactive.Models.Description;

namespace Reactive.Engine.Planning;

/// <summary>
/// Rewrites a model with stagnant water as one without: each shell gets its own copy of every variable and of all
/// chemistry, and exchange becomes a set of rates between the copies. The rest of the engine then knows no difference.
/// </summary>
internal sealed class RegionDivider
{
    /// <summary>A region that a layer lacks keeps this share, so that its concentrations stay defined.</summary>
    private const double Vestige = 1e-12;

    private readonly Model model;
    private readonly Shells shells;
    private readonly List<Species> variables;
    private readonly List<Region> regions = [];
    private readonly List<Formula> solidShares = [];
    private readonly Dictionary<(Symbol, int), Symbol> copies = [];
    private readonly Dictionary<Symbol, Species> owners = [];

    private RegionDivider(Model model, Shells shells)
    {
        this.model = model;
        this.shells = shells;
        variables = [.. model.Variables];
        Formula water = model.Domain.ByLayer(i => model.Domain.Layers[i].Stagnant?.WaterShare ?? 0);
        Formula solid = model.Domain.ByLayer(i => model.Domain.Layers[i].Stagnant?.SolidShare ?? 0);
        double[] shares = shells.Shares;
        for (int r = 0; r <= shells.Count; r++)
        {
            int region = r;
            Formula Part(Formula stagnant) =>
                region == 0
                    ? Formula.Max(1 - stagnant, Vestige)
                    : Formula.Max(stagnant, Vestige) * (shares[region] - shares[region - 1]);
            regions.Add(
                new(r * model.Variables.Count, Part(water), formula => Localise(formula, region, withItsSolid: true))
            );
            solidShares.Add(Part(solid) / Part(water));
            foreach (Species original in r == 0 ? [] : model.Variables)
            {
                variables.Add(
                    new(
                        variables.Count,
                        $"{original.Name} in stagnant water",
                        original.Phase,
                        original.Unit,
                        original.Owner ?? original
                    )
                );
                variables[^1].Total.IsSigned = (variables[^1].Dissolved ?? variables[^1].Total).IsSigned =
                    original.IsSigned;
            }
        }

        foreach (Species variable in model.Variables)
        {
            owners[variable.Total] = owners[variable.Dissolved ?? variable.Total] = variable;
        }
    }

    public static Model Divide(Model model, Shells shells) => new RegionDivider(model, shells).Divide();

    private static Formula Times(Formula a, Formula b) => Formula.Node(Operation.Multiply, a.Dimension, [a, b]);

    private static Formula Over(Formula a, Formula b) => Formula.Node(Operation.Divide, a.Dimension, [a, b]);

    private Model Divide()
    {
        Formula Initial(Species variable, int r) =>
            variable.Index >= model.Initial.Concentrations.Count ? 0
            : variable.Dissolved is null ? Held(model.Initial.Concentrations[variable.Index], r)
            : model.Initial.Concentrations[variable.Index];
        return model with
        {
            Variables = variables,
            Stages = [.. model.Stages.Select(stage => stage with { Chemistry = Divide(stage) })],
            Initial = new(
                [.. regions.SelectMany((_, r) => model.Variables.Select(variable => Initial(variable, r)))],
                model.Initial.Saved is { } saved ? shells.Remap(saved, model.Variables.Count) : null
            ),
            Output = model.Output with
            {
                Quantities =
                [
                    .. model.Output.Quantities.Select(quantity => quantity with { Value = Observe(quantity) }),
                ],
            },
        };
    }

    private ReactionSystem Divide(Stage stage)
    {
        ReactionSystem whole = stage.Chemistry;
        ReactionSystem divided = new() { Equilibrium = whole.Equilibrium };
        divided.Regions.AddRange(regions);
        for (int r = 0; r < regions.Count; r++)
        {
            foreach (var (species, ratio) in whole.LinearSorption)
            {
                divided.LinearSorption[In(species, r)] = Localise(ratio, r, withItsSolid: true);
            }

            foreach (var (pool, content) in whole.Pools)
            {
                divided.Pools[In(pool, r)] = Held(content, r);
            }

            divided.Isotherms.AddRange(
                whole.Isotherms.Select(one =>
                    one with
                    {
                        Members = [.. one.Members.Select(member => In(member, r))],
                        Sorbed = Held(one.Sorbed, r),
                    }
                )
            );
            divided.Reactions.AddRange(
                whole
                    .Reactions.Where(one => one.Kind != ProcessKind.Release)
                    .Select(one =>
                        one with
                        {
                            Terms = [.. one.Terms.Select(term => term with { Species = In(term.Species, r) })],
                            Rate = Held(one.Rate, r),
                            Effect = one.Effect is null ? null : In(one.Effect, r),
                        }
                    )
            );
        }

        divided.Reactions.AddRange(whole.Reactions.Where(one => one.Kind == ProcessKind.Release));
        Formula rate = model.Domain.ByLayer(i =>
            shells.Dimensions == 0
                ? stage.Layers[i].Exchange
                : stage.Layers[i].Exchange * (model.Domain.Layers[i].Stagnant?.WaterShare ?? 0)
        );
        for (int r = 1; r < regions.Count; r++)
        {
            foreach (Species species in model.Variables.Where(variable => variable.MovesWithWater))
            {
                Species outer = In(species, r - 1);
                Species inner = In(species, r);
                Formula exchange = Times(
                    outer.Dissolved!.Formula - inner.Dissolved!.Formula,
                    Times(rate, shells.Dimensions == 0 ? 1 : shells.Conductance(r - 1))
                );
                divided.Reactions.Add(
                    new($"exchange of {species} with stagnant water", [new(outer, -1), new(inner, 1)], exchange)
                    {
                        Kind = ProcessKind.Exchange,
                    }
                );
            }
        }

        return divided;
    }

    /// <summary>What is in the water is the mobile water's. The rest is a mean over the regions, by their water.</summary>
    private Formula Observe(Quantity quantity)
    {
        int[] counted = quantity.IsInWater
            ? [0]
            : [.. Enumerable.Range(0, regions.Count).Skip(quantity.IsStagnant ? 1 : 0)];
        Formula Sum(Func<int, Formula> term) =>
            counted.Select(term).Aggregate((a, b) => Formula.Node(Operation.Add, a.Dimension, [a, b]));
        return counted is [var only]
            ? Localise(quantity.Value, only, withItsSolid: quantity.IsStagnant)
            : Over(
                Sum(r => Times(Localise(quantity.Value, r, withItsSolid: quantity.IsStagnant), regions[r].Share)),
                Sum(r => regions[r].Share)
            );
    }

    private Species In(Species species, int region) => variables[regions[region].Offset + species.Index];

    private Symbol In(Symbol symbol, int region) =>
        region == 0
            ? symbol
            : copies.GetValueOrDefault((symbol, region))
                ?? (
                    copies[(symbol, region)] = new(symbol.Name, symbol.Formula.Dimension, symbol.Varies)
                    {
                        Derived = symbol.Derived,
                        IsSigned = symbol.IsSigned,
                        Region = region,
                    }
                );

    /// <summary>An amount per water of the model, as that of one region per all the water.</summary>
    private Formula Held(Formula amount, int region) =>
        Times(Localise(amount, region, withItsSolid: true), regions[region].Share);

    private Formula Localise(Formula formula, int region, bool withItsSolid) =>
        formula.Replace(node =>
            node.Payload is not Symbol symbol ? null
            : owners.TryGetValue(symbol, out Species? species)
                ? (
                    symbol == species.Total
                        ? Over(In(species, region).Total.Formula, regions[region].Share)
                        : In(species, region).Dissolved!.Formula
                )
            : symbol.Derived is not null ? In(symbol, region).Formula
            : model.Stages[0].Chemistry.Reactions.Exists(reaction => reaction.Effect == symbol)
                ? Over(In(symbol, region).Formula, regions[region].Share)
            : symbol == Symbol.SolidToWater && withItsSolid ? Times(node, solidShares[region])
            : symbol == Symbol.SolidShare ? solidShares[region]
            : null
        );
}
