using Reactive.Formats;

namespace Reactive.Models.Sampling;

/// <summary>The keys of an uncertainty study.</summary>
internal static class SamplingKeys
{
    public static readonly TextKey Method = new(
        "method",
        "The design; by default latin-hypercube.",
        "random",
        "latin-hypercube",
        "sobol"
    );
    public static readonly ValueKey Size = new("size", "1", "The number of realisations in the base sample.")
    {
        Required = true,
        Bounds = new(2, Limits.Realisations),
    };
    public static readonly ValueKey Seed = new("seed", "1", "A whole number that fixes the sample; by default 1.")
    {
        Bounds = new(0, uint.MaxValue),
    };
    public static readonly FlagKey Sensitivity = new(
        "sensitivity",
        "Whether to compute Sobol indices, which takes size × (parameters + 2) runs."
    );

    public static readonly ListKey Between = new(
        "between",
        "Two parameters that have a distribution.",
        new TextKey("parameter", "A parameter's name.")
    )
    {
        Required = true,
    };
    public static readonly ValueKey Rank = new("rank", "1", "Spearman's rank correlation.")
    {
        Required = true,
        Bounds = new(-1, 1),
    };
    public static readonly ListKey Correlations = new(
        "correlations",
        "Rank correlations; other pairs are uncorrelated.",
        new SectionKey("correlation", "One pair.", Between, Rank)
    );

    public static readonly TextKey Final = new("final", "A quantity, at the end of the run.");
    public static readonly TextKey Peak = new("peak", "A quantity, at its greatest.");
    public static readonly TextKey TimeOfPeak = new("timeOfPeak", "A quantity, for the time when it is greatest.");
    public static readonly TextKey Released = new("released", "A species, for the amount that has left.");
    public static readonly TextKey At = new(
        "at",
        "A probe, or a boundary of an aquifer; by default the effluent, the batch, or the flux across a sediment's surface."
    );
    public static readonly MapKey Results = new(
        "results",
        "What to take from each run, by a heading such as \"peak [mg/L]\".",
        new SectionKey("result", "One number from a run.", Final, Peak, TimeOfPeak, Released, At)
    );

    public static readonly SectionKey Sampling = new(
        "sampling",
        "The study that `reactive sample` runs.",
        Method,
        Size,
        Seed,
        Correlations,
        Sensitivity,
        Results
    );

    public static readonly Key[] OfParameter = [DistributionKeys.Distribution];
    public static readonly Key[] OfModel = [Sampling];
}
