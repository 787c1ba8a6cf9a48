namespace Reactive.Benchmarks;

/// <summary>The kernels as a textbook writes them: one cell at a time, on plain arrays.</summary>
internal sealed class PlainLoops(Bench bench)
{
    private readonly int cells = bench.Grid.Cells;
    private readonly double[] c = bench.System.Partition.Dissolved[0].Segment(-2, bench.Grid.Cells + 3).ToArray();
    private readonly double[] mobility = bench
        .System.Partition.Mobilities[0][0]
        .Values.Segment(-1, bench.Grid.Cells + 2)
        .ToArray();
    private readonly double[] carry = bench.System.Water.Fluxes[0]!.Carry.Segment(0, bench.Grid.Cells + 1).ToArray();
    private readonly double[] mix = bench.System.Water.Fluxes[0]!.Mix.Segment(0, bench.Grid.Cells + 1).ToArray();
    private readonly double[] flow = bench.System.Water.Flow.Segment(0, bench.Grid.Cells + 1).ToArray();
    private readonly double[] inverseWater = bench.Grid.InverseWater.Span.ToArray();
    private readonly double[] upper = new double[bench.Grid.Cells];

    public double[] Values { get; } = new double[bench.Grid.Cells + 1];

    public double[] Slopes { get; } = new double[bench.Grid.Cells];

    /// <summary>The change of the totals in a backward Euler step, by Thomas' algorithm.</summary>
    public void Disperse(double step)
    {
        double[] x = Values;
        for (int i = 0; i < cells; i++)
        {
            double factor = step * inverseWater[i];
            double inflow = carry[i] * c[i + 1] + mix[i] * (c[i + 1] - c[i + 2]);
            double outflow = carry[i + 1] * c[i + 2] + mix[i + 1] * (c[i + 2] - c[i + 3]);
            double lower = -factor * (carry[i] + mix[i]) * mobility[i];
            double diagonal = 1 + factor * (carry[i + 1] + mix[i + 1] + mix[i]) * mobility[i + 1];
            double inverse = 1 / (diagonal - (i > 0 ? lower * upper[i - 1] : 0));
            upper[i] = -factor * mix[i + 1] * mobility[i + 2] * inverse;
            x[i] = (factor * (inflow - outflow) - (i > 0 ? lower * x[i - 1] : 0)) * inverse;
        }

        for (int i = cells - 2; i >= 0; i--)
        {
            x[i] -= upper[i] * x[i + 1];
        }
    }

    /// <summary>What passes each inner face, by QUICKEST with the ULTIMATE limiter.</summary>
    public void Advect(double step)
    {
        for (int j = 1; j < cells; j++)
        {
            double volume = step * flow[j];
            double share = volume * inverseWater[j - 1];
            double courant = 0.5 * share * (mobility[j] + mobility[j + 1]);
            double ahead = c[j + 2] - c[j + 1];
            double behind = c[j + 1] - c[j];
            double offset = 0;
            if (ahead * behind > 0)
            {
                double room = behind * (1 - share * mobility[j]) / (share * mobility[j]);
                offset = 0.5 * (1 - courant) * ahead - (1 - courant * courant) * (1.0 / 6) * (ahead - behind);
                offset = ahead > 0 ? Math.Min(offset, Math.Min(ahead, room)) : Math.Max(offset, Math.Max(ahead, room));
            }

            Values[j] = volume * (c[j + 1] + offset);
        }
    }

    public void Langmuir(double capacity, double half)
    {
        for (int i = 0; i < cells; i++)
        {
            double inverse = 1 / (half + c[i + 2]);
            Values[i] = capacity * c[i + 2] * inverse;
            Slopes[i] = capacity * half * inverse * inverse;
        }
    }

    public void Freundlich(double kf, double reference, double exponent)
    {
        for (int i = 0; i < cells; i++)
        {
            Values[i] = kf * Math.Pow(c[i + 2] / reference, exponent);
            Slopes[i] = exponent * Values[i] / c[i + 2];
        }
    }
}
