using Reactive.Models.Fitting;

namespace Reactive.Studies.Fitting;

/// <summary>
/// Maps a parameter to a coordinate on which a step of 1 is large, whatever its unit. A bound keeps a finite
/// coordinate: on a logistic scale the derivatives vanish near it, and a descent can neither reach nor leave it.
/// </summary>
internal sealed class ParameterScale
{
    /// <summary>How far from the first guess starts lie on a side without a bound: a factor of 12 on a logarithmic scale.</summary>
    private const double Reach = 2.5;

    private readonly Func<double, double> forward;
    private readonly Func<double, double> back;
    private readonly Func<double, double> slope;

    public ParameterScale(FreeParameter parameter)
    {
        var (_, _, guess, min, max, _) = Parameter = parameter;
        if (min > 0)
        {
            forward = Math.Log;
            back = Math.Exp;
            slope = Math.Exp;
        }
        else if (double.IsFinite(max - min) && (guess == 0 || min < 0 || guess >= max / 20))
        {
            double quarter = (max - min) / 4;
            forward = value => value / quarter;
            back = u => u * quarter;
            slope = _ => quarter;
        }
        else
        {
            // Logarithmic far from zero, and linear through it.
            double knee = guess == 0 ? 1 : Math.Abs(guess) / (min == 0 ? 100 : 1);
            forward = value => Math.Asinh(value / knee);
            back = u => knee * Math.Sinh(u);
            slope = u => knee * Math.Cosh(u);
        }

        Lower = forward(min);
        Upper = forward(max);
        Guess = forward(guess);
    }

    public FreeParameter Parameter { get; }

    public double Lower { get; }

    public double Upper { get; }

    public double Guess { get; }

    public double Value(double u) =>
        u <= Lower ? Parameter.Min
        : u >= Upper ? Parameter.Max
        : u == Guess ? Parameter.Guess
        : back(u);

    /// <summary>The change of the value with the coordinate.</summary>
    public double Slope(double u) => slope(u);

    /// <summary>A start, for a share from 0 to 1. It keeps off the bounds, where models are slow or say nothing of other parameters.</summary>
    public double Start(double share)
    {
        double reach = double.IsFinite(Lower) ? Reach : 1;
        double from =
            double.IsFinite(Lower) && (Parameter.Min != 0 || double.IsFinite(Upper))
                ? Lower
                : Math.Max(Lower, Guess - reach);
        double to = double.IsFinite(Upper) ? Upper : Guess + reach;
        return from + (0.1 + 0.8 * share) * (to - from);
    }
}
