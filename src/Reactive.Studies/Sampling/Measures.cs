using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Sampling;
using Reactive.Results;

namespace Reactive.Studies.Sampling;

/// <summary>Takes a study's results from a run.</summary>
internal static class Measures
{
    /// <summary>Values within this share of the peak form a plateau, whose time is its start.</summary>
    private const double Flat = 1e-6;

    /// <summary>In tolerances: a peak that seems to lie this much above the reported values has been missed.</summary>
    private const double Missed = 10;

    /// <summary>That of a boundary or a probe, or else the geometry's own.</summary>
    public static TimeTable TableOf(RunResult run, string? probe, BoundarySeries? boundary = null) =>
        boundary?.In(run)
        ?? (
            probe is null
                ? run.Batch ?? run.Breakthrough ?? run.Fluxes!
                : run.Probes.First(one => one.Name == probe).Table
        );

    public static double Take(SampledResult result, RunResult run, List<string> warnings)
    {
        if (result.Measure == Measure.Released)
        {
            return result.AtBoundary?.Released(run)
                ?? result.Factor * run.Balance.Rows.First(row => row.Quantity == result.Source).Out;
        }

        TimeTable table = TableOf(run, result.Probe, result.AtBoundary);
        double[] values = table.Series.First(series => series.Heading == result.Source).Values;
        if (result.Measure == Measure.Final)
        {
            return result.Factor * values[^1];
        }

        double peak = values.Max();
        double level = peak - Flat * Math.Abs(peak);
        int row = Array.FindIndex(values, value => value >= level);
        if (row < 0 || !double.IsFinite(peak))
        {
            return double.NaN;
        }

        var (time, height) =
            row > 0 && row < values.Length - 1 && values[row + 1] < level
                ? Vertex(table.Times, values, row, run.Stages)
                : (table.Times[row], peak);
        if (height - peak > Missed * run.Accuracy.Tolerance * Math.Abs(peak))
        {
            warnings.Add($"The output times are too far apart to catch the peak of {result.Source}.");
        }

        return result.Factor * (result.Measure == Measure.Peak ? peak : time);
    }

    /// <summary>The top of the parabola through a row and its neighbours. A change of stage may be a kink, which none fits.</summary>
    private static (double Time, double Height) Vertex(
        double[] times,
        double[] values,
        int row,
        IReadOnlyList<StageSpan> stages
    )
    {
        double before = times[row] - times[row - 1];
        double after = times[row + 1] - times[row];
        double rise = (values[row] - values[row - 1]) / before;
        double fall = (values[row + 1] - values[row]) / after;
        double bend = (fall - rise) / (before + after);
        double slope = rise + bend * before;
        double shift = -slope / (2 * bend);
        bool isSmooth =
            double.IsFinite(shift)
            && !stages.Any(stage =>
                stage.End > times[row - 1] + 1e-6 * before && stage.End < times[row + 1] - 1e-6 * after
            );
        return isSmooth ? (times[row] + shift, values[row] + slope * shift / 2) : (times[row], values[row]);
    }
}
