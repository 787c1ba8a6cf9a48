using MathNet.Numerics.Interpolation;
using Reactive.Engine.Planning;

namespace Reactive.Engine.Aquifers.Recording;

/// <summary>
/// Values at the end of every step, from which those at the output times are interpolated. A step of an aquifer costs too
/// much to land on each of those. The cubic makes no new extreme (Fritsch and Butland 1984), and no jump lies within one.
/// </summary>
internal sealed class Trace
{
    private readonly List<(List<double> Times, List<double[]> Values)> stretches = [];

    /// <summary>Null while it is empty.</summary>
    public double? End => stretches.FindLast(stretch => stretch.Times.Count > 0).Times?[^1];

    /// <summary>Starts a stretch in which no input jumps, or a steady stage.</summary>
    public void Break() => stretches.Add(([], []));

    public void Add(double time, double[] values)
    {
        var (times, all) = stretches[^1];
        if (times.Count > 0 && time <= times[^1])
        {
            all[^1] = values;
            return;
        }

        times.Add(time);
        all.Add(values);
    }

    /// <summary>One of the values at ascending times. At a jump it is that before, and at a steady stage that after.</summary>
    public double[] At(int column, double[] times)
    {
        double[] found = new double[times.Length];
        foreach (var (s, (nodes, all)) in stretches.Index().Where(stretch => stretch.Item.Times.Count > 0))
        {
            double[] x = [.. nodes];
            double[] y = [.. all.Select(values => values[column])];
            int from =
                s == 0
                    ? 0
                    : Sorted.CountUpTo(
                        times,
                        x.Length == 1
                            ? Math.BitDecrement(x[0] * (1 - Timeline.Rounding))
                            : x[0] * (1 + Timeline.Rounding)
                    );
            Func<double, double>? cubic = null;
            for (int i = from; i < times.Length && times[i] <= x[^1] * (1 + Timeline.Rounding); i++)
            {
                int below = Math.Max(0, Sorted.CountUpTo(x, times[i] * (1 + Timeline.Rounding)) - 1);
                found[i] =
                    below == x.Length - 1 || times[i] <= x[below] || y[below] == y[below + 1] ? y[below]
                    : cubic is null && (x.Length < 3 || !Array.TrueForAll(y, double.IsFinite))
                        ? y[below] + (y[below + 1] - y[below]) * (times[i] - x[below]) / (x[below + 1] - x[below])
                    : Math.Clamp(
                        (cubic ??= Cubic(x, y))(times[i]),
                        Math.Min(y[below], y[below + 1]),
                        Math.Max(y[below], y[below + 1])
                    );
            }
        }

        return found;
    }

    /// <summary>Math.NET takes a slope below about 1e-15 for zero, so times and values are scaled to 1.</summary>
    private static Func<double, double> Cubic(double[] times, double[] values)
    {
        double duration = times[^1] - times[0];
        double peak = values.Max(Math.Abs);
        CubicSpline scaled = CubicSpline.InterpolatePchipSorted(
            Array.ConvertAll(times, time => time / duration),
            Array.ConvertAll(values, value => value / peak)
        );
        return time => peak * scaled.Interpolate(time / duration);
    }
}
