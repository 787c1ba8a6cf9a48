using Reactive.Engine.Aquifers.Flow;
using Reactive.Engine.Aquifers.Flow.Sparse;
using Reactive.Engine.Aquifers.Transport;
using Reactive.Engine.Stepping;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Description;

namespace Reactive.Engine.Aquifers.Recording;

/// <summary>What has entered and left an aquifer by each boundary, and last by its storage: of each variable, and last of water.</summary>
internal sealed class BoundaryBooks(int boundaries, int variables)
{
    /// <summary>A smaller share is not worth a warning.</summary>
    private const double Notable = 1e-2;

    private readonly (double In, double Out)[,] amounts = new (double, double)[boundaries + 1, variables + 1];
    private readonly double[] stored = new double[variables];

    public int Storage => boundaries;

    public int Water => variables;

    public (double In, double Out) this[int boundary, int variable] => amounts[boundary, variable];

    public void Add(int boundary, int variable, double entered, double left) =>
        amounts[boundary, variable] = (
            amounts[boundary, variable].In + entered,
            amounts[boundary, variable].Out + left
        );

    /// <summary>Notes what has gone into storage or been left above the water table. It counts once it is settled.</summary>
    public void Store(int variable, double amount) => stored[variable] += amount;

    /// <summary>Books the net of what was noted.</summary>
    public void Settle(Ledger ledger)
    {
        for (int k = 0; k < variables && ledger.IsOpen; k++)
        {
            Add(Storage, k, Math.Max(0, -stored[k]), Math.Max(0, stored[k]));
            ledger.BookInflow(k, -stored[k]);
        }

        Array.Clear(stored);
    }

    public void AddWater(IReadOnlyList<Boundary> ways, FlowField flow, double duration)
    {
        for (int b = 0; b <= boundaries; b++)
        {
            var (inflow, outflow) = Rates(ways, flow, b);
            Add(b, Water, inflow * duration, outflow * duration);
        }
    }

    /// <summary>The water that enters and leaves by a boundary or the storage, in m³/s.</summary>
    public static (double In, double Out) Rates(IReadOnlyList<Boundary> ways, FlowField flow, int b)
    {
        var (positive, negative) = Dense.SignedSums(
            b < ways.Count ? Bore.FromOutside(ways[b], flow.Inflows[b]) : flow.Stored
        );
        return b < ways.Count ? (positive, negative) : (negative, positive);
    }

    /// <summary>For each lake through which water flows, and which takes up a species but gives none of it back.</summary>
    public IEnumerable<string> LakeWarnings(Model model) =>
        from lake in model.Stages[0].Aquifer!.Boundaries.Index()
        where lake.Item is Lake && this[lake.Index, Water].In > Notable * this[lake.Index, Water].Out
        let taken = model
            .Variables.Where(species =>
                species is { MovesWithWater: true, IsSigned: false }
                && this[lake.Index, species.Index] is var (given, left)
                && given < Notable * left
                && left > Notable * Enumerable.Range(0, boundaries).Sum(b => this[b, species.Index].In)
            )
            .ToList()
        where taken.Count > 0
        select $"The lake \"{lake.Item.Name}\" takes up {string.Join(", ", taken)}, but the water that it gives back has none. Give it a \"water\" with its own concentrations.";

    public void Clear() => Array.Clear(amounts);
}
