using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Columns.Recording;

/// <summary>Follows the highest value of each quantity in the effluent, and when it is first reached.</summary>
internal sealed class PeakWatch(Rows effluent)
{
    /// <summary>A peak lies nearly on a row if it exceeds that by less than this share of the tolerance.</summary>
    private const double Nearly = 0.1;

    /// <summary>The rows of a plateau differ by less than this share of the tolerance.</summary>
    private const double Level = 0.01;

    private readonly Summit[] summits = Array.ConvertAll(effluent.Values, _ => new Summit());

    /// <summary>The times at which to look between the rows even where that is dear. Null stands for all.</summary>
    private List<Interval>? windows;

    public bool MustSee(double time) => windows?.Exists(window => window.From <= time && time <= window.To) ?? true;

    /// <summary>Looks between the rows only around the peaks of a coarser solution, if these all lay on rows or nearly so.</summary>
    /// <param name="coarser">Its watch.</param>
    /// <param name="times">Of its rows.</param>
    /// <param name="tolerance">Of the run.</param>
    public void Follow(PeakWatch coarser, List<double> times, double tolerance)
    {
        IEnumerable<int> series = Enumerable.Range(0, summits.Length);
        windows = series.Any(i => coarser.RisesBetweenRows(i, Nearly * tolerance))
            ? null
            : [.. series.Select(i => coarser.AroundPeak(i, times, Level * tolerance)).OfType<Interval>()];
    }

    public void Watch(double time, Func<int, double> valueOf)
    {
        for (int i = 0; i < summits.Length; i++)
        {
            summits[i].See(time, valueOf(effluent.IndexOf(i)));
        }
    }

    public double Highest(int series) => summits[series].Top?.Value ?? 0;

    public List<EffluentPeak> ToPeaks(Unit time) =>
        [
            .. effluent
                .ToSeries(0, 0)
                .Zip(summits, (series, summit) =>
                    summit.Top is var (when, value)
                        ? new EffluentPeak(series.Name, series.Unit, value, time.FromSI(when))
                        : null
                )
                .OfType<EffluentPeak>(),
        ];

    /// <summary>Whether a series rises above all its rows by more than this share.</summary>
    public bool RisesBetweenRows(int series, double share) =>
        Highest(series) - effluent.Values[series].Where(double.IsFinite).DefaultIfEmpty().Max()
        > share * Math.Abs(Highest(series));

    /// <summary>From the row before the highest to the row after it; null on a plateau.</summary>
    private Interval? AroundPeak(int series, List<double> times, double share)
    {
        List<double> rows = effluent.Values[series];
        if (rows.Count == 0)
        {
            return new(0, double.PositiveInfinity);
        }

        int top = rows.IndexOf(rows.Max());
        int before = Math.Max(0, top - 1);
        int after = Math.Min(rows.Count - 1, top + 1);
        bool isPlateau =
            before < after && rows[top] - Math.Min(rows[before], rows[after]) <= share * Math.Abs(rows[top]);
        return isPlateau
            ? null
            : new(top > 0 ? times[before] : 0, top < after ? times[after] : double.PositiveInfinity);
    }
}
