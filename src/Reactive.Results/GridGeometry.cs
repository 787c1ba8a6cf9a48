namespace Reactive.Results;

/// <summary>Where the slots of a grid lie.</summary>
internal static class GridGeometry
{
    public static int Slot(this MapGrid grid, int column, int row, int level) =>
        (level * grid.Rows + row) * grid.Columns + column;

    public static (int Column, int Row, int Level) Locate(this MapGrid grid, int slot) =>
        (slot % grid.Columns, slot / grid.Columns % grid.Rows, slot / (grid.Columns * grid.Rows));

    public static bool IsActive(this MapGrid grid, int slot) => !double.IsNaN(grid.Tops[slot]);

    public static IEnumerable<int> ActiveSlots(this MapGrid grid) =>
        Enumerable.Range(0, grid.Tops.Length).Where(grid.IsActive);

    public static Point Centre(this MapGrid grid, int slot)
    {
        (int column, int row, _) = grid.Locate(slot);
        return new(
            (column + 0.5) * grid.CellWidth,
            (row + 0.5) * grid.CellHeight,
            (grid.Tops[slot] + grid.Bottoms[slot]) / 2
        );
    }

    /// <summary>Easting, northing and elevation, in m.</summary>
    public static (double X, double Y, double Z) OnMap(this MapGrid grid, Point point) =>
        (grid.Origin.X + point.X * grid.Metres, grid.Origin.Y + point.Y * grid.Metres, (point.Z ?? 0) * grid.Metres);
}
