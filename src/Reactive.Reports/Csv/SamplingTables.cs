using Reactive.Results;
using static Reactive.Reports.Csv.CsvCell;

namespace Reactive.Reports.Csv;

/// <summary>The tables of an uncertainty study.</summary>
internal static class SamplingTables
{
    public static IEnumerable<ResultFile> Of(SamplingResult result)
    {
        yield return CsvTables.Table("samples.csv", SampleRows(result));
        yield return CsvTables.Table(
            "statistics.csv",
            [
                ["result", "mean", "sd", "p5", "p50", "p95"],
                .. result.Results.Select(
                    string[] (one) =>
                        [
                            Text(one.Heading),
                            .. Values(one.Spread.Mean, one.Spread.Sd, one.Spread.P5, one.Spread.P50, one.Spread.P95),
                        ]
                ),
            ]
        );
        if (result.Matrices.Count > 0)
        {
            yield return CsvTables.Table(
                "sensitivity.csv",
                [
                    ["result", "parameter", "first order", "total"],
                    .. result.Results.SelectMany(
                        one => one.Influences,
                        string[] (one, of) =>
                            [Text(one.Heading), Text(of.Parameter), .. Values(of.FirstOrder, of.Total)]
                    ),
                ]
            );
        }

        yield return CsvTables.Table("bands.csv", BandRows(result));
    }

    private static string[] Values(params double[] values) => Array.ConvertAll(values, Value);

    private static IEnumerable<string[]> SampleRows(SamplingResult result)
    {
        bool hasMatrices = result.Matrices.Count > 0;
        yield return
        [
            "realisation",
            .. hasMatrices ? ["matrix"] : (string[])[],
            .. result.Parameters.Select(parameter => Text(parameter.Column.Heading)),
            .. result.Results.Select(one => Text(one.Heading)),
            "error estimate",
            "failure",
            "warning",
        ];
        foreach (var (row, run) in result.Realisations.Index())
        {
            yield return
            [
                Value(row + 1),
                .. hasMatrices ? [result.Matrices[row / result.Size]] : (string[])[],
                .. result.Parameters.Select(parameter => Coordinate(parameter.Column.Values[row])),
                .. result.Results.Select(one => Value(one.Column.Values[row])),
                Value(run.Estimate ?? double.NaN),
                Text(run.Failure ?? ""),
                Text(run.Warning ?? ""),
            ];
        }
    }

    private static IEnumerable<string[]> BandRows(SamplingResult result)
    {
        yield return
        [
            "at",
            "quantity",
            $"time [{result.TimeUnit}]",
            "mean",
            "sd",
            "p5",
            "p25",
            "p50",
            "p75",
            "p95",
            "realisations",
        ];
        foreach (QuantileBand band in result.Bands)
        {
            string heading = Text(new Series(band.Name, band.Unit, []).Heading);
            foreach (var (time, at) in band.Times.Zip(band.Spreads))
            {
                yield return
                [
                    Text(band.Place),
                    heading,
                    Coordinate(time),
                    .. Values(at.Mean, at.Sd, at.P5, at.P25, at.P50, at.P75, at.P95, at.Count),
                ];
            }
        }
    }
}
