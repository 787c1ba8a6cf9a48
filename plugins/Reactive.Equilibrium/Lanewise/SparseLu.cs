namespace Reactive.Equilibrium.Lanewise;

/// <summary>
/// Gaussian elimination in a fixed order, planned once for a pattern of zeros and run for eight cells at a time.
/// The matrix is row-major. A lane that would need pivoting comes out as NaN or as a useless step, and goes to the safe solver.
/// </summary>
internal sealed class SparseLu
{
    private readonly int size;
    private readonly int[] order;
    private readonly int[][] below;
    private readonly int[][] beside;

    /// <summary>The rows of the forward and then of the backward substitution, and the columns that are known by then.</summary>
    private readonly int[] rows;
    private readonly int[][] known;

    /// <param name="pattern">Whether each entry can be other than zero. What elimination fills in is added to it.</param>
    /// <param name="order">The pivots in turn.</param>
    public SparseLu(bool[] pattern, int[] order)
    {
        size = order.Length;
        this.order = order;
        below = new int[order.Length][];
        beside = new int[order.Length][];
        for (int step = 0; step < size; step++)
        {
            int pivot = order[step];
            below[step] = Array.FindAll(order[(step + 1)..], row => pattern[row * size + pivot]);
            beside[step] = Array.FindAll(order[(step + 1)..], column => pattern[pivot * size + column]);
            foreach (int row in below[step])
            {
                foreach (int column in beside[step])
                {
                    pattern[row * size + column] = true;
                }
            }
        }

        Entries = pattern.Count(isEntry => isEntry);
        rows = new int[2 * size];
        known = new int[2 * size][];
        for (int step = 0; step < size; step++)
        {
            int row = order[step];
            rows[step] = row;
            known[step] = Array.FindAll(order[..step], column => pattern[row * size + column]);
            rows[^(step + 1)] = row;
            known[^(step + 1)] = beside[step];
        }
    }

    /// <summary>In the factors.</summary>
    public int Entries { get; }

    /// <summary>Of factoring and solving once, for one cell.</summary>
    public double Operations =>
        2.0 * (Entries + below.Zip(beside, (rows, columns) => rows.Length * columns.Length).Sum());

    [MethodImpl(LaneArray.Hot)]
    public void Factor(LaneArray matrix)
    {
        for (int step = 0; step < order.Length; step++)
        {
            int pivot = order[step];
            int[] columns = beside[step];
            LaneArray top = matrix.From(pivot * size);
            Lanes inverse = top[pivot] = Lanes.One / top[pivot];
            foreach (int index in below[step])
            {
                LaneArray row = matrix.From(index * size);
                Lanes factor = row[pivot] = -row[pivot] * inverse;
                foreach (int column in columns)
                {
                    row[column] = Vector.MultiplyAddEstimate(factor, top[column], row[column]);
                }
            }
        }
    }

    /// <summary>Solves in place for several right-hand sides, stored row by row. Three at a time stay in registers.</summary>
    [MethodImpl(LaneArray.Hot)]
    public void Solve(LaneArray matrix, LaneArray sides, int count)
    {
        int k = 0;
        for (; k + 3 <= count; k += 3)
        {
            SolveThree(matrix, sides.From(k), count);
        }

        for (; k < count; k++)
        {
            SolveOne(matrix, sides.From(k), count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddRow(LaneArray target, Lanes factor, LaneArray source, int count)
    {
        for (int k = 0; k < count; k++)
        {
            target[k] = Vector.MultiplyAddEstimate(factor, source[k], target[k]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SolveOne(LaneArray matrix, LaneArray x, int stride)
    {
        for (int pass = 0, n = size; pass < 2 * n; pass++)
        {
            int row = rows[pass];
            LaneArray factors = matrix.From(row * n);
            Lanes sum = Lanes.Zero;
            foreach (int column in known[pass])
            {
                sum = Vector.MultiplyAddEstimate(factors[column], x[column * stride], sum);
            }

            x[row * stride] = pass < n ? x[row * stride] + sum : (x[row * stride] - sum) * factors[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SolveThree(LaneArray matrix, LaneArray x, int stride)
    {
        for (int pass = 0, n = size; pass < 2 * n; pass++)
        {
            int row = rows[pass];
            LaneArray factors = matrix.From(row * n);
            LaneArray own = x.From(row * stride);
            Lanes a = Lanes.Zero;
            Lanes b = Lanes.Zero;
            Lanes c = Lanes.Zero;
            foreach (int column in known[pass])
            {
                Lanes factor = factors[column];
                LaneArray other = x.From(column * stride);
                a = Vector.MultiplyAddEstimate(factor, other[0], a);
                b = Vector.MultiplyAddEstimate(factor, other[1], b);
                c = Vector.MultiplyAddEstimate(factor, other[2], c);
            }

            if (pass < n)
            {
                (own[0], own[1], own[2]) = (own[0] + a, own[1] + b, own[2] + c);
            }
            else
            {
                (own[0], own[1], own[2]) = (
                    (own[0] - a) * factors[row],
                    (own[1] - b) * factors[row],
                    (own[2] - c) * factors[row]
                );
            }
        }
    }
}
