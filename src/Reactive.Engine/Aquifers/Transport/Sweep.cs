using Reactive.Engine.Algebra;

namespace Reactive.Engine.Aquifers.Transport;

/// <summary>
/// The cells ranked from upstream to downstream, each with its inner ways. In this order advection is a triangular matrix,
/// which one sweep solves however the water winds and however long the step is.
/// </summary>
internal sealed class Sweep(Links links, int cells)
{
    /// <summary>A flow below this share of its cells' is rounding, and sets no order.</summary>
    private const double Faint = 1e-6;

    private readonly int[] starts = new int[cells + 1];
    private readonly int[] touching = new int[2 * links.Inner];
    private readonly int[] waiting = new int[cells];

    /// <summary>The cell of each rank.</summary>
    public int[] Cells { get; } = new int[cells];

    public int[] Ranks { get; } = new int[cells];

    /// <summary>For each rank, its first entry. Those that lead to lower ranks come first.</summary>
    public int[] Starts { get; } = new int[cells + 1];

    public int Entries => Starts[^1];

    /// <summary>For each rank, its first entry that leads to a higher one.</summary>
    public int[] Middles { get; } = new int[cells];

    /// <summary>For each entry, the rank at its other end.</summary>
    public int[] Others { get; } = new int[2 * links.Inner];

    /// <summary>For each entry its way, or the complement of that where the cell is the way's end.</summary>
    public int[] Ways { get; } = new int[2 * links.Inner];

    /// <summary>The largest flow through any inner way of each cell.</summary>
    public double[] Strongest { get; } = new double[cells];

    /// <summary>Ranks the cells for the links' present flows and diagonals. It leaves out a diagonal without a cross term.</summary>
    [MethodImpl(Field.Hot)]
    public void Arrange(double[] cross)
    {
        Gather(cross);
        Rank();
        int entry = 0;
        for (int rank = 0; rank < cells; rank++)
        {
            int cell = Cells[rank];
            int last = Starts[rank + 1] = entry + starts[cell + 1] - starts[cell];
            foreach (int way in touching.AsSpan(starts[cell]..starts[cell + 1]))
            {
                int other = Ranks[Beyond(way)];
                int at = other < rank ? entry++ : --last;
                Others[at] = other;
                Ways[at] = way;
            }

            Middles[rank] = entry;
            entry = Starts[rank + 1];
        }
    }

    /// <summary>A cell's ways, in the form of <see cref="Ways"/>.</summary>
    public ReadOnlySpan<int> WaysOf(int cell) => touching.AsSpan(starts[cell]..starts[cell + 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Beyond(int way) => way >= 0 ? links.To[way] : links.From[~way];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Feeds(int cell, int way) =>
        (way >= 0 ? links.Flow[way] : -links.Flow[~way]) > Faint * Math.Min(Strongest[cell], Strongest[Beyond(way)]);

    [MethodImpl(Field.Hot)]
    private void Gather(double[] cross)
    {
        int IsOpen(int way) => way < links.Faces || cross[way] != 0 || links.Flow[way] != 0 ? 1 : 0;
        Array.Clear(starts);
        Array.Clear(Strongest);
        for (int way = 0; way < links.Inner; way++)
        {
            int from = links.From[way];
            int to = links.To[way];
            double flow = Math.Abs(links.Flow[way]);
            (Strongest[from], Strongest[to]) = (Math.Max(Strongest[from], flow), Math.Max(Strongest[to], flow));
            starts[from] += IsOpen(way);
            starts[to] += IsOpen(way);
        }

        for (int cell = 1; cell <= cells; cell++)
        {
            starts[cell] += starts[cell - 1];
        }

        for (int way = links.Inner - 1; way >= 0; way--)
        {
            if (IsOpen(way) > 0)
            {
                touching[--starts[links.From[way]]] = way;
                touching[--starts[links.To[way]]] = ~way;
            }
        }
    }

    /// <summary>Kahn's (1962) topological sort. A mean of flows may hold a loop, which is broken at its first cell.</summary>
    [MethodImpl(Field.Hot)]
    private void Rank()
    {
        Array.Clear(waiting);
        Array.Fill(Ranks, -1);
        for (int cell = 0; cell < cells; cell++)
        {
            foreach (int way in WaysOf(cell))
            {
                waiting[Beyond(way)] += Feeds(cell, way) ? 1 : 0;
            }
        }

        int count = 0;
        int unranked = 0;
        void Add(int cell) => Cells[Ranks[cell] = count++] = cell;
        for (int cell = 0; cell < cells; cell++)
        {
            if (waiting[cell] == 0)
            {
                Add(cell);
            }
        }

        for (int rank = 0; rank < cells; rank++)
        {
            for (; rank == count; unranked++)
            {
                if (Ranks[unranked] < 0)
                {
                    Add(unranked);
                }
            }

            foreach (int way in WaysOf(Cells[rank]))
            {
                if (Feeds(Cells[rank], way) && --waiting[Beyond(way)] == 0 && Ranks[Beyond(way)] < 0)
                {
                    Add(Beyond(way));
                }
            }
        }
    }
}
