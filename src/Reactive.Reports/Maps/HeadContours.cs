using OxyPlot;
using Reactive.Reports.Charts;
using Reactive.Reports.Typography;
using Vertex = (double Column, double Row);

namespace Reactive.Reports.Maps;

/// <summary>Lines of equal head, between the centres of wet cells.</summary>
internal static class HeadContours
{
    /// <summary>Along each axis; a finer grid is sampled.</summary>
    private const int MostNodes = 160;

    /// <summary>For each head. A rough field has countless small rings.</summary>
    private const int MostLines = 12;

    /// <summary>About a dozen intervals, and more where a cone of depression takes up most of the range.</summary>
    public static double Interval(Scale range, double[] heads)
    {
        double[] sample = [.. Thinning.Spread(heads, 5000).Where(double.IsFinite).Order()];
        double bulk =
            sample.Length == 0
                ? 1
                : range.Share(sample[(int)(0.98 * sample.Length)]) - range.Share(sample[(int)(0.02 * sample.Length)]);
        return range.At((range with { Intervals = 16 / Math.Max(bulk, 0.4) }).Step);
    }

    public static IEnumerable<Feature> Of(Slice slice, double[] heads, double interval)
    {
        int[] columns = Thinning.Spread([.. Enumerable.Range(0, slice.Columns)], MostNodes);
        int[] rows = Thinning.Spread([.. Enumerable.Range(0, slice.Rows)], MostNodes);
        SortedDictionary<long, List<(Vertex From, Vertex To)>> segments = [];
        double[,] box = new double[2, 2];
        double lowest = double.PositiveInfinity;
        double highest = double.NegativeInfinity;
        for (int i = 1; i < columns.Length; i++)
        {
            for (int j = 1; j < rows.Length; j++)
            {
                double low = double.PositiveInfinity;
                double high = double.NegativeInfinity;
                for (int corner = 0; corner < 4; corner++)
                {
                    // The nudge keeps a fixed head of a round value off the contour.
                    double head = box[corner / 2, corner % 2] =
                        heads[slice.Slot(columns[i - 1 + corner / 2], rows[j - 1 + corner % 2])] / interval + 1e-4;
                    low = Math.Min(low, head);
                    high = Math.Max(high, head);
                }

                lowest = double.MinNumber(lowest, low);
                highest = double.MaxNumber(highest, high);
                for (long level = (long)Math.Ceiling(low); level <= high; level++)
                {
                    List<(Vertex, Vertex)> found = segments.TryGetValue(level, out var known)
                        ? known
                        : segments[level] = [];
                    Conrec.Contour(
                        box,
                        [columns[i - 1], columns[i]],
                        [rows[j - 1], rows[j]],
                        [level],
                        (x1, y1, x2, y2, _) => found.Add((Snap(x1, y1), Snap(x2, y2)))
                    );
                }
            }
        }

        // At the very end of the range, as far from a well, a contour would follow the solver's noise.
        return segments
            .Where(level => level.Key > lowest + 0.01 && level.Key < highest - 0.01)
            .SelectMany(level =>
                Join(level.Value)
                    .OrderByDescending(line => line.Count)
                    .Take(MostLines)
                    .Select(line => new Feature(
                        Feature.Contour,
                        Numbers.Rounded(level.Key * interval, 9),
                        [
                            .. line.Select(vertex => slice.Between(vertex.Column, vertex.Row))
                                .Where(point => double.IsFinite(point.Y)),
                        ]
                    ))
            );
    }

    /// <summary>Two triangles compute the point that they share with different round-off.</summary>
    private static Vertex Snap(double column, double row) => (Math.Round(column, 6), Math.Round(row, 6));

    private static IEnumerable<LinkedList<Vertex>> Join(List<(Vertex From, Vertex To)> segments)
    {
        ILookup<Vertex, int> touching = segments
            .SelectMany((segment, i) => new[] { (End: segment.From, i), (End: segment.To, i) })
            .ToLookup(one => one.End, one => one.i);
        bool[] isUsed = new bool[segments.Count];
        void Follow(Vertex end, Func<Vertex, LinkedListNode<Vertex>> add)
        {
            while (touching[end].FirstOrDefault(i => !isUsed[i], -1) is >= 0 and var next)
            {
                isUsed[next] = true;
                add(end = segments[next].From == end ? segments[next].To : segments[next].From);
            }
        }

        foreach (int first in Enumerable.Range(0, segments.Count).Where(i => !isUsed[i]))
        {
            LinkedList<Vertex> line = new([segments[first].From]);
            Follow(segments[first].From, line.AddLast);
            Follow(segments[first].From, line.AddFirst);
            yield return line;
        }
    }
}
