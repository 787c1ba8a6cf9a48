using System.Globalization;
using System.Text;
using Reactive.Studies;

namespace Reactive.Tests;

/// <summary>Neither how a file was saved nor the host's culture changes what it means.</summary>
public sealed class SavedAnyhowTests : IDisposable
{
    private readonly Folder folder = Released.Copy();

    public SavedAnyhowTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32BE")]
    [InlineData("windows-1252")]
    public void A_fault_has_the_same_place_in_any_encoding_and_with_any_line_ends(string name)
    {
        Encoding encoding = Encoding.GetEncoding(name);
        foreach (
            var (mark, end) in from mark in (byte[][])
                [encoding.GetPreamble(), name == "utf-32BE" ? encoding.GetPreamble() : []]
            from end in (string[])["\n", "\r\n", "\r"]
            select (mark, end)
        )
        {
            string Fault(string file, string text, string model)
            {
                File.WriteAllBytes(folder[file], [.. mark, .. encoding.GetBytes(text.Replace("\n", end))]);
                return Assert.Throws<InputException>(() => Experiment.Load(folder[model])).Message;
            }

            Assert.Contains(
                "m.json:3:23: This is not valid JSON",
                Fault("m.json", "// Säule\n{ \"format\": 1,\n  \"title\": \"5 µg – €\" \"a\" }", "m.json")
            );
            Assert.Contains(
                "m.json:3:24: The model has no key \"größe\"",
                Fault("m.json", "// Säule\n{ \"format\": 1,\n  \"title\": \"5 µg – €\", \"größe\": 1 }", "m.json")
            );
            string state = Released.Text("fed-column.state.json");
            int line = state.AsSpan(0, state.IndexOf("\"shells\"", StringComparison.Ordinal)).Count('\n') + 1;
            Assert.Contains(
                $"state.json:{line}:2: state has no key \"shels\"",
                Fault("fed-column.state.json", state.Replace("\"shells\"", "\"shels\""), "flushed-column.model.json")
            );
        }
    }

    [Fact]
    public void The_hosts_culture_changes_nothing_and_is_left_as_it_was()
    {
        string[] Outcomes()
        {
            Experiment column = Experiment.Load(folder["column.model.json"]);
            Prediction run = column.With("kd", "0.25 L/kg").Run();
            Prediction plume = Experiment.Load(folder["aquifer.model.json"]).Run();
            return
            [
                .. run.Warnings,
                .. run.Breakthrough!["A"]
                    .Concat(plume.Probes["MW1"]["A"])
                    .Select(value => value.ToString("R", CultureInfo.InvariantCulture)),
                Assert.Throws<InputException>(() => Experiment.Load(folder["wrong.json"])).Message,
            ];
        }

        folder.Write(
            "wrong.json",
            Lab.Column(
                "'format': 1.0, 'output': { 'times': { 'every': '1 ms' } }",
                "'porosity': 35.5, 'dispersivity': 0.5"
            )
        );
        string[] usual = Outcomes();
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo strange = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        strange.NumberFormat = new()
        {
            NumberDecimalSeparator = ",",
            NumberGroupSeparator = ".",
            NegativeSign = "\u061C-",
            PositiveSign = "\u061C+",
        };
        try
        {
            CultureInfo.CurrentCulture = strange;

            Assert.Equal(usual, Outcomes());
            Assert.Same(strange, CultureInfo.CurrentCulture);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("5 m+0.2*x", "If it ends at \"m\", put a space before the \"+\"")]
    [InlineData("400 m*(1 + 2)", "If it ends at \"m\", put a space before the \"*\"")]
    [InlineData("5 cm2/m-0.2*x", "A unit runs to the next space")]
    [InlineData("5 m+1", "A unit runs to the next space")]
    [InlineData("1 m * (10 %+5 %)", "A unit runs to the next space")]
    [InlineData("1 m * (90 %-5)", "A unit runs to the next space")]
    public void A_unit_that_runs_into_arithmetic_is_refused_with_the_rule(string formula, string hint) =>
        Assert.Contains(hint, Lab.Errors(Lab.Column("", $"'dispersivity': '{formula}'")));

    [Fact]
    public void A_parameter_that_a_unit_would_pass_for_gives_a_warning() =>
        Assert.Contains(
            "has the name of the unit of a time",
            Assert
                .Single(
                    Lab.Read(Lab.Column("'parameters': { 'd': '3 h' }", "'velocity': '1 cm / d + 2 cm/d'")).Problems
                )
                .Cause
        );

    [Fact]
    public void A_row_of_failed_formulas_in_a_workbook_is_counted_as_in_a_text_file()
    {
        Xlsx.Write(
            folder["gaps.xlsx"],
            (
                "Data",
                [
                    ["time [h]", "A [mg/L]"],
                    [0, 1],
                    ["#N/A", "#N/A"],
                    [2, 3],
                ]
            )
        );

        var reading = Lab.Read(
            Lab.Column("'waters': { 'feed': { 'A': { 'file': 'gaps.xlsx', 'column': 'A' } }, 'clean': {} }"),
            folder.Path
        );

        Assert.Contains("passes over 1 of 3 rows", Assert.Single(reading.Problems).Cause);
    }
}
