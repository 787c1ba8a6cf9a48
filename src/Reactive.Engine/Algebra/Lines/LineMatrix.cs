namespace Reactive.Engine.Algebra.Lines;

/// <summary>The matrix of a row of cells, which is tridiagonal in blocks and solved directly.</summary>
internal sealed class LineMatrix(int variables, int cells, Team team) : CoupledMatrix(variables, cells, team)
{
    protected override IBlockSolver SolverFor(int[] moving, MatrixEntry[] entries)
    {
        if (moving.Length == 1)
        {
            return new Single(entries[0].Local, (LineNeighbours)entries[0].Neighbours!);
        }

        BlockEntry[] Entries(Func<MatrixEntry, Field?> part) =>
            [
                .. entries
                    .Where(entry => part(entry) is not null)
                    .Select(entry => new BlockEntry(
                        Array.IndexOf(moving, entry.Row),
                        Array.IndexOf(moving, entry.Column),
                        part(entry)!.Value
                    )),
            ];
        BlockEntry[] lower = Entries(entry => (entry.Neighbours as LineNeighbours)?.Lower);
        BlockEntry[] diagonal = Entries(entry => entry.Local);
        BlockEntry[] upper = Entries(entry => (entry.Neighbours as LineNeighbours)?.Upper);

        // Thomas' algorithm gains from large blocks whose neighbours are sparse, and needs a tenth of the memory.
        return moving.Length <= 6 || (moving.Length <= 16 && 2 * lower.Length > moving.Length * moving.Length)
            ? new CyclicReduction(Cells, moving.Length, lower, diagonal, upper, Team)
            : new BlockTridiagonal(Cells, moving.Length, lower, diagonal, upper);
    }

    private sealed class Single(Field diagonal, LineNeighbours neighbours) : IBlockSolver
    {
        private readonly Tridiagonal line = new(diagonal.Cells);

        public void Factor() => line.Factor(neighbours.Lower, diagonal, neighbours.Upper);

        public void Solve(Field[] x) => line.Solve(x[0]);
    }
}

/// <summary>The effect of the cell before and of the cell after.</summary>
internal sealed class LineNeighbours(int cells) : INeighbours
{
    public Field Lower { get; } = new(cells);

    public Field Upper { get; } = new(cells);

    public void Subtract(Field target, Field x) => target.SubtractNeighbours(Lower, Upper, x);
}
