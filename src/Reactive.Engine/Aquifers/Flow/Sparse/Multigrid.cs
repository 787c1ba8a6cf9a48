using Reactive.Engine.Algebra;

namespace Reactive.Engine.Aquifers.Flow.Sparse;

/// <summary>
/// One level of an aggregation multigrid, with all coarser ones: Gauss–Seidel forward, a coarse correction, and Gauss–Seidel
/// backward. The correction takes up to two Krylov steps, which is the K-cycle of Notay (2010).
/// </summary>
internal sealed class Multigrid
{
    private const int MostDirect = 48;

    private readonly LinkMatrix matrix;
    private readonly Aggregation? aggregation;
    private readonly Multigrid? coarse;
    private readonly SmallFactors? direct;
    private readonly double[] inverse;
    private readonly double[] lower;
    private readonly double[] upper;
    private readonly double[] work;
    private readonly double[] load;
    private readonly double[] first;
    private readonly double[] firstImage;
    private readonly double[] second;
    private readonly double[] secondImage;
    private readonly bool iterates;

    public Multigrid(LinkMatrix matrix)
        : this(matrix, 0, matrix.Size + matrix.From.Length) { }

    /// <summary>The allowance is the size up to which this level may be visited twice, so that the work of a cycle stays linear.</summary>
    private Multigrid(LinkMatrix matrix, int depth, double allowance)
    {
        int size = matrix.Size;
        int links = matrix.From.Length;
        int own = depth > 0 ? size : 0;
        this.matrix = matrix;
        inverse = new double[size];
        work = new double[size];
        lower = new double[links];
        upper = new double[links];
        load = new double[own];
        first = new double[own];
        firstImage = new double[own];
        second = new double[own];
        secondImage = new double[own];
        if (size <= MostDirect)
        {
            direct = new(matrix);
            return;
        }

        iterates = depth > 0 && 2 * (size + links) <= allowance;
        aggregation = Aggregation.Of(matrix);
        if (aggregation.Coarse.Size > 0 && aggregation.Coarse.Size < 0.95 * size)
        {
            coarse = new(aggregation.Coarse, depth + 1, 0.8 * allowance / (iterates ? 2 : 1));
        }
    }

    /// <summary>Takes up the matrix's present values, and keeps the groups.</summary>
    [MethodImpl(Field.Hot)]
    public void Update()
    {
        direct?.Factor();
        for (int i = 0; i < inverse.Length; i++)
        {
            inverse[i] = matrix.Diagonal[i] > 0 ? 1 / matrix.Diagonal[i] : 0;
        }

        int[] from = matrix.From;
        for (int k = 0; k < from.Length; k++)
        {
            lower[k] = matrix.Lower[k] * inverse[from[k]];
            upper[k] = matrix.Upper[k] * inverse[from[k]];
        }

        if (coarse is not null)
        {
            aggregation!.Sum();
            coarse.Update();
        }
    }

    /// <summary>Finds an x for which A x is near b. Its image A x comes almost free.</summary>
    [MethodImpl(Field.Hot)]
    public void Cycle(double[] b, double[] x, double[] image)
    {
        int[] from = matrix.From;
        int[] to = matrix.To;
        double[] y = work;
        double[] inverse = this.inverse;
        double[] upper = this.upper;
        b.CopyTo(x, 0);
        if (direct is not null)
        {
            direct.Solve(x, image);
            return;
        }

        // With A = L + D + U, solving (D + L) x = b leaves the residual y = −U x.
        LinkMatrix.Accumulate(x, to, -1, lower, x, from);
        for (int i = 0; i < x.Length; i++)
        {
            x[i] *= inverse[i];
        }

        Array.Clear(y);
        LinkMatrix.Accumulate(y, from, -1, matrix.Upper, x, to);

        // With the coarse correction e, x gains y = (D + U)⁻¹ (y − L e), and then A x = b − L e + L y.
        Array.Clear(image);
        if (coarse is not null)
        {
            int[] groups = aggregation!.Groups;
            double[] load = coarse.load;
            double[] correction = coarse.first;
            double[] entries = matrix.Lower;
            Array.Clear(load);
            for (int i = 0; i < groups.Length; i++)
            {
                if (groups[i] >= 0)
                {
                    load[groups[i]] += y[i];
                }
            }

            coarse.Correct();
            for (int k = 0; k < from.Length; k++)
            {
                if (groups[from[k]] is >= 0 and var group)
                {
                    image[to[k]] -= entries[k] * correction[group];
                }
            }
        }

        for (int i = 0; i < y.Length; i++)
        {
            y[i] = (y[i] + image[i]) * inverse[i];
        }

        for (int k = from.Length - 1; k >= 0; k--)
        {
            y[from[k]] -= upper[k] * y[to[k]];
        }

        LinkMatrix.Accumulate(image, to, 1, matrix.Lower, y, from);
        Dense.Add(image, 1, b);
        Dense.Add(x, 1, y);
    }

    /// <summary>Solves for the load, into the first vector.</summary>
    private void Correct()
    {
        Cycle(load, first, firstImage);
        if (!iterates || Dense.Dot(first, firstImage) is not (> 0 and var size))
        {
            return;
        }

        double along = Dense.Dot(first, load) / size;
        Dense.Add(load, -along, firstImage);
        Cycle(load, second, secondImage);
        double overlap = Dense.Dot(first, secondImage) / size;
        double whole = Dense.Dot(second, secondImage);
        double rest = whole - overlap * Dense.Dot(second, firstImage);
        double further = rest > 1e-12 * Math.Abs(whole) ? Dense.Dot(second, load) / rest : 0;
        Dense.Combine(first, along - overlap * further, first, further, second);
    }
}
