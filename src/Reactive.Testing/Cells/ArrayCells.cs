namespace Reactive.Testing.Cells;

/// <summary>The cells that a solver reads and writes, in plain arrays. What lies beyond the last cell is NaN.</summary>
internal sealed class ArrayCells : EquilibriumCells
{
    private readonly double[][] properties;
    private readonly double[][] totals;
    private readonly double[][] escaped;
    private readonly double[][] values;
    private readonly double[][][] slopes;

    public ArrayCells(int count, double[][] properties, int components, int quantities)
    {
        Count = count;
        double[] Padded(double[] part) => [.. part, .. Enumerable.Repeat(double.NaN, -count & 7)];
        double[][] Several(int rows) => [.. Enumerable.Range(0, rows).Select(_ => Padded(new double[count]))];
        this.properties = Array.ConvertAll(properties, Padded);
        totals = Several(components);
        escaped = Several(components);
        values = Several(components + quantities);
        slopes = Array.ConvertAll(values, _ => Several(components));
    }

    public override int Count { get; }

    public override long PropertiesVersion => 1;

    public override ReadOnlySpan<double> PropertyValues(int index) => properties[index];

    public override Span<double> Total(int component) => totals[component];

    public override Span<double> Dissolved(int component) => values[component];

    public override Span<double> DissolvedSlope(int component, int by) => slopes[component][by];

    public override Span<double> Escaped(int component) => escaped[component];

    public override Span<double> Quantity(int quantity) => values[totals.Length + quantity];

    public override Span<double> QuantitySlope(int quantity, int by) => slopes[totals.Length + quantity][by];

    public Division Snapshot()
    {
        double[][] Copy(double[][] rows) => Array.ConvertAll(rows, row => row[..Count]);
        return new(Copy(totals), Copy(escaped), Copy(values), Array.ConvertAll(slopes, Copy));
    }
}

/// <summary>What a solver left in its cells. The last index is the cell.</summary>
/// <param name="Totals">By component.</param>
/// <param name="Escaped">By component.</param>
/// <param name="Values">Each component's dissolved part, and then each quantity.</param>
/// <param name="Slopes">Of each value, by each total.</param>
internal sealed record Division(double[][] Totals, double[][] Escaped, double[][] Values, double[][][] Slopes);
