using Reactive.Engine.Accuracy;

namespace Reactive.Engine.Columns.Recording;

/// <summary>Notes the flanks that lie over the place of a table against time, at those rows which changed much.</summary>
/// <param name="rows">The table.</param>
/// <param name="length">Of the path, in m.</param>
internal sealed class FlankWatch(Rows rows, double length)
{
    /// <summary>As a share of the series' peak so far. Rows that change by less show a step themselves.</summary>
    private const double LeastChange = 0.01;

    private readonly double[] peaks = new double[rows.Values.Length];

    /// <summary>For each series, by row.</summary>
    public Dictionary<int, PassingFlank>[] Flanks { get; } =
        Array.ConvertAll(rows.Values, _ => new Dictionary<int, PassingFlank>());

    /// <summary>Looks at the row that was added last.</summary>
    public void Watch(ProfileSampler[] samplers, double x)
    {
        for (int i = 0; i < peaks.Length; i++)
        {
            List<double> values = rows.Values[i];
            peaks[i] = double.MaxNumber(peaks[i], Math.Abs(values[^1]));
            bool hasChanged = values.Count > 1 && Math.Abs(values[^1] - values[^2]) > LeastChange * peaks[i];
            if (hasChanged && samplers[rows.IndexOf(i)].FlankOver(x) is { } flank)
            {
                Flanks[i][values.Count - 1] = new(flank, (flank.To - flank.From) / length);
            }
        }
    }
}
