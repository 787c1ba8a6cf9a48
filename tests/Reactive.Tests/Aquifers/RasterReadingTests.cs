using Reactive.Models;
using Reactive.Models.Aquifers;
using Reactive.Models.Aquifers.Grids;
using static Reactive.Tests.ReadingSample;

namespace Reactive.Tests;

public class RasterReadingTests
{
    private const string Size = "ncols 4\nnrows 3\n";
    private const string Esri = Size + "xllcorner 4500000.5\nyllcorner 5600000\ncellsize 25\n";
    private const string Grass = "north: 5600075\nsouth: 5600000\neast: 4500100.5\nwest: 4500000.5\nrows: 3\ncols: 4\n";
    private const string Rows = "\n 4 5.5 6 7\n 8 9 10.125 11\n";
    private const string Whole = Esri + "1 2 3 4" + Rows;
    private const string Map = "{ 'file': 'k.asc', 'unit': 'cm/s' }";

    [Theory]
    [InlineData(Esri + "NODATA_value  -9999\n 1.5 2.25 3 -9999" + Rows)]
    [InlineData(Esri + "NODATA_value  nan\n 1.5 2.25 3 nan" + Rows)]
    [InlineData(Esri + "NODATA_value -3.4028234663852885981e+38\n 1.5 2.25 3 -3.402823e+38" + Rows)]
    [InlineData(
        "\uFEFFNCOLS\t4\r\nNROWS\t3\r\nXLLCENTER\t4500013\r\nYLLCENTER\t5600012,5\r\nCELLSIZE\t25\r\nNODATA_VALUE\t-9999\r\n1,5 2,25 3 -9999,0 4 5,5\r\n6 7 8 9 10,125 11"
    )]
    [InlineData(
        Size + "xllcorner 4500000.5\nyllcorner 5600000\ndx 25.000000000001\ndy 25\nnodata_value 0\n1.5 2.25 3 0" + Rows
    )]
    [InlineData(Grass + "1.5 2.25 3 * " + Rows)]
    [InlineData(Grass + "null: -1\ntype: float\nmultiplier: 0.5\n3 4.5 6 -1\n8 11 12 14\n16 18 20.25 22")]
    public void A_raster_is_read_however_a_GIS_writes_it(string text)
    {
        Models.Reading reading = Read(
            text,
            $"'parameters': {{ 'k': {Map} }}",
            "'conductivity': '2 * k', 'active': 'k > 0'"
        );
        Assert.Empty(reading.Problems);
        Aquifer aquifer = reading.Model!.Domain.Aquifer!;

        Assert.Equal(
            [8, 9, 10.125, 11, 4, 5.5, 6, 7, 1.5, 2.25, 3],
            aquifer.Grid.Evaluate(reading.Model.Stages[0].Aquifer!.Conductivity.X).Select(k => Math.Round(50 * k, 10))
        );
        Assert.Equal(new(4500000.5, 5600000), aquifer.Origin);
    }

    [Fact]
    public void Cells_without_data_or_thickness_are_inactive()
    {
        AquiferGrid grid = Read(
            Grass + "1 1 1 *\n1 1 1 10\n1 1 1 1",
            "",
            "'bottom': { 'file': 'k.asc', 'unit': 'm' }"
        ).Model!.Domain.Aquifer!.Grid;

        Assert.Equal((10, -1, -1), (grid.Count, grid.CellAt(3, 2, 0), grid.CellAt(3, 1, 0)));
    }

    [Fact]
    public void Readings_of_one_model_share_the_parsed_raster()
    {
        Models.Reading first = Read(Whole, "", $"'conductivity': {Map}");
        double[] Values(Models.Reading reading) =>
            reading.Model!.Stages[0].Aquifer!.Conductivity.X.Symbols().Single().Raster!;

        Assert.Same(Values(first), Values(ModelReader.Read(first.Source!, first.Files, new([]))));
    }

    [Theory]
    [InlineData(Whole, "'cells': [4, 4]", "has 4 columns and 3 rows, but the grid has 4 and 4")]
    [InlineData(Whole, "'size': ['100 m', '60 m']", "has cells of 25 by 25 m, but those of the grid are 25 by 20 m")]
    [InlineData(
        Whole,
        "'origin': ['4500013 m', '5600 km']",
        "at (4500000.5, 5600000), but geometry.origin puts it at (4500013, 5600000)"
    )]
    [InlineData(Whole, "'conductivity': { 'file': 'k.asc' }", "does not say its unit")]
    [InlineData(Whole, "'conductivity': { 'file': 'k.asc', 'unit': 'm' }", "is a length")]
    [InlineData(Whole, "'conductivity': { 'file': 'K.tif', 'unit': 'm/d' }", "does not exist")]
    [InlineData(
        Grass + "1 2 * 4" + Rows,
        "",
        "at x = 62.5 m, y = 62.5 m, an active cell where \"k.asc\" has no data (row 1, column 3)"
    )]
    [InlineData(Esri + "1 2 3 -9999" + Rows, "", "must be 0 or more, but is -9999 cm/s at x = 87.5 m, y = 62.5 m")]
    [InlineData(Esri + "1 2 3" + Rows, "", "ends after 11 values")]
    [InlineData(Esri + "1 2 3 4 5" + Rows, "", "k.asc:8:13: The raster goes on after the 12 values")]
    [InlineData(Esri + "1 2 x3 4" + Rows, "", "k.asc:6:5: \"x3\" is not a finite number")]
    [InlineData(Size + "xllcorner 0\nyllcorner 0\n1 2 3 4" + Rows, "", "without \"cellsize\"")]
    [InlineData(
        "north: 51:30N\nsouth: 51N\neast: 13E\nwest: 12:30E\nrows: 3\ncols: 4\n1 2 3 4" + Rows,
        "",
        "degrees to metres"
    )]
    [InlineData("II*\0", "", "gdal_translate")]
    public void A_wrong_raster_is_refused_with_the_reason(string text, string geometry, string message) =>
        Assert.Contains(
            message,
            Assert
                .Single(
                    Read(
                        text,
                        "",
                        geometry.Contains("conductivity", StringComparison.Ordinal)
                            ? geometry
                            : $"'conductivity': {Map}, {geometry}"
                    ).Problems
                )
                .Brief
        );

    [Fact]
    public void A_column_takes_no_raster()
    {
        using Folder folder = new();
        folder.Write("k.asc", Whole);

        Assert.Contains(
            "only an aquifer can use",
            Lab.Errors(Lab.Column("", "'porosity': { 'file': 'k.asc' }"), folder.Path)
        );
    }

    private static Models.Reading Read(string raster, string changes, string geometry)
    {
        using Folder folder = new();
        folder.Write("k.asc", raster);
        return Lab.Read(Aquifer(changes, geometry), folder.Path);
    }
}
