using System.Runtime.Intrinsics.X86;

namespace Reactive.Engine.Algebra.Lines;

/// <summary>
/// Block cyclic reduction (Heller 1976), a cell to each lane. It eliminates the even cells, which leaves a system of the same
/// form in the odd ones. That is thrice the arithmetic of Thomas' algorithm, but no cell waits for another.
/// </summary>
internal sealed class CyclicReduction : IBlockSolver
{
    private readonly int cells;
    private readonly int size;
    private readonly int square;
    private readonly int padded;
    private readonly int stride;
    private readonly int pieces;
    private readonly Team team;
    private readonly CyclicReduction? next;

    /// <summary>The entries of the lower, diagonal and upper blocks, each row by row.</summary>
    private readonly Field[] entries;

    /// <summary>D⁻¹L, D⁻¹ and D⁻¹U of the even cells, and L, D and U of the odd ones, an entry to each stride.</summary>
    private readonly Field even;
    private readonly Field odd;
    private readonly Field evenValues;
    private readonly Field scratch;
    private readonly Field[] reduced;
    private Field[] values = [];

    public CyclicReduction(
        int cells,
        int size,
        BlockEntry[] lower,
        BlockEntry[] diagonal,
        BlockEntry[] upper,
        Team team
    )
        : this(cells, size, Dense(cells, size, [lower, diagonal, upper]), team) { }

    private CyclicReduction(int cells, int size, Field[] entries, Team team)
    {
        this.cells = cells;
        this.size = size;
        this.entries = entries;
        this.team = team;
        square = size * size;
        padded = ((cells + 1) / 2 + Lanes.Count - 1) & -Lanes.Count;

        // Zeros lie between the entries. An odd number of cache lines keeps them from evicting each other.
        stride = (padded + Lanes.Count) | Lanes.Count;
        pieces = Team.Pieces(padded);
        even = new(3 * square * stride);
        odd = new(3 * square * stride);
        evenValues = new(size * stride);
        scratch = new(size * stride);
        reduced = Field.Several(size, cells / 2);
        next = cells > 1 ? new(cells / 2, size, Field.Several(3 * square, cells / 2), team) : null;
    }

    public void Factor()
    {
        team.For(pieces, this, static (level, piece) => level.EliminateEven(piece));
        if (next is not null)
        {
            team.For(pieces, this, static (level, piece) => level.ReduceOdd(piece));
            next.Factor();
        }
    }

    public void Solve(Field[] x)
    {
        values = x;
        team.For(pieces, this, static (level, piece) => level.SolveEven(piece));
        if (next is not null)
        {
            team.For(pieces, this, static (level, piece) => level.ReduceValues(piece));
            next.Solve(reduced);
        }

        team.For(pieces, this, static (level, piece) => level.Substitute(piece));
    }

    private static Field[] Dense(int cells, int size, BlockEntry[][] blocks)
    {
        Field zero = new(cells);
        Field[] dense = new Field[3 * size * size];
        for (int e = 0; e < dense.Length; e++)
        {
            dense[e] = Array
                .Find(blocks[e / (size * size)], entry => entry.Row * size + entry.Column == e % (size * size))
                ?.Values
                ?? zero;
        }

        return dense;
    }

