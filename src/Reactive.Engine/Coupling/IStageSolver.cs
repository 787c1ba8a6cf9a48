using Reactive.Engine.Algebra;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Coupling;

/// <summary>Solves one implicit stage, total = known + step × f(total), for some or all of the terms of f.</summary>
internal interface IStageSolver
{
    /// <summary>Iterates from the present totals, and returns whether it converged.</summary>
    bool Solve(Field[] known, double step);

    /// <summary>Adds weight × the fluxes and rates that account for the solution.</summary>
    void AddTransfers(Transfers transfers, double weight);

    /// <summary>Applies about the inverse of I − step × Jacobian, which damps what is stiff.</summary>
    void Damp(Field[] values);
}
