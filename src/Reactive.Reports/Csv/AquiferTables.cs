using Reactive.Results;
using static Reactive.Reports.Csv.CsvCell;

namespace Reactive.Reports.Csv;

/// <summary>The CSV files that only an aquifer has. Places count from its south-west corner, as in the model.</summary>
internal static class AquiferTables
{
    public static IEnumerable<ResultFile> Of(RunResult result, AquiferResult aquifer)
    {
        if (aquifer.Snapshots.Count > 0)
        {
            yield return aquifer.Places is { } places
                ? CsvTables.Table("profiles.csv", PlaceRows(result, aquifer.Snapshots, places))
                : new("profiles.csv", stream => WriteCells(stream, result, aquifer));
        }

        yield return CsvTables.Table("budget.csv", BudgetRows(aquifer.Boundaries));
        if (aquifer.Boundaries.Any(boundary => boundary.Table.Times.Length > 0))
        {
            yield return CsvTables.Table("boundaries.csv", BoundaryRows(result.TimeUnit, aquifer.Boundaries));
        }

        if (aquifer.PathLines.Count > 0)
        {
            yield return CsvTables.Table("path-lines.csv", PathRows(result, aquifer.PathLines));
            yield return CsvTables.Table("path-lines-map.csv", PathFeatures(result.TimeUnit, aquifer));

            // Without the types of its columns, GDAL takes a travel time for text.
            yield return CsvTables.Table(
                "path-lines-map.csvt",
                [
                    ["Integer", "String", "String", "String", "Real", "WKT"],
                ]
            );
        }
    }

    private static string[] Axes(RunResult result, bool hasElevation) =>
        [.. (hasElevation ? "xyz" : "xy").Select(axis => $"{axis} [{result.LengthUnit}]")];

    private static string[] Coordinates(Point point, bool hasElevation) =>
        hasElevation
            ? [Coordinate(point.X), Coordinate(point.Y), Coordinate(point.Z ?? double.NaN)]
            : [Coordinate(point.X), Coordinate(point.Y)];

    private static IEnumerable<string[]> PlaceRows(
        RunResult result,
        IReadOnlyList<Snapshot> snapshots,
        IReadOnlyList<Point> places
    )
    {
        bool hasElevation = places.Any(place => place.Z is not null);
        return snapshots
            .SelectMany(snapshot =>
                places.Select(
                    (place, i) =>
                        CsvTables.Row(
                            [Coordinate(snapshot.Time), .. Coordinates(place, hasElevation)],
                            snapshot.AtPlaces,
                            i
                        )
                )
            )
            .Prepend(
                CsvTables.Headings([$"time [{result.TimeUnit}]", .. Axes(result, hasElevation)], snapshots[0].AtPlaces)
            );
    }

    private static void WriteCells(Stream stream, RunResult result, AquiferResult aquifer)
    {
        MapGrid grid = aquifer.Grid;
        bool hasElevation = grid.Levels.Count > 1;
        CsvTables
            .Table(
                "",
                [
                    CsvTables.Headings(
                        [$"time [{result.TimeUnit}]", .. Axes(result, hasElevation)],
                        aquifer.Snapshots[0].Cells
                    ),
                ]
            )
            .Write(stream);
        string[] eastings =
        [
            .. Enumerable.Range(0, grid.Columns).Select(column => $",{Coordinate((column + 0.5) * grid.CellWidth)}"),
        ];
        string[] northings =
        [
            .. Enumerable.Range(0, grid.Rows).Select(row => $",{Coordinate((row + 0.5) * grid.CellHeight)}"),
        ];
        var text = new NumberWriter(stream);
        foreach (Snapshot snapshot in aquifer.Snapshots)
        {
            string time = Coordinate(snapshot.Time);
            double[][] quantities = [.. snapshot.Cells.Select(series => series.Values)];
            foreach (int slot in grid.ActiveSlots())
            {
                (int column, int row, _) = grid.Locate(slot);
                text.Text(time);
                text.Text(eastings[column]);
                text.Text(northings[row]);
                if (hasElevation)
                {
                    text.Separator(',');
                    text.Value((grid.Tops[slot] + grid.Bottoms[slot]) / 2);
                }

                foreach (double[] values in quantities)
                {
                    text.Separator(',');
                    text.Value(values[slot]);
                }

                text.Separator('\n');
            }
        }

        text.Flush();
    }

