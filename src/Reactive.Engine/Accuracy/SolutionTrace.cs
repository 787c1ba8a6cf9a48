using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Engine.Accuracy;

/// <summary>What one solution took, for a user who wonders why a model is slow.</summary>
/// <param name="Purpose">Such as "trial" or "solution 2".</param>
/// <param name="Cells">The most that it had.</param>
/// <param name="Steps">That were kept.</param>
/// <param name="Effort">The rest.</param>
/// <param name="Bottlenecks">The species and places that limited most steps, the worst first.</param>
internal sealed record SolutionTrace(
    string Purpose,
    int Cells,
    long Steps,
    Effort Effort,
    IReadOnlyList<(string What, long Steps)> Bottlenecks
)
{
    private const int MostBottlenecks = 3;

    public static SolutionTrace Of(
        string purpose,
        int cells,
        SolutionState? run,
        long steps,
        Model model,
        Func<int, string?> placeOf
    )
    {
        Effort effort = run?.Effort ?? new();
        string Describe(Bottleneck bottleneck) =>
            placeOf(bottleneck.Site) is { } place
                ? $"{model.Variables[bottleneck.Variable]} near {place}"
                : $"{model.Variables[bottleneck.Variable]}";
        return new(
            purpose,
            cells,
            steps,
            effort,
            [
                .. effort
                    .Bottlenecks.OrderByDescending(blamed => blamed.Value)
                    .Take(MostBottlenecks)
                    .Select(blamed => (Describe(blamed.Key), blamed.Value)),
            ]
        );
    }

    public override string ToString()
    {
        string limits = string.Join(", ", Bottlenecks.Select(bottleneck => $"{bottleneck.What} ({bottleneck.Steps})"));
        return $"{Purpose}: {Cells} cells, {Steps} steps, {Effort.Rejections} rejected, {Effort.Iterations} iterations, "
            + $"{Effort.Work:0.00} s of work{(limits.Length > 0 ? $"; steps limited by {limits}" : "")}";
    }
}
