using MathNet.Numerics;

namespace Reactive.Tests.Honesty;

internal static class Peak
{
    /// <summary>The top of a curve with one hump. The <paramref name="hint"/> helps to find a narrow one.</summary>
    public static double Of(Func<double, double> curve, double duration, double hint)
    {
        double[] times = [.. Generate.LinearSpaced(41, 0, duration).Append(hint).Order()];
        double best = times.MaxBy(curve);
        double low = times.LastOrDefault(time => time < best - 1e-9 * duration, best);
        double high = times.FirstOrDefault(time => time > best + 1e-9 * duration, best);
        double highest = curve(best);

        // Each round halves the bracket and keeps the best time, so that a flat foot cannot mislead it.
        for (int round = 0; round < 30; round++)
        {
            foreach (double time in new[] { (low + best) / 2, (best + high) / 2 })
            {
                double value = curve(time);
                if (value > highest)
                {
                    (low, high) = time < best ? (low, best) : (best, high);
                    best = time;
                    highest = value;
                    break;
                }

                (low, high) = time < best ? (time, high) : (low, time);
            }
        }

        return highest;
    }
}
