namespace Reactive.Models.Sampling;

internal static class CorrelationMatrix
{
    /// <summary>Pairs that are not listed, or of which one is not among the names, are uncorrelated.</summary>
    public static double[,] Of(List<string> names, IEnumerable<RankCorrelation> pairs, Func<double, double> coefficient)
    {
        double[,] matrix = new double[names.Count, names.Count];
        for (int i = 0; i < names.Count; i++)
        {
            matrix[i, i] = 1;
        }

        foreach (var (first, second, rank) in pairs)
        {
            if ((names.IndexOf(first), names.IndexOf(second)) is (>= 0 and var i, >= 0 and var j))
            {
                matrix[i, j] = matrix[j, i] = coefficient(rank);
            }
        }

        return matrix;
    }

    /// <summary>The lower factor L of L Lᵀ; null if the matrix is not positive definite.</summary>
    public static double[,]? Cholesky(double[,] matrix)
    {
        int size = matrix.GetLength(0);
        double[,] lower = new double[size, size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double rest = matrix[i, j];
                for (int k = 0; k < j; k++)
                {
                    rest -= lower[i, k] * lower[j, k];
                }

                if (i == j && !(rest > 1e-12))
                {
                    return null;
                }

                lower[i, j] = i == j ? Math.Sqrt(rest) : rest / lower[j, j];
            }
        }

        return lower;
    }
}
