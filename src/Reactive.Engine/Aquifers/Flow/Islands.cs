using Reactive.Engine.Grids;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>The connected parts of an aquifer in which nothing fixes the head. Each keeps the head of one node, and its sources must cancel.</summary>
internal sealed class Islands
{
    private readonly FlowNetwork network;
    private readonly int[] roots;
    private readonly bool[] isAnchored;

    /// <param name="equations">At their present time.</param>
    /// <param name="isFixed">For each node; one of each island is added.</param>
    /// <param name="stores">Whether storage counts.</param>
    public Islands(FlowEquations equations, bool[] isFixed, bool stores)
    {
        network = equations.Network;
        roots = [.. Enumerable.Range(0, isFixed.Length)];
        isAnchored = new bool[isFixed.Length];
        for (int k = 0; k < network.From.Length; k++)
        {
            Join(k, equations.Medium.Conductances[k]);
        }

        foreach (WaterExchange exchange in equations.Exchanges)
        {
            for (int c = 0; c < exchange.Links.Length; c++)
            {
                Join(exchange.Links[c], exchange.Conductances[c]);
            }
        }

        foreach (WaterExchange exchange in equations.Exchanges)
        {
            for (int c = 0; exchange is LevelExchange && c < exchange.Cells.Length; c++)
            {
                isAnchored[Root(exchange.Cells[c])] |= exchange.Conductances[c] > 0;
            }
        }

        Array.ForEach(equations.Lakes, lake => isAnchored[Root(lake.Node)] = true);
        for (int i = 0; i < roots.Length; i++)
        {
            isAnchored[Root(i)] |= isFixed[i] || stores && i < network.Grid.Count && equations.Medium.Stores(i);
        }

        // The last node of an island is its lowest, and the least likely to be dry.
        bool[] isPinned = [.. isAnchored];
        for (int i = 0; i < roots.Length; i++)
        {
            int node = i < network.Grid.Count ? network.Grid.Count - 1 - i : i;
            isFixed[node] |= !isPinned[Root(node)];
            isPinned[Root(node)] = true;
        }
    }

    /// <exception cref="CellFailure">An island gains or loses water.</exception>
    public void Check(NetworkFlows flows)
    {
        Dictionary<int, (double Net, double Gross)> sums = [];
        for (int p = 0; p < flows.Ports.Length; p++)
        {
            if (flows.Ports[p] != 0 && Root(network.Ports[p]) is var root && !isAnchored[root])
            {
                var (net, gross) = sums.GetValueOrDefault(root);
                sums[root] = (net + flows.Ports[p], gross + Math.Abs(flows.Ports[p]));
            }
        }

        foreach (var (root, (net, _)) in sums.Where(sum => Math.Abs(sum.Value.Net) > 1e-10 * sum.Value.Gross))
        {
            throw new CellFailure(
                $"There is no steady flow: a part of the aquifer {(net > 0 ? "gains" : "loses")} water, but is connected to no fixed head, river, drain or lake",
                root
            );
        }
    }

    private void Join(int link, double conductance)
    {
        if (conductance > 0)
        {
            int a = Root(network.From[link]);
            int b = Root(network.To[link]);
            roots[Math.Max(a, b)] = Math.Min(a, b);
        }
    }

    private int Root(int node)
    {
        while (roots[node] != node)
        {
            node = roots[node] = roots[roots[node]];
        }

        return node;
    }
}
