namespace Reactive;

/// <summary>Solves an equilibrium in a row of cells.</summary>
public abstract class EquilibriumSolver
{
    /// <summary>Something about the solutions so far that the user should know.</summary>
    public virtual string? Warning => null;

    /// <summary>
    /// About how many arithmetic operations it has done so far, from which the host weighs its work limit. It must not
    /// depend on the machine. If it is null, the host guesses from the number of components.
    /// </summary>
    public virtual double? Operations => null;

    /// <summary>
    /// From the totals, writes the dissolved parts, what has escaped, the quantities and the slopes, to the given relative
    /// accuracy. It may leave cells alone whose totals have not changed. NaN says "not converged here".
    /// </summary>
    public abstract void Solve(double accuracy);

    /// <summary>
    /// Brings each cell to equilibrium with more water, and takes that water away again. This helps the host's iteration
    /// across sharp fronts and changes no result, so a solver may ignore it and return false.
    /// </summary>
    /// <param name="volumes">For each cell, the added water over its own. Cells with zero are left alone.</param>
    /// <returns>
    /// Whether it did so. On entry the totals are means over all the water, the added included. On return the dissolved
    /// parts are those of that equilibrium, or NaN. <see cref="Solve"/> is called before anything else is read.
    /// </returns>
    public virtual bool SolveDiluted(ReadOnlySpan<double> volumes) => false;

    /// <summary>From the dissolved parts, writes the totals with all sorbents in equilibrium with that water, and no minerals.</summary>
    public abstract void FillSorbents();

    /// <summary>Writes any quantity of the last solution; NaN where it has no value.</summary>
    public abstract void Report(string id, Span<double> values);
}
