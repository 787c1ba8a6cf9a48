using Reactive.Results;

namespace Reactive.Engine;

/// <summary>Follows the highest value of each quantity in the effluent, and when it is first reached.</summary>
internal sealed class PeakWatch(Rows effluent)
{
    /// <summary>A value must beat the last by more than rounding, so that a plateau has its peak near its start.</summary>
    private const double Rounding = 1e-9;

    private readonly (double Value, double Time)?[] highest = new (double, double)?[effluent.Values.Length];

    /// <summary>Whether to look between the rows even where that is dear.</summary>
    public bool SeesEveryStep { get; set; } = true;

    /// <summary>Whether any series rises between its rows by more than this share.</summary>
    public bool RisesBetweenRows(double share) => effluent.Values.Where((rows, i) =>
        Highest(i) - rows.Where(double.IsFinite).DefaultIfEmpty().Max() > share * Math.Abs(Highest(i))).Any();

    public void Watch(double time, Func<int, double> valueOf)
    {
        for (int i = 0; i < highest.Length; i++)
        {
            double value = valueOf(effluent.IndexOf(i));
            if (double.IsFinite(value) && (highest[i] is not { } before || value > before.Value + Rounding * Math.Abs(before.Value)))
            {
                highest[i] = (value, time);
            }
        }
    }

    public double Highest(int series) => highest[series]?.Value ?? 0;

    public List<EffluentPeak> ToPeaks(Unit time) => [.. effluent.ToSeries(0, 0)
        .Zip(highest, (series, peak) => peak is var (value, when) ? new EffluentPeak(series.Name, series.Unit, value, time.FromSI(when)) : null).OfType<EffluentPeak>()];
}
