using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Flow.Sparse;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>The flows of a network, in m³/s.</summary>
internal sealed class NetworkFlows(FlowNetwork network)
{
    private const int MostSweeps = 1000;

    /// <summary>Along each link, away from its cell.</summary>
    public double[] Links { get; } = new double[network.From.Length];

    /// <summary>Into the node of each port. Those of held cells are zero.</summary>
    public double[] Ports { get; } = new double[network.Ports.Length];

    public void SetSum(double p, NetworkFlows a, double q, NetworkFlows b)
    {
        Dense.Combine(Links, p, a.Links, q, b.Links);
        Dense.Combine(Ports, p, a.Ports, q, b.Ports);
    }

    public void CopyTo(NetworkFlows target) => target.SetSum(1, this, 0, this);

    /// <summary>What each node gains.</summary>
    [MethodImpl(Field.Hot)]
    public void Net(double[] gains)
    {
        int[] from = network.From;
        int[] to = network.To;
        double[] links = Links;
        int[] nodes = network.Ports;
        Array.Clear(gains);
        for (int k = 0; k < links.Length; k++)
        {
            gains[from[k]] -= links[k];
            gains[to[k]] += links[k];
        }

        for (int p = 0; p < nodes.Length; p++)
        {
            gains[nodes[p]] += Ports[p];
        }
    }

    /// <summary>Cuts the outflows of each node that would lose more than it can spare, in m³/s, and gives what each then gains.</summary>
    [MethodImpl(Field.Hot)]
    public void Ration(double[] spare, double[] gains)
    {
        int[] from = network.From;
        int[] to = network.To;
        int[] nodes = network.Ports;
        double[] shares = new double[gains.Length];
        double negligible = 1e-13 * Math.Sqrt(Dense.Dot(Links, Links));
        bool isShort = true;
        for (int sweep = 0; isShort && sweep < MostSweeps; sweep++)
        {
            Net(gains);
            Array.Clear(shares);
            for (int k = 0; k < from.Length; k++)
            {
                shares[Links[k] > 0 ? from[k] : to[k]] += Math.Abs(Links[k]);
            }

            for (int p = 0; p < nodes.Length; p++)
            {
                shares[nodes[p]] += Math.Max(-Ports[p], 0);
            }

            isShort = false;
            for (int i = 0; i < shares.Length; i++)
            {
                double lack = -gains[i] - spare[i];
                isShort |= lack > negligible;
                shares[i] = lack > negligible ? Math.Max(1 - lack / shares[i], 0) : 1;
            }

            for (int k = 0; isShort && k < from.Length; k++)
            {
                Links[k] *= shares[Links[k] > 0 ? from[k] : to[k]];
            }

            for (int p = 0; isShort && p < nodes.Length; p++)
            {
                Ports[p] *= Ports[p] < 0 ? shares[nodes[p]] : 1;
            }
        }

        Net(gains);
    }
}
