using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Transport;
using Reactive.Engine.Grids;

namespace Reactive.Engine.Aquifers.Solving;

/// <summary>
/// Solves for several variables that act on each other, by a sweep downstream and one back (symmetric Gauss-Seidel) that
/// solves each cell's chemistry exactly. A cell's variables lie side by side in a vector, each over its scale.
/// </summary>
internal sealed class BlockSweeps : BiCgStab, IBlockSolver
{
    private readonly CoupledMatrix matrix;
    private readonly Volumes volumes;
    private readonly Sweep sweep;
    private readonly int size;
    private readonly int width;
    private readonly int[] moving;
    private readonly (int Row, int Column, MatrixEntry Entry)[] entries;
    private readonly (int Row, int Column, LinkNeighbours Neighbours)[] movers;
    private readonly double[] scales;
    private readonly bool mobilitiesAreDense;
    private readonly bool sharesStencil;

    // By rank. Mobile is what the totals give as concentrations.
    private readonly Field inverses;
    private readonly Field mobilities;
    private readonly Field incoming;
    private readonly Field factors;
    private readonly Field mobile;
    private readonly Field gathered;

    public BlockSweeps(CoupledMatrix matrix, Volumes volumes, Sweep sweep, int[] moving, MatrixEntry[] couplings)
        : base(checked(volumes.Cells * DenseBlocks.Width(moving.Length)))
    {
        this.matrix = matrix;
        this.volumes = volumes;
        this.sweep = sweep;
        this.moving = moving;
        size = moving.Length;
        width = DenseBlocks.Width(moving.Length);
        entries = Array.ConvertAll(couplings, entry =>
            (Array.IndexOf(moving, entry.Row), Array.IndexOf(moving, entry.Column), entry)
        );
        movers =
        [
            .. entries
                .Where(one => one.Entry.Neighbours is not null)
                .Select(one => (one.Row, one.Column, (LinkNeighbours)one.Entry.Neighbours!)),
        ];
        mobilitiesAreDense = Array.Exists(movers, one => one.Row != one.Column);
        sharesStencil = Array.TrueForAll(movers, one => one.Neighbours.Stencil == movers[0].Neighbours.Stencil);
        int vectors = volumes.Cells * width;
        inverses = new(checked(vectors * size));
        mobilities = new(mobilitiesAreDense ? vectors * size : vectors);
        mobile = new(vectors);
        incoming = new(sweep.Others.Length * (sharesStencil ? 1 : width));
        factors = new(volumes.Cells);
        gathered = new(width);
        scales = new double[size];
    }

    public void Factor()
    {
        for (int k = 0; k < size; k++)
        {
            scales[k] = matrix.Goal.Scales[moving[k]];
        }

        matrix.Team.For(Team.Pieces(volumes.Cells), this, static (solver, piece) => solver.Factor(piece * Team.Piece));
        foreach (
            var (row, _, neighbours) in sharesStencil ? [movers[0] with { Row = 0 }] : movers.DistinctBy(one => one.Row)
        )
        {
            for (int e = 0, stride = sharesStencil ? 1 : width; e < sweep.Entries; e++)
            {
                incoming[e * stride + row] = neighbours.Stencil.Incoming[e];
            }
        }
    }

    [MethodImpl(Field.Hot)]
    public void Solve(Field[] x)
    {
        Span<double> residual = Residual.Span;
        Span<double> solution = Solution.Span;
        residual.Clear();
        for (int k = 0; k < size; k++)
        {
            Span<double> values = x[k].Span;
            double inverse = 1 / scales[k];
            for (int cell = 0; cell < values.Length; cell++)
            {
                residual[sweep.Ranks[cell] * width + k] = values[cell] * inverse;
            }
        }

        Iterate(matrix.Goal);
        for (int k = 0; k < size; k++)
        {
            Span<double> values = x[k].Span;
            for (int cell = 0; cell < values.Length; cell++)
            {
                values[cell] = solution[sweep.Ranks[cell] * width + k] * scales[k];
            }
        }
    }

