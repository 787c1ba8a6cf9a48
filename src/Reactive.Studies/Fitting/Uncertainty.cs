using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace Reactive.Studies.Fitting;

/// <summary>
/// The covariance s²(JᵀJ)⁻¹ of the coordinates, from the singular values of the Jacobian with its columns scaled
/// to one length. Directions that the data do not see are left out, and the parameters in them get no error.
/// </summary>
internal sealed class Uncertainty
{
    /// <summary>A smaller singular value is within the error of the differences.</summary>
    private const double LeastSingularValue = 1e-5;

    /// <summary>A column this much shorter than the weighted values is round-off.</summary>
    private const double LeastEffect = 1e-8;

    private readonly Matrix<double> inverse;
    private readonly double variance;

    /// <param name="columns">For each parameter, the derivatives of the weighted residuals.</param>
    /// <param name="sumOfSquares">Of the weighted residuals.</param>
    /// <param name="size">The length of the vector of weighted measurements.</param>
    public Uncertainty(double[][] columns, double sumOfSquares, double size)
    {
        int count = columns.Length;
        int freedom = columns[0].Length - count;
        double[] lengths = [.. columns.Select(column => Math.Sqrt(column.Sum(value => value * value)))];
        HasNoEffect = [.. lengths.Select(length => !(length > LeastEffect * size))];
        Matrix<double> scaled = Matrix<double>.Build.Dense(columns[0].Length, count, (i, j) =>
            HasNoEffect[j] ? 0 : columns[j][i] / lengths[j]
        );

        // The squares of the singular values; the least that counts is far above their round-off.
        var modes = scaled.TransposeThisAndMultiply(scaled).Evd(Symmetricity.Symmetric);
        bool IsSeen(int mode) => modes.D[mode, mode] > LeastSingularValue * LeastSingularValue;
        IEnumerable<int> all = Enumerable.Range(0, count);
        IsUndetermined =
        [
            .. all.Select(j =>
                all.Where(mode => !IsSeen(mode)).Sum(mode => Math.Pow(modes.EigenVectors[j, mode], 2)) > 1e-4
            ),
        ];
        inverse = Matrix<double>.Build.Dense(count, count, (j, k) =>
            HasNoEffect[j] || HasNoEffect[k]
                ? 0
                : all.Where(IsSeen)
                    .Sum(mode => modes.EigenVectors[j, mode] * modes.EigenVectors[k, mode] / modes.D[mode, mode])
                    / (lengths[j] * lengths[k])
        );
        (variance, Quantile) =
            freedom > 0 ? (sumOfSquares / freedom, StudentT.InvCDF(0, 1, freedom, 0.975)) : (double.NaN, double.NaN);
    }

    public bool[] HasNoEffect { get; }

    /// <summary>Whether other parameters can make up for any change of it, or it has no effect.</summary>
    public bool[] IsUndetermined { get; }

    /// <summary>Student's t for 95 % limits.</summary>
    public double Quantile { get; }

    public double StandardError(int j) => IsUndetermined[j] ? double.NaN : Math.Sqrt(variance * inverse[j, j]);

    public double Correlation(int j, int k) =>
        IsUndetermined[j] || IsUndetermined[k]
            ? double.NaN
            : Math.Clamp(inverse[j, k] / Math.Sqrt(inverse[j, j] * inverse[k, k]), -1, 1);

    /// <summary>Half the width of the 95 % limits of a result that has these derivatives.</summary>
    public double HalfWidth(double[] derivatives)
    {
        Vector<double> gradient = Vector<double>.Build.Dense(derivatives);
        return Quantile * Math.Sqrt(variance * Math.Max(0, gradient * inverse * gradient));
    }
}
