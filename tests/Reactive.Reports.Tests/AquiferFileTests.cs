using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Reactive.Reports.Tests.Samples;
using Reactive.Results;

namespace Reactive.Reports.Tests;

public class AquiferFileTests
{
    private const double None = double.NaN;

    /// <summary>Two by two cells of 200 by 100 cm. The north-east one is inactive, and the north-west one dry.</summary>
    private static readonly AquiferResult Small = new()
    {
        Grid = new(2, 2, [""], 200, 100, new(412_000.5, 5_652_000), 0.01, [500, 400, 500, None], [0, 0, 0, None]),
        Snapshots =
        [
            new(
                6,
                [new("head", "cm", [310, 305.5, None, None])],
                [
                    new("x", "m/d", [1, 2, None, None]),
                    new("y", "m/d", [3, 4, None, None]),
                    new("z", "m/d", [5, 6, None, None]),
                ],
                []
            ),
        ],
        Boundaries =
        [
            new(
                "edge",
                "head",
                [0],
                new([6], null, [new("inflow", "L/h", [2]), new("outflow", "L/h", [0]), new("Br", "mg/L", [None])]),
                [new("water", "L", 12, 0), new("Br", "mg", 7, 0)]
            ),
            new(
                "=W, 1",
                "well",
                [1],
                new(
                    [6],
                    null,
                    [
                        new("inflow", "L/h", [0]),
                        new("outflow", "L/h", [2]),
                        new("level", "cm", [290]),
                        new("Br", "mg/L", [0.5]),
                    ]
                ),
                [new("water", "L", 0, 12), new("Br", "mg", 0, 3)]
            ),
        ],
        WaterClosure = 2e-13,
        PathLines =
        [
            new("drop", false, [new(10, 20, 300), new(250, 50, 200)], [0, 4.5], "W"),
            new("still", true, [new(0, 0, 0)], [0], "stagnant"),
        ],
    };

    [Fact]
    public void Profiles_hold_every_active_cell_and_leave_a_dry_one_empty() =>
        Assert.Equal(
            "time [h],x [cm],y [cm],head [cm]\n6,100,50,310\n6,300,50,305.5\n6,100,150,\n",
            Files(Small)["profiles.csv"]
        );

    [Fact]
    public void Several_levels_add_the_elevation_of_each_centre()
    {
        AquiferResult stack = Small with
        {
            Grid = Small.Grid with { Rows = 1, Levels = ["a", "b"], Tops = [9, 8, 4, None], Bottoms = [4, 4, 1, None] },
        };

        Assert.Equal(
            "time [h],x [cm],y [cm],z [cm],head [cm]\n6,100,50,6.5,310\n6,300,50,6,305.5\n6,100,50,2.5,\n",
            Files(stack)["profiles.csv"]
        );
    }

    [Theory]
    [InlineData(null, "time [h],x [cm],y [cm],head [cm]\n6,1,2,7\n6,3,4,8\n")]
    [InlineData(5.0, "time [h],x [cm],y [cm],z [cm],head [cm]\n6,1,2,,7\n6,3,4,5,8\n")]
    public void Places_have_an_elevation_only_if_one_gives_it(double? z, string expected)
    {
        AquiferResult placed = Small with
        {
            Places = [new(1, 2), new(3, 4, z)],
            Snapshots = [Small.Snapshots[0] with { AtPlaces = [new("head", "cm", [7, 8])] }],
        };

        Assert.Equal(expected, Files(placed)["profiles.csv"]);
    }

    [Fact]
    public void Boundaries_with_different_columns_share_one_table()
    {
        Dictionary<string, string> files = Files(Small);

        Assert.Equal(
            "time [h],boundary,type,inflow [L/h],outflow [L/h],level [cm],Br [mg/L]\n6,edge,head,2,0,,\n6,\"'=W, 1\",well,0,2,290,0.5\n",
            files["boundaries.csv"]
        );
        Assert.Equal(
            "quantity,unit,boundary,type,in,out\nwater,L,edge,head,12,0\nwater,L,\"'=W, 1\",well,0,12\nBr,mg,edge,head,7,0\nBr,mg,\"'=W, 1\",well,0,3\n",
            files["budget.csv"]
        );
        Assert.Equal("quantity,unit,initial,in,out,produced,consumed,final\n", files["balance.csv"]);
    }

    [Fact]
    public void Path_lines_are_in_the_models_coordinates_and_again_in_the_maps()
    {
        Dictionary<string, string> files = Files(Small);

        Assert.Contains("\n1,drop,forward,W,4.5,250,50,200\n", files["path-lines.csv"]);
        Assert.Contains(
            "\n1,drop,forward,W,4.5,\"LINESTRING Z (412000.6 5652000.2 3, 412003 5652000.5 2)\"\n",
            files["path-lines-map.csv"]
        );
        Assert.Contains("(412000.5 5652000 0, 412000.5 5652000 0)", files["path-lines-map.csv"]);
    }

    [Fact]
    public void A_raster_is_in_metres_and_starts_in_the_north() =>
        Assert.Equal(
            "ncols 2\nnrows 2\nxllcorner 412000.5\nyllcorner 5652000\ndx 2\ndy 1\nNODATA_value -9999.0\n-9999.0 -9999.0\n310 305.5\n",
            Files(Small)["rasters/head_time1.asc"]
        );

