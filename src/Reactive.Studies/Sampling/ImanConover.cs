using MathNet.Numerics.Distributions;
using Reactive.Models.Sampling;

namespace Reactive.Studies.Sampling;

/// <summary>Gives a sample rank correlations by reordering each column, which keeps its values (the method of Iman and Conover).</summary>
internal static class ImanConover
{
    public static void Reorder(double[][] columns, List<string> names, IReadOnlyList<RankCorrelation> pairs)
    {
        int size = columns[0].Length;
        int count = columns.Length;
        double[][] scores = Array.ConvertAll(columns, column =>
            Array.ConvertAll(SampleStatistics.Ranks(column), rank => Normal.InvCDF(0, 1, rank / (size + 1)))
        );
        double[,] chance = new double[count, count];
        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                chance[i, j] = chance[j, i] = SampleStatistics.Correlation(scores[i], scores[j]);
            }
        }

        // Normal scores have the rank correlation ρ if their own is 2 sin(πρ/6). Close to singular, only ρ itself may be possible.
        double[,] wanted = CorrelationMatrix.Cholesky(
            CorrelationMatrix.Of(names, pairs, rank => 2 * Math.Sin(Math.PI * rank / 6))
        ) ?? CorrelationMatrix.Cholesky(CorrelationMatrix.Of(names, pairs, rank => rank))!;
        double[,] found = CorrelationMatrix.Cholesky(chance) ?? CorrelationMatrix.Of(names, [], rank => rank);
        double[] independent = new double[count];
        for (int row = 0; row < size; row++)
        {
            for (int i = 0; i < count; i++)
            {
                double rest = scores[i][row];
                double mixed = 0;
                for (int j = 0; j < i; j++)
                {
                    rest -= found[i, j] * independent[j];
                    mixed += wanted[i, j] * independent[j];
                }

                independent[i] = rest / found[i, i];
                scores[i][row] = mixed + wanted[i, i] * independent[i];
            }
        }

        for (int i = 0; i < count; i++)
        {
            double[] ascending = [.. columns[i].Order()];
            double[] score = scores[i];
            foreach (var (rank, row) in Enumerable.Range(0, size).OrderBy(row => score[row]).Index())
            {
                columns[i][row] = ascending[rank];
            }
        }
    }
}
