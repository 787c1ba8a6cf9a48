namespace Reactive.Results;

/// <summary>Measurements of one quantity beside the model's curve, in the user's units.</summary>
internal sealed record Comparison
{
    /// <summary>The model file's name.</summary>
    public required string Model { get; init; }

    public required string File { get; init; }

    /// <summary>Such as "outlet", "x = 11 cm" or "t = 2 h".</summary>
    public required string Site { get; init; }

    /// <summary>What the curve runs against: time, pore volumes, distance or depth.</summary>
    public required Series Axis { get; init; }

    public required Series Curve { get; init; }

    /// <summary>Half the width of the curve's 95 % confidence band; null without a fit.</summary>
    public double[]? Band { get; init; }

    public required IReadOnlyList<ComparedValue> Values { get; init; }

    public bool IsLogarithmic { get; init; }

    public double Rmse => Math.Sqrt(Values.Average(value => value.Residual * value.Residual));

    /// <summary>NaN if all measurements are the same.</summary>
    public double RSquared =>
        Values.Average(value => value.Measured) is var mean
        && Values.Average(value => Math.Pow(value.Measured - mean, 2)) is > 0 and var variance
            ? 1 - Rmse * Rmse / variance
            : double.NaN;
}

/// <summary>One measurement. <paramref name="Weighted"/> is its residual as a fit counts it: over its sd, or as a logarithm.</summary>
internal sealed record ComparedValue(int Line, double At, double Measured, double? Sd, double Modelled, double Weighted)
{
    /// <summary>For a collected fraction, where on the axis it began.</summary>
    public double? Since { get; init; }

    public double Residual => Measured - Modelled;
}
