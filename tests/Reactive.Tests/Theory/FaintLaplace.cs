using System.Numerics;
using MathNet.Numerics;

namespace Reactive.Tests;

/// <summary>
/// The Euler algorithm of Abate and Whitt (1995) on a line near the saddle point of exp(p t) F(p). There the terms are
/// about as large as their sum, so the error is some 1e-9 of the value itself, however faint that is.
/// </summary>
internal static class FaintLaplace
{
    private const int Averaged = 16;
    private const int MostTerms = 20_000;

    /// <summary>In 1/t, past the saddle. It damps the alias f(3t) by exp(−12), and costs exp(6) in rounding.</summary>
    private const double Margin = 6;

    private static readonly double[] Weights = Generate.LinearRangeMap(0, 1, Averaged, k =>
        SpecialFunctions.Binomial(Averaged, (int)k) / (1 << Averaged)
    );

    /// <param name="transform">Of a function of one sign.</param>
    /// <param name="time">The function is zero up to time zero.</param>
    /// <param name="abscissa">No singularity lies to the right of it.</param>
    public static double Invert(Func<Complex, Complex> transform, double time, double abscissa = 0)
    {
        if (time <= 0)
        {
            return 0;
        }

        double line = Saddle(transform, time, abscissa) + Margin / time;
        double first = transform(line).Real;
        if (Math.Abs(first) < 1e-250)
        {
            return 0;
        }

        List<double> sums = [first / 2];
        double before = double.NaN;
        for (int terms = 12; terms < MostTerms; terms += terms / 2)
        {
            for (int k = sums.Count; k <= terms + Averaged; k++)
            {
                double term = transform(new Complex(line, Math.PI * k / time)).Real;
                sums.Add(sums[^1] + (k % 2 == 0 ? term : -term));
            }

            double average = Weights.Select((weight, k) => weight * sums[terms + k]).Sum();
            if (Math.Abs(average - before) <= 1e-10 * Math.Abs(average) + 1e-14 * Math.Abs(first))
            {
                return Math.Exp(line * time) / time * average;
            }

            before = average;
        }

        return Math.Exp(line * time) / time * before;
    }

    /// <summary>ln F is convex, so the first rise of p t + ln F ends the search.</summary>
    private static double Saddle(Func<Complex, Complex> transform, double time, double abscissa)
    {
        double Height(double p) => p * time + Math.Log(Math.Abs(transform(p).Real));

        double saddle = abscissa + Margin / time;
        double height = Height(saddle);
        while (true)
        {
            double next = saddle + Math.Max(Margin / time, 0.2 * Math.Abs(saddle));
            double nextHeight = Height(next);
            if (double.IsNegativeInfinity(nextHeight))
            {
                return next;
            }

            // Far to the left a transform may overflow.
            if (nextHeight >= height || (double.IsNaN(nextHeight) && next > 0))
            {
                return saddle;
            }

            saddle = next;
            height = nextHeight;
        }
    }
}
