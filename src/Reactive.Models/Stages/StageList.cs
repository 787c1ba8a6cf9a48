using Reactive.Models.Description;

namespace Reactive.Models.Stages;

/// <summary>What readers need of the stages. After a fault there may be none.</summary>
internal static class StageList
{
    /// <summary>In s; NaN without a stage.</summary>
    public static double End(this IReadOnlyList<Stage> stages) => stages.Count > 0 ? stages[^1].Span.To : double.NaN;

    public static ReactionSystem FirstChemistry(this IReadOnlyList<Stage> stages) =>
        stages.Count > 0 ? stages[0].Chemistry : new();
}
