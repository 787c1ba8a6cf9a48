namespace Reactive.Models.Sampling;

/// <summary>The probability distribution of a parameter, in SI units.</summary>
internal abstract record Distribution
{
    /// <summary>Uniform between neighbouring edges, with these probabilities, which add up to 1.</summary>
    public sealed record Piecewise(double[] Edges, double[] Probabilities) : Distribution;

    /// <summary>Truncated to a range, whose ends may be infinite.</summary>
    public sealed record Normal(double Mean, double Sd, double Min, double Max) : Distribution;

    /// <summary>A value whose natural logarithm has the given distribution.</summary>
    public sealed record Logarithmic(Distribution OfLogarithm) : Distribution;

    public sealed record Triangular(double Min, double Mode, double Max) : Distribution;

    public sealed record Exponential(double Mean) : Distribution;

    public sealed record Beta(double A, double B, double Min, double Max) : Distribution;

    public sealed record Gamma(double Shape, double Scale) : Distribution;

    public sealed record Weibull(double Shape, double Scale) : Distribution;

    /// <summary>The values ascend, so that a rank correlation keeps its sign.</summary>
    public sealed record Discrete(double[] Values, double[] Probabilities) : Distribution;
}
