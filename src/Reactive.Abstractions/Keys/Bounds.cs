namespace Reactive;

/// <summary>The range of a value, in SI units.</summary>
/// <param name="min">The lower end.</param>
/// <param name="max">The upper end, which is allowed.</param>
public sealed class Bounds(double min, double max)
{
    /// <summary>Any finite value.</summary>
    public static Bounds Any { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Zero or more.</summary>
    public static Bounds NonNegative { get; } = new(0, double.PositiveInfinity);

    /// <summary>More than zero.</summary>
    public static Bounds Positive { get; } = new(0, double.PositiveInfinity) { ExcludesMin = true };

    /// <summary>From 0 to 1.</summary>
    public static Bounds Fraction { get; } = new(0, 1);

    /// <summary>The lower end.</summary>
    public double Min { get; } = min;

    /// <summary>The upper end, which is allowed.</summary>
    public double Max { get; } = max;

    /// <summary>Whether the value must lie above the lower end.</summary>
    public bool ExcludesMin { get; init; }

    /// <summary>The range in words, such as "from 0 to 1".</summary>
    public override string ToString() =>
        (double.IsFinite(Min), double.IsFinite(Max)) switch
        {
            (true, true) => FormattableString.Invariant(
                $"{(ExcludesMin ? "above" : "from")} {Min} {(ExcludesMin ? "and at most" : "to")} {Max}"
            ),
            (true, false) => ExcludesMin
                ? FormattableString.Invariant($"above {Min}")
                : FormattableString.Invariant($"{Min} or more"),
            (false, true) => FormattableString.Invariant($"at most {Max}"),
            _ => "a finite number",
        };

    internal bool Contains(double value) =>
        double.IsFinite(value) && value <= Max && (ExcludesMin ? value > Min : value >= Min);
}
