namespace Reactive.Engine.Stepping;

/// <summary>
/// Counts work in nominal seconds. They follow from the operations done and not from a clock, so where a run stops does not
/// depend on the machine.
/// </summary>
/// <param name="limit">What a run plans to spend.</param>
/// <param name="patience">See <see cref="Patience"/>.</param>
/// <param name="cancellation">Interrupts the run.</param>
internal sealed class WorkBudget(double limit, double patience, CancellationToken cancellation)
{
    /// <summary>Of a plugin's arithmetic, done in vectors.</summary>
    public const double PerOperation = 6e-11;

    /// <summary>Of a slope that is assembled into the matrix.</summary>
    private const double PerSlope = 3e-9;

    /// <summary>Of a product in the elimination of the matrix's blocks.</summary>
    private const double PerProduct = 3e-10;

    /// <summary>Inverting a nonlinear isotherm for one species in one cell.</summary>
    private const double PerIsotherm = 4e-8;

    /// <summary>Handing cells to an equilibrium, and correcting them at fronts, costs as much as this many variables.</summary>
    private const int SweepsOfBuffers = 4;

    private const double CachedEntries = 5e4;

    /// <summary>What an equilibrium keeps of a cell fills the caches like this many entries of the matrix.</summary>
    private const int EntriesOfBuffers = 30;

    /// <summary>One value in one sweep over the cells.</summary>
    private const double PerValue = 1.4e-8;

    /// <summary>Each sweep costs about as much as this many cells, however few there are.</summary>
    private const int CellsPerOverhead = 24;

    public double Limit => limit;

    /// <summary>The multiple of the limit at which the solution at hand is given up.</summary>
    public double Patience { get; set; } = patience;

    public double Spent { get; private set; }

    /// <summary>The work of one linear solve for one variable.</summary>
    public static double OfSweep(int cells) => PerValue * (cells + CellsPerOverhead);

    /// <summary>The host's work in one Newton iteration. Variables that act on each other cost as the cube of their number.</summary>
    public static double OfIteration(CellSystem system)
    {
        int cells = system.Volumes.Cells;
        double ofTransport = system.Movements.Sum(ways => ways.Sum(way => way.Slopes.Length - 1));
        double ofReactions = system.HasConstantSlopes
            ? 0
            : system.Reactions.Rates.Sum(rate => rate.Slopes.Length * rate.Terms.Length);
        double blocks = Math.Pow(Math.Min(ofTransport + ofReactions, Math.Pow(system.Variables.Count, 2)), 1.5);
        double perCell =
            PerSlope * (ofTransport + ofReactions)
            + PerProduct * blocks
            + PerIsotherm * system.Partition.SorbingSpecies;
        double sweeps = system.Variables.Count + (system.HasBuffers ? SweepsOfBuffers : 0);
        return sweeps * OfSweep(cells) + (cells + CellsPerOverhead) * perCell;
    }

    /// <summary>How many times slower all work is where the blocks of the matrix outgrow the processor's caches.</summary>
    public static double Slowdown(CellSystem system)
    {
        double perCell =
            system.Movements.Sum(ways => ways.Sum(way => way.Slopes.Length))
            + (system.HasBuffers ? EntriesOfBuffers : 0);
        double entries = system.Volumes.Cells * perCell;
        return Math.Clamp(1 + Math.Log(Math.Max(1, entries) / CachedEntries, 4), 1, 2.5);
    }

    /// <exception cref="WorkLimitException">The patience is at an end.</exception>
    /// <exception cref="OperationCanceledException">The run was interrupted.</exception>
    public void Spend(double work)
    {
        cancellation.ThrowIfCancellationRequested();
        Spent += work;
        if (Spent > Patience * limit)
        {
            throw new WorkLimitException();
        }
    }
}

internal sealed class WorkLimitException : Exception;
