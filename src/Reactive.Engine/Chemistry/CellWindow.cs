using Reactive.Engine.Algebra;

namespace Reactive.Engine.Chemistry;

/// <summary>A stretch of a row of cells, so that each piece of a long row can have its own solver.</summary>
internal sealed class CellWindow(EquilibriumPartition row, int start) : EquilibriumCells
{
    public override int Count { get; } = Math.Min(Team.Piece, row.Count - start);

    public override long PropertiesVersion => row.Version;

    public override ReadOnlySpan<double> PropertyValues(int index) => Of(row.Properties[index]);

    [MethodImpl(Field.Hot)]
    public override Span<double> Total(int component) => Of(row.Totals[component]);

    [MethodImpl(Field.Hot)]
    public override Span<double> Dissolved(int component) => Of(row.Dissolved[component]);

    [MethodImpl(Field.Hot)]
    public override Span<double> DissolvedSlope(int component, int by) => Of(row.Slopes[component][by]);

    public override Span<double> Escaped(int component) => Of(row.Escaped[component]);

    public override Span<double> Quantity(int quantity) => Of(row.Quantities[quantity]);

    [MethodImpl(Field.Hot)]
    public override Span<double> QuantitySlope(int quantity, int by) =>
        Of(row.Slopes[row.Components.Length + quantity][by]);

    /// <summary>In whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Of(Field field) => field.Slice(start, (Count + Lanes.Count - 1) & -Lanes.Count);
}
