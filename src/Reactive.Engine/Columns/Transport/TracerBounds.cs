using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Columns.Transport;

/// <summary>
/// Keeps a species that nothing makes or uses between the lowest and the highest concentration that it has had.
/// No second-order step does that by itself (Bolley and Crouzeix 1978). What a cell cannot hold passes on through its face.
/// </summary>
internal sealed class TracerBounds
{
    /// <summary>Less than this, relative to the bound, is rounding.</summary>
    private const double Slack = 1e-14;

    private readonly ColumnSystem system;
    private readonly double[] lowest;
    private readonly double[] highest;
    private readonly int[] tracers;

    public TracerBounds(ColumnSystem system)
    {
        this.system = system;
        tracers = [.. system.Water.Movers.Where(system.IsTracer)];
        lowest = [.. system.Variables.Select(variable => variable.IsSigned ? double.NegativeInfinity : 0)];
        highest = [.. system.Variables.Select(_ => double.PositiveInfinity)];
    }

    /// <summary>Takes the bounds from the present concentrations.</summary>
    public void Start()
    {
        foreach (int k in tracers)
        {
            double[] c = system.Partition.Dissolved[k].Span.ToArray();
            lowest[k] = c.Min();
            highest[k] = c.Max();
        }

        Widen();
    }

    /// <summary>Takes in the waters that now stand at the ends, and clean water that joins on the way.</summary>
    public void Widen()
    {
        WaterTransport water = system.Water;
        foreach (int k in tracers)
        {
            Include(k, water.First.Water is null ? lowest[k] : water.FirstValues[k]);
            Include(k, water.Last.Water is null ? lowest[k] : water.LastValues[k]);
            Include(k, water.Flow[system.Grid.Cells] == water.Flow[0] ? lowest[k] : 0);
        }
    }

    public double Clamp(int k, double concentration) => Math.Clamp(concentration, lowest[k], highest[k]);

    public (double Lowest, double Highest) Of(int k) => (lowest[k], highest[k]);

    /// <summary>Mends the new totals and the transfers that led to them.</summary>
    public void Enforce(Transfers transfers)
    {
        WaterTransport water = system.Water;
        foreach (int k in tracers)
        {
            if (!IsWithin(k))
            {
                // With the flow first, so that what a flux inlet brings is never altered.
                int along = water.IsReversed ? -1 : 1;
                bool leaves =
                    water.Flow[water.IsReversed ? 0 : system.Grid.Cells] != 0
                    || (water.IsReversed ? water.First : water.Last).Kind == EndKind.Fixed;
                if (!Sweep(k, transfers.Faces[k], along, leaves))
                {
                    Sweep(
                        k,
                        transfers.Faces[k],
                        -along,
                        (water.IsReversed ? water.Last : water.First).Kind == EndKind.Fixed
                    );
                }
            }
        }
    }

    private void Include(int k, double value)
    {
        lowest[k] = Math.Min(lowest[k], value);
        highest[k] = Math.Max(highest[k], value);
    }

    [MethodImpl(Field.Hot)]
    private bool IsWithin(int k)
    {
        Field total = system.Totals[k];
        Field mobility = system.Partition.Mobilities[k][0].Values;
        Lanes low = Vector.Create(lowest[k] * (1 - Slack));
        Lanes high = Vector.Create(highest[k] * (1 + Slack));
        Lanes outside = Lanes.Zero;
        for (int i = 0, end = total.Padded; i < end; i += Lanes.Count)
        {
            Lanes share = mobility.Load(i);
            Lanes c = total.Load(i) * share;
            outside |= (Vector.LessThan(c, low) | Vector.GreaterThan(c, high)) & Vector.GreaterThan(share, Lanes.Zero);
        }

        return outside.None();
    }

    /// <summary>Returns whether nothing was left over in the last cell.</summary>
    [MethodImpl(Field.Hot)]
    private bool Sweep(int k, Field passed, int along, bool leaves)
    {
        Grid grid = system.Grid;
        Field total = system.Totals[k];
        Field mobility = system.Partition.Mobilities[k][0].Values;
        double low = lowest[k];
        double high = highest[k];
        for (int i = along > 0 ? 0 : grid.Cells - 1, next = i + along; (uint)i < grid.Cells; i = next, next += along)
        {
            double c = total[i] * mobility[i];
            if (c >= low && c <= high)
            {
                continue;
            }

            if ((uint)next >= grid.Cells && !leaves)
            {
                return false;
            }

            double held = (c < low ? low : high) / mobility[i];
            double excess = (total[i] - held) * grid.Water[i];
            total[i] = held;
            passed[Math.Max(i, next)] += along * excess;
            total[next] += excess * grid.InverseWater[next];
        }

        return true;
    }
}
