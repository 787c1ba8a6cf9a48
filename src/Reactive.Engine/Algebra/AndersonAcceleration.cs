namespace Reactive.Engine.Algebra;

/// <summary>
/// Speeds up the iteration x ← x + f(x). It combines the last few iterates so that their corrections f cancel in the
/// sense of least squares (Anderson 1965).
/// </summary>
internal sealed class AndersonAcceleration(int variables, int cells)
{
    private const int Depth = 5;

    /// <summary>Raises the diagonal of the normal equations by this share, in case differences are alike.</summary>
    private const double Regularisation = 1e-8;

    // Rings of the differences of f and of x + f from one iterate to the next. The newest holds minus the last iterate.
    private readonly Field[][] correctionChanges = Ring(variables, cells);
    private readonly Field[][] imageChanges = Ring(variables, cells);
    private readonly double[,] products = new double[Depth + 1, Depth + 1];
    private readonly double[,] normal = new double[Depth, Depth];
    private readonly double[] weights = new double[Depth];
    private int count;

    public void Restart() => count = 0;

    /// <summary>Replaces the correction f at x by a better one.</summary>
    public void Improve(Field[] x, Field[] correction, double[] scales)
    {
        int used = Math.Min(count, Depth);
        Remember(x, correction);
        for (int age = 0; age < used; age++)
        {
            double product = Dot(correctionChanges[Slot(0)], correctionChanges[Slot(age)], scales);
            products[Slot(0), Slot(age)] = product;
            products[Slot(age), Slot(0)] = product;
            weights[age] = Dot(correctionChanges[Slot(age)], correction, scales);
        }

        SolveNormalEquations(used);
        for (int age = 0; age < used; age++)
        {
            for (int k = 0; k < variables; k++)
            {
                correction[k].Add(-weights[age], imageChanges[Slot(age)][k]);
            }
        }
    }

    private static Field[][] Ring(int variables, int cells) =>
        [.. Enumerable.Range(0, Depth + 1).Select(_ => Field.Several(variables, cells))];

    private static double Dot(Field[] a, Field[] b, double[] scales)
    {
        double sum = 0;
        for (int k = 0; k < a.Length; k++)
        {
            sum += a[k].Dot(b[k]) / scales[k] / scales[k];
        }

        return sum;
    }

    /// <summary>Where a whole difference lies; the newest has age 0.</summary>
    private int Slot(int age) => (count - 2 - age) % (Depth + 1);

    private void Remember(Field[] x, Field[] correction)
    {
        count++;
        int open = Slot(-1);
        for (int k = 0; k < variables; k++)
        {
            correctionChanges[open][k].SetSum(-1, correction[k], 0, correction[k]);
            imageChanges[open][k].SetSum(-1, correction[k], -1, x[k]);
            if (count > 1)
            {
                correctionChanges[Slot(0)][k].Add(1, correction[k]);
                imageChanges[Slot(0)][k].Add(-1, imageChanges[open][k]);
            }
        }
    }

    /// <summary>Gaussian elimination, which needs no pivoting since the matrix is positive definite.</summary>
    private void SolveNormalEquations(int size)
    {
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                normal[row, column] = products[Slot(row), Slot(column)];
            }

            normal[row, row] = (1 + Regularisation) * normal[row, row] + double.Epsilon;
        }

        for (int pivot = 0; pivot < size; pivot++)
        {
            for (int row = pivot + 1; row < size; row++)
            {
                double factor = normal[row, pivot] / normal[pivot, pivot];
                weights[row] -= factor * weights[pivot];
                for (int column = pivot; column < size; column++)
                {
                    normal[row, column] -= factor * normal[pivot, column];
                }
            }
        }

        for (int row = size - 1; row >= 0; row--)
        {
            for (int column = row + 1; column < size; column++)
            {
                weights[row] -= normal[row, column] * weights[column];
            }

            weights[row] /= normal[row, row];
        }
    }
}
