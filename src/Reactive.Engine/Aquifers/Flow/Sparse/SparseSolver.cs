using Reactive.Engine.Stepping;

namespace Reactive.Engine.Aquifers.Flow.Sparse;

/// <summary>
/// Solves with an M-matrix, by flexible conjugate gradients if it is symmetric and otherwise by GCR, around a
/// <see cref="Multigrid"/>. The groups of that are kept while they serve, however the values change.
/// </summary>
internal sealed class SparseSolver(LinkMatrix matrix, WorkBudget budget)
{
    private const int MostDirections = 12;
    private const int Patience = 20;

    private readonly List<(double[] Step, double[] Image)> directions = [];
    private readonly double[] sizes = new double[MostDirections];
    private readonly double[] residual = new double[matrix.Size];
    private Multigrid? multigrid;
    private bool isSymmetric;
    private bool isFresh;

    /// <summary>The iterations for each tenfold reduction when the groups were new, and those spent since beyond that pace.</summary>
    private double pace;
    private double wasted;

    /// <summary>Of all solves.</summary>
    public int Iterations { get; private set; }

    /// <summary>To be called when the matrix's values have changed.</summary>
    public void Update(bool isSymmetric)
    {
        // Grouping costs about as much as four iterations.
        this.isSymmetric = isSymmetric;
        isFresh = multigrid is null || wasted > 4;
        if (isFresh)
        {
            multigrid = new(matrix);
            wasted = 0;
            pace = double.NaN;
        }

        multigrid!.Update();
    }

    /// <summary>One cycle, which solves to some tens of per cent.</summary>
    public void Estimate(double[] b, double[] x) => multigrid!.Cycle(b, x, residual);

    /// <summary>
    /// Solves from zero, until the residual's norm has fallen to this share of that of b, or an iteration changes no unknown by more
    /// than <paramref name="accuracy"/>. Returns whether it got there; x is the best found either way.
    /// </summary>
    public bool Solve(double[] b, double[] x, double reduction, int mostIterations = 200, double accuracy = 0)
    {
        Array.Clear(x);
        b.CopyTo(residual, 0);
        double start = Math.Sqrt(Dense.Dot(b, b));
        double norm = start;
        int count = 0;
        bool isDone = start == 0;
        for (; !isDone && count < mostIterations; count++)
        {
            if (count == Patience && !isFresh)
            {
                wasted = double.PositiveInfinity;
                Update(isSymmetric);
            }

            budget.Spend(WorkBudget.OfSweep(matrix.Size));
            if (Advance(count, x) is not var (length, step))
            {
                break;
            }

            norm = Math.Sqrt(Dense.Dot(residual, residual));
            isDone =
                norm <= reduction * start
                || accuracy > 0 && norm < start && Math.Abs(length) * Dense.Largest(step) <= accuracy;
        }

        Iterations += count;
        if (count > 0)
        {
            double decades = Math.Clamp(Math.Log10(start / norm), 0.1, 16);
            pace = double.IsNaN(pace) ? Math.Min(count / decades, 3) : pace;
            wasted = Math.Max(0, wasted + count - 1.2 * pace * decades - 0.5);
        }

        return isDone;
    }

    private (double Length, double[] Step)? Advance(int iteration, double[] x)
    {
        int kept = isSymmetric ? 2 : MostDirections;
        int slot = iteration % kept;
        if (slot == directions.Count)
        {
            directions.Add((new double[x.Length], new double[x.Length]));
        }

        var (step, image) = directions[slot];
        multigrid!.Cycle(residual, step, image);
        for (int back = Math.Min(iteration, kept - 1); back > 0; back--)
        {
            int earlier = (iteration - back) % kept;
            double overlap = Dense.Dot(isSymmetric ? step : image, directions[earlier].Image) / sizes[earlier];
            Dense.Add(step, -overlap, directions[earlier].Step);
            Dense.Add(image, -overlap, directions[earlier].Image);
        }

        double[] test = isSymmetric ? step : image;
        sizes[slot] = Dense.Dot(test, image);
        double length = Dense.Dot(test, residual) / sizes[slot];
        if (!(sizes[slot] > 0 && double.IsFinite(length)))
        {
            return null;
        }

        Dense.Add(x, length, step);
        Dense.Add(residual, -length, image);
        return (length, step);
    }
}
