using Reactive.Results;

namespace Reactive.Reports.Charts;

/// <summary>The plots of an uncertainty study.</summary>
internal static class SamplingCharts
{
    private const int MostBands = 48;
    private const int MostPoints = 400;

    public static List<Chart> Bands(SamplingResult result)
    {
        SpeciesColours colours = new(result.Bands.Select(band => band.Name));
        Band[] stages = [.. result.Stages.Select(stage => new Band(stage.Label, stage.Start, stage.End))];
        return
        [
            .. result
                .Bands.Where(band => band.Times.Length > 1)
                .Take(MostBands)
                .Select(band => OverTime(band, result.TimeUnit, stages, colours.Of(band.Name))),
        ];
    }

    public static List<Chart> Distributions(SamplingResult result) =>
        [.. result.Results.Where(one => one.Sorted.Length > 1).Select(Cumulative)];

    private static LineChart OverTime(QuantileBand band, string timeUnit, Band[] stages, Colour colour)
    {
        Scale time = Scale.OfTimes("Time", timeUnit, band.Times) with { Bands = stages };
        Curve Line(Func<Spread, double> quantile)
        {
            var (at, values) = Thinning.Thin(time, band.Times, [.. band.Spreads.Select(quantile)]);
            return new(band.Name, colour, at, values);
        }

        Curve Area(Curve lower, Curve upper, double paleness)
        {
            (double X, double Y)[] outline =
            [
                .. lower
                    .X.Zip(lower.Y)
                    .Concat(upper.X.Zip(upper.Y).Reverse())
                    .Where(point => double.IsFinite(time.Place(point.First) + point.Second)),
            ];
            return new(
                "",
                colour.Toward(Colour.Of(0xFFFFFF), paleness),
                [.. outline.Select(point => point.X)],
                [.. outline.Select(point => point.Y)]
            )
            {
                Style = CurveStyle.Area,
            };
        }

        Curve[] curves =
        [
            Area(Line(at => at.P5), Line(at => at.P95), 0.8),
            Area(Line(at => at.P25), Line(at => at.P75), 0.55),
            Line(at => at.P50) with
            {
                Label = "",
            },
        ];
        string title = band.Place switch
        {
            "batch" => band.Name,
            "outlet" => $"{band.Name} at the outlet",
            "surface" => $"Flux of {band.Name}, downward",
            _ => $"{band.Name} at {band.Place}",
        };
        return new(
            $"band {band.Place} {band.Name}",
            title,
            time,
            Scale.OfValues(band.Name, band.Unit, curves.Select(curve => curve.Y)).Padded(),
            curves
        );
    }

    private static LineChart Cumulative(ResultSpread result)
    {
        const string Share = "Share of realisations below";
        double[] sorted = result.Sorted;
        int points = Math.Min(sorted.Length, MostPoints);
        int[] rows = [.. Enumerable.Range(0, points).Select(i => (int)((long)i * (sorted.Length - 1) / (points - 1)))];
        Curve curve = new(
            Share,
            Colour.Of(0x0072B2),
            [.. rows.Select(row => sorted[row])],
            [.. rows.Select(row => 100.0 * row / (sorted.Length - 1))]
        );
        Scale values =
            Scale.OfTimes(result.Column.Name, result.Column.Unit, sorted) is { IsLogarithmic: true } logarithmic
            && sorted[0] > 0
                ? logarithmic
                : Scale.Linear(result.Column.Name, result.Column.Unit, sorted[0], sorted[^1]);
        return new(
            $"distribution {result.Column.Name}",
            result.Column.Name,
            values.Padded(),
            Scale.Linear(Share, "%", 0, 100).Padded(),
            [curve]
        );
    }
}