    private static IEnumerable<string[]> BudgetRows(IReadOnlyList<BoundaryResult> boundaries) =>
        boundaries
            .SelectMany(boundary => boundary.Budget.Select((row, place) => (boundary, row, place)))
            .OrderBy(term => term.place)
            .Select(
                string[] (term) =>
                    [
                        Text(term.row.Quantity),
                        Text(term.row.Unit),
                        Text(term.boundary.Name),
                        term.boundary.Type,
                        Exact(term.row.In),
                        Exact(term.row.Out),
                    ]
            )
            .Prepend(["quantity", "unit", "boundary", "type", "in", "out"]);

    /// <summary>Every heading that any boundary has, in the order of the one that has most.</summary>
    private static IEnumerable<string[]> BoundaryRows(string timeUnit, IReadOnlyList<BoundaryResult> boundaries)
    {
        string[] headings =
        [
            .. boundaries
                .Select(boundary => boundary.Table.Series)
                .OrderByDescending(all => all.Count)
                .SelectMany(all => all)
                .Select(series => series.Heading)
                .Distinct(),
        ];
        double[]?[][] columns =
        [
            .. boundaries.Select(boundary =>
                Array.ConvertAll(headings, heading =>
                    boundary.Table.Series.FirstOrDefault(series => series.Heading == heading)?.Values
                )
            ),
        ];
        yield return [$"time [{timeUnit}]", "boundary", "type", .. headings.Select(Text)];
        for (int i = 0, count = boundaries.Max(boundary => boundary.Table.Times.Length); i < count; i++)
        {
            foreach (
                (int index, BoundaryResult boundary) in boundaries.Index().Where(one => i < one.Item.Table.Times.Length)
            )
            {
                yield return
                [
                    Coordinate(boundary.Table.Times[i]),
                    Text(boundary.Name),
                    boundary.Type,
                    .. columns[index].Select(values => Value(values?[i] ?? double.NaN)),
                ];
            }
        }
    }

    private static string[] Identity(int index, PathLine line) =>
        [$"{index + 1}", Text(line.Name), line.IsBackward ? "backward" : "forward", Text(line.End)];

    private static IEnumerable<string[]> PathRows(RunResult result, IReadOnlyList<PathLine> lines) =>
        lines
            .SelectMany(
                (line, index) =>
                    line.Points.Select(
                        string[] (point, i) =>
                            [.. Identity(index, line), Value(line.TravelTimes[i]), .. Coordinates(point, true)]
                    )
            )
            .Prepend(["line", "name", "direction", "end", $"travel time [{result.TimeUnit}]", .. Axes(result, true)]);

    /// <summary>Well-known text states no reference system, like the rasters. GeoJSON would be taken for degrees.</summary>
    private static IEnumerable<string[]> PathFeatures(string timeUnit, AquiferResult aquifer)
    {
        yield return ["line", "name", "direction", "end", $"travel time [{timeUnit}]", "WKT"];
        foreach ((int index, PathLine line) in aquifer.PathLines.Index().Where(one => one.Item.Points.Length > 0))
        {
            // A line string needs two points, even where the water stands still.
            IEnumerable<string> vertices = (line.Points is [var only] ? [only, only] : line.Points)
                .Select(aquifer.Grid.OnMap)
                .Select(at => $"{Coordinate(at.X)} {Coordinate(at.Y)} {Coordinate(at.Z)}");
            yield return
            [
                .. Identity(index, line),
                Value(line.TravelTimes[^1]),
                $"LINESTRING Z ({string.Join(", ", vertices)})",
            ];
        }
    }
}
