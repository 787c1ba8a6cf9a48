namespace Reactive.Engine.Columns.Grids;

/// <summary>
/// Crowds cells around fronts. They grow steadily with the distance, so a front passes ever smaller cells, in ever shorter
/// steps, as it nears the place where it is seen. Elsewhere large cells do, since conservation alone gives it its speed.
/// </summary>
/// <param name="even">The faces without fronts.</param>
/// <param name="fronts">Where smaller cells are needed.</param>
/// <param name="growth">By how much of the distance from a front a cell may be larger.</param>
internal sealed class Crowding(double[] even, IReadOnlyList<Front> fronts, double growth)
{
    /// <summary>The faces, which keep those at the given places.</summary>
    public double[] Faces(IEnumerable<double> kept)
    {
        List<double> faces = [0];
        foreach (double end in kept.Where(end => end > 0))
        {
            faces.AddRange(Divide(faces[^1], end));
        }

        return [.. faces, .. even.Where(face => face > faces[^1])];
    }

    /// <summary>The faces after <paramref name="from"/>, with an equal share of ∫ dx / size in each cell.</summary>
    private IEnumerable<double> Divide(double from, double to)
    {
        List<double> places = [from];
        List<double> counts = [0];
        for (int cell = Sorted.CountUpTo(even, from) - 1; places[^1] < to; cell++)
        {
            double width = even[cell + 1] - even[cell];
            Front[] near =
            [
                .. fronts.Where(front => SizeFor(front, Math.Clamp(front.X, even[cell], even[cell + 1])) < width),
            ];
            double Size(double x) => near.Aggregate(width, (size, front) => Math.Min(size, SizeFor(front, x)));
            while (places[^1] < even[cell + 1])
            {
                double last = places[^1];
                double next = near.Length == 0 ? even[cell + 1] : Math.Min(even[cell + 1], last + Size(last) / 2);
                places.Add(next);
                counts.Add(counts[^1] + (next - last) / Size((last + next) / 2));
            }
        }

        int cells = (int)Math.Ceiling(counts[^1] - 1e-6);
        Curve placeOfCount = new([.. counts], [.. places], IsLinear: true);
        return Enumerable.Range(1, cells).Select(i => i == cells ? to : placeOfCount.At(counts[^1] * i / cells));
    }

    private double SizeFor(Front front, double x) =>
        front.Size + growth * Math.Max(0, Math.Abs(x - front.X) - front.Reach);
}
