namespace Reactive.Results;

/// <summary>How wrong the result may be. Errors are relative to the peak of their series.</summary>
/// <param name="Tolerance">What the user allowed.</param>
/// <param name="Scheme">The numerical method, in a few words.</param>
/// <param name="Reported">The solution that the tables hold.</param>
/// <param name="Refinements">Every solution that was compared, coarsest first.</param>
/// <param name="Series">The estimate for each series; empty if the run stopped before it had one.</param>
internal sealed record Accuracy(
    double Tolerance,
    string Scheme,
    Refinement Reported,
    IReadOnlyList<Refinement> Refinements,
    IReadOnlyList<SeriesError> Series
)
{
    /// <summary>What the estimate leaves out, in sentences; null if it covers every number that is written.</summary>
    public string? Covers { get; init; }

    /// <summary>The error of the worst series that is controlled.</summary>
    public double? Estimate => Reported.Estimate;

    /// <summary>The series that has that error.</summary>
    public SeriesError? Worst => Series.Where(series => series.IsControlled).MaxBy(series => series.Estimate);
}

/// <summary>One solution. The coarsest ones have nothing to be compared with, and so no estimate.</summary>
internal sealed record Refinement(int Cells, long Steps, double? Estimate);

/// <summary>The largest error of one series in a table such as "breakthrough", as a share of its scale.</summary>
internal sealed record SeriesError(string Table, string Heading, double Estimate)
{
    /// <summary>Where an element is all but absent, its logarithm says only that. Lower ones count as this.</summary>
    public const double LowestLogarithm = -10;

    /// <summary>In the series' unit: its own peak, or <see cref="Below"/>. For a logarithm it is at least 1.</summary>
    public double Scale { get; init; } = 1;

    /// <summary>The level of noise or the detection limit, if the whole series is below it.</summary>
    public double? Below { get; init; }

    /// <summary>Whether the run refines until this series meets the tolerance.</summary>
    public bool IsControlled { get; init; } = true;

    /// <summary>The true steps in it. Rows on a step are outside the estimate, except for the height of a peak.</summary>
    public IReadOnlyList<StepPlace> Steps { get; init; } = [];

    /// <summary>Whether it has rows below <see cref="LowestLogarithm"/>.</summary>
    public bool HasLowLogarithms { get; init; }

    /// <summary>Whether its peak grew with the last refinement by even more than with the one before, so that it may have no limit.</summary>
    public bool KeepsGrowing { get; init; }

    /// <summary>Where the error is largest, like "3 cm"; null if its rows lie along no line.</summary>
    public string? WorstAt { get; init; }

    /// <summary>Whether it is a curve or a profile, and not an account or a single peak.</summary>
    public bool IsCurve => Table is not ("balance" or "reactions" or "budget" or "peaks");

    public override string ToString() => $"{Table}, {Heading}";
}

/// <summary>Where a series jumps.</summary>
/// <param name="Time">Of the profile; null in a series against time.</param>
/// <param name="At">The place, or in a series against time the time.</param>
/// <param name="Error">How far from there it may lie. A row within this distance may have the value of either side.</param>
/// <param name="Unit">Of the place and its error.</param>
internal sealed record StepPlace(double? Time, double At, double Error, string Unit)
{
    public bool Covers(double place) => Math.Abs(place - At) <= Error;
}