    [Fact]
    public void A_value_is_never_taken_for_no_data() =>
        Assert.EndsWith(
            "NODATA_value -1.0e38\n-1.0e38 -1.0e38\n-9999 0\n",
            Files(Holding(new Series("head", "cm", [-9999, 0, None, None])))["rasters/head_time1.asc"]
        );

    [Fact]
    public void Rasters_have_safe_and_distinct_names_that_the_index_explains()
    {
        string[] names = ["Fe(2)", "Fe+2", "sorbed(As)", "CO", "Co", "砷", "../nul"];
        Dictionary<string, string> files = Files(
            Holding([.. names.Select((name, i) => new Series(name, "M", [i, i, None, None]))])
        );
        string[][] index = [.. files["rasters/index.csv"].Split('\n')[1..^1].Select(line => line.Split(','))];

        Assert.Equal(names, index.Select(row => row[1]));
        Assert.Equal(
            ["fe-2", "fe-plus-2", "sorbed-as", "co", "co_2", "quantity", "nul_2"],
            index.Select(row => row[0].Replace("_time1.asc", ""))
        );
        Assert.All(index, (row, i) => Assert.EndsWith($"\n{i} {i}\n", files[$"rasters/{row[0]}"]));
        Assert.All(index, row => Assert.True(ResultFiles.MayReplace($"rasters/{row[0]}")));
        Assert.False(ResultFiles.MayReplace("rasters/conductivity.asc"));
    }

    [Fact]
    public void The_VTK_grid_has_each_active_cell_between_its_own_top_and_bottom()
    {
        string vtu = Files(Small)["vtk/aquifer_time1.vtu"];
        double[][] points = [.. Array<double>(vtu, "points").Chunk(3)];
        double[][] second = [.. Array<int>(vtu, "connectivity")[8..16].Select(corner => points[corner])];

        Assert.Equal([412_002.5, 412_004.5, 412_004.5, 412_002.5], second[..4].Select(point => point[0]));
        Assert.Equal([5_652_000, 5_652_000, 5_652_001, 5_652_001], second[4..].Select(point => point[1]));
        Assert.Equal([0, 0, 0, 0, 4, 4, 4, 4], second.Select(point => point[2]));
        Assert.Equal(8 + 6 + 4, points.Length);
        Assert.Equal([310, 305.5f, float.NaN], Array<float>(vtu, "head [cm]"));
        Assert.Equal([1, 3, 5, 2, 4, 6], Array<float>(vtu, "Darcy flux [m/d]")[..6]);
        Assert.Contains("<DataSet timestep=\"6\" file=\"aquifer_time1.vtu\"/>", Files(Small)["vtk/aquifer.pvd"]);
        Assert.Equal([0, 4.5], Array<double>(Files(Small)["vtk/path-lines.vtp"], "travel time [h]"));
    }

    [Fact]
    public void A_run_that_stopped_at_once_still_has_its_report_and_summary()
    {
        Dictionary<string, string> files = Written.Files(
            Result(Small with { Snapshots = [], Boundaries = [], PathLines = [] }) with
            {
                Incomplete = "Interrupted.",
            },
            report: true
        );
        JsonElement summary = JsonElement.Parse(files["summary.json"]);

        Assert.Equal(["balance.csv", "budget.csv", "report.html", "summary.json"], files.Keys.Order());
        Assert.Equal(2e-13, summary.GetProperty("waterClosure").GetDouble());
        Assert.Equal(2, summary.GetProperty("grid").GetProperty("cellWidth").GetDouble());
    }

    [Fact]
    public void A_later_run_removes_stale_rasters_and_keeps_the_users()
    {
        using var folder = new TemporaryFolder();
        ResultFolder.Write(folder.Root, ResultFiles.Of(Result(Small), Sample.Provenance, report: true));
        File.WriteAllText(folder["rasters/mine.asc"], "mine");

        ResultFolder.Write(folder.Root, ResultFiles.Of(Sample.Bare(), Sample.Provenance, report: false));

        Assert.Equal(["balance.csv", "rasters", "rasters/mine.asc", "reactions.csv", "summary.json"], folder.Entries());
    }

    private static AquiferResult Holding(params Series[] cells) =>
        Small with
        {
            Snapshots = [Small.Snapshots[0] with { Cells = cells }],
        };

    private static RunResult Result(AquiferResult aquifer) =>
        Sample.Bare(GeometryKind.Aquifer) with
        {
            Aquifer = aquifer,
            Balance = new("", [], []),
        };

    private static Dictionary<string, string> Files(AquiferResult aquifer) => Written.Files(Result(aquifer));

    /// <summary>An appended array of one block, after its header of four numbers.</summary>
    private static T[] Array<T>(string file, string name)
        where T : struct
    {
        int appended = file.IndexOf("<AppendedData", StringComparison.Ordinal);
        XElement array = XElement
            .Parse(file[..appended] + "</VTKFile>")
            .Descendants("DataArray")
            .Single(one => (string?)one.Attribute("Name") == name);
        byte[] data = Encoding.Latin1.GetBytes(
            file[(file.IndexOf('_', appended) + 1 + (int)array.Attribute("offset")!)..]
        );
        using var zlib = new ZLibStream(
            new MemoryStream(data, 32, (int)BitConverter.ToInt64(data, 24)),
            CompressionMode.Decompress
        );
        byte[] bytes = new byte[BitConverter.ToInt64(data, 16)];
        zlib.ReadExactly(bytes);
        return MemoryMarshal.Cast<byte, T>(bytes).ToArray();
    }
}
