using Reactive.Formats.Text;
using Reactive.Models.Aquifers;
using Reactive.Models.Paths.Rivers;
using Reactive.Models.Paths.Sediments;
using Reactive.Results;

namespace Reactive.Models.Description;

/// <summary>The figures by which a geochemist knows an experiment: pore volume, Péclet number, retardation.</summary>
internal static class ModelFacts
{
    public static List<Fact> Of(Model model)
    {
        Domain domain = model.Domain;
        List<Fact> facts = [.. OfGeometry(model)];
        if (model.Stages.FirstOrDefault(stage => stage.Sediment is null && MidFlow(stage, 0) != 0) is { } flowing)
        {
            facts.Add(
                new(
                    "Travel time of water",
                    Figures.In(
                        domain.Layers.Select((layer, i) => layer.Span.Length / Velocity(domain, flowing, i)).Sum(),
                        model.Output.TimeUnit
                    )
                )
            );
            double[] peclets =
            [
                .. Dissolved(model)
                    .Select(species => Peclet(domain, flowing, species))
                    .DefaultIfEmpty(double.PositiveInfinity),
            ];
            facts.Add(
                new(
                    "Péclet number",
                    double.IsInfinity(peclets.Min()) ? "infinite (no dispersion)" : Range(peclets.Min(), peclets.Max())
                )
            );
        }

        double volumes = PoreVolumeClock.At(domain, model.Stages, [model.Duration])[0];
        string stages = model.Stages.Count == 1 ? "1 stage" : $"{model.Stages.Count} stages";
        facts.Add(
            new(
                "Duration",
                model.Duration == 0
                    ? "steady state"
                    : $"{Figures.In(model.Duration, model.Output.TimeUnit)} in {stages}{(volumes > 0 && domain is { Kind: GeometryKind.Column, IsRiver: false } ? $", {Figures.Of(volumes)} pore volumes" : "")}"
            )
        );
        facts.AddRange(
            Dissolved(model)
                .Where(species =>
                    model.Stages[0].Chemistry.Sorbs(species) && model.Stages[0].Chemistry.ComponentOf(species) is null
                )
                .Select(species => new Fact($"Retardation of {species}", Retardation(model, species)))
        );
        facts.AddRange(model.Stages[0].Chemistry.Readings);
        return facts;
    }

    /// <summary>The highest concentration of a species in any water of the model, in SI units.</summary>
    public static double HighestInput(Model model, Species species)
    {
        static IEnumerable<double> Over(Formula formula, Symbol along, Interval interval, Func<double, double> value) =>
            formula.Varies == Variation.None
                ? [formula.Number]
                : formula.Breaks(along, interval.From, interval.To).Concat(interval.Divide(64)).Select(value);

        Formula initial = model.Initial.Concentrations[species.Index];
        IEnumerable<double> inputs = Over(initial, Symbol.X, new(0, model.Domain.Length), x =>
            initial.At(x, 0, symbol => model.Domain.Medium(symbol, x))
        );
        inputs = model.Domain.Aquifer is null ? inputs : AquiferFacts.Inputs(model, species);
        foreach (Stage stage in model.Stages)
        {
            foreach (var (water, x) in new[] { (stage.Water, 0), (stage.OutletWater, model.Domain.Length) })
            {
                inputs = water?[species.Index] is { } formula
                    ? inputs.Concat(Over(formula, Symbol.Time, stage.Span, time => formula.At(x, time)))
                    : inputs;
            }
        }

        return inputs.Max(Math.Abs);
    }

    /// <summary>By linear sorption, of the species that sorbs least, where it does.</summary>
    public static double LeastRetardation(Domain domain, Stage stage, IEnumerable<Species> variables)
    {
        double Ratio(Species species, int layer) =>
            stage
                .Chemistry.LinearSorption.GetValueOrDefault(species, 0)
                .At(domain.Layers[layer].Span.Middle, 0, symbol =>
                    domain.Medium(symbol, domain.Layers[layer].Span.Middle, layer)
                );
        return variables
            .Where(species => species.MovesWithWater)
            .Select(species => 1 + Enumerable.Range(0, domain.Layers.Count).Min(layer => Ratio(species, layer)))
            .DefaultIfEmpty(1)
            .Min();
    }

