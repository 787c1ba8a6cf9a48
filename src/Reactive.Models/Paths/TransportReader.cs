using Reactive.Formats.Tables;
using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Paths.Rivers;
using Reactive.Models.Settings;
using Reactive.Results;
using static Reactive.Models.Geometry.GeometryKeys;

namespace Reactive.Models.Paths;

/// <summary>Reads flow and dispersion for one stage, with that stage's parameters.</summary>
internal sealed class TransportReader(ModelSetting geometry, ModelSetting species, Domain domain)
{
    private static readonly Dimension Diffusivity = Dimension.Length * Dimension.Length / Dimension.Time;

    /// <summary>The unit of time in the first flow that was read, such as d in cm/d.</summary>
    public Unit? FlowTimeUnit { get; private set; }

    /// <summary>Boudreau's (1996) relation.</summary>
    public static Formula UsualTortuosity(Layer medium) => 1 - 2 * Formula.Ln(medium.Porosity);

    public List<LayerTransport> Read(ModelSetting stage)
    {
        Scope scope = stage.Scope;
        if (domain.Kind == GeometryKind.Batch)
        {
            stage.OneOf(Flows)?.Refuse("does not apply, since nothing flows through a batch.");
            return [new(0, 0, [.. scope.Context.Species.Named.Select(_ => (Formula)0)])];
        }

        if (domain.IsRiver)
        {
            return RiverReader.ReadTransport(geometry, domain, stage);
        }

        List<LayerSettings> layers =
        [
            .. LayerSettings.Of(geometry).Zip(domain.Layers, (layer, place) => layer.In(scope, place.Span)),
        ];
        Formula[] flows = ReadFlows(layers, stage);
        return
        [
            .. layers.Select(
                (layer, i) =>
                    ReadDispersion(layer, domain.Layers[i], flows[i], stage) with
                    {
                        Exchange = ReadExchange(layer[Stagnant], domain.Layers[i]),
                    }
            ),
        ];
    }

    /// <summary>For each species, referred to all the water.</summary>
    public static List<Formula> ReadDiffusion(LayerSettings layer, Layer medium, ModelSetting species)
    {
        Formula tortuosity = layer[Tortuosity].ValueOr(UsualTortuosity(medium));
        Formula pore = layer[PoreDiffusion].ValueOr(Formula.Of(0, Diffusivity));
        Dictionary<string, ModelSetting> declared = species
            .In(layer.Own.Scope)
            .Items.ToDictionary(item => item.Name, item => item[ModelKeys.Diffusion]);
        return
        [
            .. species.Scope.Context.Species.Named.Select(one =>
                MobileShare(medium)
                * (declared.GetValueOrDefault(one.Name) is { IsGiven: true } own ? own.Value() / tortuosity : pore)
            ),
        ];
    }

    public static Formula ReadExchange(ModelSetting stagnant, Layer medium) =>
        medium.Stagnant is null ? 0
        : stagnant[Shape].IsGiven ? stagnant[StagnantDiffusion].Value() / Formula.Power(stagnant[Size].Value(), 2)
        : stagnant[ExchangeRate].Value() / medium.Porosity;

    private static Formula MobileShare(Layer medium) => 1 - (medium.Stagnant?.WaterShare ?? 0);

    private Formula[] ReadFlows(List<LayerSettings> layers, ModelSetting stage)
    {
        Formula[] flows = new Formula[layers.Count];
        List<Layer> inheriting = [.. domain.Layers.Where((_, i) => layers[i].Own.OneOf(Flows) is null)];
        for (int i = 0; i < flows.Length; i++)
        {
            // A layer without a flow of its own carries on that of the one before.
            flows[i] =
                layers[i].Own.OneOf(Flows) is { } own ? FlowRateOf(own, [domain.Layers[i]])
                : i > 0 ? flows[i - 1]
                : layers[i].OneOf(Flows) is { } shared ? FlowRateOf(shared, inheriting)
                : 0;
        }

        if (stage.OneOf(Flows) is { } change)
        {
            Formula inflow = FlowRateOf(change, [domain.Layers[0], .. inheriting]);
            Formula first = flows[0];
            flows = Array.ConvertAll(flows, flow => flow == first ? inflow
                : first.Constant == 0 ? flow + inflow
                : flow / first * inflow);
        }

        stage.Scope.Context.Deferred.Add(() => CheckDilution(layers, flows, stage.Scope.Extent.Time));
        return flows;
    }

