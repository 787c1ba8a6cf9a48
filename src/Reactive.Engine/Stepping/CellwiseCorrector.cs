namespace Reactive.Engine;

/// <summary>
/// Keeps Newton's method from jumping over a front. Where a solid buffers the water, the dissolved c hardly depends on the
/// total T, so a correction along the tangent flies far past the narrow range in which c changes. Each such cell therefore
/// solves its own equation in full, T + λ c(T) = its linear prediction, where λ c is what the cell loses during the step.
/// That is an equilibrium with λ times more water, in which the range is 1 + λ times as wide.
/// </summary>
internal sealed class CellwiseCorrector
{
    /// <summary>Cells whose correction is below this share of the largest go along the tangent.</summary>
    private const double Slight = 0.03;

    /// <summary>Below the least λ the tangent does as well. Above the most, rounding would spoil the totals.</summary>
    private const double LeastExchange = 0.3, MostExchange = 1e7;

    /// <summary>Cells whose correction is below this share of what matters wait for the last iteration.</summary>
    private const double Settled = 0.01;

    private readonly CellSystem system;
    private readonly EquilibriumPartition equilibrium;
    private readonly int[] retained;
    private readonly MatrixEntry exchange;
    private readonly Field ones, volumes, weights;
    private readonly Field[] predicted, alongTangent;

    public CellwiseCorrector(CellSystem system)
    {
        this.system = system;
        equilibrium = system.Partition.Equilibria[0];
        retained = [.. equilibrium.Components.Where(component => component.IsRetained).Select(component => component.Species.Index)];
        int cells = system.Volumes.Cells;
        exchange = new(0, 0, cells);
        ones = Field.Of(cells, _ => 1);
        volumes = new(cells);
        double mean = system.Volumes.Water.Sum() / cells;
        weights = Field.Of(cells, i => Math.Sqrt(Math.Min(1, system.Volumes.Water[i] / mean)));
        predicted = Field.Several(retained.Length, cells);
        alongTangent = Field.Several(retained.Length, cells);
    }

    /// <summary>Finds the concentrations that a correction predicts. Call it before the totals move.</summary>
    public void Predict(Field[] correction, double[] scales, double mattering)
    {
        DropSettled(correction, scales, Settled * mattering);
        for (int j = 0; j < retained.Length; j++)
        {
            system.Partition.Dissolved[retained[j]].CopyTo(predicted[j]);
            AddChange(j, correction);
            alongTangent[j].SetSum(1, system.Totals[retained[j]], 1, correction[retained[j]]);
        }
    }

    /// <summary>Replaces the totals of the cells with large corrections. Call it after the totals have moved.</summary>
    public void Correct(Field[] correction, double[] scales, double largest, double step)
    {
        List<int> cells = Choose(correction, scales, Slight * largest, step);
        if (cells.Count == 0)
        {
            return;
        }

        ForEach(cells, (j, cell, water) => (alongTangent[j][cell] + (water - 1) * predicted[j][cell]) / water);
        bool isSolved = equilibrium.SolveDiluted(volumes);
        ForEach(cells, (j, cell, water) =>
        {
            double dissolved = system.Partition.Dissolved[retained[j]][cell];
            double total = dissolved + water * (system.Totals[retained[j]][cell] - dissolved);
            return isSolved && double.IsFinite(total) ? total : alongTangent[j][cell];
        });
    }

    /// <summary>
    /// Spreads each cell's error over the water that it exchanges: (e_T + λ e_c) / (1 + λ). A solid that runs out is a kink in
    /// time, but all that it leaves is a little solid in the wrong one of two cells, which the water does not feel.
    /// Small cells count by their volume, so that crowding them does not shorten the steps by itself.
    /// </summary>
    [MethodImpl(Field.Hot)]
    public void Dilute(Field[] error, double step)
    {
        FindExchange(step);
        for (int j = 0; j < retained.Length; j++)
        {
            predicted[j].Clear();
            AddChange(j, error);
        }

        for (int j = 0; j < retained.Length; j++)
        {
            Field total = error[retained[j]];
            for (int i = 0; i < total.Padded; i += Lanes.Count)
            {
                Lanes lambda = exchange.Local.Load(i);
                total.Store(i, (total.Load(i) + lambda * predicted[j].Load(i)) / (Lanes.One + lambda) * weights.Load(i));
            }
        }
    }

    /// <summary>Drops the corrections of each eight cells that are all settled, so that their equilibrium need not be solved again.</summary>
    [MethodImpl(Field.Hot)]
    private static void DropSettled(Field[] correction, double[] scales, double settled)
    {
        for (int i = 0; i < correction[0].Padded; i += Lanes.Count)
        {
            bool isSettled = true;
            for (int k = 0; k < correction.Length && isSettled; k++)
            {
                isSettled = Vector.LessThanAll(Vector.Abs(correction[k].Load(i)), Vector.Create(settled * scales[k]));
            }

            for (int k = 0; k < correction.Length && isSettled; k++)
            {
                correction[k].Store(i, Lanes.Zero);
            }
        }
    }

    private void AddChange(int j, Field[] change)
    {
        foreach (Sensitivity slope in system.Partition.Mobilities[retained[j]])
        {
            predicted[j].AddProduct(1, slope.Values, change[slope.By]);
        }
    }

    private void FindExchange(double step)
    {
        exchange.Local.Clear();
        exchange.HasNeighbourValues = false;
        system.Movements[retained[0]][0].Flux.Linearise(exchange, step, ones);
    }

    /// <summary>Sets λ in the cells that need it, and zero in the others.</summary>
    [MethodImpl(Field.Hot)]
    private List<int> Choose(Field[] correction, double[] scales, double least, double step)
    {
        FindExchange(step);
        volumes.Clear();
        List<int> cells = [];
        for (int cell = 0; cell < volumes.Cells; cell++)
        {
            bool isLarge = false;
            foreach (int k in retained)
            {
                isLarge |= Math.Abs(correction[k][cell]) > least * scales[k];
            }

            if (isLarge && exchange.Local[cell] > LeastExchange)
            {
                volumes[cell] = Math.Min(exchange.Local[cell], MostExchange);
                cells.Add(cell);
            }
        }

        return cells;
    }

    private void ForEach(List<int> cells, Func<int, int, double, double> totalOf)
    {
        for (int j = 0; j < retained.Length; j++)
        {
            foreach (int cell in cells)
            {
                system.Totals[retained[j]][cell] = totalOf(j, cell, 1 + volumes[cell]);
            }
        }
    }
}