    protected override double Size() => Residual.Peak();

    /// <summary>With (D + L) w = given and (D + U) z = D w, the product is D w + L z.</summary>
    [MethodImpl(Field.Hot)]
    protected override void Apply(Field given, Field solved, Field product)
    {
        int[] starts = sweep.Starts;
        int[] middles = sweep.Middles;
        int cells = volumes.Cells;
        for (int rank = 0, at = 0; rank < cells; rank++, at += width)
        {
            for (int i = 0; i < width; i += Lanes.Count)
            {
                product.Store(at + i, given.Load(at + i) + Inflow(rank, starts[rank], middles[rank], i));
            }

            for (int i = 0; i < width; i += Lanes.Count)
            {
                solved.Store(at + i, DenseBlocks.Times(inverses, at * size + i, product, at, size, width));
            }

            Mobilise(solved, at);
        }

        for (int rank = cells - 1, at = rank * width; rank >= 0; rank--, at -= width)
        {
            for (int i = 0; i < width; i += Lanes.Count)
            {
                gathered.Store(i, Inflow(rank, middles[rank], starts[rank + 1], i));
            }

            for (int i = 0; i < width; i += Lanes.Count)
            {
                solved.Store(
                    at + i,
                    solved.Load(at + i) + DenseBlocks.Times(inverses, at * size + i, gathered, 0, size, width)
                );
            }

            Mobilise(solved, at);
        }

        for (int rank = 0, at = 0; rank < cells; rank++, at += width)
        {
            for (int i = 0; i < width; i += Lanes.Count)
            {
                product.Store(at + i, product.Load(at + i) - Inflow(rank, starts[rank], middles[rank], i));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Inflow(int rank, int from, int to, int i)
    {
        Lanes sum = Lanes.Zero;
        for (int e = from; e < to; e++)
        {
            sum = Vector.MultiplyAddEstimate(
                sharesStencil ? incoming.Broadcast(e) : incoming.Load(e * width + i),
                mobile.Load(sweep.Others[e] * width + i),
                sum
            );
        }

        return sum * factors.Broadcast(rank);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mobilise(Field totals, int at)
    {
        for (int i = 0; i < width; i += Lanes.Count)
        {
            mobile.Store(
                at + i,
                mobilitiesAreDense
                    ? DenseBlocks.Times(mobilities, at * size + i, totals, at, size, width)
                    : mobilities.Load(at + i) * totals.Load(at + i)
            );
        }
    }

    [MethodImpl(Field.Hot)]
    private void Factor(int first)
    {
        ReadOnlySpan<int> cells = sweep.Cells.AsSpan(first, Math.Min(Team.Piece, volumes.Cells - first));
        int block = size * width;
        inverses.Slice(first * block, cells.Length * block).Clear();
        foreach (var (row, column, entry) in entries)
        {
            Gather(
                entry.Local,
                cells,
                scales[column] / scales[row],
                inverses,
                first * block + column * width + row,
                block
            );
        }

        foreach (var (row, column, neighbours) in movers)
        {
            int stride = mobilitiesAreDense ? block : width;
            Gather(
                neighbours.Slope,
                cells,
                scales[column] / scales[row],
                mobilities,
                first * stride + (mobilitiesAreDense ? column * width : 0) + row,
                stride
            );
        }

        Gather(volumes.InverseWater, cells, movers[0].Neighbours.Step, factors, first, 1);
        for (int rank = first; rank < first + cells.Length; rank++)
        {
            DenseBlocks.Invert(inverses, rank * block, size, width);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(
        Field source,
        ReadOnlySpan<int> cells,
        double factor,
        Field target,
        int start,
        int stride
    )
    {
        for (int i = 0; i < cells.Length; i++)
        {
            target[start + i * stride] = factor * source[cells[i]];
        }
    }
}
