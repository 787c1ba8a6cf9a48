namespace Reactive.Results;

/// <summary>All that a fit found. A figure that the data do not give is NaN.</summary>
internal sealed record FitResult
{
    public required string Title { get; init; }

    public required IReadOnlyList<FittedParameter> Parameters { get; init; }

    /// <summary>Between the parameters, in their order.</summary>
    public required double[][] Correlations { get; init; }

    public required IReadOnlyList<Comparison> Comparisons { get; init; }

    public required int Observations { get; init; }

    /// <summary>Of the weighted residuals.</summary>
    public required double SumOfSquares { get; init; }

    /// <summary>One less the sum of squares over that about each quantity's weighted mean.</summary>
    public required double RSquared { get; init; }

    /// <summary>The sum of squares at which each start ended, on its coarse mesh; NaN if the model failed there.</summary>
    public required IReadOnlyList<double> Starts { get; init; }

    public required int Runs { get; init; }

    public required int FailedRuns { get; init; }

    /// <summary>The numerical error of the worst series at the optimum, relative to its peak.</summary>
    public double? ErrorEstimate { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Why the fit stopped early; null when it is whole.</summary>
    public string? Incomplete { get; init; }

    public double Rmse => Math.Sqrt(SumOfSquares / Observations);

    /// <summary>Akaike's criterion for least squares, with the variance counted as a parameter.</summary>
    public double Aic => Observations * Math.Log(SumOfSquares / Observations) + 2 * (Parameters.Count + 1);
}

/// <summary>In the unit of its first guess. The limits are those of 95 % confidence.</summary>
internal sealed record FittedParameter(
    string Name,
    string Unit,
    double Guess,
    double Value,
    double StandardError,
    double Lower,
    double Upper
);
