using Reactive.Formats.Text;
using Reactive.Results;

namespace Reactive.Cli.Terminal;

/// <summary>An uncertainty study in a few lines.</summary>
internal static class SampleSummary
{
    public static List<Fact> Of(SamplingResult result, double seconds) =>
        [
            .. result.Results.Select(one => new Fact(
                one.Heading,
                one.Spread.Count == 0
                    ? "has no value"
                    : $"median {Figures.Of(one.Spread.P50)}; 90 % from {Figures.Of(one.Spread.P5)} to {Figures.Of(one.Spread.P95)}"
            )),
            new(
                "Realisations",
                $"{result.Realisations.Count} in {seconds:0.0} s, of which {(result.Failed == 0 ? "none" : result.Failed)} failed"
            ),
            new(
                "Error estimate",
                result.WorstEstimate is { } worst
                    ? $"at worst {worst:0.0e0} of the peak (tolerance {result.Tolerance:0.#e0})"
                    : "unknown"
            ),
        ];
}
