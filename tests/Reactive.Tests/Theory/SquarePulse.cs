using System.Numerics;

namespace Reactive.Tests;

/// <summary>How a linear system with the transfer function H(p) answers an input of 1 from time zero on.</summary>
/// <param name="Length">How long the input lasts.</param>
/// <param name="SlowestRate">No part of the answer dies away more slowly than exp(−rate × t).</param>
internal sealed record SquarePulse(double Length, double SlowestRate)
{
    public double Response(Func<Complex, Complex> transfer, double time)
    {
        double rise = FaintLaplace.Invert(p => transfer(p) / p, time);
        double difference = rise - FaintLaplace.Invert(p => transfer(p) / p, SinceEnd(time));
        if (Math.Abs(difference) >= 1e-2 * Math.Abs(rise))
        {
            return difference;
        }

        // In the tail both steps are near the steady state, so their distances from it keep more digits.
        Complex steady = transfer(0);
        double Distance(double t) => FaintLaplace.Invert(p => (steady - transfer(p)) / p, t, -SlowestRate);
        return Distance(SinceEnd(time)) - Distance(time);
    }

    /// <summary>The response, integrated from time zero.</summary>
    public double Integral(Func<Complex, Complex> transfer, double time)
    {
        double Ramp(double t) => FaintLaplace.Invert(p => transfer(p) / (p * p), t);
        return Ramp(time) - Ramp(SinceEnd(time));
    }

    /// <summary>A result at the end of the input is the one before the change.</summary>
    private double SinceEnd(double time) => time - Length < 1e-9 * Length ? 0 : time - Length;
}