    private Formula FlowRateOf(ModelSetting flow, List<Layer> layers)
    {
        Formula value = flow.Value();
        FlowTimeUnit ??=
            TableColumn.UnitIn(value.SpeltIn?.Text.Split('/')[^1] ?? "") is { } unit && unit.Dimension == Dimension.Time
                ? unit
                : null;
        Layer layer = layers[0];
        Formula area = Formula.Of(layer.Area, Dimension.Length * Dimension.Length);
        if (flow.Key == FlowRate)
        {
            if (value.Constant != 0 && !LayerSettings.Of(geometry).Exists(any => any.OneOf(Diameter, Area) is not null))
            {
                flow.Refuse("needs the cross-section.", "Give the geometry a \"diameter\" or an \"area\".");
            }

            return value;
        }

        bool sameArea = layers.TrueForAll(other => !(Math.Abs(other.Area / layer.Area - 1) > 1e-12));
        Formula Porosity(Layer one) => flow.Key == MobileVelocity ? one.Porosity * MobileShare(one) : one.Porosity;
        bool samePorosity = layers.TrueForAll(other =>
            Porosity(other).Varies == Variation.None
            && !(Math.Abs(Porosity(other).Number - Porosity(layer).Number) > 1e-12)
        );
        if (value.Constant != 0 && !(sameArea && (samePorosity || flow.Key == DarcyFlux)))
        {
            flow.Refuse(
                $"cannot be the same all along the path, since the {(sameArea ? "porosity" : "cross-section")} is not.",
                sameArea ? "Give a \"darcyFlux\" or a \"flowRate\"." : "Give a \"flowRate\"."
            );
            return Formula.Invalid;
        }

        return flow.Key == DarcyFlux ? value * area : value * area * Porosity(layer).At(layer.Span.From, 0);
    }

    private static void CheckDilution(List<LayerSettings> layers, Formula[] flows, Interval time)
    {
        for (int i = 1; i < flows.Length; i++)
        {
            foreach (double when in flows[i] == flows[i - 1] ? [] : time.Divide(16))
            {
                double before = flows[i - 1].At(0, when);
                double after = flows[i].At(0, when);
                if (Math.Abs(after - before) > 1e-9 * Math.Abs(before) && (after < before || before < 0))
                {
                    layers[i]
                        .OneOf(Flows)!
                        .Refuse(
                            before < 0
                                ? "differs from the flow before it, so the flow cannot be reversed."
                                : "is less than the flow before it.",
                            "Clean water may join along the path, but none may leave."
                        );
                }
            }
        }
    }

    private LayerTransport ReadDispersion(LayerSettings layer, Layer medium, Formula flow, ModelSetting stage)
    {
        List<Species> all = [.. stage.Scope.Context.Species.Named];
        layer.Own.OneOf(Dispersion, PoreDiffusion);
        if (
            layer.OneOf(Dispersion, Dispersivity) is { } given
            && given.Key == Dispersion
            && !layer.Own[PoreDiffusion].IsGiven
        )
        {
            Formula dispersion = given.Value();
            if (stage.OneOf(Flows) is not null && flow.Constant == 0)
            {
                given.Warn(
                    $"goes on while {stage.Path} stops the flow.",
                    "With \"dispersivity\" and \"poreDiffusion\", only diffusion does."
                );
            }

            return new(flow, 0, all.ConvertAll(_ => dispersion));
        }

        return new(flow, layer[Dispersivity].ValueOr(0), ReadDiffusion(layer, medium, species));
    }
}
