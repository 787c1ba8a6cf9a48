using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Flow.Sparse;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>The water balance of each node during one stage, and its derivatives by the heads.</summary>
internal sealed class FlowEquations
{
    private readonly double[] portSlopes;
    private LinkMatrix? matrix;
    private double time = double.NaN;

    /// <summary>Without <paramref name="hasWells"/>, no well or source acts.</summary>
    public FlowEquations(
        FlowNetwork network,
        HydraulicMedium medium,
        IReadOnlyList<Boundary> boundaries,
        bool hasWells = true
    )
    {
        Network = network;
        Medium = medium;
        Boundaries = boundaries;
        HasWells = hasWells;
        Flows = new(network);
        portSlopes = new double[network.Ports.Length];
        Exchanges = [.. boundaries.Select((_, index) => WaterExchange.Of(this, index)).OfType<WaterExchange>()];
        Wells = [.. Exchanges.OfType<WellExchange>()];
        Lakes = [.. Exchanges.OfType<LakeExchange>()];
        IsSymmetric = !network.IsConvertible.Contains(true) && Lakes.Length == 0;
        IsLinear = IsSymmetric && Exchanges.All(exchange => exchange.IsLinear);
        StoringCells = Enumerable.Range(0, network.Grid.Count).Count(medium.Stores);
    }

    public FlowNetwork Network { get; }

    public HydraulicMedium Medium { get; }

    public IReadOnlyList<Boundary> Boundaries { get; }

    public bool HasWells { get; }

    public WaterExchange[] Exchanges { get; }

    public WellExchange[] Wells { get; }

    public LakeExchange[] Lakes { get; }

    public bool IsLinear { get; }

    public bool IsSymmetric { get; }

    public int StoringCells { get; }

    /// <summary>Changes whenever a conductance does, or which cells are held.</summary>
    public int Version { get; set; }

    /// <summary>The cells whose head is given, by their ports.</summary>
    public List<(int Port, double Head)> Held { get; private set; } = [];

    /// <summary>At the heads last evaluated.</summary>
    public NetworkFlows Flows { get; }

    public void SetTime(double time)
    {
        bool isFirst = double.IsNaN(this.time);
        bool movesHeads = false;
        foreach (WaterExchange exchange in Exchanges.Where(exchange => isFirst || exchange.Varies && time != this.time))
        {
            exchange.SetTime(
                time,
                (HasWells || exchange.Boundary is not (Well or PointRelease)) && exchange.Boundary.Acts.At(0, time) != 0
            );
            movesHeads |= exchange.Boundary is FixedHead;
        }

        this.time = time;
        if (movesHeads)
        {
            HashSet<(int, Side)> taken = new HashSet<(int, Side)>();
            List<(int Port, double Head)> held = new List<(int Port, double Head)>();
            foreach (LevelExchange exchange in Exchanges.OfType<LevelExchange>().Reverse())
            {
                exchange.Claim(taken, held);
            }

            Version += held.Select(one => one.Port).SequenceEqual(Held.Select(one => one.Port)) ? 0 : 1;
            Held = held;
        }
    }

    /// <summary>Sets the heads that need no solver: those of held cells, and the levels in wells.</summary>
    public void Impose(double[] heads)
    {
        Held.ForEach(one => heads[Network.Ports[one.Port]] = one.Head);
        Array.ForEach(Wells, well => well.Settle(heads));
    }

    /// <summary>Finds the flows, and if a matrix is given, how each node's loss grows with the heads.</summary>
    [MethodImpl(Field.Hot)]
    public void Evaluate(double[] heads, LinkMatrix? derivatives = null)
    {
        (matrix = derivatives)?.Clear();
        int[] from = Network.From;
        int[] to = Network.To;
        Side[] sides = Network.Sides;
        double[] conductances = Medium.Conductances;
        bool[] isConvertible = Network.IsConvertible;
        double[] bottoms = Medium.Bottoms;
        double[] tops = Medium.Tops;
        for (int k = 0; k < from.Length; k++)
        {
            int a = from[k];
            int b = to[k];
            Pass(
                k,
                conductances[k]
                    * (
                        IsSymmetric || conductances[k] == 0 ? new(heads[a] - heads[b], 1, -1)
                        : sides[k] == Side.Bottom && isConvertible[a] && isConvertible[b]
                            ? FlowLaws.Percolate(heads[a], heads[b], Medium.Sills[a], Medium.Floors[a])
                        : sides[k] == Side.Bottom ? FlowLaws.Leak(heads[a], heads[b], Medium.Sills[a])
                        : isConvertible[a]
                            ? FlowLaws.Dupuit(heads[a], bottoms[a], tops[a], heads[b], bottoms[b], tops[b])
                        : new(heads[a] - heads[b], 1, -1)
                    )
            );
        }

        foreach (WaterExchange exchange in Exchanges)
        {
            exchange.Add(heads);
        }
    }

    /// <summary>Finds the flows at heads plus a change that is too fine to be added to them. The matrix is overwritten.</summary>
    public void Evaluate(double[] heads, double[] change, LinkMatrix derivatives)
    {
        Evaluate(heads, derivatives);
        for (int k = 0; k < Flows.Links.Length; k++)
        {
            Flows.Links[k] +=
                derivatives.Upper[k] * change[Network.To[k]] - derivatives.Lower[k] * change[Network.From[k]];
        }

        for (int p = 0; p < portSlopes.Length; p++)
        {
            Flows.Ports[p] += portSlopes[p] * change[Network.Ports[p]];
        }
    }

    /// <summary>The water that each node has in store, in m³, and how that grows with its head.</summary>
    [MethodImpl(Field.Hot)]
    public void Store(double[] heads, double[] volumes, double[] capacities)
    {
        HydraulicMedium medium = Medium;
        for (int cell = 0; cell < medium.Tops.Length; cell++)
        {
            (volumes[cell], capacities[cell]) = medium.Storage(cell, heads[cell]);
        }

        foreach (LakeExchange lake in Lakes)
        {
            (volumes[lake.Node], capacities[lake.Node]) = lake.Storage(heads[lake.Node]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Pass(int link, Passage passage)
    {
        Flows.Links[link] = passage.Flow;
        if (matrix is not null)
        {
            matrix.Diagonal[matrix.From[link]] += passage.ByFrom;
            matrix.Diagonal[matrix.To[link]] -= passage.ByTo;
            matrix.Upper[link] = passage.ByTo;
            matrix.Lower[link] = -passage.ByFrom;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Supply(int port, double inflow, double slope)
    {
        Flows.Ports[port] = inflow;
        portSlopes[port] = slope;
        matrix?.Diagonal[Network.Ports[port]] -= slope;
    }
}