    /// <summary>Of sixteen cells, the even ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Evens(Lanes a, Lanes b) =>
        Avx512F.IsSupported
            ? Avx512F.PermuteVar8x64x2(a, Vector.Create(0L, 2, 4, 6, 8, 10, 12, 14), b)
            : Vector.Create(a[0], a[2], a[4], a[6], b[0], b[2], b[4], b[6]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Odds(Lanes a, Lanes b) =>
        Avx512F.IsSupported
            ? Avx512F.PermuteVar8x64x2(a, Vector.Create(1L, 3, 5, 7, 9, 11, 13, 15), b)
            : Vector.Create(a[1], a[3], a[5], a[7], b[1], b[3], b[5], b[7]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Lanes First, Lanes Second) Interleave(Lanes a, Lanes b) =>
        Avx512F.IsSupported
            ? (
                Avx512F.PermuteVar8x64x2(a, Vector.Create(0L, 8, 1, 9, 2, 10, 3, 11), b),
                Avx512F.PermuteVar8x64x2(a, Vector.Create(4L, 12, 5, 13, 6, 14, 7, 15), b)
            )
            : (
                Vector.Create(a[0], b[0], a[1], b[1], a[2], b[2], a[3], b[3]),
                Vector.Create(a[4], b[4], a[5], b[5], a[6], b[6], a[7], b[7])
            );

    /// <summary>Which of the eight cells from this one exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Inside(int cell) => Vector.LessThan(Lanes.Indices, Vector.Create<double>(cells - cell));

    private int End(int piece) => Math.Min(padded, (piece + 1) * Team.Piece);

    /// <summary>Gauss-Jordan elimination on the diagonal, which keeps the result independent of the variables' units.</summary>
    [MethodImpl(Field.Hot)]
    private void EliminateEven(int piece)
    {
        Field a = even;
        Field b = odd;
        int n = size;
        int step = stride;
        int block = square * stride;
        for (int j = piece * Team.Piece, end = End(piece); j < end; j += Lanes.Count)
        {
            Lanes first = Inside(2 * j);
            Lanes second = Inside(2 * j + Lanes.Count);
            for (int e = 0, at = j; e < entries.Length; e++, at += step)
            {
                Lanes low = first & entries[e].Load(2 * j);
                Lanes high = second & entries[e].Load(2 * j + Lanes.Count);
                a.Store(at, Evens(low, high));
                b.Store(at, Odds(low, high));
            }

            for (int p = 0, top = j; p < n; p++, top += n * step)
            {
                // Past the last cell the block is the identity.
                int pivot = top + block + p * step;
                Lanes inverse = Lanes.One / Vector.ConditionalSelect(Evens(first, second), a.Load(pivot), Lanes.One);
                a.Store(pivot, Lanes.One);
                for (int at = top; at < top + n * step; at += step)
                {
                    a.Store(at, inverse * a.Load(at));
                    a.Store(at + block, inverse * a.Load(at + block));
                    a.Store(at + 2 * block, inverse * a.Load(at + 2 * block));
                }

                for (int shift = j - top; shift < j - top + block; shift += n * step)
                {
                    if (shift != 0)
                    {
                        Lanes factor = -a.Load(pivot + shift);
                        a.Store(pivot + shift, Lanes.Zero);
                        for (int at = top; at < top + n * step; at += step)
                        {
                            a.Store(at + shift, Vector.MultiplyAddEstimate(factor, a.Load(at), a.Load(at + shift)));
                            a.Store(
                                at + shift + block,
                                Vector.MultiplyAddEstimate(factor, a.Load(at + block), a.Load(at + shift + block))
                            );
                            a.Store(
                                at + shift + 2 * block,
                                Vector.MultiplyAddEstimate(
                                    factor,
                                    a.Load(at + 2 * block),
                                    a.Load(at + shift + 2 * block)
                                )
                            );
                        }
                    }
                }
            }
        }
    }

    [MethodImpl(Field.Hot)]
    private void ReduceOdd(int piece)
    {
        Field a = even;
        Field b = odd;
        int n = size;
        int step = stride;
        int block = square * stride;
        Field[] target = next!.entries;
        for (int j = piece * Team.Piece, end = End(piece); j < end; j += Lanes.Count)
        {
            for (int row = 0, e = 0; row < n; row++)
            {
                for (int column = 0; column < n; column++, e++)
                {
                    Lanes lower = Lanes.Zero;
                    Lanes diagonal = b.Load(j + block + e * step);
                    Lanes upper = Lanes.Zero;
                    for (
                        int k = 0, own = j + row * n * step, other = j + column * step;
                        k < n;
                        k++, own += step, other += n * step
                    )
                    {
                        Lanes before = b.Load(own);
                        Lanes after = b.Load(own + 2 * block);
                        lower -= before * a.Load(other);
                        diagonal -= before * a.Load(other + 2 * block) + after * a.Load(other + 1);
                        upper -= after * a.Load(other + 2 * block + 1);
                    }

                    target[e].Store(j, lower);
                    target[square + e].Store(j, diagonal);
                    target[2 * square + e].Store(j, upper);
                }
            }
        }
    }

    /// <summary>The even cells as if the odd ones were zero.</summary>
    [MethodImpl(Field.Hot)]
    private void SolveEven(int piece)
    {
        Field a = even;
        Field known = scratch;
        int n = size;
        int step = stride;
        for (int j = piece * Team.Piece, end = End(piece); j < end; j += Lanes.Count)
        {
            Lanes first = Inside(2 * j);
            Lanes second = Inside(2 * j + Lanes.Count);
            for (int k = 0; k < n; k++)
            {
                Lanes low = first & values[k].Load(2 * j);
                Lanes high = second & values[k].Load(2 * j + Lanes.Count);
                known.Store(j + k * step, Evens(low, high));
                reduced[k].Store(j, Odds(low, high));
            }

            for (int row = 0, at = j + square * step; row < n; row++)
            {
                Lanes sum = Lanes.Zero;
                for (int k = 0; k < n; k++, at += step)
                {
                    sum = Vector.MultiplyAddEstimate(a.Load(at), known.Load(j + k * step), sum);
                }

                evenValues.Store(j + row * step, sum);
            }
        }
    }

    [MethodImpl(Field.Hot)]
    private void ReduceValues(int piece)
    {
        Field b = odd;
        Field z = evenValues;
        int n = size;
        int step = stride;
        int block = square * stride;
        for (int j = piece * Team.Piece, end = End(piece); j < end; j += Lanes.Count)
        {
            for (int row = 0, at = j; row < n; row++)
            {
                Lanes sum = reduced[row].Load(j);
                for (int k = 0; k < n; k++, at += step)
                {
                    sum -= b.Load(at) * z.Load(j + k * step) + b.Load(at + 2 * block) * z.Load(j + k * step + 1);
                }

                reduced[row].Store(j, sum);
            }
        }
    }

    /// <summary>The even cells from the solved odd ones. It leaves zeros past the last cell.</summary>
    [MethodImpl(Field.Hot)]
    private void Substitute(int piece)
    {
        Field a = even;
        Field[] y = reduced;
        int n = size;
        int step = stride;
        int block = square * stride;
        for (int j = piece * Team.Piece, end = End(piece); j < end; j += Lanes.Count)
        {
            for (int row = 0, at = j; row < n; row++)
            {
                Lanes sum = evenValues.Load(j + row * step);
                for (int k = 0; k < n; k++, at += step)
                {
                    sum -= a.Load(at) * y[k].Load(j - 1) + a.Load(at + 2 * block) * y[k].Load(j);
                }

                var (first, second) = Interleave(sum, y[row].Load(j));
                values[row].Store(2 * j, Inside(2 * j) & first);
                values[row].Store(2 * j + Lanes.Count, Inside(2 * j + Lanes.Count) & second);
            }
        }
    }
}
