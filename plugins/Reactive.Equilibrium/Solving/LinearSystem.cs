namespace Reactive.Equilibrium.Solving;

/// <summary>A small dense system, solved by Gaussian elimination with row pivoting.</summary>
internal sealed class LinearSystem
{
    private readonly int[] pivots;
    private int size;

    public LinearSystem(int capacity)
    {
        pivots = new int[capacity];
        Rows = new double[capacity][];
        for (var i = 0; i < capacity; i++)
        {
            Rows[i] = new double[capacity];
        }
    }

    /// <summary>The matrix, which <see cref="Factorise"/> replaces with its factors.</summary>
    public double[][] Rows { get; }

    /// <summary>False if the leading block of that order is singular.</summary>
    public bool Factorise(int order)
    {
        size = order;
        for (var k = 0; k < size; k++)
        {
            var best = k;
            for (var i = k + 1; i < size; i++)
            {
                best = Math.Abs(Rows[i][k]) > Math.Abs(Rows[best][k]) ? i : best;
            }

            (Rows[k], Rows[best]) = (Rows[best], Rows[k]);
            pivots[k] = best;
            var top = Rows[k];
            if (!(Math.Abs(top[k]) > 0))
            {
                return false;
            }

            for (var i = k + 1; i < size; i++)
            {
                var row = Rows[i];
                var factor = row[k] /= top[k];
                for (var j = k + 1; j < size && factor != 0; j++)
                {
                    row[j] -= factor * top[j];
                }
            }
        }

        return true;
    }

    /// <summary>Replaces a right-hand side with the solution.</summary>
    public void Solve(double[] values)
    {
        for (var i = 0; i < size; i++)
        {
            (values[i], values[pivots[i]]) = (values[pivots[i]], values[i]);
            for (var j = 0; j < i; j++)
            {
                values[i] -= Rows[i][j] * values[j];
            }
        }

        for (var i = size - 1; i >= 0; i--)
        {
            for (var j = i + 1; j < size; j++)
            {
                values[i] -= Rows[i][j] * values[j];
            }

            values[i] /= Rows[i][i];
        }
    }
}
