using Reactive.Engine.Algebra;

namespace Reactive.Engine.Aquifers.Solving;

/// <summary>The entries on one side of a sparse matrix's diagonal, filled row by row.</summary>
internal sealed class Triangle(int rows, int most)
{
    private readonly int[] starts = new int[rows + 1];
    private readonly int[] columns = new int[most];
    private readonly double[] values = new double[most];

    /// <summary>Each row's entry beside the diagonal. It is kept apart so that a sweep has that value in a register.</summary>
    private readonly double[] beside = new double[rows];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Open(int row)
    {
        starts[row + 1] = starts[row];
        beside[row] = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int row, int column, double value)
    {
        if (Math.Abs(column - row) == 1)
        {
            beside[row] += value;
        }
        else if (value != 0)
        {
            int at = starts[row + 1]++;
            columns[at] = column;
            values[at] = value;
        }
    }

    /// <summary>Solves x = known + this × x, from the first row for a lower triangle and from the last for an upper one.</summary>
    [MethodImpl(Field.Hot)]
    public void Substitute(ReadOnlySpan<double> known, Span<double> x, bool ascending)
    {
        int[] first = starts;
        int[] others = columns;
        double[] weights = values;
        double[] next = beside;
        double last = 0;
        for (
            int along = ascending ? 1 : -1, row = ascending ? 0 : x.Length - 1;
            (uint)row < (uint)x.Length;
            row += along
        )
        {
            double sum = known[row];
            for (int e = first[row], end = first[row + 1]; e < end; e++)
            {
                sum = double.MultiplyAddEstimate(weights[e], x[others[e]], sum);
            }

            x[row] = last = double.MultiplyAddEstimate(next[row], last, sum);
        }
    }

    /// <summary>target −= this × x, for a lower triangle.</summary>
    [MethodImpl(Field.Hot)]
    public void Subtract(ReadOnlySpan<double> x, Span<double> target)
    {
        int[] first = starts;
        int[] others = columns;
        double[] weights = values;
        double[] next = beside;
        for (int row = 1, e = 0; row < x.Length; row++)
        {
            double sum = next[row] * x[row - 1];
            for (int end = first[row + 1]; e < end; e++)
            {
                sum = double.MultiplyAddEstimate(weights[e], x[others[e]], sum);
            }

            target[row] -= sum;
        }
    }
}
