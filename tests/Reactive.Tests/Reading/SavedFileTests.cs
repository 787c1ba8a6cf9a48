using System.Text;
using Reactive.Engine;
using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Tests;

public class SavedFileTests
{
    private const string FromTable =
        "'waters': { 'feed': { 'A': { 'file': 'inflow.csv', 'column': 'A' } }, 'clean': {} }";

    public SavedFileTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("windows-1252", false)]
    public void A_model_reads_the_same_in_any_encoding(string name, bool marked)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        string json =
            "// Säule\n" + Lab.Column("'title': 'Säule', 'waters': { 'feed': { 'A': '7 µg/L' }, 'clean': {} }");
        SourceText source = SourceText.Decode(
            "m",
            [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(json.Replace("\n", "\r\n"))]
        );
        Model model = Lab.Model(source.Text);

        Assert.Equal("Säule", model.Title);
        Assert.Equal(7e-6, model.Stages[0].Water![0].Number, 1e-20);
    }

    [Theory]
    [InlineData("time [h],A [mg/L]\n0,1.5\n2.5,1250\n")]
    [InlineData("time (min)\tA (µg/L)\r\n0\t1500\r\n150\t1.25E+06\r\n")]
    [InlineData("Column 3, run 2\n\nTime [h];a [mg/L];note\n0;1,5;start\n;;\n2,5;1.250,0;\n")]
    [InlineData("TIME [H],A [MG/L]\n0,1.5\n1,n.d.\n2.5,1250\n")]
    [InlineData("Datum;Uhrzeit;A [mg/L]\n29.02.2024;23:00;1,5\n01.03.2024;01:30;1250\n")]
    [InlineData("date,time [h],A [mg/L]\n2024-03-01,0,1.5\n2024-03-01,2.5,1250\n")]
    [InlineData("sep=;\ntime;A\nh;mg/L\n0;1,5\n2,5;1250")]
    [InlineData("# comment\n\"time [h]\", \"A [mg/L]\"\n\"0\", \"1.5\"\n\"2.5\", \"1,250.0\"\n")]
    [InlineData("sample,A [mg/L],time [h]\nS1,1.5,0\nS2,,1\nS3,1250,2.5\n")]
    public void A_table_reads_the_same_however_it_was_saved(string text)
    {
        using Folder folder = new();
        folder.Write("inflow.csv", text);
        Formula inflow = Lab.Model(Lab.Column(FromTable), folder.Path).Stages[0].Water![0];

        Assert.InRange(
            Lab.Error([inflow.At(0, 0) / 1.5e-3, inflow.At(0, 8999) / 1.5e-3, inflow.At(0, 9001) / 1.25], [1, 1, 1]),
            0,
            1e-14
        );
    }

    [Theory]
    [InlineData("time [h],A [mg/L]\n0,1\n2,<0.1\n", "inflow.csv:3:3: A: \"<0.1\" is not a number")]
    [InlineData("time [h],A [mg/L]\n2,1\n1,2\n", "inflow.csv:3:1: \"time\" runs backwards")]
    [InlineData("time [h],A [mg/L]\n0,\"1,250\"\n", "could mark decimals or thousands")]
    [InlineData("time [h],A [mg/L]\n0,1,5\n", "more cells than the 2 headings")]
    [InlineData("time,A [mg/L]\n0,1\n", "No column has a unit of time or length")]
    [InlineData("time [h],A\n0,1\n", "must be a concentration")]
    [InlineData("time [h],B [mg/L]\n0,1\n", "unknown column \"A\"")]
    [InlineData("time [h],A [mg/L]\n0,1\n1,-2\n", "must be 0 or more")]
    [InlineData("time [h],A [mg/L]\n#N/A,1\n2,3\n", "\"#N/A\" is not a number")]
    [InlineData("time [mins],A [mg/L]\n0,1\n", "Did you mean \"min\"?")]
    [InlineData("", "needs a row of headings")]
    public void A_table_that_is_wrong_or_ambiguous_is_refused(string text, string cause)
    {
        using Folder folder = new();
        folder.Write("inflow.csv", text);

        Assert.Contains(cause, Lab.Errors(Lab.Column(FromTable), folder.Path));
    }

    [Theory]
    [InlineData("", "'length': '20 cm'", "is 10 cm long")]
    [InlineData("", "'porosity': 0.3", "mean porosity of 0.4")]
    [InlineData(
        "'species': { 'B': { 'unit': 'mg/L' } }, 'waters': { 'feed': {}, 'clean': {} },",
        "",
        "holds A, which this model does not have"
    )]
    [InlineData("'species': { 'A': { 'unit': 'mM' } }, 'waters': { 'feed': {}, 'clean': {} },", "", "needs A in mass")]
    public void A_state_that_does_not_fit_is_refused(string changes, string geometry, string cause)
    {
        using Folder folder = new();
        folder.Save("state.json", Lab.Column(), Lab.Solve(Lab.Column()));

        Assert.Contains(
            cause,
            Lab.Errors(Lab.Column(changes + "'initial': { 'state': 'state.json' }", geometry), folder.Path)
        );
    }

    [Fact]
    public void Drawing_back_from_beyond_a_saved_state_gives_a_warning()
    {
        using Folder folder = new();
        folder.Save("state.json", Lab.Column(), Lab.Solve(Lab.Column()));
        var reading = Lab.Read(
            Lab.Column("'initial': { 'state': 'state.json' }", "'outlet': 'semi-infinite', 'velocity': '-1 cm/h'"),
            folder.Path
        );

        Assert.Contains(reading.Problems, problem => problem.IsWarning && problem.Cause.Contains("holds only in part"));
    }

    [Fact]
    public void A_state_keeps_its_mass_in_a_model_with_other_sites_and_units()
    {
        using Folder folder = new();
        string first = Lab.Column(Lab.Sorption("{ 'isotherm': 'henry', 'kd': '1 L/kg', 'rate': '1 1/h' }"));
        Outcome earlier = Lab.Solve(first);
        folder.Save("state.json", first, earlier);
        RunResult later = Lab.Run(
            Lab.Column(
                "'species': { 'A': { 'unit': 'mM', 'molarMass': '50 g/mol' } }, 'initial': { 'state': 'state.json' }"
            ),
            folder.Path
        );

        Assert.Equal(1, 50 * later.Balance.Rows[0].Initial / earlier.Result.Balance.Rows[0].Final, 1e-12);
    }
}
