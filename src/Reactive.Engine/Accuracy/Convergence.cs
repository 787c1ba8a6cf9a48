namespace Reactive.Engine.Accuracy;

/// <summary>How far the differences between three solutions are trusted to go on shrinking.</summary>
/// <param name="LeastGain">The least factor by which a halving is believed to shrink the error.</param>
/// <param name="MostGain">The largest.</param>
/// <param name="Chance">A difference that has fallen by more than this factor is small by chance.</param>
internal sealed record Convergence(double LeastGain, double MostGain, double Chance)
{
    /// <summary>Roache's (1998) factor of safety for an order measured on three grids.</summary>
    private const double Safety = 1.25;

    /// <summary>From half an order to the second order of the scheme.</summary>
    public static Convergence Regular { get; } = new(LeastGain: 1.4, MostGain: 4, Chance: 7);

    /// <summary>Up to first order: beside a front, whose error depends on where in its cell it lies.</summary>
    public static Convergence Erratic { get; } = new(LeastGain: 1.4, MostGain: 2, Chance: 5);

    /// <summary>In a series that is not resolved, such as a step that the scheme smears, a difference may hardly shrink.</summary>
    public static Convergence Unresolved { get; } = new(LeastGain: 1.2, MostGain: 2, Chance: 5);

    public double Gain(double before, double now) => now > 0 ? Math.Clamp(before / now, LeastGain, MostGain) : MostGain;

    /// <summary>The differences still to come, d / g + d / g² + … = d / (g − 1), if each halving gains what the last did.</summary>
    public double Remaining(double before, double now) =>
        Safety * Math.Max(now, before / Chance) / (Gain(before, now) - 1);
}
