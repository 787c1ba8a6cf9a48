using Reactive.Results;
using Reactive.Studies.Sampling;

namespace Reactive.Tests;

public class SamplingDesignTests
{
    private static readonly string Three =
        $"{Uncertain.Uniform("a", "0", "1")}, {Uncertain.Uniform("b", "0", "1")}, {Uncertain.Uniform("c", "0", "1")}";

    /// <summary>The parameter's value, its distribution, and the mean and variance in the value's unit.</summary>
    public static TheoryData<string, string, double, double> Moments()
    {
        double ln10 = Math.Log(10);
        double s2 = Math.Pow(Math.Log(1.5), 2);
        double logMean = 0.25 * 9 / ln10 + 0.75 * 90 / ln10;

        // Φ(ln 1.5) and Φ(2 ln 1.5), for the upper half of a lognormal.
        double half = 2 * Math.Exp(s2 / 2) * Phi(Math.Sqrt(s2));
        double halfSquare = 2 * Math.Exp(2 * s2) * Phi(2 * Math.Sqrt(s2));
        return new()
        {
            { "1 cm", "'uniform', 'min': '10 mm', 'max': '0.04 m'", 2.5, 9.0 / 12 },
            { "0", "'uniform', 'min': 0, 'max': '6 mm'", 3, 3 },
            { "1", "'loguniform', 'min': 1, 'max': 10", 9 / ln10, 99 / (2 * ln10) - 81 / (ln10 * ln10) },
            {
                "1",
                "'piecewise-uniform', 'edges': [0, 1, 2, 4], 'weights': [1, 0, 1]",
                1.75,
                (1.0 / 3 + 28.0 / 3) / 2 - 1.75 * 1.75
            },
            {
                "1",
                "'piecewise-loguniform', 'edges': [1, 10, 100], 'weights': [1, 3]",
                logMean,
                (0.25 * 99 + 0.75 * 9900) / (2 * ln10) - logMean * logMean
            },
            { "20 degC", "'normal', 'mean': '283.15 K', 'sd': '2 degC'", 10, 4 },
            { "1", "'normal', 'mean': 0, 'sd': 1, 'min': 0", Math.Sqrt(2 / Math.PI), 1 - 2 / Math.PI },
            { "1", "'normal', 'mean': 0, 'sd': 1, 'min': 10", 10.098093, 0.0094454 },
            {
                "1 L/kg",
                "'lognormal', 'median': '2 mL/g', 'geometricSd': 1.5",
                2 * Math.Exp(s2 / 2),
                4 * Math.Exp(s2) * (Math.Exp(s2) - 1)
            },
            { "1", "'lognormal', 'median': 1, 'geometricSd': 1.5, 'min': 1", half, halfSquare - half * half },
            { "1", "'triangular', 'min': 0, 'mode': 1, 'max': 4", 5.0 / 3, 13.0 / 18 },
            { "1", "'triangular', 'min': 0, 'mode': 0, 'max': 3", 1, 0.5 },
            { "1 h", "'exponential', 'mean': '120 min'", 2, 4 },
            { "0.5", "'beta', 'alpha': 2, 'beta': 5", 2.0 / 7, 10.0 / (49 * 8) },
            { "1 m", "'beta', 'alpha': 0.5, 'beta': 0.5, 'min': '1 m', 'max': '3 m'", 2, 0.5 },
            { "1 mg/kg", "'gamma', 'shape': 3, 'scale': '2 ug/g'", 6, 12 },
            { "1", "'gamma', 'shape': 5000, 'scale': 1", 5000, 5000 },
            { "1 yr", "'weibull', 'shape': 2, 'scale': '2 yr'", Math.Sqrt(Math.PI), 4 - Math.PI },
            { "1", "'discrete', 'values': [5, 1, 9], 'weights': [1, 3, 0]", 2, 3 },
        };
    }

    [Theory]
    [MemberData(nameof(Moments))]
    public void Each_distribution_has_its_mean_and_variance(
        string value,
        string distribution,
        double mean,
        double variance
    )
    {
        double[] drawn = Uncertain.Draw(
            $"'p': {{ 'value': '{value}', 'distribution': {{ 'type': {distribution} }} }}",
            "'size': 8192"
        )[0];
        Spread spread = SampleStatistics.SpreadOf(SampleStatistics.Sorted(drawn));

        Assert.Equal(8192, spread.Count);
        Assert.Equal(mean, spread.Mean, 2e-3 * Math.Sqrt(variance));
        Assert.Equal(variance, spread.Sd * spread.Sd, 1e-2 * variance);
    }

    [Theory]
    [InlineData("latin-hypercube")]
    [InlineData("sobol")]
    public void Each_stratum_holds_one_value(string method) =>
        Assert.All(Uncertain.Draw(Three, $"'method': '{method}', 'size': 64"), column =>
            Assert.Equal(Enumerable.Range(0, 64), column.Select(share => (int)(64 * share)).Order())
        );

    [Fact]
    public void Scrambled_Sobol_points_fill_each_square_once()
    {
        double[][] drawn = Uncertain.Draw(Three, "'method': 'sobol', 'size': 256, 'seed': 7");
        Assert.Equal(256, drawn[0].Zip(drawn[1], (a, b) => ((int)(16 * a), (int)(16 * b))).Distinct().Count());
    }

    [Fact]
    public void The_direction_numbers_follow_their_polynomial()
    {
        // x² + x + 1 with m = 1, 3 gives m = 3, 9, 29; in Gray-code order, point 2ᵏ − 1 is mₖ / 2ᵏ.
        uint[] points = SobolSequence.Coordinates(2, 32);
        Assert.Equal([1u, 3u, 3u, 9u, 29u], Enumerable.Range(1, 5).Select(k => points[(1 << k) - 1] >> (32 - k)));
        Assert.Equal(1024, SobolSequence.Coordinates(511, 1024).Select(point => point >> 22).Distinct().Count());
    }

    [Fact]
    public void The_generator_is_SplitMix64() => Assert.Equal(0xE220A8397B1DCDAF, new SplitMix(0).Next());

    [Theory]
    [InlineData("random")]
    [InlineData("latin-hypercube")]
    [InlineData("sobol")]
    public void Correlations_are_met_and_only_reorder_the_values(string method)
    {
        string sampling = $"'method': '{method}', 'size': 4096";
        double[][] free = Uncertain.Draw(Three, sampling);
        double[][] tied = Uncertain.Draw(
            Three,
            sampling
                + ", 'correlations': [{ 'between': ['a', 'b'], 'rank': 0.7 }, { 'between': ['c', 'b'], 'rank': -0.4 }]"
        );

        Assert.Equal(0, SampleStatistics.RankCorrelation(free[0], free[1]), 0.05);
        Assert.Equal(0.7, SampleStatistics.RankCorrelation(tied[0], tied[1]), 0.015);
        Assert.Equal(-0.4, SampleStatistics.RankCorrelation(tied[1], tied[2]), 0.015);
        Assert.Equal(0, SampleStatistics.RankCorrelation(tied[0], tied[2]), 0.015);
        Assert.All(free.Zip(tied), pair => Assert.Equal(pair.First.Order(), pair.Second.Order()));
        Assert.NotEqual(free[0], Uncertain.Draw(Three, sampling + ", 'seed': 2")[0]);
    }

    private static double Phi(double z) => MathNet.Numerics.Distributions.Normal.CDF(0, 1, z);
}
