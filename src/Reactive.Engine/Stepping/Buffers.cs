using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;

namespace Reactive.Engine.Stepping;

/// <summary>The components that the solids of an equilibrium hold, and the water that passes each cell during a step.</summary>
internal sealed class Buffers
{
    private readonly CellSystem system;
    private readonly MatrixEntry exchange;
    private readonly Field ones;
    private readonly Field weights;
    private readonly Field[] changes;

    public Buffers(CellSystem system)
    {
        this.system = system;
        Retained =
        [
            .. system.Partition.Equilibria[0].Components.Where(one => one.IsRetained).Select(one => one.Species.Index),
        ];
        int cells = system.Volumes.Cells;
        exchange = new(0, 0, cells);
        ones = Field.Of(cells, _ => 1);
        double meanWater = system.Volumes.Water.Sum() / cells;
        weights = Field.Of(cells, i => Math.Sqrt(Math.Min(1, system.Volumes.Water[i] / meanWater)));
        changes = Field.Several(Retained.Length, cells);
    }

    /// <summary>Their variables.</summary>
    public int[] Retained { get; }

    /// <summary>λ: the water that each cell exchanges during a step, over its own.</summary>
    public Field Exchange(double step)
    {
        exchange.Local.Clear();
        exchange.HasNeighbourValues = false;
        system.Movements[Retained[0]][0].Flux.Linearise(exchange, step, ones);
        return exchange.Local;
    }

    /// <summary>Adds what a change of all totals does to one dissolved concentration, along its tangent.</summary>
    public void AddDissolvedChange(int k, Field[] ofTotals, Field target)
    {
        foreach (Sensitivity slope in system.Partition.Mobilities[k])
        {
            target.AddProduct(1, slope.Values, ofTotals[slope.By]);
        }
    }

    /// <summary>
    /// Spreads each cell's error over the water that it exchanges: (e_T + λ e_c) / (1 + λ). A solid that runs out is a kink in
    /// time, but all that it leaves is a little solid in the wrong one of two cells, which the water does not feel.
    /// Small cells count by their volume, so that crowding them does not shorten the steps by itself.
    /// </summary>
    [MethodImpl(Field.Hot)]
    public void Dilute(Field[] error, double step)
    {
        Field lambda = Exchange(step);
        for (int j = 0; j < Retained.Length; j++)
        {
            changes[j].Clear();
            AddDissolvedChange(Retained[j], error, changes[j]);
        }

        for (int j = 0; j < Retained.Length; j++)
        {
            Field total = error[Retained[j]];
            for (int i = 0; i < total.Padded; i += Lanes.Count)
            {
                Lanes diluted = (total.Load(i) + lambda.Load(i) * changes[j].Load(i)) / (Lanes.One + lambda.Load(i));
                total.Store(i, diluted * weights.Load(i));
            }
        }
    }
}
