using Reactive.Formats.Text;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Settings;

namespace Reactive.Models.Aquifers.Grids;

/// <summary>Holds a formula against its bounds in the cells of an aquifer where it is used.</summary>
internal static class CellChecker
{
    /// <summary>A value that changes in time is checked in all cells at first, and then in about this many.</summary>
    private const int CellsOverTime = 200;

    public static void Check(ModelSetting setting, ValueKey key, Formula value, AquiferSite site, List<double> times)
    {
        Extent extent = setting.Scope.Extent;
        object? where = extent.Contacts ?? (object?)(extent.Layers is null ? null : string.Join(' ', extent.Layers));
        if (site.Grid is not { } grid)
        {
            return;
        }

        bool isNew = site.Checked.Add((setting.Node!, setting.Scope.Parameters, where));
        int count = extent.Contacts?.Count ?? grid.Count;
        int stride = Math.Max(1, count / CellsOverTime);
        for (int i = 0; i < count && (isNew || value.Varies.HasFlag(Variation.Time)); i += isNew ? 1 : stride)
        {
            Contact contact = extent.Contacts?[i] ?? new(i);
            int checks =
                extent.Layers?.Contains(grid.LayerOf(contact.Cell)) == false ? 0
                : i % stride == 0 ? times.Count
                : 1;
            for (int k = 0; k < checks; k++)
            {
                if (grid.At(value, contact.Cell, times[k], contact.Side) is var found && !key.Bounds.Contains(found))
                {
                    Refuse(
                        setting,
                        key,
                        value,
                        found,
                        grid,
                        contact.Cell,
                        times.Count > 1 ? $", t = {Figures.Time(times[k])}" : ""
                    );
                    return;
                }
            }
        }
    }

    /// <summary>The first place in a layer where a condition holds, if any.</summary>
    public static string? FirstWhere(AquiferGrid? grid, Formula condition, int layer)
    {
        for (int cell = 0; cell < grid?.Count && condition is { IsValid: true, Constant: not 0 }; cell++)
        {
            if (grid.LayerOf(cell) == layer && grid.At(condition, cell, 0) > 0)
            {
                return AquiferSite.Describe(grid, cell);
            }
        }

        return null;
    }

    private static void Refuse(
        ModelSetting setting,
        ValueKey key,
        Formula value,
        double found,
        AquiferGrid grid,
        int cell,
        string when
    )
    {
        if (
            double.IsNaN(found)
            && value.Symbols().Find(symbol => symbol.Raster is not null && double.IsNaN(grid.ValueOf(symbol, cell)))
                is { } raster
        )
        {
            setting.Refuse(
                $"has no value at {AquiferSite.Describe(grid, cell)}, an active cell where \"{raster.Name}\" has no data (row {grid.Rows - grid.RowOf(cell)}, column {grid.ColumnOf(cell) + 1}).",
                "Fill the gap, or leave the cell out with \"active\"."
            );
            return;
        }

        ValueChecker.RefuseRange(setting, key, value, found, $" at {AquiferSite.Describe(grid, cell)}{when}");
    }
}
