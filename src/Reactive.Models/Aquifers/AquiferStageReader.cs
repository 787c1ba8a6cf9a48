using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Paths;
using Reactive.Models.Settings;
using Reactive.Models.Stages;
using Reactive.Models.Substances;
using static Reactive.Models.Aquifers.AquiferKeys;

namespace Reactive.Models.Aquifers;

/// <summary>Reads the stages of an aquifer: its hydraulic and dispersive properties and its boundaries, with each stage's parameters.</summary>
internal sealed class AquiferStageReader(
    ModelSetting model,
    AquiferReader aquifer,
    Domain domain,
    WaterReader waters,
    List<ChemistryEntry> chemistry
) : StageReader(model, domain, chemistry)
{
    private readonly BoundaryReader boundaries = new(model, domain, waters);

    /// <summary>Stages that set nothing share its formulas, so that the engine evaluates them once.</summary>
    private AquiferStage? usual;

    private AquiferSite Site => Model.Scope.Context.Site!;

    protected override void Check(List<Stage> stages)
    {
        boundaries.Check(stages);
        foreach (var (i, layer) in aquifer.LayersIn(Model.Scope).Index())
        {
            CheckStorage(layer, i, stages);
        }

        if (Domain.Aquifer is { } read && !Model.Scope.Problems.HasErrors)
        {
            bool hasStart = read.InitialHead is not null || Model[ModelKeys.Initial][ModelKeys.State].IsGiven;
            Model.Scope.Context.Deferred.Add(() =>
                new HeadAnchors(read, Model[GeometryKeys.Geometry]).Check(stages, hasStart)
            );
        }
    }

    protected override Stage Read(ModelSetting setting, double start)
    {
        Scope scope = setting.Scope;
        ModelSetting duration = setting[ModelKeys.Duration];
        bool isSteady = IsSteady(setting);
        if (!isSteady && duration.Value().Dimension == Dimension.PoreVolumes)
        {
            duration.Refuse("is in pore volumes, but an aquifer has no one inflow to count them by.", "Give a time.");
        }

        scope.Extent.Time = new(start, start + (isSteady ? 0 : ReadDuration(duration, Formula.Invalid, start)));
        List<LayerSettings> layers = aquifer.LayersIn(scope);
        List<Formula> along = layers.ConvertAll(layer => layer[Dispersivity].ValueOr(Formula.Of(0, Dimension.Length)));
        Stage stage = new()
        {
            Label = setting[ModelKeys.Water].Text ?? "",
            Span = scope.Extent.Time,
            IsSteady = isSteady,
            Layers =
            [
                .. layers.Select(
                    (layer, i) =>
                        new LayerTransport(
                            0,
                            along[i],
                            TransportReader.ReadDiffusion(layer, Domain.Layers[i], Model[ModelKeys.Species])
                        )
                        {
                            Exchange = TransportReader.ReadExchange(layer[GeometryKeys.Stagnant], Domain.Layers[i]),
                        }
                ),
            ],
            Chemistry = ChemistryOf(setting),
        };

        AquiferStage medium =
            scope.Parameters == Model.Scope.Parameters
                ? usual ??= ReadMedium(layers, along)
                : ReadMedium(layers, along);
        return stage with { Aquifer = medium with { Boundaries = boundaries.Read(setting, stage) } };
    }

    protected override void CheckSameMedium(ModelSetting set) => Site.CheckKept(set);

    private static Formula ReadStorage(LayerSettings layer, Formula thickness) =>
        layer.OneOf(Storativity, SpecificStorage) switch
        {
            null => Formula.Of(0, Dimension.None / Dimension.Length),
            var given => given.Key == Storativity ? given.Value() / thickness : given.Value(),
        };

    private static (Formula X, Formula Y, Formula Z) ReadConductivity(LayerSettings layer)
    {
        ModelSetting list = layer[Conductivity];
        ModelSetting vertical = layer[VerticalConductivity];
        List<Formula> axes = [.. list.Items.Select(item => item.Value())];
        if (axes.Count is 0 or > 3)
        {
            if (list.Node is null)
            {
                list.RefuseAbsence();
            }
            else
            {
                list.Refuse("must be one value, [x, y] or [x, y, z].");
            }

            return (Formula.Invalid, Formula.Invalid, Formula.Invalid);
        }

        // What a layer says itself goes before what the aquifer says.
        bool isOwn = layer.Own[VerticalConductivity].IsGiven;
        if (axes.Count == 3 && vertical.IsGiven && isOwn == layer.Own[Conductivity].IsGiven)
        {
            vertical.Refuse("cannot stand beside a third conductivity.", "Give one of them.");
        }

        return (
            axes[0],
            axes[Math.Min(1, axes.Count - 1)],
            axes.Count == 3 && !isOwn ? axes[2] : vertical.ValueOr(axes[0])
        );
    }

    private AquiferStage ReadMedium(List<LayerSettings> layers, List<Formula> along)
    {
        List<(Formula X, Formula Y, Formula Z)> axes = layers.ConvertAll(ReadConductivity);
        Formula x = Domain.ByLayer(i => axes[i].X);
        if (axes.TrueForAll(one => one is { X.Constant: 0, Y.Constant: 0, Z.Constant: 0 }))
        {
            layers[0][Conductivity].Refuse("is zero everywhere, so nothing can flow.");
        }

        return new()
        {
            Conductivity = (
                x,
                axes.TrueForAll(one => one.Y == one.X) ? x : Domain.ByLayer(i => axes[i].Y),
                axes.TrueForAll(one => one.Z == one.X) ? x : Domain.ByLayer(i => axes[i].Z)
            ),
            SpecificStorage = Domain.ByLayer(i =>
                ReadStorage(layers[i], aquifer.Surfaces[i] - aquifer.Surfaces[i + 1])
            ),
            SpecificYield = Domain.ByLayer(i =>
                layers[i][SpecificYield].ValueOr(0) * (layers[i][Confined].Flag == false ? 1 : 0)
            ),
            TransverseDispersivity = Domain.ByLayer(i => layers[i][TransverseDispersivity].ValueOr(along[i] / 10)),
            VerticalDispersivity = Domain.ByLayer(i => layers[i][VerticalDispersivity].ValueOr(along[i] / 100)),
            Boundaries = [],
        };
    }

    private void CheckStorage(LayerSettings layer, int index, List<Stage> stages)
    {
        ModelSetting yield = layer[SpecificYield];
        if (Domain.Aquifer is not { } read || Model.Scope.Problems.HasErrors)
        {
            return;
        }

        if (
            read.IsConfined[index]
            && (layer.Own[SpecificYield].IsGiven || (yield.IsGiven && !read.IsConfined.Contains(false)))
        )
        {
            yield.Warn("has no effect where the aquifer is confined.", "Give \"confined\": false for a water table.");
        }
        else if (
            !read.IsConfined[index]
            && !yield.IsGiven
            && layer.OneOf(Storativity, SpecificStorage) is { } elastic
            && stages.Exists(stage => !stage.IsSteady)
        )
        {
            elastic.Warn(
                "is all that a layer with a water table stores.",
                "Give a \"specificYield\" for the water that drains from its pores."
            );
        }
        else if (
            !read.IsConfined[index]
            && CellChecker.FirstWhere(read.Grid, yield.ValueOr(0) > Domain.Layers[index].Porosity, index) is { } place
        )
        {
            yield.Warn($"is above the porosity at {place}, so more water drains than the pores hold.");
        }
    }
}
