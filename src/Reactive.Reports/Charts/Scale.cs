using Reactive.Reports.Typography;

namespace Reactive.Reports.Charts;

/// <summary>
/// An axis. It places values as logarithms or as multiples of a power of ten, so that the
/// plotting library sees numbers near one whether the data are 1e-300 or 1e300.
/// </summary>
internal sealed record Scale
{
    private int exponent;

    private Scale(string name, string unit)
    {
        Name = name;
        Unit = unit;
    }

    public string Name { get; }

    public string Unit { get; }

    public bool IsLogarithmic { get; private init; }

    /// <summary>The ends of the axis, as placed.</summary>
    public double Min { get; private init; }

    public double Max { get; private init; }

    /// <summary>Depth.</summary>
    public bool RunsDownward { get; init; }

    public IReadOnlyList<Band> Bands { get; init; } = [];

    /// <summary>The most steps that the axis has room for.</summary>
    public double Intervals { get; init; } = 7.5;

    /// <summary>What follows the name in the title, such as " [10⁻⁶ mol/L]".</summary>
    public string UnitLabel =>
        (exponent, Unit) switch
        {
            (0, "") => "",
            (0, _) => $" [{Unit}]",
            (_, "" or "1") => $" [{Numbers.PowerOfTen(exponent)}]",
            _ => $" [{Numbers.PowerOfTen(exponent)} {Unit}]",
        };

    /// <summary>The distance between labelled ticks, as placed.</summary>
    public double Step
    {
        get
        {
            double least = (Max - Min) / Intervals;
            double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
            double step =
                decade
                * (least / decade) switch
                {
                    <= 1 => 1,
                    <= 2 => 2,
                    <= 5 => 5,
                    _ => 10,
                };
            return IsLogarithmic ? Math.Max(1, step) : step;
        }
    }

    /// <summary>For elevations and the like, where a small difference of large numbers matters.</summary>
    public static Scale Span(string name, string unit, double min, double max) =>
        Linear(name, unit, min, max, max - min > 1e-6 * Math.Abs(max) ? 0 : 0.01);

    /// <summary>It spans at least the share <paramref name="least"/> of its largest value.</summary>
    public static Scale Linear(string name, string unit, double min, double max, double least = 0.01)
    {
        double size = Math.Max(Math.Abs(min), Math.Abs(max));
        if (size < Panels.Negligible)
        {
            return new Scale(name, unit) { Min = 0, Max = 1 };
        }

        var scale = new Scale(name, unit)
        {
            exponent = size is >= 0.01 and < 1e5 ? 0 : 3 * (int)Math.Floor(Math.Log10(size) / 3),
        };

        // A constant gets some room, so that its round-off is not drawn as a signal.
        double widen = Math.Max(0, least * scale.Place(size) - (scale.Place(max) - scale.Place(min))) / 2;
        return scale with { Min = scale.Place(min) - widen, Max = scale.Place(max) + widen };
    }

    /// <summary>Spans the values, and zero too unless they are elevations, or logarithms such as pH, which have no unit.</summary>
    public static Scale OfValues(string name, string unit, IEnumerable<double[]> series)
    {
        bool isElevation = name is "head" or "level";
        (double min, double max) =
            unit is "" || isElevation ? (double.PositiveInfinity, double.NegativeInfinity) : (0, 0);
        foreach (double value in series.SelectMany(values => values).Where(double.IsFinite))
        {
            min = Math.Min(min, value);
            max = Math.Max(max, value);
        }

        return min > max ? Linear(name, unit, 0, 0)
            : isElevation ? Span(name, unit, min, max)
            : Linear(name, unit, min, max);
    }

    /// <summary>Logarithmic if the ascending times span two decades or more and half of them crowd into the first tenth.</summary>
    public static Scale OfTimes(string name, string unit, double[] times)
    {
        double[] positive = [.. times.Where(time => time > 0)];
        return
            positive.Length >= 3
            && positive[^1] >= 99 * positive[0]
            && positive[(positive.Length - 1) / 2] <= 0.11 * positive[^1]
            ? new Scale(name, unit)
            {
                IsLogarithmic = true,
                Min = Math.Log10(positive[0]),
                Max = Math.Log10(positive[^1]),
            }
            : Linear(name, unit, times[0] < times[^1] / 2 ? 0 : times[0], times[^1]);
    }

    /// <summary>Whole decades around two positive values.</summary>
    public static Scale Logarithmic(string name, string unit, double min, double max) =>
        new(name, unit)
        {
            IsLogarithmic = true,
            Min = Math.Floor(Math.Log10(min) - 0.02),
            Max = Math.Ceiling(Math.Log10(max) + 0.02),
        };

    /// <summary>Whole decades down from a positive peak, as far as <paramref name="min"/> but no more than <paramref name="most"/>.</summary>
    public static Scale Decades(string name, string unit, double min, double max, int most)
    {
        // A peak a little above a power of ten is not worth a decade.
        double top = Math.Ceiling(Math.Log10(max) - 1e-3);
        return new(name, unit)
        {
            IsLogarithmic = true,
            Min = Math.Max(top - most, Math.Floor(Math.Log10(Math.Max(0, min)))),
            Max = top,
        };
    }

    /// <summary>Leaves room so that a curve does not run along the edge.</summary>
    public Scale Padded() => this with { Min = Min - 0.03 * (Max - Min), Max = Max + 0.05 * (Max - Min) };

    public double Place(double value) => IsLogarithmic ? Math.Log10(value) : value / Math.Pow(10, exponent);

    /// <summary>The value that is placed there.</summary>
    public double At(double placed) => IsLogarithmic ? Math.Pow(10, placed) : placed * Math.Pow(10, exponent);

    /// <summary>Where the value lies on the axis, from 0 to 1.</summary>
    public double Share(double value) => (Place(value) - Min) / (Max - Min);

    public bool Shows(double value) => Share(value) is >= -1e-9 and <= 1 + 1e-9;

    public string TickLabel(double placed) =>
        !IsLogarithmic ? Numbers.Rounded(Math.Round(placed / Step) * Step, 8)
        : Min >= -3 && Max <= 4 ? Numbers.Rounded(Math.Pow(10, Math.Round(placed)))
        : Numbers.PowerOfTen((int)Math.Round(placed));
}
