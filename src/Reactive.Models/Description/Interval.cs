namespace Reactive.Models.Description;

internal sealed record Interval(double From, double To)
{
    public double Length => To - From;

    public double Middle => (From + To) / 2;

    /// <summary>Its ends, and the points that cut it into this many equal parts.</summary>
    public IEnumerable<double> Divide(int parts) =>
        Enumerable.Range(0, parts + 1).Select(i => From + Length * i / parts);

    /// <summary>The same, but just inside the ends, where a ramp to zero could round below it.</summary>
    public IEnumerable<double> DivideInside(int parts) =>
        Enumerable.Range(0, parts + 1).Select(i => From + Length * Math.Clamp(i / (double)parts, 1e-9, 1 - 1e-9));

    /// <summary>This far from its start, but kept just inside it, so that a jump at either end is seen from within.</summary>
    public double Within(double offset)
    {
        double margin = Math.Min(Length / 2, 1e-14 * To);
        return Math.Max(From + margin, Math.Min(From + offset, To - margin));
    }
}
