namespace Reactive.Engine.Accuracy;

/// <summary>How far the differences between three solutions are trusted to go on shrinking.</summary>
/// <param name="MostGain">The largest factor by which a halving is believed to shrink the error.</param>
/// <param name="Chance">A difference that has fallen by more than this factor is small by chance.</param>
internal sealed record Convergence(double MostGain, double Chance)
{
    /// <summary>Roache's (1998) factor of safety for an order measured on three grids.</summary>
    private const double Safety = 1.25;

    /// <summary>Half an order.</summary>
    private const double LeastGain = 1.4;

    /// <summary>Up to the second order of the scheme.</summary>
    public static Convergence Regular { get; } = new(MostGain: 4, Chance: 10);

    /// <summary>First order: beside a front, whose error depends on where in its cell it lies, or in a series that is not resolved.</summary>
    public static Convergence Erratic { get; } = new(MostGain: 2, Chance: 5);

    public double Gain(double before, double now) => now > 0 ? Math.Clamp(before / now, LeastGain, MostGain) : MostGain;

    /// <summary>The differences still to come, d / g + d / g² + … = d / (g − 1), if each halving gains what the last did.</summary>
    public double Remaining(double before, double now) => Safety * Math.Max(now, before / Chance) / (Gain(before, now) - 1);
}
