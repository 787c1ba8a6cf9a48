using System.Xml.Linq;
using Reactive.Reports.Charts;
using Reactive.Reports.Drawing;
using Reactive.Reports.Maps;
using Reactive.Reports.Tests.Samples;
using Reactive.Results;

namespace Reactive.Reports.Tests;

public class AquiferMapTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Theory]
    [InlineData(700, 1, "")]
    [InlineData(200, 1, "")]
    [InlineData(3000, 1, "")]
    [InlineData(30, 5, "y is stretched 5 times")]
    public void A_plan_is_to_scale_or_says_that_it_is_not(double north, double stretch, string note) =>
        Assert.All(Maps(Site.Of(north: north)), map =>
        {
            XElement picture = XElement.Parse(ChartSvg.Draw(map)).Element(Svg + "image")!;

            Assert.Equal(
                stretch * north / 1000,
                (double)picture.Attribute("height")! / (double)picture.Attribute("width")!,
                0.003
            );
            Assert.Contains(note, map.Note);
        });

    [Fact]
    public void The_contours_of_a_cone_are_closed_circles()
    {
        MapGrid grid = Site.Of().Aquifer!.Grid;
        double[] heads =
        [
            .. Enumerable.Range(0, 7000).Select(grid.Centre).Select(at => double.Hypot(at.X - 500, at.Y - 350) / 100),
        ];

        Feature ring = Assert.Single(HeadContours.Of(new Plan(grid, 0, "m", isLarge: false), heads, 0.5), contour =>
            contour.Label == "2.5"
        );

        Assert.Equal(ring.Points[0], ring.Points[^1]);
        Assert.All(ring.Points, point => Assert.Equal(250, double.Hypot(point.X - 500, point.Y - 350), 0.2));
    }

    [Fact]
    public void A_plume_has_one_logarithmic_scale_and_a_background_a_linear_one()
    {
        AquiferMap[] maps = Maps(Site.Of());
        Scale plume = Assert.Single(maps.Where(map => map.Colour.Name == "TCE").Select(map => map.Colour).Distinct());

        Assert.Equal(
            ["Head at 10\u00A0yr", "TCE at 5\u00A0yr", "TCE at 10\u00A0yr", "O2 at 5\u00A0yr", "O2 at 10\u00A0yr"],
            maps.Select(map => map.Title)
        );
        Assert.Equal((true, -2, 2), (plume.IsLogarithmic, plume.Min, plume.Max));
        Assert.False(maps[^1].Colour.IsLogarithmic);
    }

    [Fact]
    public void A_background_is_red_like_a_plume_and_only_the_head_is_blue() => Assert.All(Maps(Site.Of()), map =>
        {
            Colour highest = MapColours.For(map)[^1];

            Assert.Equal(map.Colour.Name == "head", highest.Blue > highest.Red);
        });

    [Fact]
    public void A_map_names_what_it_shows()
    {
        Dictionary<string, string> files = Written.Files(Site.Of(), report: true);
        HashSet<string> texts =
        [
            .. XElement.Parse(files["plots/map-head-time3.svg"]).Descendants(Svg + "text").Select(text => text.Value),
        ];

        Assert.Superset(
            new HashSet<string>
            {
                "upgradient",
                "Mill Brook",
                "PW-1",
                "spill",
                "MW-1",
                "capture",
                "46.5",
                "dry",
                "inactive",
                "head [m]",
            },
            texts
        );
        Assert.All(["report.html", "summary.json"], name =>
            Assert.Contains("The estimate covers the time steps, not the grid.", files[name])
        );
    }

    [Fact]
    public void Layers_get_a_plan_each_and_a_section_through_the_peak() =>
        Assert.Equal(
            ["level 3 (sand)", "level 5 (gravel)", "section at y = 385\u00A0m"],
            Maps(Site.Of(levels: 8, species: 1, times: 1))
                .Where(map => map.Colour.Name == "TCE")
                .Select(map => map.Title.Split(", ")[1])
        );

    [Fact]
    public void A_section_is_dry_above_the_water_table_unless_it_is_confined()
    {
        var confined = new MapGrid(1, 1, ["", ""], 100, 1, default, 1, [4, 2], [2, 0]);
        double[] Picture(MapGrid grid) =>
            new Section(grid, runsEast: true, 0, "m", heads: [3, 3]).Picture([7, 8], 1, 4);

        Assert.Equal([7, 7, 8, 8], Picture(confined));
        Assert.Equal([double.NaN, 7, 8, 8], Picture(confined with { UnconfinedLevels = [0] }));
    }

    [Fact]
    public void The_head_is_mapped_in_the_wettest_level_of_a_layer() =>
        Assert.EndsWith("level 2 (sand)", Maps(Site.Of(levels: 4, species: 0, times: 1))[0].Title);

    [Fact]
    public void An_aquifer_one_cell_wide_is_shown_as_profiles()
    {
        RunResult strip = Site.Of(rows: 1);

        Assert.Empty(Maps(strip));
        Assert.Equal(3, Exhibits.Of(strip).Single(exhibit => exhibit.Heading == "Profiles").Charts.Count);
    }

    [Fact]
    public void One_hot_cell_survives_in_a_picture_of_fewer_pixels()
    {
        var plan = new Plan(Site.Of().Aquifer!.Grid, 0, "m", isLarge: false);
        foreach (int column in Enumerable.Range(0, 100))
        {
            double[] values = new double[7000];
            values[plan.Slot(column, 69)] = 1;

            Assert.Contains(1, plan.Picture(values, 13, 9)[..13]);
        }
    }

    [Fact]
    public void A_block_of_cells_is_outlined_by_four_segments()
    {
        (int, int)[] ends = Outline.Of([(1, 1), (2, 1), (3, 1), (1, 2), (2, 2), (3, 2)]);

        Assert.Equal([(1, 1), (1, 1), (1, 3), (1, 3), (4, 1), (4, 1), (4, 3), (4, 3)], ends.Order());
    }

    private static AquiferMap[] Maps(RunResult result) =>
        [.. Exhibits.Of(result).SelectMany(exhibit => exhibit.Charts).OfType<AquiferMap>()];
}
