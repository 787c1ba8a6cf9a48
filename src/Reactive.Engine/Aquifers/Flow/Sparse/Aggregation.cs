using Reactive.Engine.Algebra;

namespace Reactive.Engine.Aquifers.Flow.Sparse;

/// <summary>
/// Groups strongly linked unknowns, by pairing them twice, and sums the matrix over the groups. Pairs are chosen by the
/// quality measure of Notay (2012), which bounds the convergence of two grids on an M-matrix.
/// </summary>
internal sealed class Aggregation
{
    private const double WorstQuality = 10;

    /// <summary>An unknown whose diagonal is this many times its links is left to the smoother.</summary>
    private const double Dominance = 1.5;

    private const int Inside = int.MaxValue;
    private const int Cut = int.MaxValue - 1;

    private readonly LinkMatrix fine;

    /// <summary>For each fine link: its coarse one, the complement of that if it runs the other way, or <see cref="Inside"/> or <see cref="Cut"/>.</summary>
    private readonly int[] targets;

    private Aggregation(LinkMatrix fine, int[] groups, int count)
    {
        this.fine = fine;
        Groups = groups;
        targets = new int[fine.From.Length];
        int[] starts = new int[count + 2];
        for (int k = 0; k < targets.Length; k++)
        {
            int a = groups[fine.From[k]];
            int b = groups[fine.To[k]];
            targets[k] =
                a < 0 || b < 0 ? Cut
                : a == b ? Inside
                : Math.Min(a, b);
            starts[targets[k] < Cut ? targets[k] + 2 : 0]++;
        }

        starts[0] = 0;
        Cumulate(starts);
        int[] sorted = new int[starts[^1]];
        int[] latest = new int[count];
        int[] from = new int[sorted.Length];
        int[] to = new int[sorted.Length];
        for (int k = 0; k < targets.Length; k++)
        {
            if (targets[k] < Cut)
            {
                sorted[starts[targets[k] + 1]++] = k;
            }
        }

        int links = 0;
        Array.Fill(latest, -1);
        foreach (int k in sorted)
        {
            int a = groups[fine.From[k]];
            int b = groups[fine.To[k]];
            int low = Math.Min(a, b);
            int high = Math.Max(a, b);
            if (latest[high] < 0 || from[latest[high]] != low)
            {
                from[links] = low;
                to[links] = high;
                latest[high] = links;
                links++;
            }

            targets[k] = a < b ? latest[high] : ~latest[high];
        }

        Coarse = new(count, from[..links], to[..links]);
        Sum();
    }

    /// <summary>For each fine unknown its coarse one, or −1.</summary>
    public int[] Groups { get; }

    public LinkMatrix Coarse { get; }

    public static Aggregation Of(LinkMatrix matrix) =>
        Of(matrix, WorstQuality) is var good && good.Coarse.Size < 0.7 * matrix.Size
            ? good
            : Of(matrix, double.MaxValue);

    /// <summary>Brings the coarse matrix up to date with the fine one's values.</summary>
    [MethodImpl(Field.Hot)]
    public void Sum()
    {
        Coarse.Clear();
        int[] groups = Groups;
        double[] diagonal = Coarse.Diagonal;
        double[] upper = Coarse.Upper;
        double[] lower = Coarse.Lower;
        for (int i = 0; i < groups.Length; i++)
        {
            if (groups[i] >= 0)
            {
                diagonal[groups[i]] += fine.Diagonal[i];
            }
        }

        for (int k = 0; k < targets.Length; k++)
        {
            int target = targets[k];
            if (target == Inside)
            {
                diagonal[groups[fine.From[k]]] += fine.Upper[k] + fine.Lower[k];
            }
            else if (target < 0)
            {
                upper[~target] += fine.Lower[k];
                lower[~target] += fine.Upper[k];
            }
            else if (target != Cut)
            {
                upper[target] += fine.Upper[k];
                lower[target] += fine.Lower[k];
            }
        }
    }

    private static Aggregation Of(LinkMatrix matrix, double worst)
    {
        var (pairs, count) = Pair(matrix, matrix.Diagonal, worst, Dominance);
        double[] weights = new double[count];
        for (int i = 0; i < pairs.Length; i++)
        {
            if (pairs[i] >= 0)
            {
                weights[pairs[i]] += matrix.Diagonal[i];
            }
        }

        var (fours, fewer) = Pair(new Aggregation(matrix, pairs, count).Coarse, weights, 1.5 * worst, double.NaN);
        return new(matrix, Array.ConvertAll(pairs, pair => pair < 0 ? -1 : fours[pair]), fewer);
    }

    /// <summary>The weights are what the smoother sees of each unknown: the finest diagonal, summed.</summary>
    [MethodImpl(Field.Hot)]
    private static (int[] Groups, int Count) Pair(LinkMatrix matrix, double[] weights, double worst, double dominance)
    {
        const int Free = -2;
        int[] from = matrix.From;
        int[] to = matrix.To;
        double[] diagonal = matrix.Diagonal;
        double[] linked = new double[matrix.Size];
        for (int k = 0; k < from.Length; k++)
        {
            linked[from[k]] += Math.Abs(matrix.Upper[k]);
            linked[to[k]] += Math.Abs(matrix.Lower[k]);
        }

        int[] groups = new int[matrix.Size];
        for (int i = 0; i < groups.Length; i++)
        {
            groups[i] = diagonal[i] >= dominance * linked[i] ? -1 : Free;
        }

        // All lower unknowns are taken by the time of i, so its own links are the only candidates.
        int count = 0;
        for (int i = 0, k = 0; i < groups.Length; i++)
        {
            int partner = i;
            double best = worst;
            for (; k < from.Length && from[k] == i; k++)
            {
                int j = to[k];

                // Across a link that acts one way only, as into a dry cell, errors need not be alike.
                double strength = -Math.Max(matrix.Upper[k], matrix.Lower[k]);
                if (groups[i] == Free && groups[j] == Free && strength > 0)
                {
                    double quality =
                        2
                        * InSeries(weights[i], weights[j])
                        / (strength + InSeries(diagonal[i] - linked[i], diagonal[j] - linked[j]));

                    // A near tie goes to the first, which keeps the groups of a uniform grid regular.
                    (partner, best) = quality < best ? (j, 0.95 * quality) : (partner, best);
                }
            }

            if (groups[i] == Free)
            {
                groups[i] = groups[partner] = count++;
            }
        }

        return (groups, count);
    }

    private static double InSeries(double a, double b) => a > 0 && b > 0 ? a * b / (a + b) : 0;

    private static void Cumulate(int[] counts)
    {
        for (int i = 1; i < counts.Length; i++)
        {
            counts[i] += counts[i - 1];
        }
    }
}
