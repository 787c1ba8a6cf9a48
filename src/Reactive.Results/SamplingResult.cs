namespace Reactive.Results;

/// <summary>All that an uncertainty study found, in the user's units. Columns have one value for each realisation.</summary>
internal sealed record SamplingResult
{
    public required string Title { get; init; }

    public required string Method { get; init; }

    /// <summary>Of the base sample.</summary>
    public required int Size { get; init; }

    public required uint Seed { get; init; }

    public required double Tolerance { get; init; }

    /// <summary>The model with the parameters' own values: its time unit and its stages.</summary>
    public required string TimeUnit { get; init; }

    public required IReadOnlyList<StageSpan> Stages { get; init; }

    public required IReadOnlyList<DrawnParameter> Parameters { get; init; }

    public required IReadOnlyList<ResultSpread> Results { get; init; }

    public required IReadOnlyList<RealisationStatus> Realisations { get; init; }

    /// <summary>With Sobol indices, the name of each block of <see cref="Size"/> realisations; otherwise empty.</summary>
    public required IReadOnlyList<string> Matrices { get; init; }

    public required IReadOnlyList<QuantileBand> Bands { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public int Failed => Realisations.Count(run => run.Failure is not null);

    public double? WorstEstimate => Realisations.Max(run => run.Estimate);

    public double? WorstClosure => Realisations.Max(run => run.Closure);
}

internal sealed record DrawnParameter(Series Column, string Distribution);

/// <summary>How one run ended. The estimate is its error relative to the peak of its worst series.</summary>
internal sealed record RealisationStatus(double? Estimate, double? Closure, string? Failure, string? Warning);

/// <summary>A result over the realisations. It is NaN where a run failed.</summary>
/// <param name="Heading">As the user wrote it.</param>
/// <param name="Column">Its value in every realisation.</param>
/// <param name="Sorted">The values that the statistics come from, ascending.</param>
/// <param name="Spread">Their statistics.</param>
/// <param name="Influences">Of each parameter in turn.</param>
internal sealed record ResultSpread(
    string Heading,
    Series Column,
    double[] Sorted,
    Spread Spread,
    IReadOnlyList<Influence> Influences
);

internal readonly record struct Spread(
    int Count,
    double Mean,
    double Sd,
    double P5,
    double P25,
    double P50,
    double P75,
    double P95
);

/// <summary>What a parameter does to a result. The Sobol indices are NaN unless they were asked for.</summary>
internal sealed record Influence(string Parameter, double RankCorrelation, double FirstOrder, double Total);

/// <summary>The spread of one series at each time. The place is "outlet", "batch", "surface" or a probe.</summary>
internal sealed record QuantileBand(string Place, string Name, string Unit, double[] Times, Spread[] Spreads);
