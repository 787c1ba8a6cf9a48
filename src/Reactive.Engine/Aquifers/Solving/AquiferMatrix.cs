using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Transport;
using Reactive.Engine.Grids;

namespace Reactive.Engine.Aquifers.Solving;

/// <summary>The matrix of an aquifer's cells, which is solved by iteration.</summary>
internal sealed class AquiferMatrix(int variables, Volumes volumes, Sweep sweep, Team team)
    : CoupledMatrix(variables, volumes.Cells, team)
{
    protected override IBlockSolver SolverFor(int[] moving, MatrixEntry[] entries) =>
        moving.Length == 1
            ? new ScalarSweeps(this, volumes, sweep, entries[0])
            : new BlockSweeps(this, volumes, sweep, moving, entries);
}
