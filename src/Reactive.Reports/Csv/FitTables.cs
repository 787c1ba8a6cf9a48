using Reactive.Results;
using static Reactive.Reports.Csv.CsvCell;

namespace Reactive.Reports.Csv;

/// <summary>The tables of a fit. Curves of any kind share a table, so each row names its axis and units.</summary>
internal static class FitTables
{
    private static readonly string[] Keys = ["model", "file", "site", "quantity", "unit", "axis", "at"];

    public static IEnumerable<ResultFile> Of(FitResult fit) =>
        [
            CsvTables.Table(
                "fit.csv",
                [
                    ["parameter", "unit", "value", "standard error", "lower 95", "upper 95"],
                    .. fit.Parameters.Select(
                        string[] (one) =>
                            [
                                Text(one.Name),
                                Text(one.Unit),
                                Value(one.Value),
                                Value(one.StandardError),
                                Value(one.Lower),
                                Value(one.Upper),
                            ]
                    ),
                ]
            ),
            CsvTables.Table(
                "correlations.csv",
                [
                    ["parameter", .. fit.Parameters.Select(one => Text(one.Name))],
                    .. fit.Parameters.Select(
                        string[] (one, j) => [Text(one.Name), .. fit.Correlations[j].Select(Value)]
                    ),
                ]
            ),
            .. Residuals(fit.Comparisons),
            .. fit.Comparisons.Count == 0
                ? []
                : (ResultFile[])
                    [
                        CsvTables.Table(
                            "curves.csv",
                            fit.Comparisons.SelectMany(CurveRows).Prepend([.. Keys, "modelled", "lower 95", "upper 95"])
                        ),
                    ],
        ];

    /// <summary>Nothing without measurements.</summary>
    public static IEnumerable<ResultFile> Residuals(IReadOnlyList<Comparison> comparisons) =>
        comparisons.Count == 0
            ? []
            :
            [
                CsvTables.Table(
                    "residuals.csv",
                    comparisons
                        .SelectMany(
                            one => one.Values,
                            string[] (one, value) =>
                                [
                                    .. KeysOf(one, value.At),
                                    Value(value.Measured),
                                    Value(value.Sd ?? double.NaN),
                                    Value(value.Modelled),
                                    Value(value.Residual),
                                    Value(value.Weighted),
                                    Value(value.Line),
                                ]
                        )
                        .Prepend([.. Keys, "measured", "sd", "modelled", "residual", "weighted residual", "line"])
                ),
            ];

    private static IEnumerable<string[]> CurveRows(Comparison one) =>
        one.Curve.Values.Select(
            string[] (value, i) =>
                [
                    .. KeysOf(one, one.Axis.Values[i]),
                    Value(value),
                    Value(value - one.Band?[i] ?? double.NaN),
                    Value(value + one.Band?[i] ?? double.NaN),
                ]
        );

    private static string[] KeysOf(Comparison one, double at) =>
        [
            Text(one.Model),
            Text(one.File),
            Text(one.Site),
            Text(one.Curve.Name),
            Text(one.Curve.Unit),
            Text(one.Axis.Heading),
            Coordinate(at),
        ];
}
