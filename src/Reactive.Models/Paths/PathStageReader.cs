using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Paths.Sediments;
using Reactive.Models.Settings;
using Reactive.Models.Stages;
using Reactive.Models.Substances;
using Reactive.Results;

namespace Reactive.Models.Paths;

/// <summary>Reads the stages of a batch, a column, a river or a sediment.</summary>
internal sealed class PathStageReader(
    ModelSetting model,
    ModelSetting geometry,
    Domain domain,
    WaterReader waters,
    List<ChemistryEntry> chemistry
) : StageReader(model, domain, chemistry)
{
    private readonly TransportReader transport = new(geometry, model[ModelKeys.Species], domain);

    public override Unit? TimeUnit => base.TimeUnit ?? transport.FlowTimeUnit;

    protected override void Check(List<Stage> stages)
    {
        if (
            stages.TrueForAll(stage => stage is { Inlet: Inlet.Flux, Flow.Constant: 0 })
            && Settings.FirstOrDefault(setting => setting[ModelKeys.Water].IsGiven) is { } fed
            && Domain.Kind == GeometryKind.Column
            && geometry.IsGiven
            && !Model.Scope.Problems.HasErrors
        )
        {
            fed[ModelKeys.Water]
                .Warn("never enters, since nothing flows.", "Give a flow, or \"inlet\": \"fixed\" for diffusion.");
        }

        SourceReader.Check(Model, Domain, stages);
    }

    protected override Stage Read(ModelSetting setting, double start)
    {
        Scope scope = setting.Scope;
        SedimentReader? sediment =
            Domain.Kind == GeometryKind.Sediment
                ? new(
                    geometry,
                    Model[ModelKeys.Species],
                    setting,
                    Domain,
                    Settings.Any(other => other[ModelKeys.Deposition].IsGiven)
                )
                : null;
        if (sediment is null && setting[ModelKeys.Deposition].IsGiven && geometry.IsGiven)
        {
            setting[ModelKeys.Deposition].Refuse("applies only to a sediment.");
        }

        List<LayerTransport> layers = sediment is null ? transport.Read(setting) : [sediment.Water];
        bool isSteady = IsSteady(setting);
        scope.Extent.Time = new(
            start,
            start + (isSteady ? 0 : ReadDuration(setting[ModelKeys.Duration], layers[0].Flow, start))
        );

        ReactionSystem system = ChemistryOf(setting);
        ModelSetting outlet = geometry[GeometryKeys.Outlet];
        Stage stage = new()
        {
            Label = "",
            Span = scope.Extent.Time,
            IsSteady = isSteady,
            Layers = layers,
            Water = ReadWater(setting, layers[0].Flow, system),
            Sediment = sediment?.Solids,
            Inlet = sediment is not null || geometry[GeometryKeys.Inlet].Text == "fixed" ? Inlet.Fixed : Inlet.Flux,
            Outlet = outlet.IsSection
                ? Outlet.Water
                : outlet.Text switch
                {
                    "semi-infinite" => Outlet.SemiInfinite,
                    "transmissive" => Outlet.Transmissive,
                    "closed" => Outlet.Closed,
                    _ => Outlet.Free,
                },
            OutletWater = outlet.IsSection
                ? waters.Read(
                    outlet[GeometryKeys.OutletWater],
                    scope with
                    {
                        Extent = new() { Space = new(Domain.Length, Domain.Length), Time = scope.Extent.Time },
                    },
                    system
                )
                : null,
            Chemistry = system,
        };

        CheckOutlet(setting, stage);
        FeedSaturation.Check(setting, stage, Domain);
        stage = SourceReader.AddTo(stage, Model, scope, Domain);
        return stage with
        {
            Label = setting[ModelKeys.Water].Text
                ?? (Domain.Kind == GeometryKind.Column && !stage.HasOutflow ? "no flow" : ""),
            Chemistry = sediment?.Irrigate(stage.Chemistry, stage.Water) ?? stage.Chemistry,
        };
    }

    private void CheckOutlet(ModelSetting setting, Stage stage)
    {
        if (stage.Outlet == Outlet.Closed && stage.Layers[^1].Flow is { IsValid: true, Constant: not 0 })
        {
            geometry[GeometryKeys.Outlet].Refuse($"is closed, but water flows in {setting.Path}.");
        }

        if (
            stage.Outlet == Outlet.SemiInfinite
            && Model[ModelKeys.Initial][ModelKeys.State].IsGiven
            && stage.Span.Divide(8).Any(time => stage.Flow.At(0, time) < 0)
        )
        {
            setting.Warn(
                "draws water back from beyond the outlet, which a saved state holds only in part.",
                "Put the stages of both runs in one model."
            );
        }
    }

    private Formula[]? ReadWater(ModelSetting stage, Formula flow, ReactionSystem system)
    {
        ModelSetting water = stage[ModelKeys.Water];
        if (Domain.Kind == GeometryKind.Batch)
        {
            if (water.IsGiven)
            {
                water.Refuse(
                    "does not apply, since nothing flows into a batch.",
                    "Its water stands under initial.water."
                );
            }

            return null;
        }

        bool isOpen =
            Domain.Kind == GeometryKind.Sediment
                ? stage.Scope.Context.Species.Named.Any(species => species.Dissolved is not null)
                : flow is { IsValid: true, Constant: not 0 };
        if (water.IsGiven || !Settings.Any(other => other[ModelKeys.Water].IsGiven))
        {
            ModelSetting initial = Model[ModelKeys.Initial];
            if (!water.IsGiven && initial[ModelKeys.State].IsGiven && isOpen)
            {
                stage.Refuse(
                    "lets water in but names none, and a saved state has no initial water.",
                    "Give it a \"water\"."
                );
            }

            return waters.Read(water.IsGiven ? water : initial[ModelKeys.InitialWater], stage.Scope, system);
        }

        // Water that flows back in from a semi-infinite medium or an outlet's reservoir needs no name.
        ModelSetting outlet = geometry[GeometryKeys.Outlet];
        bool returns = flow.Constant < 0 && (outlet.IsSection || outlet.Text == "semi-infinite");
        if (isOpen && !returns && !water.IsExcused)
        {
            stage.Refuse(
                "lets water in but names none.",
                "Once one stage names a \"water\", every stage that is open to one must."
            );
        }
        else if (flow.Constant == 0 && geometry[GeometryKeys.Inlet].Text == "fixed")
        {
            stage.Warn(
                "names no water, so the fixed inlet is shut.",
                $"Name a \"water\" to keep it in contact with the {(Domain.IsRiver ? "river" : "column")}."
            );
        }

        return null;
    }

    protected override void CheckSameMedium(ModelSetting set)
    {
        static IEnumerable<double> Fingerprint(Domain medium) =>
            medium.Layers.SelectMany(layer =>
                layer
                    .Span.Divide(8)
                    .SelectMany(x =>
                        (double[])
                            [
                                x,
                                layer.Area,
                                layer.Porosity.At(x, 0),
                                layer.SolidToWater?.At(x, 0) ?? 0,
                                layer.Stagnant?.WaterShare.At(x, 0) ?? 0,
                                layer.Stagnant?.SolidShare.At(x, 0) ?? 0,
                            ]
                    )
            );

        if (!Fingerprint(Domain).SequenceEqual(Fingerprint(PathReader.Read(geometry.In(set.Scope)))))
        {
            set.Refuse(
                $"changes {(Domain.IsRiver ? "the size or the bed of a reach" : "the size, the porosity or the density")}, which stay the same through a run."
            );
        }
    }
}
