using System.Runtime.ExceptionServices;

namespace Reactive.Engine.Algebra;

/// <summary>Shares independent pieces of work among threads. The pieces never depend on the number of threads, so neither do results.</summary>
internal sealed class Team(int threads, int cells)
{
    /// <summary>The cells in a piece. A grid of under four pieces is not worth waking a thread for.</summary>
    public const int Piece = 512;

    private readonly ParallelOptions? options =
        threads > 1 && cells >= 4 * Piece ? new() { MaxDegreeOfParallelism = threads } : null;

    public static Team Alone { get; } = new(1, 0);

    public static int Pieces(int cells) => (cells + Piece - 1) / Piece;

    /// <summary>Runs the work for each index below the count. With a static lambda, a single thread allocates nothing.</summary>
    public void For<TOwner>(int count, TOwner owner, Action<TOwner, int> work)
        where TOwner : class
    {
        if (options is not null && count > 1)
        {
            Share(count, owner, work);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            work(owner, i);
        }
    }

    private void Share<TOwner>(int count, TOwner owner, Action<TOwner, int> work)
    {
        int taken = -1;
        try
        {
            Parallel.For(0, Math.Min(count, threads), options!, _ =>
            {
                for (int i; (i = Interlocked.Increment(ref taken)) < count; )
                {
                    work(owner, i);
                }
            });
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}
