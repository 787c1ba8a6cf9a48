namespace Reactive.Tests;

/// <summary>
/// The method of lines as simply as it can be written: an even grid, central differences, and Runge-Kutta steps small enough
/// for everything to be explicit. It shares no code with the engine.
/// </summary>
/// <param name="Length">Of the path.</param>
/// <param name="Species">How each moves.</param>
/// <param name="Production">Adds the reactions at a place to the change of each amount per bulk volume.</param>
internal sealed record UnsplitOracle(
    double Length,
    OracleSpecies[] Species,
    Action<double, double[], double[]> Production
)
{
    /// <summary>Each species' concentration at the centres of <paramref name="cells"/> cells, extrapolated from two finer grids.</summary>
    public double[][] Solve(int cells, double duration, double fastestRate)
    {
        double[][] coarse = Run(3 * cells, duration, fastestRate);
        double[][] fine = Run(9 * cells, duration, fastestRate);
        return
        [
            .. Species.Select(
                (_, k) =>
                    Enumerable
                        .Range(0, cells)
                        .Select(i => (9 * fine[k][9 * i + 4] - coarse[k][3 * i + 1]) / 8)
                        .ToArray()
            ),
        ];
    }

    private double[][] Run(int cells, double duration, double fastestRate)
    {
        double width = Length / cells;
        double[] centres = [.. Enumerable.Range(0, cells).Select(i => (i + 0.5) * width)];
        double[][] capacity = [.. Species.Select(one => centres.Select(one.Capacity).ToArray())];
        double[][] mixing =
        [
            .. Species.Select(one =>
                Enumerable.Range(0, cells).Select(face => one.Mixing(face * width) / width).ToArray()
            ),
        ];
        double[] here = new double[Species.Length];
        double[] made = new double[Species.Length];
        double[] Slope(double[] c)
        {
            double[] slope = new double[c.Length];
            for (int i = 0; i < cells; i++)
            {
                for (int k = 0; k < here.Length; k++)
                {
                    here[k] = c[k * cells + i];
                    made[k] = 0;
                }

                Production(centres[i], here, made);
                for (int k = 0, at = i; k < here.Length; k++, at += cells)
                {
                    var (_, flow, _, _, held, influx) = Species[k];
                    double inflow =
                        i > 0
                            ? flow * (c[at - 1] + c[at]) / 2 + mixing[k][i] * (c[at - 1] - c[at])
                            : influx + (flow * held + 2 * mixing[k][0] * (held - c[at]) ?? 0);
                    double outflow =
                        i < cells - 1
                            ? flow * (c[at] + c[at + 1]) / 2 + mixing[k][i + 1] * (c[at] - c[at + 1])
                            : flow * c[at];
                    slope[at] = ((inflow - outflow) / width + made[k]) / capacity[k][i];
                }
            }

            return slope;
        }

        double stiffest =
            fastestRate
            + Species.Select((one, k) => (4 * mixing[k].Max() + one.Flow) / width / capacity[k].Min()).Max();
        int steps = (int)(duration * stiffest / 2) + 200;
        double h = duration / steps;
        double[] state = [.. Species.SelectMany(one => centres.Select(_ => one.Initial))];
        double[] Ahead(double share, double[] slope) => [.. state.Select((value, i) => value + share * h * slope[i])];
        for (int step = 0; step < steps; step++)
        {
            double[] a = Slope(state);
            double[] b = Slope(Ahead(0.5, a));
            double[] c = Slope(Ahead(0.5, b));
            double[] d = Slope(Ahead(1, c));
            state = Ahead(1 / 6.0, [.. a.Select((value, i) => value + 2 * b[i] + 2 * c[i] + d[i])]);
        }

        return [.. state.Chunk(cells)];
    }
}

/// <summary>capacity ∂c/∂t = ∂/∂x(mixing ∂c/∂x − flow c) + production, either held at x = 0 or fed there by a flux.</summary>
internal sealed record OracleSpecies(
    Func<double, double> Capacity,
    double Flow,
    Func<double, double> Mixing,
    double Initial,
    double? Held,
    double Influx
);
