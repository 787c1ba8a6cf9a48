using MathNet.Numerics.Statistics;
using Reactive.Results;

namespace Reactive.Studies.Sampling;

/// <summary>Statistics of a sample. Values that are not finite stand for failed runs, and are left out.</summary>
internal static class SampleStatistics
{
    public static double[] Sorted(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite)];
        Array.Sort(sorted);
        return sorted;
    }

    /// <summary>Quantiles are interpolated linearly between order statistics, as R and spreadsheets do by default.</summary>
    public static Spread SpreadOf(double[] sorted)
    {
        double At(double p) => SortedArrayStatistics.QuantileCustom(sorted, p, QuantileDefinition.R7);
        double sd = sorted.Length > 1 && sorted[0] == sorted[^1] ? 0 : ArrayStatistics.StandardDeviation(sorted);
        return new(sorted.Length, ArrayStatistics.Mean(sorted), sd, At(0.05), At(0.25), At(0.5), At(0.75), At(0.95));
    }

    /// <summary>From 1; equal values share their mean rank.</summary>
    public static double[] Ranks(double[] values) => ArrayStatistics.RanksInplace([.. values]);

    public static double Correlation(double[] first, double[] second) =>
        MathNet.Numerics.Statistics.Correlation.Pearson(first, second);

    public static double RankCorrelation(IEnumerable<double> parameter, IEnumerable<double> result)
    {
        (double First, double Second)[] pairs =
        [
            .. parameter.Zip(result).Where(pair => double.IsFinite(pair.First) && double.IsFinite(pair.Second)),
        ];
        return pairs.Length < 3
            ? double.NaN
            : Correlation(Ranks([.. pairs.Select(pair => pair.First)]), Ranks([.. pairs.Select(pair => pair.Second)]));
    }

    /// <summary>
    /// Saltelli's estimator of the first-order index and Jansen's of the total one, from the blocks of a <see cref="Design"/>.
    /// The results are centred, since a large mean would drown the first.
    /// </summary>
    public static (double FirstOrder, double Total) SobolIndices(
        double[] results,
        int size,
        int parameter,
        Spread spread
    )
    {
        double first = 0.0;
        double total = 0.0;
        int rows = 0;
        for (int row = 0; row < size; row++)
        {
            double b = (results[size + row] - spread.Mean) / spread.Sd;
            double change = (results[(parameter + 2) * size + row] - results[row]) / spread.Sd;
            if (double.IsFinite(b + change))
            {
                first += b * change;
                total += change * change / 2;
                rows += 1;
            }
        }

        return (first / rows, total / rows);
    }
}
