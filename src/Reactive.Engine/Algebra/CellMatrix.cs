namespace Reactive.Engine.Algebra;

/// <summary>A matrix that joins no cells, so that elimination within each cell solves it.</summary>
internal sealed class CellMatrix(int variables, int cells, Team team) : CoupledMatrix(variables, cells, team)
{
    protected override IBlockSolver SolverFor(int[] moving, MatrixEntry[] entries) =>
        throw new InvalidOperationException("An entry of this matrix reaches across cells.");
}
