using Reactive.Formats.Text;
using Reactive.Results;

namespace Reactive.Cli.Terminal;

/// <summary>The few lines that a run ends with.</summary>
internal static class RunSummary
{
    public const int MostSeries = 12;

    /// <summary>A share of the peak far below any tolerance, whose digits mean nothing.</summary>
    private const double Negligible = 1e-12;

    public static List<Fact> Of(RunResult result, double seconds)
    {
        List<Fact> lines = result.Aquifer is { } aquifer ? [.. AquiferSummary.Of(result, aquifer)] : [];
        foreach (Series series in result.Breakthrough?.Series.Take(MostSeries) ?? [])
        {
            lines.Add(
                new($"{series.Name} at the {(result.IsRiver ? "downstream end" : "outlet")}", Effluent(result, series))
            );
        }

        foreach (Series series in result.Batch?.Series.Take(MostSeries) ?? [])
        {
            lines.Add(
                new(series.Name, $"from {Amount(series.Values[0], series)} to {Amount(series.Values[^1], series)}")
            );
        }

        foreach (Series series in result.Fluxes?.Series.Take(MostSeries) ?? [])
        {
            lines.Add(
                new(
                    $"Flux of {series.Name}",
                    $"{Amount(series.Values[^1], series)} downward{(series.Values.Length > 1 ? " at the end" : "")}"
                )
            );
        }

        var (cells, steps, estimate) = result.Accuracy.Reported;
        string worst =
            result.Accuracy.Worst is { } one && one.Estimate > result.Accuracy.Tolerance / 10
                ? $", worst in {one}"
                : "";
        lines.Add(
            new(
                "Error estimate",
                estimate is null
                    ? "unknown"
                    : $"{estimate:0.0e0} of the peak (tolerance {result.Accuracy.Tolerance:0.#e0}){worst}"
            )
        );
        if (result.Accuracy.Covers is { } covers)
        {
            lines.Add(new("", covers));
        }

        if (result.Aquifer is null || result.Balance.Rows.Count > 0)
        {
            lines.Add(new("Mass balance", Closure(result.Balance.WorstClosure)));
        }

        lines.Add(
            new(
                "Solved",
                $"in {seconds:0.00} s, with {(cells > 1 ? $"{cells} cells and " : "")}{steps} step{(steps == 1 ? "" : "s")}"
            )
        );
        return lines;
    }

    public static string Closure(double closure) => closure == 0 ? "closes exactly" : $"closes to {closure:0e0}";

    public static string Amount(double value, Series series) =>
        series.Unit is "" or "1" ? Figures.Of(value) : $"{Figures.Of(value)} {series.Unit}";

    private static string Effluent(RunResult result, Series series)
    {
        if (
            result.Accuracy.Series.FirstOrDefault(one =>
                one.Table == "breakthrough" && one.Heading == series.Heading
            ) is
            { Below: { } level, IsControlled: false }
        )
        {
            return $"stays below {Amount(level, series)} at all reported times";
        }

        // A plateau has its peak where it is first reached.
        double peak = series.Values.Max();
        double error = result.Accuracy.Tolerance * Math.Abs(peak);
        double last = series.Values[^1];
        int row = Array.FindIndex(series.Values, value => value >= peak - error);
        double time = row < 0 ? double.NaN : result.Breakthrough!.Times[row];
        if (
            result.Peaks.FirstOrDefault(one => one.Name == series.Name && one.Unit == series.Unit) is { } between
            && between.Value > peak + error
        )
        {
            peak = between.Value;
            time = between.Time;
        }

        string end = Math.Abs(last) < Negligible * peak ? "near zero" : $"at {Amount(last, series)}";
        return peak switch
        {
            0 => "0 at all reported times",
            double.NaN => "no value at any reported time",
            _ => $"peaks at {Amount(peak, series)}, reached by {Figures.Of(time)} {result.TimeUnit}; ends {end}",
        };
    }
}
