using Reactive.Engine.Algebra;
using Reactive.Engine.Formulas;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Coupling;

/// <summary>Lets all cells react with nothing passing between them, block by block.</summary>
internal sealed class ReactionStep
{
    /// <summary>With its padding, a block is one run of a formula's instructions.</summary>
    public const int BlockCells = Tape.Block - Field.Margin;

    private readonly CellSystem system;
    private readonly Effort effort;
    private readonly Field[] extents;
    private readonly double tolerance;
    private readonly ReactionBlock[] blocks;
    private readonly long[] iterations;
    private readonly bool[] arrived;
    private double time;
    private double step;
    private double workPaid;

    /// <param name="system">Whose totals react.</param>
    /// <param name="run">Its clock, scales and work.</param>
    /// <param name="extents">To which each step adds.</param>
    /// <param name="tolerance">Of a substep, relative to the scales.</param>
    public ReactionStep(CellSystem system, SolutionState run, Field[] extents, double tolerance)
    {
        this.system = system;
        this.extents = extents;
        this.tolerance = tolerance;
        effort = run.Effort;
        int cells = extents.Length > 0 ? system.Volumes.Cells : 0;
        blocks =
        [
            .. Enumerable
                .Range(0, cells)
                .Chunk(BlockCells)
                .Select(block => new ReactionBlock(system, run, block[0], block.Length)),
        ];
        iterations = new long[blocks.Length];
        arrived = new bool[blocks.Length];
    }

    /// <summary>The iterations of Newton's method that each block took in the last step.</summary>
    public IReadOnlyList<long> Iterations => iterations;

    /// <summary>If it returns false, the totals are undefined.</summary>
    public bool TryAdvance(double time, double step)
    {
        if (blocks.Length == 0)
        {
            return true;
        }

        this.time = time;
        this.step = step;
        system.Team.For(blocks.Length, this, static (reactions, b) => reactions.Advance(b));

        double work = blocks.Sum(static block => block.Work);
        effort.Charge(work - workPaid);
        workPaid = work;
        effort.Iterations += iterations.Max();
        return Array.IndexOf(arrived, false) < 0;
    }

    private void Advance(int b)
    {
        long before = blocks[b].Iterations;
        arrived[b] = blocks[b].TryAdvance(time, step, tolerance, extents);
        iterations[b] = blocks[b].Iterations - before;
    }
}
