namespace Reactive.Engine.Algebra;

/// <summary>Small square matrices that lie in a field column by column, each column padded to whole vectors.</summary>
internal static class DenseBlocks
{
    /// <summary>The length of a padded column.</summary>
    public static int Width(int size) => (size + Lanes.Count - 1) & -Lanes.Count;

    /// <summary>One vector of the block × x, for the block's columns from this index on and the values of x from that one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Times(Field blocks, int column, Field x, int start, int n, int stride)
    {
        Lanes sum = Lanes.Zero;
        for (int k = 0; k < n; k++, column += stride)
        {
            sum = Vector.MultiplyAddEstimate(x.Broadcast(start + k), blocks.Load(column), sum);
        }

        return sum;
    }

    /// <summary>Gauss-Jordan elimination in place. The vector that holds the pivot's column comes last, since the others read that column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Invert(Field blocks, int block, int n, int stride)
    {
        for (int p = 0, pivotRow = block; p < n; p++, pivotRow += stride)
        {
            Lanes inverse = Vector.Create(1 / blocks[pivotRow + p]);
            for (int done = Lanes.Count; done <= stride; done += Lanes.Count)
            {
                int i = (p & -Lanes.Count) + done;
                i -= i >= stride ? stride : 0;
                Lanes isPivot = Vector.Equals(Lanes.Indices, Vector.Create<double>(p - i));
                Lanes scaled = inverse * Vector.ConditionalSelect(isPivot, Lanes.One, blocks.Load(pivotRow + i));
                for (int row = block; row < block + n * stride; row += stride)
                {
                    blocks.Store(
                        row + i,
                        Vector.MultiplyAddEstimate(
                            -blocks.Broadcast(row + p),
                            scaled,
                            Vector.AndNot(blocks.Load(row + i), isPivot)
                        )
                    );
                }

                blocks.Store(pivotRow + i, scaled);
            }
        }
    }
}