    /// <summary>L² over the sum of D × travel time along the path: vL/D for a uniform column.</summary>
    public static double Peclet(Domain domain, Stage stage, Species species)
    {
        double time = stage.Span.Middle;
        double travel = 0;
        double spread = 0;
        for (int i = 0; i < domain.Layers.Count; i++)
        {
            double v = Velocity(domain, stage, i);
            double x = domain.Layers[i].Span.Middle;
            double length = domain.Layers[i].Span.Length;
            double dispersion =
                stage.Layers[i].Dispersivity.At(x, time) * v + stage.Layers[i].Diffusion[species.Index].At(x, time);
            travel += length / v;
            spread += dispersion * length / (v * v * v);
        }

        return double.IsFinite(travel) ? travel * travel / spread : 0;
    }

    private static IEnumerable<Fact> OfGeometry(Model model) =>
        model.Domain switch
        {
            { Kind: GeometryKind.Batch } => [],
            { Kind: GeometryKind.Sediment } => SedimentFacts.Of(model),
            { Kind: GeometryKind.Aquifer } => AquiferFacts.Of(model),
            { IsRiver: true } => RiverFacts.Of(model),
            var column =>
            [
                new(
                    "Length",
                    Figures.In(column.Length, model.Output.LengthUnit)
                        + (column.Layers.Count > 1 ? $" in {column.Layers.Count} layers" : "")
                ),
                new("Pore volume", $"{Figures.Volume(column.PoreVolume)} {column.Basis}"),
            ],
        };

    private static IEnumerable<Species> Dissolved(Model model) =>
        model.Variables.Where(species => species.MovesWithWater);

    private static double MidFlow(Stage stage, int layer) => stage.Layers[layer].Flow.At(0, stage.Span.Middle);

    private static double Velocity(Domain domain, Stage stage, int layer) =>
        Math.Abs(MidFlow(stage, layer))
        / domain.Layers[layer].Area
        / domain.Layers[layer].Porosity.At(domain.Layers[layer].Span.Middle, 0);

    public static string Range(double low, double high) =>
        Figures.Of(low) == Figures.Of(high) ? Figures.Of(low) : $"{Figures.Of(low)} to {Figures.Of(high)}";

    /// <summary>Total over dissolved at equilibrium with the highest input, which is how late a front arrives.</summary>
    private static string Retardation(Model model, Species species)
    {
        ReactionSystem chemistry = model.Stages[0].Chemistry;
        double c = HighestInput(model, species) is > 0 and var highest ? highest : species.Unit.Factor;
        SharedIsotherm? isotherm = chemistry.Isotherms.Find(shared => shared.Members.Contains(species));
        double weight = isotherm?.Weights[isotherm.Members.ToList().IndexOf(species)] ?? 1;
        List<Formula> pools = [.. chemistry.Pools.Where(pool => pool.Key.Owner == species).Select(pool => pool.Value)];

        double instant = 0;
        double slow = 0;
        double water = 0;
        foreach (var (index, layer) in model.Domain.Layers.Index())
        {
            for (int i = 0; i < 16; i++)
            {
                double x = layer.Span.From + layer.Span.Length * (i + 0.5) / 16;
                double share = layer.Area * layer.Span.Length * model.Domain.Medium(Symbol.Porosity, x, index);
                double At(Formula? formula) => formula?.At(x, 0, symbol => symbol == isotherm?.Sum ? weight * c
                        : symbol == species.Dissolved ? c
                        : symbol.Varies == Variation.State ? 0
                        : model.Domain.Medium(symbol, x, index)) ?? 0;
                instant +=
                    share
                    * (At(chemistry.LinearSorption.GetValueOrDefault(species)) + At(isotherm?.Sorbed) / (weight * c));
                slow += share * pools.Sum(At) / c;
                water += share;
            }
        }

        return Figures.Of(1 + (instant + slow) / water)
            + (
                isotherm is not null || pools.Exists(pool => !pool.IsLinear())
                    ? $" at {Figures.In(c, species.Unit)}"
                    : ""
            )
            + (pools.Count > 0 ? $" once slow sites fill, {Figures.Of(1 + instant / water)} before" : "");
    }
}
