using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Outputs;
using Reactive.Models.Paths.Rivers;
using Reactive.Models.Settings;
using Reactive.Models.Stages;
using Reactive.Models.Substances;
using Reactive.Results;
using static Reactive.Models.Geometry.GeometryKeys;

namespace Reactive.Models.Paths;

/// <summary>Reads a batch, a column, a river or a sediment: its size and its materials, which it keeps through all stages.</summary>
internal sealed class PathReader : IGeometryReader
{
    private readonly ModelSetting model;
    private readonly SectionKey? kind;

    public PathReader(ModelSetting model)
    {
        ModelSetting geometry = model[GeometryKeys.Geometry];
        this.model = model;
        kind = Array.Find(All, section => section.Name == geometry[GeometryKeys.Type].Text);
        Geometry = kind is null ? geometry : geometry.As(kind);
    }

    /// <summary>Stands in for a geometry of unknown type, so that the rest of the model can still be checked.</summary>
    public static Domain Unknown =>
        new(GeometryKind.Column, [new("", new(0, double.NaN), 1, Formula.Invalid, Formula.Invalid)], "");

    public ModelSetting Geometry { get; }

    public static Domain Read(ModelSetting geometry) =>
        geometry.Key == RiverKeys.River ? RiverReader.ReadChannel(geometry)
        : geometry.Key == Batch ? ReadBatch(geometry)
        : geometry.Key == Sediment ? ReadSediment(geometry)
        : ReadColumn(geometry);

    public Domain ReadDomain() => kind is null ? Unknown : Read(Geometry);

    /// <summary>A geometry of unknown type is passed on as one that is absent, since its keys cannot be checked.</summary>
    public StageReader StagesOf(Domain domain, WaterReader waters, List<ChemistryEntry> chemistry) =>
        new PathStageReader(model, kind is null ? model[Batch] : Geometry, domain, waters, chemistry);

    public Output ReadOutput(Domain domain, List<Stage> stages, Unit? usersTimeUnit) =>
        OutputReader.Read(model[OutputKeys.Output], domain, stages, usersTimeUnit);

    private static Domain ReadBatch(ModelSetting geometry)
    {
        ModelSetting? solid = geometry.OneOf(SolidToWater, BulkDensity, GrainDensity);
        Formula porosity =
            solid is null || solid.Key == SolidToWater ? geometry[Porosity].ValueOr(1) : geometry[Porosity].Value();
        double water = geometry[Volume].IsGiven ? geometry[Volume].Number() : 1e-3;
        Layer vessel = new(
            "",
            new(0, 1),
            water / porosity.At(0, 0),
            porosity,
            solid is null ? null : MediumReader.SolidPerWater(solid, porosity)
        );
        return new(
            GeometryKind.Batch,
            [vessel],
            geometry[Volume].IsGiven ? "in the whole vessel" : "per litre of water"
        )
        {
            SolidKeys = "\"solidToWater\", or \"porosity\" and \"bulkDensity\"",
        };
    }

    private static Domain ReadSediment(ModelSetting geometry)
    {
        Formula depth = geometry[Depth].Value();
        Interval span = new(0, depth.At(0, 0));
        LayerSettings medium = new LayerSettings(geometry, geometry).In(geometry.Scope, span);
        Formula porosity = medium[Porosity].Value();
        Formula? solid = MediumReader.ReadSolid(medium, porosity, GrainDensity);
        return new(GeometryKind.Sediment, [new("", span, 1, porosity, solid)], "per square metre")
        {
            LengthSpeltIn = depth.SpeltIn,
            SolidKeys = "a \"grainDensity\"",
        };
    }

    private static Domain ReadColumn(ModelSetting geometry)
    {
        List<LayerSettings> settings = LayerSettings.Of(geometry);
        bool hasArea = settings.Exists(layer => layer.OneOf(Diameter, Area) is not null);
        List<Layer> layers = [];
        Unit? spelt = null;
        foreach (LayerSettings unplaced in settings)
        {
            Formula length = unplaced.Own[Length].Value();
            double start = layers.Count == 0 ? 0 : layers[^1].Span.To;
            Interval span = new(start, start + length.At(0, 0));
            LayerSettings layer = unplaced.In(geometry.Scope, span);
            Formula porosity = layer[Porosity].Value();
            Formula? solid = MediumReader.ReadSolid(layer, porosity, BulkDensity, GrainDensity);
            layers.Add(
                new(layer.Own[Name].Text ?? "", span, hasArea ? CrossSection(layer) : 1, porosity, solid)
                {
                    Stagnant = MediumReader.ReadStagnant(layer[Stagnant], porosity, span, layers),
                }
            );
            spelt ??= length.SpeltIn;
        }

        if (
            settings[0].Own != geometry
            && geometry[Length] is { IsGiven: true } whole
            && Math.Abs(whole.Number() / layers[^1].Span.To - 1) > 1e-9
        )
        {
            whole.Refuse(
                $"is {Figures.Length(whole.Number())}, but the layers add up to {Figures.Length(layers[^1].Span.To)}."
            );
        }

        return new(GeometryKind.Column, layers, hasArea ? "in the whole column" : "per square metre")
        {
            LengthSpeltIn = spelt,
            LacksArea = !hasArea,
        };
    }

    private static double CrossSection(LayerSettings layer)
    {
        ModelSetting size = layer.OneOf(Diameter, Area) ?? layer[Area];
        return size.Key == Diameter ? Math.PI / 4 * Math.Pow(size.Number(), 2) : size.Number();
    }
}
