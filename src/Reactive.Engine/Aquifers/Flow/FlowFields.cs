using Reactive.Engine.Algebra;
using Reactive.Models.Aquifers.Grids;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>Turns the flows of a network into those of the grid and its boundaries.</summary>
internal static class FlowFields
{
    /// <summary>A cell with less water than this, in m, counts as dry.</summary>
    private const double Dry = 1e-7;

    [MethodImpl(Field.Hot)]
    public static double[] Saturated(FlowEquations equations, double[] heads)
    {
        double[] tops = equations.Medium.Tops;
        double[] bottoms = equations.Medium.Bottoms;
        bool[] isConvertible = equations.Network.IsConvertible;
        double[] saturated = new double[tops.Length];
        for (int cell = 0; cell < saturated.Length; cell++)
        {
            saturated[cell] =
                !isConvertible[cell] || heads[cell] >= tops[cell] ? tops[cell] - bottoms[cell]
                : heads[cell] - bottoms[cell] > Dry ? heads[cell] - bottoms[cell]
                : 0;
        }

        return saturated;
    }

    /// <summary>The gains are those of the flows. A held cell's boundary makes up the difference to what is stored.</summary>
    [MethodImpl(Field.Hot)]
    public static FlowField Of(
        FlowEquations equations,
        NetworkFlows flows,
        double[] gains,
        double[] saturated,
        double[] stored
    )
    {
        FlowNetwork network = equations.Network;
        double[] east = new double[stored.Length];
        double[] north = new double[stored.Length];
        double[] down = new double[stored.Length];
        double[] ports = flows.Ports.ToArray();
        for (int k = 0; k < network.From.Length; k++)
        {
            if (network.Sides[k] is not Side.None and var side)
            {
                (
                    side == Side.East ? east
                    : side == Side.North ? north
                    : down
                )[network.From[k]] = flows.Links[k];
            }
        }

        foreach (var (port, _) in equations.Held)
        {
            ports[port] = stored[network.Ports[port]] - gains[network.Ports[port]];
        }

        double[][] inflows = new double[equations.Boundaries.Count][];
        for (int b = 0; b < inflows.Length; b++)
        {
            inflows[b] =
                network.NodeOf[b] >= 0
                    ? Array.ConvertAll(network.LinksOf[b], link => 0 - flows.Links[link])
                    : ports.AsSpan(network.FirstPort[b], equations.Boundaries[b].Contacts.Count).ToArray();
        }

        return new(east, north, down, saturated, inflows, stored);
    }
}
