using Reactive.Engine.Algebra;

namespace Reactive.Engine.Aquifers.Flow.Sparse;

/// <summary>The LU factors of the coarsest level. An M-matrix needs no pivoting; an unknown that nothing fixes is left at zero.</summary>
internal sealed class SmallFactors(LinkMatrix matrix)
{
    private readonly int size = matrix.Size;
    private readonly double[] entries = new double[matrix.Size * matrix.Size];

    [MethodImpl(Field.Hot)]
    public void Factor()
    {
        Array.Clear(entries);
        for (int k = 0; k < matrix.From.Length; k++)
        {
            entries[matrix.From[k] * size + matrix.To[k]] += matrix.Upper[k];
            entries[matrix.To[k] * size + matrix.From[k]] += matrix.Lower[k];
        }

        for (int i = 0; i < size; i++)
        {
            double pivot = entries[i * size + i] + matrix.Diagonal[i];
            double inverse = entries[i * size + i] = pivot > 1e-15 * Math.Abs(matrix.Diagonal[i]) ? 1 / pivot : 0;
            for (int row = i + 1; row < size; row++)
            {
                double factor = entries[row * size + i] *= inverse;
                for (int column = i + 1; factor != 0 && column < size; column++)
                {
                    entries[row * size + column] -= factor * entries[i * size + column];
                }
            }
        }
    }

    /// <summary>Solves in place, and gives the matrix times the solution.</summary>
    [MethodImpl(Field.Hot)]
    public void Solve(double[] x, double[] image)
    {
        for (int row = 0; row < size; row++)
        {
            x[row] -= Product(row, 0, row, x);
        }

        for (int row = size - 1; row >= 0; row--)
        {
            x[row] = (x[row] - Product(row, row + 1, size, x)) * entries[row * size + row];
            image[row] = matrix.Diagonal[row] * x[row];
        }

        LinkMatrix.Accumulate(image, matrix.From, 1, matrix.Upper, x, matrix.To);
        LinkMatrix.Accumulate(image, matrix.To, 1, matrix.Lower, x, matrix.From);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Product(int row, int from, int to, double[] x)
    {
        double sum = 0;
        for (int column = from; column < to; column++)
        {
            sum += entries[row * size + column] * x[column];
        }

        return sum;
    }
}
