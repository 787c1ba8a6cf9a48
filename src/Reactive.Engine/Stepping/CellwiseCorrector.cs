using Reactive.Engine.Algebra;

namespace Reactive.Engine.Stepping;

/// <summary>
/// Keeps Newton's method from jumping over a front. Where a solid buffers the water, the dissolved c hardly depends on the
/// total T, so a correction along the tangent flies far past the narrow range in which c changes. Each such cell therefore
/// solves its own equation in full, T + λ c(T) = its linear prediction, where λ c is what the cell loses during the step.
/// That is an equilibrium with λ times more water, in which the range is 1 + λ times as wide.
/// </summary>
internal sealed class CellwiseCorrector(CellSystem system, Buffers buffers)
{
    /// <summary>Cells whose correction is below this share of the largest go along the tangent.</summary>
    private const double Slight = 0.03;

    /// <summary>Below this λ the tangent does as well.</summary>
    private const double LeastExchange = 0.3;

    /// <summary>Above this λ rounding would spoil the totals.</summary>
    private const double MostExchange = 1e7;

    /// <summary>Cells whose correction is below this share of what matters wait for the last iteration.</summary>
    private const double Settled = 0.01;

    private readonly int[] retained = buffers.Retained;
    private readonly Field volumes = new(system.Volumes.Cells);
    private readonly Field[] predicted = Field.Several(buffers.Retained.Length, system.Volumes.Cells);
    private readonly Field[] alongTangent = Field.Several(buffers.Retained.Length, system.Volumes.Cells);

    /// <summary>Finds the concentrations that a correction predicts. Call it before the totals move.</summary>
    public void Predict(Field[] correction, double[] scales, double mattering)
    {
        DropSettled(correction, scales, Settled * mattering);
        for (int j = 0; j < retained.Length; j++)
        {
            system.Partition.Dissolved[retained[j]].CopyTo(predicted[j]);
            buffers.AddDissolvedChange(retained[j], correction, predicted[j]);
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
        bool isSolved = system.Partition.Equilibria[0].SolveDiluted(volumes);
        ForEach(cells, (j, cell, water) =>
        {
            double dissolved = system.Partition.Dissolved[retained[j]][cell];
            double total = dissolved + water * (system.Totals[retained[j]][cell] - dissolved);
            return isSolved && double.IsFinite(total) ? total : alongTangent[j][cell];
        });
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

    /// <summary>Sets λ in the cells that need it, and zero in the others.</summary>
    [MethodImpl(Field.Hot)]
    private List<int> Choose(Field[] correction, double[] scales, double least, double step)
    {
        Field exchange = buffers.Exchange(step);
        volumes.Clear();
        List<int> cells = [];
        for (int cell = 0; cell < volumes.Cells; cell++)
        {
            bool isLarge = false;
            foreach (int k in retained)
            {
                isLarge |= Math.Abs(correction[k][cell]) > least * scales[k];
            }

            if (isLarge && exchange[cell] > LeastExchange)
            {
                volumes[cell] = Math.Min(exchange[cell], MostExchange);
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
