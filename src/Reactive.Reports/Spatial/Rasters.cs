using Reactive.Reports.Csv;
using Reactive.Results;
using static Reactive.Reports.Csv.CsvCell;

namespace Reactive.Reports.Spatial;

/// <summary>An ESRI ASCII grid for each quantity, level and time, and their index.</summary>
internal static class Rasters
{
    public static IEnumerable<ResultFile> Of(RunResult result, AquiferResult aquifer)
    {
        if (aquifer.Snapshots is not [{ Cells.Count: > 0 } first, ..])
        {
            yield break;
        }

        MapGrid grid = aquifer.Grid;
        var stems = new FileStems();
        List<string[]> index =
        [
            ["file", "quantity", "unit", "level", "layer", $"time [{result.TimeUnit}]"],
        ];
        foreach ((int quantity, Series series) in first.Cells.Index())
        {
            string stem = stems.Next(series.Name.Replace("+", " plus "));
            foreach ((int level, string layer) in grid.Levels.Index())
            {
                string ofLevel = grid.Levels.Count > 1 ? $"_level{FileStems.Ordinal(level, grid.Levels.Count)}" : "";
                foreach ((int time, Snapshot snapshot) in aquifer.Snapshots.Index())
                {
                    string name = $"{stem}{ofLevel}_time{FileStems.Ordinal(time, aquifer.Snapshots.Count)}.asc";
                    index.Add([
                        name,
                        Text(series.Name),
                        Text(series.Unit),
                        $"{level + 1}",
                        Text(layer),
                        Coordinate(snapshot.Time),
                    ]);
                    yield return new($"rasters/{name}", stream =>
                        Write(
                            stream,
                            grid,
                            snapshot.Cells[quantity].Values.AsSpan(grid.Slot(0, 0, level), grid.Columns * grid.Rows)
                        )
                    );
                }
            }
        }

        yield return CsvTables.Table("rasters/index.csv", index);
    }

    private static void Write(Stream stream, MapGrid grid, ReadOnlySpan<double> values)
    {
        string width = Coordinate(grid.CellWidth * grid.Metres);
        string height = Coordinate(grid.CellHeight * grid.Metres);
        string absent = NoData(values);
        var text = new NumberWriter(stream);
        text.Text(
            $"ncols {grid.Columns}\nnrows {grid.Rows}\nxllcorner {Coordinate(grid.Origin.X)}\nyllcorner {Coordinate(grid.Origin.Y)}\n"
        );
        text.Text(width == height ? $"cellsize {width}\n" : $"dx {width}\ndy {height}\n");
        text.Text($"NODATA_value {absent}\n");
        for (int row = grid.Rows - 1; row >= 0; row--)
        {
            for (int column = 0; column < grid.Columns; column++)
            {
                double value = values[row * grid.Columns + column];
                if (double.IsFinite(value))
                {
                    text.Value(value);
                }
                else
                {
                    text.Text(absent);
                }

                text.Separator(column < grid.Columns - 1 ? ' ' : '\n');
            }
        }

        text.Flush();
    }

    /// <summary>The customary −9999 unless a value comes near it. Its decimal point keeps GDAL from reading whole numbers as integers.</summary>
    private static string NoData(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (Math.Abs(value + 9999) < 1)
            {
                return "-1.0e38";
            }
        }

        return "-9999.0";
    }
}
