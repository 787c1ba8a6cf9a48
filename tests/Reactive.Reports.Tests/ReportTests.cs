using System.Text.Json;
using System.Xml.Linq;
using Reactive.Reports.Tests.Samples;
using Reactive.Results;

namespace Reactive.Reports.Tests;

public class ReportTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static TheoryData<string> SampleNames => [.. Awkward.All.Keys];

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void Every_plot_is_a_valid_file_and_stands_in_a_small_page(string sample)
    {
        Dictionary<string, string> files = Written.Files(Awkward.All[sample](), report: true);
        string page = files["report.html"];
        var plots = files.Where(file => file.Key.StartsWith("plots/", StringComparison.Ordinal)).ToArray();

        Assert.Equal(sample is "one row" or "stopped", plots.Length == 0);
        Assert.Equal(plots.Length, page.Split("<svg ").Length - 1);
        foreach ((string name, string svg) in plots)
        {
            Assert.Matches("^plots/[a-z0-9_-]{1,70}\\.svg$", name);
            XElement root = XElement.Parse(svg);
            Assert.Equal(Svg + "svg", root.Name);
            Assert.DoesNotContain(root.Descendants().Attributes().Where(one => one.Name != "href"), one =>
                one.Value.Contains("NaN") || one.Value.Contains("Infinity")
            );
            Assert.Contains(svg, page, StringComparison.Ordinal);
        }

        Assert.InRange(page.Length, 1, 1_500_000);
        Assert.DoesNotMatch("<script|<link|<img|href=\"(?!#|data:)|url\\(", page);
        Assert.Equal(JsonValueKind.Object, JsonElement.Parse(files["summary.json"]).ValueKind);
    }

    [Fact]
    public void A_column_has_every_kind_of_plot_with_stages_and_layers_named()
    {
        Dictionary<string, string> files = Written.Files(Sample.Column(), report: true);

        Assert.Superset(
            new HashSet<string> { "time [h]", "feed", "clean", "Br", "NO3-" },
            Texts(files["plots/breakthrough-br.svg"])
        );
        Assert.Contains("pore volumes", Texts(files["plots/breakthrough-br-pore-volumes.svg"]));
        Assert.Superset(
            new HashSet<string> { "sand", "silt", "sorbed(As) [mg/kg]" },
            Texts(files["plots/profiles-sorbed-as.svg"])
        );
        Assert.Contains("port A (2.5\u00A0cm)", Texts(files["plots/probes-as.svg"]));
        Assert.InRange(files["plots/map-as.svg"].Length, 5_000, 50_000);
    }

    [Fact]
    public void Markup_in_a_name_is_drawn_as_typed()
    {
        string svg = Written.Files(Awkward.Named("a^{2}_{b}<i>&"), report: true)["plots/breakthrough.svg"];

        Assert.Superset(new HashSet<string> { "a^{2}_{b}<i>&", "a^{2}_{b}<i>&2", "[a^{2}_{b}<i>&]" }, Texts(svg));
    }

    [Theory]
    [InlineData(5, 5)]
    [InlineData(200, 0)]
    public void Only_few_points_get_markers(int rows, int markers)
    {
        double[] times = Sample.Evenly(0, 1, rows);
        string svg = Written.Files(Awkward.Batch(times, new Series("A", "M", times)), report: true)["plots/batch.svg"];

        Assert.Equal(markers, XElement.Parse(svg).Elements(Svg + "circle").Count());
    }

    [Fact]
    public void The_headline_tells_a_good_run_from_a_doubtful_one()
    {
        RunResult good = Sample.Bare();
        RunResult doubtful = good with
        {
            Accuracy = good.Accuracy with { Tolerance = 1e-5 },
            Balance = new("", [new("A", "mg", 1, 0, 0, 0, 0, 0.9)], []),
            Incomplete = "Interrupted.",
        };
        string[] alarms = ["above the tolerance", "does not close", "Incomplete: the run stopped early"];

        Assert.DoesNotContain(alarms, Written.Files(good, report: true)["report.html"].Contains);
        Assert.All(alarms, alarm => Assert.Contains(alarm, Written.Files(doubtful, report: true)["report.html"]));
    }

    private static HashSet<string> Texts(string svg) =>
        [.. XElement.Parse(svg).Descendants(Svg + "text").Select(text => text.Value)];
}
