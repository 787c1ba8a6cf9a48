using Reactive.Models.Fitting;

namespace Reactive.Studies.Fitting;

/// <summary>How the difference between a measurement and the model counts in the sum of squares.</summary>
internal sealed class Misfit(Track track)
{
    /// <summary>A model's value is held smoothly above this before its logarithm is taken.</summary>
    private readonly double floor = 1e-3 * track.Observations.Min(one => one.Value);

    /// <summary>A value on the scale on which residuals are differences.</summary>
    public double Scaled(double value) =>
        !track.IsLogarithmic ? value : Math.Log(floor) + Math.Asinh(Math.Max(value, 0) / (2 * floor));

    /// <summary>One over the standard deviation on that scale.</summary>
    public double Weight(Observation observation) =>
        observation.Sd is not { } sd ? 1
        : track.IsLogarithmic ? observation.Value / sd
        : 1 / sd;

    public double Residual(Observation observation, double modelled) =>
        Weight(observation) * (Scaled(observation.Value) - Scaled(modelled));
}
