using System.Numerics;
using MathNet.Numerics;

namespace Reactive.Tests;

internal static class Laplace
{
    /// <summary>The Euler algorithm of Abate and Whitt (1995), good to about 1e-8. Sharp fronts need more terms.</summary>
    public static double Invert(Func<Complex, Complex> transform, double time, int terms = 150)
    {
        const double Damping = 18.4;
        const int Averaged = 20;
        if (time <= 0)
        {
            return 0;
        }

        double sum = transform(Damping / (2 * time)).Real / 2;
        double average = 0;
        for (int k = 1; k <= terms + Averaged; k++)
        {
            sum += (k % 2 == 0 ? 1 : -1) * transform(new Complex(Damping, 2 * Math.PI * k) / (2 * time)).Real;
            average += k >= terms ? SpecialFunctions.Binomial(Averaged, k - terms) * sum : 0;
        }

        return Math.Exp(Damping / 2) / time * average / Math.Pow(2, Averaged);
    }
}
