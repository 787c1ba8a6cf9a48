using MathNet.Numerics;
using Reactive.Models.Fitting;
using Reactive.Results;
using static Reactive.Tests.Measured;

namespace Reactive.Tests.Fitting;

public class ObservationTests
{
    [Theory]
    [InlineData("TIME (min);a (µg/L)\n600;1000\n1200;2500", "")]
    [InlineData("pore volumes,A [mg/L]\n1,1\n2,2.5", "")]
    [InlineData("Effluent volume [mL],A [mg/L]\n20,1\n40,2.5", "")]
    [InlineData("Zeit,c [mg/L],remark\n10,1,ok\n20,2.5,", "'columns': { 'Zeit': 'time [h]', 'c': 'A', 'remark': '' }")]
    [InlineData("time,A [mg/L]\n2025-03-14 19:30,1\n2025-03-15 05:30,2.5", "'firstStamp': '10 h'")]
    public void Each_way_to_write_a_file_means_the_same(string data, string keys)
    {
        Models.Reading reading = Read(data, $"'at': 'outlet', {keys}", "'area': '5 cm2'");

        Assert.Empty(reading.Problems);
        Track track = Assert.Single(reading.Model!.Calibration.Tracks);
        Assert.Equal(
            [(10, 1), (20, 2.5)],
            track.Observations.Select(one =>
                (Math.Round(one.Spot.Time / 3600, 9), Math.Round(one.Value * track.Quantity.Unit.Factor * 1e3, 9))
            )
        );
    }

    [Fact]
    public void What_is_left_out_is_counted_aloud()
    {
        Models.Reading reading = Read(
            "time [h],A [mg/L],EC [1]\n1,1,1\n2,n.d.,1\n3,<0.01,1\n4,,1\n5,0,1\n,2,1\n6,2,1\n99,1,1",
            "'at': 'outlet', 'scale': 'log'"
        );
        string warnings = string.Join('\n', reading.Problems);

        Assert.Equal(2, reading.Model!.Calibration.Tracks[0].Observations.Count);
        Assert.Contains(
            "5 of 7 values of \"A\" are left out: 1 not determined, 1 below a limit, 1 empty, 1 not above zero, as a log scale needs, 1 after the end of the run.",
            warnings
        );
        Assert.Contains("1 of 8 rows have no time", warnings);
        Assert.Contains("\"EC [1]\" is no quantity of the model", warnings);
    }

    [Theory]
    [InlineData("time [h],A [mg/L]\n1,1\n2,l.5", "'at': 'outlet'", "data.csv:3:3")]
    [InlineData("time,A [mg/L]\n1,1", "'at': 'outlet'", "\"time\" needs the unit of")]
    [InlineData("hours,A [mg/L]\n1,1", "'at': 'outlet'", "No column gives the time")]
    [InlineData("time [h],B [mg/L]\n1,1", "'at': 'outlet'", "No column is a quantity")]
    [InlineData("time [h],A [cm]\n1,1", "'at': 'outlet'", "data.csv:1:10")]
    [InlineData("time [h],sorbed(A) [mg/kg]\n1,1", "'at': 'outlet'", "no property of the effluent")]
    [InlineData("time [h],A [mg/L]\n1,1", "", "does not say where")]
    [InlineData("time [h],A [mg/L]\n1,1", "'at': 'outlett'", "Did you mean \"outlet\"")]
    [InlineData("time [h],A [mg/L]\n99,1", "'at': 'outlet'", "No measurement is left")]
    [InlineData("time [h],A [mg/L]\n2,1\n1,1", "'at': 'outlet', 'fractions': true", "runs backwards")]
    [InlineData("time [h],A [mg/L]\n1,1", "'at': 'outlet', 'sd': 0.1", "must be a percentage or have a unit")]
    [InlineData("time [h],A [mg/L]\n1,0", "'at': 'outlet', 'sd': '5 %'", "is zero on line 2")]
    [InlineData("time [h],A [mg/L],sd\n1,1,0", "'at': 'outlet'", "standard deviation above zero")]
    [InlineData("time [h],A [mg/L]\n1,1", "'at': 'outlet', 'columns': { 'A': 'A [ug/L]' }", "The file says mg/L")]
    [InlineData("time [h],A [mg/L]\n1,1", "'at': 'outlet', 'columns': { 'c': 'A' }", "no column of the file")]
    [InlineData("volume [mL],A [mg/L]\n1,1", "'at': 'outlet'", "needs a \"diameter\"")]
    public void A_fault_is_named(string data, string keys, string expected)
    {
        Models.Reading reading = Read(data, keys);

        Assert.Null(reading.Model);
        Assert.Contains(expected, string.Join('\n', reading.Problems.Where(problem => !problem.IsWarning)));
    }

