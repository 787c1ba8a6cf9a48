using Reactive.Equilibrium.Binding;

namespace Reactive.Equilibrium.Lanewise;

/// <summary>Eight cells: their problem, and the last solution, from which the next starts. Amounts are in mol/kgw.</summary>
internal sealed class CellBlock
{
    private readonly LaneArray results;
    private readonly int perResult;

    public CellBlock(ChemicalSystem system, int quantities)
    {
        int components = system.Tableau.Components.Length;
        int phases = system.Phases.Count;
        int size = components + phases + 1;
        int followed = system.Followed;
        LaneArray all = new(
            2 * components + 3 * phases + size * (1 + followed) + 2 * followed + system.Tableau.Species.Length + 1
        );
        int used = 0;
        LaneArray Take(int count) => all.From((used += count) - count);
        Given = Take(followed);
        Solved = Take(followed);
        Totals = Take(components);
        Scales = Take(components);
        Allowed = Take(phases);
        Targets = Take(phases);
        Active = Take(phases);
        Unknowns = Take(size);
        Response = Take(size * followed);
        Molalities = Take(system.Tableau.Species.Length);
        Water = Take(1);
        perResult = followed + 1;
        results = new((followed + quantities) * perResult);
    }

    /// <summary>The totals as the host gave them.</summary>
    public LaneArray Given { get; }

    /// <summary>The totals of the last solution.</summary>
    public LaneArray Solved { get; }

    /// <summary>What is solved for: no element below the floor, and each sorbent at its capacity.</summary>
    public LaneArray Totals { get; }

    public LaneArray Scales { get; }

    /// <summary>For each listed phase, a mask of the cells where it may form.</summary>
    public LaneArray Allowed { get; }

    /// <summary>ln of the activity product at which it is in equilibrium, over its constant.</summary>
    public LaneArray Targets { get; }

    /// <summary>A mask of the cells where it is present.</summary>
    public LaneArray Active { get; }

    public LaneArray Unknowns { get; }

    /// <summary>∂unknown/∂total, a row for each unknown.</summary>
    public LaneArray Response { get; }

    public LaneArray Molalities { get; }

    /// <summary>ln a of water, in its one entry.</summary>
    public LaneArray Water { get; }

    /// <summary>How far the logarithms have moved along the tangents since they were last solved for.</summary>
    public double Drift { get; set; }

    /// <summary>The largest last step that its solution may have had; infinite if it has none.</summary>
    public double Tolerance { get; set; } = double.PositiveInfinity;

    /// <summary>Whether <see cref="Response"/> and <see cref="Solved"/> belong to the present unknowns.</summary>
    public bool HasResponse { get; set; }

    /// <summary>Of the properties that it holds.</summary>
    public long Version { get; set; } = -1;

    /// <summary>Of a dissolved component, or after those of a quantity: its slopes by the totals, and then its value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LaneArray Result(int index) => results.From(index * perResult);
}
