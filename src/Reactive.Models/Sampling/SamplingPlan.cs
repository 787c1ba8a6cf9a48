using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Description;

namespace Reactive.Models.Sampling;

/// <summary>An uncertainty study. <paramref name="Size"/> is that of the base sample.</summary>
internal sealed record SamplingPlan(
    string Method,
    int Size,
    uint Seed,
    bool HasIndices,
    IReadOnlyList<UncertainParameter> Parameters,
    IReadOnlyList<RankCorrelation> Correlations,
    IReadOnlyList<SampledResult> Results
);

/// <summary>A parameter that is drawn, and reported in the unit of its value. The description has the user's words.</summary>
internal sealed record UncertainParameter(string Name, Unit Unit, Distribution Distribution, string Description);

internal sealed record RankCorrelation(string First, string Second, double Rank);

internal enum Measure
{
    Final,
    Peak,
    TimeOfPeak,
    Released,
}

/// <summary>One number that is taken from each run.</summary>
/// <param name="Name">Its heading without the unit.</param>
/// <param name="Unit">What it is reported in; empty for a logarithm.</param>
/// <param name="Measure">How it is taken.</param>
/// <param name="Source">The heading of a series, or the name of a row of the balance.</param>
/// <param name="Factor">From the unit of the source, or that of time, to its own.</param>
internal sealed record SampledResult(string Name, string Unit, Measure Measure, string Source, double Factor)
{
    /// <summary>What the run must report for it; null for a flux or an amount.</summary>
    public Quantity? Quantity { get; init; }

    public string? Probe { get; init; }

    /// <summary>In place of a probe, in an aquifer.</summary>
    public BoundarySeries? AtBoundary { get; init; }

    /// <summary>The user's, with the unit added where it was left out.</summary>
    public string Heading { get; init; } = Name;
}
