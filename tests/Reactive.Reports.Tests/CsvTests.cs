using System.Globalization;
using Reactive.Reports.Csv;
using Reactive.Reports.Tests.Samples;
using Reactive.Results;

namespace Reactive.Reports.Tests;

public class CsvTests
{
    [Fact]
    public void Each_geometry_gets_only_the_tables_it_has_data_for()
    {
        Assert.Equal(
            ["breakthrough.csv", "profiles.csv", "probes.csv", "balance.csv", "reactions.csv", "summary.json"],
            Written.Files(Sample.Column()).Keys
        );
        Assert.Equal(["batch.csv", "balance.csv", "reactions.csv", "summary.json"], Written.Files(Sample.Decay()).Keys);
        Assert.Equal(
            ["fluxes.csv", "rates.csv", "profiles.csv", "balance.csv", "reactions.csv", "summary.json"],
            Written.Files(Sample.Sediment(0)).Keys
        );
        Assert.Equal(["summary.json"], Written.Files(Awkward.Stopped()).Keys);
    }

    [Fact]
    public void Headings_and_rows_are_those_of_the_manual()
    {
        TimeTable Table(double first) => new([0, 3 * 0.1], null, [new("Fe+2", "µmol/L", [first, 1.0 / 3])]);
        Dictionary<string, string> files = Written.Files(
            Sample.Bare() with
            {
                Breakthrough = Table(1) with { PoreVolumes = [0, 0.5] },
                Profiles = [new(2, [0, 0.7 + 0.1], Table(2).Series)],
                Probes = [new("top", 1, Table(3)), new("port \"B\", low", 2, Table(4))],
            }
        );

        Assert.Equal("time [h],pore volumes,Fe+2 [µmol/L]\n0,0,1\n0.3,0.5,0.3333333333\n", files["breakthrough.csv"]);
        Assert.Equal("time [h],x [cm],Fe+2 [µmol/L]\n2,0,2\n2,0.8,0.3333333333\n", files["profiles.csv"]);
        Assert.StartsWith(
            "time [h],probe,Fe+2 [µmol/L]\n0,top,3\n0,\"port \"\"B\"\", low\",4\n0.3,top,",
            files["probes.csv"]
        );
        Assert.StartsWith(
            "quantity,unit,initial,in,out,produced,consumed,final\nBr,mg,0,3840,3839.9,0,0,0.1\n",
            files["balance.csv"]
        );
        Assert.Equal(
            "reaction,equation,unit,forward,backward\ndenitrification,4 NO3- + 5 CH2O -> 2 N2 + 5 CO2,mmol,3.19,0\n",
            files["reactions.csv"]
        );
    }

    [Fact]
    public void The_balance_reads_back_to_the_last_bit()
    {
        var row = new BalanceRow(
            "A",
            "mol",
            0.1 + 0.2,
            Math.PI * 1e-40,
            1.0 / 3,
            Math.E * 1e22,
            2.0 / 7,
            Math.BitIncrement(1)
        );
        string line = Written.Files(Sample.Bare() with { Balance = new("", [row], []) })["balance.csv"].Split('\n')[1];

        Assert.Equal(row.Terms, line.Split(',')[2..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)));
    }

    [Fact]
    public void Two_columns_of_one_heading_both_stay()
    {
        RunResult result = Awkward.Batch([0], new Series("A", "M", [1]), new Series("A", "M", [2]));

        Assert.Equal("time [h],A [M],A [M]\n0,1,2\n", Written.Files(result)["batch.csv"]);
    }

    [Theory]
    [InlineData(-0.0, "0")]
    [InlineData(5e-324, "0")]
    [InlineData(-2e-310, "0")]
    [InlineData(1.5e-300, "1.5E-300")]
    [InlineData(-2.5, "-2.5")]
    [InlineData(double.NegativeInfinity, "")]
    [InlineData(double.NaN, "")]
    public void Numbers_are_ones_a_spreadsheet_reads(double value, string cell)
    {
        Assert.Equal(cell, CsvCell.Value(value));
        Assert.Equal(cell, CsvCell.Exact(value));
    }

    [Theory]
    [InlineData("NO3-", "NO3-")]
    [InlineData("Fe+2", "Fe+2")]
    [InlineData("", "")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("  =1+1", "'  =1+1")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-> C", "'-> C")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("\tA", "'\tA")]
    public void Only_text_that_would_run_as_a_formula_is_marked(string text, string cell) =>
        Assert.Equal(cell, CsvCell.Text(text));

    [Fact]
    public void No_table_holds_a_cell_that_starts_a_formula()
    {
        foreach (
            (_, string text) in Written
                .Files(Awkward.Named("=1+1"))
                .Where(file => file.Key.EndsWith(".csv", StringComparison.Ordinal))
        )
        {
            Assert.Contains("'=1+1", text);
            Assert.DoesNotMatch("(?m)(^|,)\"?=", text);
        }
    }

    [Fact]
    public void A_line_break_in_a_name_is_quoted() =>
        Assert.Contains("\n0,\"a\nb\",", Written.Files(Awkward.Named("a\nb"))["probes.csv"]);
}
