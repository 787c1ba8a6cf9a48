using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Reactive.Models.Sampling;

namespace Reactive.Studies.Sampling;

/// <summary>Inverse distribution functions, which turn a design on the unit cube into values.</summary>
internal static class Quantiles
{
    /// <summary>The value below which the share p lies, for 0 &lt; p &lt; 1.</summary>
    public static double Quantile(this Distribution distribution, double p) =>
        distribution switch
        {
            Distribution.Piecewise(var edges, var probabilities) when Piece(probabilities, p) is var (i, share) =>
                edges[i] + share * (edges[i + 1] - edges[i]),
            Distribution.Normal(var mean, var sd, var min, var max) => Math.Clamp(
                mean + sd * TruncatedNormal((min - mean) / sd, (max - mean) / sd, p),
                min,
                max
            ),
            Distribution.Logarithmic(var logarithm) => Math.Exp(logarithm.Quantile(p)),
            Distribution.Triangular(var min, var mode, var max) => min
                + (max - min) * Triangular.InvCDF(0, 1, (mode - min) / (max - min), p),
            Distribution.Exponential(var mean) => mean * Exponential.InvCDF(1, p),
            Distribution.Beta(var a, var b, var min, var max) => min
                + (max - min) * Invert(x => SpecialFunctions.BetaRegularized(a, b, x), 1, p),
            Distribution.Gamma(var shape, var scale) => scale
                * Invert(x => SpecialFunctions.GammaLowerRegularized(shape, x), 2 * shape + 200, p),
            Distribution.Weibull(var shape, var scale) => scale * Math.Pow(Exponential.InvCDF(1, p), 1 / shape),
            Distribution.Discrete(var values, var probabilities) => values[Piece(probabilities, p).Index],
            _ => throw new ArgumentOutOfRangeException(nameof(distribution)),
        };

    /// <summary>The piece that holds p, and how far into it p lies.</summary>
    private static (int Index, double Share) Piece(double[] probabilities, double p)
    {
        int index = 0;
        int last = Array.FindLastIndex(probabilities, probability => probability > 0);
        while (index < last && p >= probabilities[index])
        {
            p -= probabilities[index++];
        }

        return (index, Math.Min(1, p / probabilities[index]));
    }

    /// <summary>The upper tail is mirrored, since only the lower one keeps its digits.</summary>
    private static double TruncatedNormal(double from, double to, double p) =>
        from > 0
            ? -TruncatedNormal(-to, -from, 1 - p)
            : Normal.InvCDF(
                0,
                1,
                Math.Min((1 - p) * Normal.CDF(0, 1, from) + p * Normal.CDF(0, 1, to), Math.BitDecrement(1))
            );

    /// <summary>Bisects the bits of a double. MathNet's own inverses have an absolute accuracy, too little for the tiny values of a small shape.</summary>
    private static double Invert(Func<double, double> cumulative, double greatest, double p)
    {
        long low = 0;
        long high = BitConverter.DoubleToInt64Bits(greatest);
        while (high - low > 1)
        {
            long middle = low + (high - low) / 2;
            (low, high) = cumulative(BitConverter.Int64BitsToDouble(middle)) < p ? (middle, high) : (low, middle);
        }

        return BitConverter.Int64BitsToDouble(high);
    }
}
