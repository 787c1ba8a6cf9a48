using Reactive.Engine.Algebra;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Engine.Aquifers.Transport;

/// <summary>
/// Keeps a species that nothing makes, uses or releases between the lowest and the highest concentration that it has had
/// or been brought. What a cell cannot hold leaves with its water.
/// </summary>
internal sealed class PlumeBounds(AquiferSystem system, Stage stage)
{
    private readonly Links links = system.Transport.Links;
    private readonly Sweep sweep = system.Transport.Sweep;
    private readonly int[] tracers =
    [
        .. system.Transport.Movers.Where(k =>
            system.IsTracer(k)
            && !stage.AllSources.Any(source =>
                source.Releases.Any(release => release.Species.Index == k && release.Rate.Constant != 0)
            )
        ),
    ];

    /// <summary>Takes in the present concentrations.</summary>
    public void Widen()
    {
        foreach (int k in system.Transport.Movers)
        {
            foreach (double c in system.Partition.Dissolved[k].Span)
            {
                system.Transport.Fluxes[k]!.Include(c);
            }
        }
    }

    /// <summary>Below zero is left to the <see cref="OverdraftLimiter"/>, which draws on no cell downstream. A held cell mends itself.</summary>
    [MethodImpl(Field.Hot)]
    public void Enforce(Transfers transfers)
    {
        foreach (int k in tracers)
        {
            Field total = system.Totals[k];
            Field mobility = system.Partition.Mobilities[k][0].Values;
            var (lowest, highest) = system.Transport.Fluxes[k]!.Range;
            lowest = lowest > 0 ? lowest : double.NegativeInfinity;
            foreach (int cell in sweep.Cells)
            {
                double c = total[cell] * mobility[cell];
                if (
                    (c > highest || c < lowest)
                    && !system.Transport.HeldCells.Contains(cell)
                    && Pass(transfers.Faces[k], total, cell, 0) is > 0 and var outflow
                )
                {
                    double held = Math.Clamp(c, lowest, highest) / mobility[cell];
                    Pass(transfers.Faces[k], total, cell, (total[cell] - held) * system.Volumes.Water[cell] / outflow);
                    total[cell] = held;
                }
            }
        }
    }

    /// <summary>Lets each m³/s that leaves a cell take this much more. Returns their sum.</summary>
    private double Pass(Field passed, Field total, int cell, double amount)
    {
        double outflow = 0;
        foreach (int way in sweep.WaysOf(cell))
        {
            double flow = Math.Max(0, way >= 0 ? links.Flow[way] : -links.Flow[~way]);
            passed[way >= 0 ? way : ~way] += (way >= 0 ? flow : -flow) * amount;
            total[sweep.Beyond(way)] += flow * amount * system.Volumes.InverseWater[sweep.Beyond(way)];
            outflow += flow;
        }

        foreach (int way in links.Outer(cell))
        {
            double flow = way < links.Storage ? Math.Max(0, links.Flow[way]) : 0;
            outflow += flow;
            passed[way] = passed[way] + flow * amount;
        }

        return outflow;
    }
}
