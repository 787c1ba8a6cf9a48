using Reactive.Results;

namespace Reactive.Models.Aquifers.Grids;

internal enum Side
{
    /// <summary>No face, but the cell itself.</summary>
    None,
    West,
    East,
    South,
    North,
    Top,
    Bottom,
}

/// <summary>
/// The user's grid, in m. A slot is (level × rows + row) × columns + column, counted from the top, the south and the west.
/// The active slots are the cells, in the same order.
/// </summary>
internal sealed class AquiferGrid
{
    private readonly int[] cells;
    private readonly int[] slots;
    private readonly int[] layers;
    private readonly double[] tops;
    private readonly double[] bottoms;

    /// <param name="plan">The columns and the rows.</param>
    /// <param name="size">Along x and y.</param>
    /// <param name="layers">For each level, the index of its layer.</param>
    /// <param name="tops">For each slot; NaN where it is inactive.</param>
    /// <param name="bottoms">For each slot.</param>
    public AquiferGrid(
        (int Columns, int Rows) plan,
        (double X, double Y) size,
        int[] layers,
        double[] tops,
        double[] bottoms
    )
    {
        Columns = plan.Columns;
        Rows = plan.Rows;
        Dx = size.X / plan.Columns;
        Dy = size.Y / plan.Rows;
        this.layers = layers;
        this.tops = tops;
        this.bottoms = bottoms;
        slots = [.. Enumerable.Range(0, tops.Length).Where(slot => !double.IsNaN(tops[slot]))];
        Array.Fill(cells = new int[tops.Length], -1);
        for (int cell = 0; cell < slots.Length; cell++)
        {
            cells[slots[cell]] = cell;
        }
    }

    public int Columns { get; }

    public int Rows { get; }

    public int Levels => layers.Length;

    public double Dx { get; }

    public double Dy { get; }

    /// <summary>Of a cell, in plan.</summary>
    public double Area => Dx * Dy;

    public int Count => slots.Length;

    public int Slots => cells.Length;

    public int SlotOf(int cell) => slots[cell];

    public int ColumnOf(int cell) => slots[cell] % Columns;

    public int RowOf(int cell) => slots[cell] / Columns % Rows;

    public int LevelOf(int cell) => slots[cell] / (Columns * Rows);

    public int LayerOf(int cell) => layers[LevelOf(cell)];

    public int LayerOfLevel(int level) => layers[level];

    public double Top(int cell) => tops[slots[cell]];

    public double Bottom(int cell) => bottoms[slots[cell]];

    public double Thickness(int cell) => Top(cell) - Bottom(cell);

    public Point Centre(int cell) =>
        new((ColumnOf(cell) + 0.5) * Dx, (RowOf(cell) + 0.5) * Dy, (Top(cell) + Bottom(cell)) / 2);

    /// <summary>−1 if it is inactive or outside.</summary>
    public int CellAt(int column, int row, int level) =>
        (uint)column < Columns && (uint)row < Rows && (uint)level < Levels
            ? cells[(level * Rows + row) * Columns + column]
            : -1;

    /// <summary>The cell that lies this share of the way through a layer's cells.</summary>
    public int SampleOf(int layer, double share)
    {
        int First(int level) =>
            Array.BinarySearch(slots, level * Columns * Rows) is var found && found >= 0 ? found : ~found;
        int from = First(Array.IndexOf(layers, layer));
        int to = First(Array.LastIndexOf(layers, layer) + 1);
        return Math.Clamp(from + (int)(Math.Clamp(share, 0, 1) * (to - from - 1)), 0, Count - 1);
    }

    /// <summary>The cell beyond a face, or −1.</summary>
    public int Beyond(int cell, Side side) =>
        CellAt(
            ColumnOf(cell)
                + (
                    side == Side.East ? 1
                    : side == Side.West ? -1
                    : 0
                ),
            RowOf(cell)
                + (
                    side == Side.North ? 1
                    : side == Side.South ? -1
                    : 0
                ),
            LevelOf(cell)
                + (
                    side == Side.Bottom ? 1
                    : side == Side.Top ? -1
                    : 0
                )
        );

    /// <summary>The active cells under a place, from the top.</summary>
    public int[] Stack(double x, double y) =>
        x >= 0 && y >= 0 && x <= Columns * Dx * (1 + 1e-12) && y <= Rows * Dy * (1 + 1e-12)
            ? Stack(Math.Min((int)(x / Dx), Columns - 1), Math.Min((int)(y / Dy), Rows - 1))
            : [];

    public int[] Stack(int column, int row) =>
        [.. Enumerable.Range(0, Levels).Select(level => CellAt(column, row, level)).Where(cell => cell >= 0)];

    /// <summary>The cells around a place with weights that add up to 1, linear between their centres; none if all are left out.</summary>
    public (int Cell, double Weight)[] Around(Point place, Func<int, bool>? counts = null)
    {
        double u = Math.Clamp(place.X / Dx - 0.5, 0, Columns - 1);
        double v = Math.Clamp(place.Y / Dy - 0.5, 0, Rows - 1);
        List<(int Cell, double Weight)> around = [];
        for (int corner = 0; corner < 4; corner++)
        {
            int column = (int)u + corner % 2;
            int row = (int)v + corner / 2;
            double weight = (1 - Math.Abs(u - column)) * (1 - Math.Abs(v - row));
            int[] stack = weight > 1e-12 ? Array.FindAll(Stack(column, row), cell => counts?.Invoke(cell) ?? true) : [];
            int below = place.Z is { } z ? Array.FindIndex(stack, cell => Centre(cell).Z <= z) : 0;
            if (below > 0)
            {
                double upper =
                    (place.Z - Centre(stack[below]).Z)!.Value
                    / (Centre(stack[below - 1]).Z - Centre(stack[below]).Z)!.Value;
                around.AddRange([(stack[below - 1], weight * upper), (stack[below], weight * (1 - upper))]);
            }
            else if (stack.Length > 0)
            {
                around.Add((stack[below == 0 ? 0 : ^1], weight));
            }
        }

        double sum = around.Sum(one => one.Weight);
        return [.. around.Where(one => one.Weight > 1e-12 * sum).Select(one => (one.Cell, one.Weight / sum))];
    }

    /// <summary>A coordinate, the layer or a raster, at a cell's centre or on one of its sides; NaN for any other symbol.</summary>
    public double ValueOf(Symbol symbol, int cell, Side side = Side.None) =>
        symbol == Symbol.X
            ? (
                ColumnOf(cell)
                + (
                    side == Side.West ? 0
                    : side == Side.East ? 1
                    : 0.5
                )
            ) * Dx
        : symbol == Symbol.Y
            ? (
                RowOf(cell)
                + (
                    side == Side.South ? 0
                    : side == Side.North ? 1
                    : 0.5
                )
            ) * Dy
        : symbol == Symbol.Z ? (Top(cell) + Bottom(cell)) / 2
        : symbol == Symbol.Layer ? LayerOf(cell)
        : symbol.Raster?[slots[cell] % (Columns * Rows)] ?? double.NaN;

    public double At(Formula formula, int cell, double time, Side side = Side.None) =>
        formula.Constant ?? formula.At(ValueOf(Symbol.X, cell, side), time, symbol => ValueOf(symbol, cell, side));

    /// <summary>A function of place and time in every cell.</summary>
    public double[] Evaluate(Formula formula, double time = 0)
    {
        double[] values = new double[Count];
        for (int cell = 0; cell < Count; cell++)
        {
            values[cell] = cell == 0 || formula.Varies.HasFlag(Variation.Place) ? At(formula, cell, time) : values[0];
        }

        return values;
    }
}
