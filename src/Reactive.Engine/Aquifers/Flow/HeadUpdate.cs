using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Flow.Sparse;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>Applies Newton's steps so that they converge across the bends of the equations: at a cell's top and bottom, and a lake's floor and overflow.</summary>
internal sealed class HeadUpdate(FlowNetwork network)
{
    /// <summary>A water table this thin, in m, may vanish in one step. A thicker one loses at most nine tenths.</summary>
    private const double Film = 1e-5;

    /// <summary>The iterations after which progress is reviewed.</summary>
    private const int Round = 8;

    private readonly double[] last = new double[network.Nodes];
    private readonly double[] trust = new double[network.Nodes];
    private readonly double[] origin = new double[network.Nodes];
    private FlowEquations equations = null!;
    private bool stores;

    /// <summary>The longest step allowed and the longest of this round, in m, and the least imbalance before and within the round.</summary>
    private double radius;
    private double longest;
    private double leastBefore;
    private double least;

    /// <summary>The node that moved most in the last step.</summary>
    public int Restless { get; private set; }

    /// <summary>Raises a guess to where each node's flows answer to its head.</summary>
    [MethodImpl(Field.Hot)]
    public void Begin(FlowEquations equations, double[] heads, bool[] isFixed, bool stores)
    {
        this.equations = equations;
        this.stores = stores;
        Restless = 0;
        radius = leastBefore = least = double.PositiveInfinity;
        if (equations.IsLinear)
        {
            return;
        }

        Array.Clear(last);
        Array.Fill(trust, 1);
        double[] floors = equations.Medium.Floors;
        for (int cell = 0; cell < floors.Length; cell++)
        {
            heads[cell] = isFixed[cell] ? heads[cell] : Math.Max(heads[cell], floors[cell]);
        }

        Array.ForEach(equations.Lakes, lake => heads[lake.Node] = Math.Max(heads[lake.Node], lake.Floor));
    }

    /// <summary>How far a node may move in one step, in m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Stride(int node, double head) =>
        Math.Min(
            radius,
            node < network.IsConvertible.Length && network.IsConvertible[node]
                ? network.Grid.Levels * (equations.Medium.Tops[node] - equations.Medium.Bottoms[node])
                    + 2 * Math.Abs(head - equations.Medium.Bottoms[node])
                : 100 + 2 * Math.Abs(head)
        );

    /// <summary>Returns the largest change that was asked for.</summary>
    [MethodImpl(Field.Hot)]
    public double Apply(double[] heads, double[] change, int iteration, double imbalance)
    {
        double largest = 0;
        Review(heads, iteration, imbalance);
        for (int i = 0; i < heads.Length; i++)
        {
            (largest, Restless) = Math.Abs(change[i]) > largest ? (Math.Abs(change[i]), i) : (largest, Restless);
            if (!equations.IsLinear)
            {
                double stride = Stride(i, heads[i]);
                change[i] = Math.Clamp(change[i], -stride, stride);

                // A head that swings to and fro without settling takes ever shorter steps.
                bool swings = iteration > 2 && change[i] * last[i] < 0 && Math.Abs(change[i]) > 0.5 * Math.Abs(last[i]);
                trust[i] = swings ? Math.Max(trust[i] / 2, 1e-3) : Math.Min(1, 1.5 * trust[i]);
                last[i] = change[i] *= trust[i];
                longest = Math.Max(longest, Math.Abs(change[i]));
            }
        }

        foreach (LakeExchange lake in equations.Lakes)
        {
            double level = heads[lake.Node];
            double next = Math.Max(level + change[lake.Node], Drained(level, lake.Floor));
            heads[lake.Node] = level < lake.Lake.Overflow ? Math.Min(next, lake.Lake.Overflow) : next;
            change[lake.Node] = 0;
        }

        for (int i = 0; i < heads.Length; i++)
        {
            heads[i] =
                i < network.IsConvertible.Length && network.IsConvertible[i] && change[i] != 0
                    ? Bounded(i, heads[i], heads[i] + change[i])
                    : heads[i] + change[i];
        }

        return largest;
    }

    /// <summary>Shortens all steps after a round that went in circles, and lengthens them after one that went straight.</summary>
    private void Review(double[] heads, int iteration, double imbalance)
    {
        least = Math.Min(least, imbalance);
        if (equations.IsLinear || iteration % Round != 0)
        {
            return;
        }

        Dense.Add(origin, -1, heads);
        radius =
            iteration == 0 ? radius
            : Dense.Largest(origin) > 1.3 * longest ? 2 * radius
            : least > 0.5 * leastBefore ? Math.Max(longest / 4, Film)
            : radius;
        leastBefore = least;
        longest = 0;
        heads.CopyTo(origin, 0);
    }

    private static double Drained(double level, double floor) =>
        level - floor > Film ? floor + 0.1 * (level - floor) : floor;

    /// <summary>A step stops where it enters the cell, since the storage changes there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Bounded(int cell, double head, double next)
    {
        double top = equations.Medium.Tops[cell];
        double bottom = equations.Medium.Bottoms[cell];
        double floor = equations.Medium.Floors[cell];
        return stores && head > top && next < top ? top
            : stores && head < bottom && next > bottom ? bottom
            : Math.Max(next, floor == bottom ? Drained(head, floor) : floor);
    }
}
