using Reactive.Formats.Text;
using Reactive.Reports.Spatial;
using Reactive.Results;

namespace Reactive.Cli.Terminal;

/// <summary>An aquifer's heads, peaks, water budget and travel times, in a few lines.</summary>
internal static class AquiferSummary
{
    private const int MostTerms = 3;
    private const int MostPaths = 6;

    public static IEnumerable<Fact> Of(RunResult result, AquiferResult aquifer) =>
        [
            .. aquifer.Snapshots.Count > 0 ? Quantities(result, aquifer.Grid, aquifer.Snapshots[^1]) : [],
            .. Budget(aquifer),
            .. TravelTimes(result.TimeUnit, aquifer.PathLines),
        ];

    private static IEnumerable<Fact> Quantities(RunResult result, MapGrid grid, Snapshot last)
    {
        string when = result.TakesTime ? $" at {Figures.Of(last.Time)} {result.TimeUnit}" : "";
        foreach (Series series in last.Cells.OrderBy(series => series.Name != "head").Take(RunSummary.MostSeries))
        {
            Extremes range = Extremes.Of(series.Values);
            bool isHead = series.Name == "head";
            yield return new(
                (isHead ? "Head" : series.Name) + when,
                range switch
                {
                    { IsEmpty: true } => "no value in any cell",
                    _ when range.Min == range.Max => $"{RunSummary.Amount(range.Max, series)} everywhere",
                    _ when isHead =>
                        $"{Elevation(range.Min, range)} to {Elevation(range.Max, range)} {series.Unit}, lowest at {Place(range.MinSlot)}",
                    _ when series.Unit is "" || range.Min < -1e-6 * range.Max =>
                        $"{Figures.Of(range.Min)} to {RunSummary.Amount(range.Max, series)}",
                    _ => $"peaks at {RunSummary.Amount(range.Max, series)}, at {Place(range.MaxSlot)}",
                }
            );
            if (isHead && grid.ActiveSlots().Count(slot => double.IsNaN(series.Values[slot])) is > 0 and var dry)
            {
                yield return new("Dry cells", $"{dry}");
            }
        }

        string Place(int slot) =>
            grid.Centre(slot) is var (x, y, z) && grid.Levels.Count > 1
                ? $"({x:G7}, {y:G7}, {z:G5}) {result.LengthUnit}"
                : $"({x:G7}, {y:G7}) {result.LengthUnit}";
    }

    /// <summary>To three digits of the range, however high above the datum.</summary>
    private static double Elevation(double head, Extremes range) =>
        Math.Round(head, Math.Clamp(2 - (int)Math.Floor(Math.Log10(range.Max - range.Min)), 2, 6)) + 0.0;

    private static IEnumerable<Fact> Budget(AquiferResult aquifer)
    {
        (string Name, BudgetRow Water)[] terms =
        [
            .. aquifer
                .Boundaries.Where(boundary => boundary.Budget.Count > 0)
                .Select(boundary => (boundary.Name, boundary.Budget[0])),
        ];
        foreach (
            (string name, Func<BudgetRow, double> amount) in new (string, Func<BudgetRow, double>)[]
            {
                ("Water in", row => row.In),
                ("Water out", row => row.Out),
            }
        )
        {
            double total = terms.Sum(term => amount(term.Water));
            IEnumerable<string> largest = terms
                .Where(term => amount(term.Water) >= 0.005 * total)
                .OrderByDescending(term => amount(term.Water))
                .Take(MostTerms)
                .Select(term => $"{term.Name} {100 * amount(term.Water) / total:0} %");
            yield return new(
                name,
                total > 0
                    ? $"{Figures.Of(total)} {terms[0].Water.Unit}: {string.Join(", ", largest)}".TrimEnd(':', ' ')
                    : "none"
            );
        }

        yield return new("Water budget", RunSummary.Closure(aquifer.WaterClosure));
    }

    private static IEnumerable<Fact> TravelTimes(string unit, IReadOnlyList<PathLine> lines)
    {
        var groups = lines
            .Where(line => line.TravelTimes.Length > 0)
            .GroupBy(line => (line.Name, line.IsBackward, line.End), line => line.TravelTimes[^1])
            .ToArray();
        foreach (var group in groups.Take(MostPaths))
        {
            string shortest = Figures.Of(group.Min());
            string longest = Figures.Of(group.Max());
            string time = $"{(shortest == longest ? "" : $"{shortest} to ")}{longest} {unit}";
            string course = group.Key.End switch
            {
                "time limit" => $"still under way after {time}",
                "stagnant" => $"comes to rest after {time}",
                var end => $"{time} {(group.Key.IsBackward ? "from" : "to")} {end}",
            };
            yield return new(
                group.Key.IsBackward ? "Travel back" : "Travel time",
                $"{group.Key.Name}: {course}" + (group.Count() > 1 ? $" ({group.Count()} lines)" : "")
            );
        }

        if (groups.Length > MostPaths)
        {
            yield return new("Other paths", "in path-lines.csv");
        }
    }
}
