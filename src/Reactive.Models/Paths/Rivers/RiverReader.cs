using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Settings;
using Reactive.Results;
using static Reactive.Models.Paths.Rivers.RiverKeys;

namespace Reactive.Models.Paths.Rivers;

/// <summary>Reads a river's reaches as layers of porosity 1.</summary>
internal static class RiverReader
{
    private const int Samples = 64;

    public static Domain ReadChannel(ModelSetting river)
    {
        List<Layer> layers = [];
        Unit? spelt = null;
        foreach (ModelSetting own in river[Reaches].Items)
        {
            Formula length = own[Length].Value();
            double start = layers.Count == 0 ? 0 : layers[^1].Span.To;
            Interval span = new(start, start + length.At(0, 0));
            LayerSettings reach = new LayerSettings(own, river).In(river.Scope, span);
            Formula depth = reach[Depth].Value();
            Formula? solid =
                reach[BedSolids].IsGiven ? reach[BedSolids].Value() / depth
                : reach[BedSolids].IsExcused ? Formula.Invalid
                : null;
            layers.Add(new(own[GeometryKeys.Name].Text ?? "", span, reach[Width].Number() * depth.At(0, 0), 1, solid));
            spelt ??= length.SpeltIn;
        }

        return new(GeometryKind.Column, layers.Count > 0 ? layers : PathReader.Unknown.Layers, "in the whole river")
        {
            LengthSpeltIn = spelt,
            IsRiver = true,
            SolidKeys = "\"bedSolids\", like \"5 kg/m2\"",
        };
    }

    /// <summary>Flow and dispersion in one stage. A stage's flow is that at the upstream end; tributaries keep their own.</summary>
    public static List<LayerTransport> ReadTransport(ModelSetting river, Domain domain, ModelSetting stage)
    {
        stage
            .OneOf(GeometryKeys.Velocity, GeometryKeys.DarcyFlux, GeometryKeys.MobileVelocity)
            ?.Refuse("does not apply to a river.", "Give a \"flowRate\".");
        Formula upstream = (stage.OneOf(FlowRate) ?? river.In(stage.Scope)[FlowRate]).Value();
        Formula flow = upstream;
        int species = stage.Scope.Context.Species.Named.Count();
        List<LayerTransport> reaches = [];
        foreach (var (own, layer) in river[Reaches].Items.Zip(domain.Layers))
        {
            LayerSettings reach = new LayerSettings(own, river).In(stage.Scope, layer.Span);
            if (reach.Own[Inflow] is { IsGiven: true } inflow)
            {
                flow += ReadTributary(inflow, upstream, isFirst: reaches.Count == 0);
            }

            var (dispersivity, dispersion) = ReadDispersion(reach);
            reaches.Add(new(flow, dispersivity, [.. Enumerable.Repeat(dispersion, species)]));
        }

        return reaches.Count > 0 ? reaches : [new(flow, 0, [.. Enumerable.Repeat(Formula.Invalid, species)])];
    }

    private static Formula ReadTributary(ModelSetting setting, Formula upstream, bool isFirst)
    {
        Formula inflow = setting.Value();
        if (isFirst && inflow is { IsValid: true, Constant: not 0 })
        {
            setting.Refuse(
                "would join at the upstream end, where the stage's water enters.",
                "Add it to the river's \"flowRate\", or put a reach before this one."
            );
        }

        setting.Scope.Context.Deferred.Add(() => CheckTributary(setting, inflow, upstream));
        return inflow;
    }

    private static void CheckTributary(ModelSetting setting, Formula inflow, Formula upstream)
    {
        Interval span = setting.Scope.Extent.Time;
        if (!inflow.IsValid || !upstream.IsValid || !double.IsFinite(span.Length))
        {
            return;
        }

        IEnumerable<double> times = span.DivideInside(Samples)
            .Concat(inflow.Breaks(Symbol.Time, span.From, span.To))
            .Concat(upstream.Breaks(Symbol.Time, span.From, span.To));
        foreach (double time in times)
        {
            string When(Formula formula) => formula.Constant is null ? $" at t = {Figures.Time(time)}" : "";
            if (inflow.At(0, time) < 0)
            {
                setting.Refuse(
                    $"is negative{When(inflow)}, so the flow would fall along the river.",
                    "Water may join along the path, but none may leave."
                );
                return;
            }

            if (inflow.At(0, time) > 0 && upstream.At(0, time) < 0)
            {
                setting.Refuse(
                    $"joins a river whose flow is reversed{When(upstream)}.",
                    "Only a river without tributaries can flow backwards."
                );
                return;
            }
        }
    }

    private static (Formula Dispersivity, Formula Dispersion) ReadDispersion(LayerSettings reach)
    {
        ModelSetting dispersion = reach[Dispersion];
        ModelSetting strickler = reach[Strickler];
        double? roughness = strickler.IsGiven ? strickler.Number() : null;
        if (roughness is < 2 or > 150)
        {
            strickler.Warn(
                $"is {Figures.Of(roughness.Value)}, but rivers have about 10 to 60.",
                roughness < 1 ? "If this is Manning's n, give 1/n." : null
            );
        }

        if (dispersion.Text is { } name && RiverDispersion.Names.Contains(name))
        {
            double length = RiverDispersion.Dispersivity(
                name,
                reach[Width].Number(),
                reach[Depth].Number(),
                roughness ?? strickler.Number()
            );
            return (double.IsFinite(length) ? Formula.Of(length, Dimension.Length) : Formula.Invalid, 0);
        }

        if (
            dispersion.Text is { Length: > 0 } word
            && word.All(letter => char.IsLetter(letter) || letter == '-')
            && !word.Split('-').Any(dispersion.Scope.Parameters.Names.Contains)
        )
        {
            dispersion.RefuseUnknown("formula or parameter", word, RiverDispersion.Names);
            return (0, Formula.Invalid);
        }

        return (0, dispersion.Value());
    }
}
