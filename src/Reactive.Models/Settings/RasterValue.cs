using Reactive.Formats.Rasters;
using Reactive.Formats.Text;
using Reactive.Models.Aquifers.Grids;

namespace Reactive.Models.Settings;

/// <summary>Reads a value that is given as a raster, which must match the aquifer's grid.</summary>
internal static class RasterValue
{
    /// <summary>How far an edge may be off, as a share of a cell. GIS programs round their headers.</summary>
    private const double SameEdge = 0.01;

    public static Formula Read(ModelSetting setting)
    {
        ReadingContext context = setting.Scope.Context;
        ModelSetting path = setting[TableKeys.File];
        if (
            context.Files.Open(path) is not { } file
            || Parse(setting, file) is not { } raster
            || !Fits(path, raster, context.Site!)
            || UnitOf(setting) is not { } unit
        )
        {
            return Formula.Invalid;
        }

        double[] values = file.Once(unit.Text, () =>
            Array.ConvertAll(raster.Values, value => value * unit.Factor + unit.Offset)
        );
        return Formula.Of(new Symbol(path.Text!, unit.Dimension, Variation.Place) { Raster = values }, unit);
    }

    private static Raster? Parse(ModelSetting setting, OpenedFile file)
    {
        ModelSetting path = setting[TableKeys.File];
        RasterParser parser = file.Once("", () => new RasterParser(file.Text));
        bool isAquifer = setting.Scope.Context.IsAquifer;
        bool isTiff = file.Bytes is [0x49, 0x49, 42 or 43, 0, ..] or [0x4D, 0x4D, 0, 42 or 43, ..];
        if (parser.IsRaster && !isAquifer)
        {
            path.Refuse(
                "names a raster, which only an aquifer can use.",
                "Elsewhere a value comes from a \"column\" of a table."
            );
        }
        else if (
            !parser.IsRaster
            && isAquifer
            && (isTiff || path.Text!.EndsWith(".asc", StringComparison.OrdinalIgnoreCase))
        )
        {
            path.Refuse(
                $"names \"{path.Text}\", which does not start like an ESRI ASCII or a GRASS ASCII raster.",
                "Export it as one, with gdal_translate -of AAIGrid or r.out.ascii."
            );
        }
        else if (!parser.IsRaster)
        {
            setting[TableKeys.Column].RefuseAbsence();
        }
        else if (parser.Fault is { } fault)
        {
            setting.Scope.Problems.Add(fault);
        }

        return isAquifer ? parser.Raster : null;
    }

    private static Unit? UnitOf(ModelSetting setting)
    {
        ModelSetting unit = setting[TableKeys.Unit];
        setting.Bar(TableKeys.Sheet.Name, "does not apply to a raster.");
        setting.Bar(TableKeys.Between.Name, "does not apply to a raster, which has one value for each cell.");
        if (!unit.IsGiven && !unit.IsExcused && setting.Key is ValueKey { Unit: not (null or "1") } key)
        {
            setting.Refuse("is a raster, which does not say its unit.", $"Add it like \"unit\": \"{key.Unit}\".");
            return null;
        }

        return unit.IsGiven || unit.IsExcused ? unit.AsUnit() : Unit.Parse("1");
    }

    private static bool Fits(ModelSetting path, Raster raster, AquiferSite site)
    {
        if (site.Plan is not { } plan)
        {
            if (!path.Scope.Problems.HasErrors)
            {
                path.Refuse("names a raster, on which the grid itself cannot depend.");
            }

            return false;
        }

        var (corner, source) = site.Origin ?? (raster.Corner, $"\"{path.Text}\"");
        string? fault =
            raster.Columns != plan.Columns || raster.Rows != plan.Rows
                ? $"has {raster.Columns} columns and {raster.Rows} rows, but the grid has {plan.Columns} and {plan.Rows}"
            : Math.Abs(raster.Dx / plan.Dx - 1) * plan.Columns > SameEdge
            || Math.Abs(raster.Dy / plan.Dy - 1) * plan.Rows > SameEdge
                ? $"has cells of {raster.Dx:G8} by {raster.Dy:G8} m, but those of the grid are {plan.Dx:G8} by {plan.Dy:G8} m"
            : Math.Abs(raster.Corner.X - corner.X) > SameEdge * plan.Dx
            || Math.Abs(raster.Corner.Y - corner.Y) > SameEdge * plan.Dy
                ? $"has its south-west corner at ({raster.Corner.X:G12}, {raster.Corner.Y:G12}), but {source} puts it at ({corner.X:G12}, {corner.Y:G12})"
            : null;
        if (fault is not null)
        {
            path.Refuse(
                $"names \"{path.Text}\", which {fault}.",
                "A raster has one value for each cell, and coordinates in metres. Resample it in the GIS, or change the grid."
            );
            return false;
        }

        site.Origin = (corner, source);
        return true;
    }
}
