using Reactive.Reports.Charts;
using Reactive.Reports.Drawing;
using Reactive.Reports.Tests.Samples;
using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Tests;

public class ChartTests
{
    [Fact]
    public void Series_share_an_axis_only_if_unit_and_size_are_alike()
    {
        Series[] series =
        [
            new("Cl", "mg/L", [50]),
            new("As", "mg/L", [0.01]),
            new("Br", "mg/L", [80]),
            new("sorbed(As)", "mg/kg", [60]),
            new("pH", "", [7]),
            new("pe", "", [6]),
        ];

        Assert.Equal(
            ["Cl Br", "As", "sorbed(As)", "pH", "pe"],
            Panels.Of(series).Select(panel => string.Join(' ', panel.Select(one => one.Name)))
        );
    }

    [Fact]
    public void Thirty_species_are_all_plotted_a_few_at_a_time()
    {
        RunResult result = Awkward.Batch(
            [0, 1],
            [.. Enumerable.Range(1, 30).Select(k => new Series($"S{k}", "M", [0, 1]))]
        );
        LineChart[] charts = [.. Charts(result).Cast<LineChart>()];

        Assert.Equal(30, charts.SelectMany(chart => chart.Curves).DistinctBy(curve => curve.Label).Count());
        Assert.All(charts, chart => Assert.InRange(chart.Curves.Count, 1, Panels.MostCurves));
    }

    [Fact]
    public void A_series_of_zeros_is_named_rather_than_plotted()
    {
        Exhibit batch = Assert.Single(Exhibits.Of(Sample.Decay()));

        Assert.Contains("Cs-137", batch.Caption);
        Assert.DoesNotContain(batch.Charts.Cast<LineChart>().SelectMany(chart => chart.Curves), curve =>
            curve.Label == "Cs-137"
        );
    }

    [Fact]
    public void A_species_keeps_its_colour()
    {
        Curve[] curves =
        [
            .. Charts(Sample.Sediment(0, 0.1, 0.2)).OfType<LineChart>().SelectMany(chart => chart.Curves),
        ];
        Colour[] oxygen =
        [
            .. curves.Where(curve => curve.Label is "O2" or "irrigation(O2)").Select(curve => curve.Colour),
        ];

        Assert.Equal([oxygen[0], oxygen[0], oxygen[0]], oxygen);
        Assert.NotEqual(oxygen[0], curves.First(curve => curve.Label == "NH4").Colour);
    }

    [Fact]
    public void Thinning_keeps_a_spike_a_dip_and_a_gap_of_one_row_each()
    {
        double[] times = Sample.Evenly(0, 1, 100_000);
        double[] values = [.. times.Select(Math.Sin)];
        values[31_337] = 9;
        values[31_338] = -4;
        values[70_001] = double.NaN;

        (double[] at, double[] kept) = Thinning.Thin(Scale.OfTimes("time", "h", times), times, values);

        Assert.InRange(at.Length, 400, 1000);
        Assert.Equal((0, 1), (at[0], at[^1]));
        Assert.Equal(times[31_337], at[Array.IndexOf(kept, 9)]);
        Assert.Contains(-4, kept);
        Assert.Contains(double.NaN, kept);
    }

    [Fact]
    public void Time_is_logarithmic_only_when_it_is_spread_over_decades()
    {
        Assert.True(Scale.OfTimes("time", "yr", [0, 1, 10, 100, 1000]).IsLogarithmic);
        Assert.False(Scale.OfTimes("time", "yr", Sample.Evenly(0, 1e6, 100_000)).IsLogarithmic);
        Assert.False(Scale.OfTimes("time", "yr", [0, 1e-6, 1, 2, 3, 4]).IsLogarithmic);
    }

    [Fact]
    public void Small_values_move_their_power_of_ten_into_the_unit()
    {
        var scale = Scale.Linear("U", "mol/L", 0, 4e-8);

        Assert.Equal(" [10⁻⁹ mol/L]", scale.UnitLabel);
        Assert.Equal("30", scale.TickLabel(scale.Place(3e-8)));
    }

    [Fact]
    public void Depth_runs_downward_and_oxygen_gets_a_close_up()
    {
        LineChart[] profiles = [.. Charts(Sample.Sediment(0)).Cast<LineChart>()];

        Assert.All(profiles, chart => Assert.True(chart.Y.RunsDownward));
        Assert.InRange(profiles.Single(chart => chart.X.Name == "O2").Y.Max, 0.6, 1.2);
        Assert.Equal(20, profiles.Single(chart => chart.X.Name == "NH4").Y.Max);
    }

    [Fact]
    public void Steady_fluxes_are_a_table()
    {
        Exhibit fluxes = Exhibits.Of(Sample.Sediment(0)).Single(exhibit => exhibit.Heading == "Surface fluxes");

        Assert.Empty(fluxes.Charts);
        Assert.Equal(["NH4", "umol/cm2/yr", "−31"], fluxes.Table!.Rows.ElementAt(1));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_map_on_uneven_axes_is_resampled_to_true_places(bool downward)
    {
        double[] times = [0, 0.5, 0.5, 1, 10];
        double[] places = [0, 0.1, 3, 10];
        var axis = Scale.Linear("", "", 0, 10);
        var map = new MapChart(
            "",
            "",
            axis,
            axis with
            {
                RunsDownward = downward,
            },
            Scale.Linear("", "", 0, 100),
            times,
            places,
            [.. times.SelectMany(t => places.Select(x => t + 8 * x))]
        );

        byte[] pixels = MapPicture.Resample(map, columns: 10, rows: 10, levels: 100);

        // At a pixel's centre t + 8x is (column + 0.5) + 8 (step + 0.5).
        IEnumerable<int> steps = downward ? Enumerable.Range(0, 10) : Enumerable.Range(0, 10).Reverse();
        Assert.Equal(
            steps.SelectMany(step => Enumerable.Range(0, 10).Select(column => (byte)(column + 8 * step + 4))),
            pixels
        );
    }

    [Fact]
    public void Plot_names_are_safe_and_distinct()
    {
        var names = new FileStems();
        string[] wishes = ["map Co", "map CO", "map ../co", "map Fe(2)"];

        Assert.Equal(
            ["plots/map-co.svg", "plots/map-co_2.svg", "plots/map-co_3.svg", "plots/map-fe-2.svg"],
            wishes.Select(names.NextPlot)
        );
    }

    [Theory]
    [InlineData(-0.0, "0")]
    [InlineData(0.30000000000000004, "0.3")]
    [InlineData(-1608.77, "−1609")]
    [InlineData(999_999.0, "1 × 10⁶")]
    [InlineData(3.14159e-7, "3.142 × 10⁻⁷")]
    [InlineData(double.NaN, "–")]
    public void Numbers_are_printed_as_in_a_paper(double value, string text) =>
        Assert.Equal(text, Numbers.Rounded(value).Replace('\u00A0', ' '));

    private static IEnumerable<Chart> Charts(RunResult result) =>
        Exhibits.Of(result).SelectMany(exhibit => exhibit.Charts);
}
