using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Engine.Accuracy;

internal sealed record RunOptions
{
    /// <summary>In nominal seconds, in place of the model's.</summary>
    public double? WorkLimit { get; init; }

    /// <summary>Whether to sample the space-time map. It changes no other result.</summary>
    public bool DrawsMap { get; init; } = true;

    /// <summary>Whether the outcome is to hold its mesh, whose memory grows with the steps.</summary>
    public bool KeepsMesh { get; init; }

    /// <summary>Solves once on this mesh, and so gives no estimate.</summary>
    public Mesh? Mesh { get; init; }

    /// <summary>The most threads that share one solution. It changes no result.</summary>
    public int Threads { get; init; } = 1;

    public Action<Progress>? Progress { get; init; }

    /// <summary>Told of each solution when it ends, whole or not.</summary>
    public Action<SolutionTrace>? Trace { get; init; }

    public CancellationToken Cancellation { get; init; }

    public WorkBudget BudgetFor(Model model, double patience = 2) =>
        new(WorkLimit ?? model.Numerics.WorkLimit, patience, Cancellation);
}

/// <summary>How far the solution at hand has come, from 0 to 1.</summary>
internal readonly record struct Progress(Resolution Resolution, int Cells, double Share);
