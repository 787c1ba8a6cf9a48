namespace Reactive.Testing.Cells;

/// <summary>A kernel, with its arguments in a row of cells.</summary>
internal sealed class KernelRow(Formula node, Cell[] cells)
{
    /// <summary>Fills the output before a call, to show where a kernel reads it or leaves it alone.</summary>
    private const double Stale = -1.2345e300;

    private readonly Kernel kernel = ((BoundKernel)node.Payload!).Kernel;

    public string Name => kernel.GetType().Name;

    public int Count => cells.Length;

    /// <summary>By argument and cell.</summary>
    public double[][] Columns { get; } =
        Array.ConvertAll(node.Operands, operand => Array.ConvertAll(cells, cell => cell[operand]));

    /// <summary>The arguments by which the host differentiates.</summary>
    public int[] Varying { get; } =
    [
        .. Enumerable
            .Range(0, node.Operands.Length)
            .Where(argument => node.Operands[argument].Varies.HasFlag(Variation.State)),
    ];

    public string Describe(int cell) =>
        $"{cells[cell].Describe(node)}, where its arguments are {string.Join(", ", Columns.Select(column => Show(column[cell])))} in SI units";

    public double[] Evaluate(double[][] columns) => Call(columns, null, Count, 0)!.Value.Values;

    /// <summary>Null if the kernel leaves this derivative to the host.</summary>
    /// <param name="columns">The arguments.</param>
    /// <param name="by">The argument to differentiate by; null to evaluate only.</param>
    /// <param name="block">Cells per call.</param>
    /// <param name="shift">Moves every span this far into its array, and so out of alignment.</param>
    public (double[] Values, double[] Slopes)? Call(double[][] columns, int? by, int block, int shift)
    {
        double[] values = new double[shift + Count];
        double[] slopes = new double[shift + Count];
        Array.Fill(values, Stale);
        Array.Fill(slopes, Stale);
        double[][] shifted = Array.ConvertAll(columns, column => (double[])[.. new double[shift], .. column]);
        for (int start = shift; start < values.Length; start += block)
        {
            int count = Math.Min(block, values.Length - start);
            KernelArguments arguments = new(
                Array.ConvertAll(shifted, column => new ArraySegment<double>(column, start, count))
            );
            if (by is null)
            {
                kernel.Evaluate(arguments, values.AsSpan(start, count));
            }
            else if (
                !kernel.TryDifferentiate(arguments, by.Value, values.AsSpan(start, count), slopes.AsSpan(start, count))
            )
            {
                return null;
            }
        }

        return (values[shift..], slopes[shift..]);
    }

    /// <summary>All that the kernel computes: its value, and each slope that it gives.</summary>
    public List<(string What, double[] Values)> Outputs(double[][] columns, int block, int shift) =>
        [
            ("value", Call(columns, null, block, shift)!.Value.Values),
            .. Varying.SelectMany(by =>
                Call(columns, by, block, shift) is var (_, slopes)
                    ? [($"slope by argument {by}", slopes)]
                    : ((string, double[])[])[]
            ),
        ];

    public static bool IsUnwritten(double value) => Math.Abs(value - Stale) <= 1e-9 * Math.Abs(Stale);
}
