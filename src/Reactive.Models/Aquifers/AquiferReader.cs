using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Settings;
using Reactive.Models.Stages;
using Reactive.Models.Substances;
using Reactive.Results;
using static Reactive.Models.Aquifers.AquiferKeys;

namespace Reactive.Models.Aquifers;

/// <summary>Reads what an aquifer keeps through all stages: its grid, its materials and its first heads.</summary>
internal sealed class AquiferReader : IGeometryReader
{
    private readonly ModelSetting model;
    private readonly ModelSetting geometry;
    private readonly AquiferSite site;
    private readonly GridReader grid;

    /// <summary>Reads the plan at once, since rasters are held against it.</summary>
    public AquiferReader(ModelSetting model)
    {
        this.model = model;
        geometry = model[GeometryKeys.Geometry].As(AquiferKeys.Aquifer);
        site = model.Scope.Context.Site!;
        (grid = new(geometry, site)).ReadPlan();
    }

    public ModelSetting Geometry => geometry;

    /// <summary>The top, and then the bottom of each layer.</summary>
    public IReadOnlyList<Formula> Surfaces => grid.Surfaces;

    /// <summary>Also where the type is misspelt but there is a grid, or all else would be refused as no part of a column.</summary>
    public static bool IsMeant(ModelSetting geometry) =>
        geometry[GeometryKeys.Type].Text is var type
        && (
            type == AquiferKeys.Aquifer.Name
            || (!GeometryKeys.Type.Choices.Contains(type) && geometry[Size].IsGiven && geometry[Cells].IsGiven)
        );

    /// <summary>Each layer's keys, for values that must hold in its cells.</summary>
    public List<LayerSettings> LayersIn(Scope scope)
    {
        List<ModelSetting> own = geometry[Layers].Items is { Count: > 0 } layers ? [.. layers] : [geometry];
        return [.. own.Select((layer, i) => new LayerSettings(layer, geometry).In(scope, new(0, 0), [i]))];
    }

    public Domain ReadDomain()
    {
        List<LayerSettings> settings = LayersIn(geometry.Scope);
        grid.ReadGrid(settings);
        bool needsPorosity =
            model.Scope.Context.Species.Variables.Count > 0
            || model[AquiferModelKeys.Output][AquiferModelKeys.PathLines].Items.Count > 0;
        Interval span = new(0, site.Plan is { } plan ? plan.Columns * plan.Dx : double.NaN);
        List<Layer> layers = [];
        settings.ForEach(layer => layers.Add(ReadLayer(layer, span, needsPorosity, layers)));

        Domain domain = new(GeometryKind.Aquifer, layers, "in the whole aquifer")
        {
            LengthSpeltIn = Surfaces[0].SpeltIn,
        };
        Formula? head = geometry[InitialHead].IsGiven ? geometry[InitialHead].Value() : null;
        if (site.Grid is not { } cells)
        {
            return domain;
        }

        double[] volumes = new double[layers.Count];
        double water = 0;
        for (int cell = 0; cell < cells.Count; cell++)
        {
            double volume = cells.Area * cells.Thickness(cell);
            volumes[cells.LayerOf(cell)] += volume;
            water += volume * cells.At(layers[cells.LayerOf(cell)].Porosity, cell, 0);
        }

        foreach (int empty in Enumerable.Range(0, layers.Count).Where(i => volumes[i] == 0))
        {
            settings[empty].Own.Warn("has no active cell.");
        }

        return domain with
        {
            Layers = [.. layers.Select((layer, i) => layer with { Area = volumes[i] / span.Length })],
            PoreVolume = water,
            Aquifer = new(cells, settings.ConvertAll(layer => layer[Confined].Flag ?? true))
            {
                InitialHead = head,
                HasPorosity = settings.TrueForAll(layer => layer[GeometryKeys.Porosity].IsGiven),
                Defaults = [.. Defaults(settings, cells)],
            },
        };
    }

    public StageReader StagesOf(Domain domain, WaterReader waters, List<ChemistryEntry> chemistry) =>
        new AquiferStageReader(model, this, domain, waters, chemistry);

    public Output ReadOutput(Domain domain, List<Stage> stages, Unit? usersTimeUnit) =>
        AquiferOutputReader.Read(model[AquiferModelKeys.Output], domain, stages, usersTimeUnit);

    private static IEnumerable<Fact> Defaults(List<LayerSettings> layers, AquiferGrid cells)
    {
        bool IsLeftOut(Key key) => layers.Exists(layer => layer[Dispersivity].IsGiven && !layer[key].IsGiven);
        if (IsLeftOut(TransverseDispersivity))
        {
            yield return new("Transverse dispersivity", "a tenth of the dispersivity, by default");
        }

        if (IsLeftOut(VerticalDispersivity) && cells.Levels > 1)
        {
            yield return new("Vertical dispersivity", "a hundredth of the dispersivity, by default");
        }
    }

    private Layer ReadLayer(LayerSettings layer, Interval span, bool needsPorosity, List<Layer> before)
    {
        ModelSetting stagnant = layer[GeometryKeys.Stagnant];
        ModelSetting given = layer[GeometryKeys.Porosity];
        ModelSetting? density = layer.OneOf(GeometryKeys.BulkDensity, GeometryKeys.GrainDensity);
        Formula porosity = needsPorosity || given.IsGiven ? site.Keep(given) : 1;
        Formula? solid = MediumReader.ReadSolid(layer, porosity, GeometryKeys.BulkDensity, GeometryKeys.GrainDensity);
        foreach (
            ModelSetting? constant in (ModelSetting?[])
                [density, stagnant[GeometryKeys.StagnantPorosity], stagnant[GeometryKeys.SolidFraction]]
        )
        {
            if (constant is { IsGiven: true })
            {
                site.Keep(constant);
            }
        }

        StagnantWater? water = MediumReader.ReadStagnant(stagnant, porosity, span, before);
        if (
            water is not null
            && !geometry.Scope.Problems.HasErrors
            && CellChecker.FirstWhere(site.Grid, 1 - (water.WaterShare < 1), before.Count) is { } place
        )
        {
            stagnant[GeometryKeys.StagnantPorosity]
                .Refuse($"must be less than the porosity, of which it is a part, but is not at {place}.");
        }

        return new(layer.Own[GeometryKeys.Name].Text ?? "", span, 1, porosity, solid) { Stagnant = water };
    }
}
