namespace Reactive;

/// <summary>
/// A function that a plugin computes in code, for a block of cells at a time: an isotherm or a rate law that no
/// <see cref="Formula"/> can spell, or spell fast enough. It must keep no state between calls.
/// </summary>
public abstract class Kernel
{
    /// <summary>
    /// Writes the value in each cell, in SI units. Concentrations are never negative.
    /// NaN says "not converged here", and the host tries again with a shorter step.
    /// </summary>
    public abstract void Evaluate(KernelArguments arguments, Span<double> value);

    /// <summary>
    /// Writes the value and its derivative by one argument, and returns true.
    /// Without an override the host takes finite differences.
    /// </summary>
    public virtual bool TryDifferentiate(
        KernelArguments arguments,
        int argument,
        Span<double> value,
        Span<double> slope
    ) => false;
}
