namespace Reactive.Engine.Algebra.Lines;

/// <summary>An entry of the blocks below, on or above the diagonal, in every cell.</summary>
internal sealed record BlockEntry(int Row, int Column, Field Values);

/// <summary>
/// Thomas' algorithm for several coupled variables. It pivots on the diagonal, which keeps the result independent of
/// their units and a trace species as accurate as a major one.
/// </summary>
internal sealed class BlockTridiagonal(
    int cells,
    int size,
    BlockEntry[] lower,
    BlockEntry[] diagonal,
    BlockEntry[] upper
) : IBlockSolver
{
    private readonly int width = DenseBlocks.Width(size);
    private readonly Field inverses = new(checked(cells * size * DenseBlocks.Width(size)));
    private readonly Field carried = new(size * (size + Field.Margin));
    private readonly Field lowerColumns = new(size * (size + Field.Margin));
    private readonly Field unknowns = new(cells * (size + Field.Margin));
    private readonly Field known = new(size);

    /// <summary>Stores the transposed inverse of each reduced diagonal block, so that all work is on whole rows.</summary>
    [MethodImpl(Field.Hot)]
    public void Factor()
    {
        Field blocks = inverses;
        Field product = carried;
        Field columns = lowerColumns;
        for (int cell = 0, block = 0; cell < cells; cell++, block += size * width)
        {
            for (int i = 0; i < size * width; i += Lanes.Count)
            {
                blocks.Store(block + i, Lanes.Zero);
                product.Store(i, Lanes.Zero);
            }

            foreach (BlockEntry entry in diagonal)
            {
                blocks[block + entry.Column * width + entry.Row] = entry.Values[cell];
            }

            if (cell > 0)
            {
                foreach (BlockEntry entry in lower)
                {
                    columns[entry.Column * width + entry.Row] = entry.Values[cell];
                }

                // D − L D'⁻¹ U, where D' is the block before.
                foreach (BlockEntry entry in upper)
                {
                    AddRow(
                        product,
                        entry.Column * width,
                        entry.Values[cell - 1],
                        blocks,
                        block - (size - entry.Row) * width
                    );
                }

                SubtractProduct(blocks, block, product, columns);
            }

            DenseBlocks.Invert(blocks, block, size, width);
        }
    }

    [MethodImpl(Field.Hot)]
    public void Solve(Field[] x)
    {
        Field y = unknowns;
        Field b = known;
        y.Clear();
        for (int cell = 0; cell < cells; cell++)
        {
            for (int k = 0; k < size; k++)
            {
                b[k] = x[k][cell];
            }

            for (int i = 0; i < lower.Length && cell > 0; i++)
            {
                b[lower[i].Row] -= lower[i].Values[cell] * y[(cell - 1) * width + lower[i].Column];
            }

            AddInverseTimes(cell, b);
        }

        for (int cell = cells - 1; cell >= 0; cell--)
        {
            if (cell < cells - 1)
            {
                b.Clear();
                foreach (BlockEntry entry in upper)
                {
                    b[entry.Row] -= entry.Values[cell] * y[(cell + 1) * width + entry.Column];
                }

                AddInverseTimes(cell, b);
            }

            for (int k = 0; k < size; k++)
            {
                x[k][cell] = y[cell * width + k];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddInverseTimes(int cell, Field b)
    {
        Field blocks = inverses;
        Field y = unknowns;
        int n = size;
        int stride = width;
        for (int i = 0; i < stride; i += Lanes.Count)
        {
            y.Store(
                cell * stride + i,
                y.Load(cell * stride + i) + DenseBlocks.Times(blocks, cell * n * stride + i, b, 0, n, stride)
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SubtractProduct(Field blocks, int block, Field left, Field right)
    {
        int n = size;
        int stride = width;
        for (int i = 0; i < stride; i += Lanes.Count)
        {
            for (int row = 0; row < n * stride; row += stride)
            {
                blocks.Store(
                    block + row + i,
                    blocks.Load(block + row + i) - DenseBlocks.Times(right, i, left, row, n, stride)
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddRow(Field target, int to, double factor, Field source, int from)
    {
        for (int i = 0; i < width; i += Lanes.Count)
        {
            target.Store(to + i, target.Load(to + i) + factor * source.Load(from + i));
        }
    }
}
