using Reactive.Engine.Algebra;

namespace Reactive.Engine.Aquifers.Flow.Sparse;

/// <summary>
/// A sparse matrix whose pattern is symmetric, as finite volumes give it: a diagonal, and two entries for each link between
/// unknowns. Every operation is one flat loop over the links, so rows of uneven length cost no mispredicted branches.
/// </summary>
/// <param name="size">The number of unknowns.</param>
/// <param name="from">For each link its lower unknown. They must ascend.</param>
/// <param name="to">For each link its higher unknown.</param>
internal sealed class LinkMatrix(int size, int[] from, int[] to)
{
    public int Size => Diagonal.Length;

    public int[] From { get; } = from;

    public int[] To { get; } = to;

    public double[] Diagonal { get; } = new double[size];

    /// <summary>In the row of <see cref="From"/> and the column of <see cref="To"/>.</summary>
    public double[] Upper { get; } = new double[from.Length];

    /// <summary>In the row of <see cref="To"/> and the column of <see cref="From"/>.</summary>
    public double[] Lower { get; } = new double[from.Length];

    /// <summary>target[rows[k]] += factor × entries[k] × source[columns[k]], link by link. In place it is a forward substitution.</summary>
    [MethodImpl(Field.Hot)]
    public static void Accumulate(
        double[] target,
        int[] rows,
        double factor,
        double[] entries,
        double[] source,
        int[] columns
    )
    {
        for (int k = 0; k < entries.Length; k++)
        {
            target[rows[k]] += factor * entries[k] * source[columns[k]];
        }
    }

    public void Clear()
    {
        Array.Clear(Diagonal);
        Array.Clear(Upper);
        Array.Clear(Lower);
    }
}