    [Theory]
    [InlineData("'value': '1 L/kg', 'min': '2 L/kg'", "lies below \"min\"")]
    [InlineData("'value': '1 L/kg', 'min': '2 L/kg', 'max': '1 L/kg'", "must be above \"min\"")]
    [InlineData("'value': '1 L/kg', 'max': 5", "like the value")]
    [InlineData("'value': '1 L/kg * x / (1 m)'", "a plain quantity")]
    public void A_wrong_parameter_is_refused(string keys, string expected) =>
        Assert.Contains(expected, Lab.Errors(Column("", $"'kd': {{ 'fit': true, {keys} }}")));

    [Fact]
    public void Fractions_are_means_since_the_sample_before() =>
        HasTrueKd(
            Fit(
                Column("{ 'file': 'data.csv', 'at': 'outlet', 'fractions': true }"),
                Table(
                    "time [h],A [mg/L]",
                    Enumerable
                        .Range(1, 5)
                        .Select(i =>
                            new[] { 5.0 * i, 2 * Integrate.GaussLegendre(Exact.Effluent, 5 * i - 5, 5 * i, 16) }
                        )
                )
            )
        );

    [Fact]
    public void A_probe_sees_the_resident_water() =>
        HasTrueKd(
            Fit(
                Column(
                    "{ 'file': 'data.csv', 'at': 'port', 'sd': '1 mg/L' }",
                    more: "'output': { 'probes': { 'port': '4 cm' } }"
                ),
                Table("time [h],A [mg/L]", Hours.Select(t => new[] { t, 10 * Exact.Resident(4, t) }))
            )
        );

    [Fact]
    public void A_sectioned_column_gives_what_is_sorbed_at_the_end() =>
        HasTrueKd(
            Fit(
                Column("{ 'file': 'data.csv' }", more: "'stages': [{ 'duration': '4 h', 'water': 'feed' }]"),
                Table(
                    "depth [mm],sorbed(A) [mg/kg]",
                    Enumerable.Range(1, 9).Select(x => new[] { 10.0 * x, Exact.Resident(x, 4) })
                )
            )
        );

    [Fact]
    public void A_steady_profile_gives_a_sediments_rate()
    {
        FitResult fit = Fit(
            """
            { 'format': 1, 'parameters': { 'k': { 'value': '20 1/yr', 'fit': true } },
              'geometry': { 'type': 'sediment', 'depth': '10 cm', 'porosity': 0.8, 'grainDensity': '2.5 g/cm3', 'tortuosity': 2 },
              'species': { 'A': { 'unit': 'uM', 'diffusion': '200 cm2/yr' } }, 'waters': { 'w': { 'A': '1 uM' } }, 'stages': [{ 'duration': 'steady', 'water': 'w' }],
              'chemistry': [{ 'plugin': 'kinetics', 'reactions': [{ 'equation': 'A ->', 'rate': 'k * [A]' }] }], 'observations': [{ 'file': 'data.csv' }] }
            """,
            Table("depth [cm],A [uM]", Enumerable.Range(0, 10).Select(i => new[] { 0.1 * i, Math.Exp(-0.3 * i) }))
        );

        Assert.Equal(900, fit.Parameters[0].Value, 3.0);
    }

    private static void HasTrueKd(FitResult fit)
    {
        Assert.Equal(0.1, fit.Parameters[0].Value, 5e-4);
        Assert.InRange(fit.RSquared, 0.99999, 1);
    }

    private static Models.Reading Read(string data, string keys, string geometry = "")
    {
        using Folder folder = new();
        folder.Write("data.csv", data);
        return Lab.Read(Column($"{{ 'file': 'data.csv', {keys} }}", geometry: geometry), folder.Path);
    }
}
