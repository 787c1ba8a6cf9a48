using System.IO.Compression;
using System.Text;
using Reactive.Engine;
using Reactive.Formats.Text;
using Reactive.Models;
using Reactive.Models.Description;
using Reactive.Models.Plugins;
using Reactive.Models.States;

namespace Reactive.Tests;

/// <summary>Whatever a parser is given, it either reads it or refuses it at a place.</summary>
public sealed class FuzzTests : IDisposable
{
    private readonly Folder folder = Released.Copy();
    private readonly PluginCatalog plugins = new([]);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Damaged_models() =>
        Fuzzer.Each(300, fuzzer => fuzzer.Damage(Released.Text(fuzzer.Pick(Released.Models))), text => Read(text));

    [Fact]
    public void Models_with_other_values() =>
        Fuzzer.Each(400, fuzzer => fuzzer.Rewrite(Released.Text(fuzzer.Pick(Released.Models))), text => Read(text));

    [Fact]
    public void Accepted_models_run_or_say_why_not() =>
        Fuzzer.Each(
            60,
            fuzzer => fuzzer.Rewrite(Released.Text(fuzzer.Pick(Released.Models))),
            text =>
            {
                if (Read(text) is { } model)
                {
                    Outcome outcome = Simulation.Run(model, new() { WorkLimit = 1e-3 });
                    Assert.Equal(outcome.Ending == Ending.Done, outcome.Result.Incomplete is null);
                    Reports.ResultFile[] state = outcome.State is null
                        ? []
                        : [new("state.json", stream => StateWriter.Write(stream, model, outcome.State))];
                    Assert.All(
                        Reports.ResultFiles.Of(
                            outcome.Result,
                            new("0", [], text, [], [], ModelFacts.Of(model), 0),
                            report: true,
                            state
                        ),
                        file => file.Write(Stream.Null)
                    );
                }
            }
        );

    [Fact]
    public void Units_and_formulas() =>
        Fuzzer.Each(
            1000,
            fuzzer =>
                fuzzer.Pick(fuzzer.Formula(), fuzzer.Damage(fuzzer.Formula()), $"1 {fuzzer.Damage(fuzzer.Unit())}"),
            text => Read(Lab.Column("'parameters': { 'kd': 2, 'p': 0 }"), $"p={text}")
        );

    [Fact]
    public void Equations_and_chemical_formulas() =>
        Fuzzer.Each(
            300,
            fuzzer =>
            {
                string Quoted(string text) =>
                    System.Text.Json.JsonSerializer.Serialize(fuzzer.Pick(text, text, fuzzer.Damage(text)));
                var (model, old, text) = fuzzer.Pick(
                    ("batch", "\"A -> 0.5 B\"", Quoted(fuzzer.Equation())),
                    ("sediment", "\"O2 + 4 H+ + 4 e- -> 2 H2O\"", Quoted(fuzzer.Equation())),
                    ("equilibrium", "\"Ca+2 + Lig- = CaLig+\"", Quoted(fuzzer.Equation())),
                    ("equilibrium", "\"Lig-\"", Quoted(fuzzer.Compound())),
                    ("column", "\"SO4-2\"", Quoted(fuzzer.Compound()))
                );
                return Released.Text($"{model}.model.json").Replace(old, text);
            },
            text => Read(text)
        );

    [Theory]
    [InlineData("equilibrium", "small.dat")]
    [InlineData("column", "inflow.csv")]
    [InlineData("column", "effluent.csv")]
    [InlineData("aquifer", "conductivity.asc")]
    [InlineData("flushed-column", "fed-column.state.json")]
    [InlineData("settled-pond", "pond.state.json")]
    public void Files_that_a_model_names(string model, string file) =>
        Fuzzer.Each(
            150,
            fuzzer =>
                fuzzer.Pick(0, 1, 1, 2, 2) switch
                {
                    0 => fuzzer.Damage(File.ReadAllBytes(Released.PathOf(file))),
                    1 when Path.GetExtension(file) is ".json" or ".csv" => Encoding.UTF8.GetBytes(
                        Path.GetExtension(file) == ".csv" ? fuzzer.Table() : fuzzer.Rewrite(Released.Text(file))
                    ),
                    _ => Encoding.UTF8.GetBytes(fuzzer.Damage(Released.Text(file))),
                },
            bytes => ReadWith(model, file, bytes)
        );

    [Fact]
    public void Workbooks() =>
        Fuzzer.Each(
            150,
            fuzzer =>
            {
                using ZipArchive book = ZipFile.OpenRead(Released.PathOf("book.xlsx"));
                using MemoryStream bytes = new();
                string? damaged = fuzzer.Pick([
                    null,
                    "sheet1.xml",
                    "sheet1.xml",
                    .. book.Entries.Select(entry => entry.Name),
                ]);
                using (ZipArchive copy = new(bytes, ZipArchiveMode.Create))
                {
                    foreach (ZipArchiveEntry entry in book.Entries)
                    {
                        using StreamReader reader = new(entry.Open());
                        using Stream part = copy.CreateEntry(entry.FullName).Open();
                        part.Write(
                            Encoding.UTF8.GetBytes(
                                entry.Name == damaged ? fuzzer.Damage(reader.ReadToEnd()) : reader.ReadToEnd()
                            )
                        );
                    }
                }

                return damaged is null
                    ? fuzzer.Damage(File.ReadAllBytes(Released.PathOf("book.xlsx")))
                    : bytes.ToArray();
            },
            bytes => ReadWith("column", "book.xlsx", bytes)
        );

    private void ReadWith(string model, string file, byte[] bytes)
    {
        File.WriteAllBytes(folder[file], bytes);
        Read(Released.Text($"{model}.model.json"));
    }

    private Model? Read(string text, params string[] overrides)
    {
        var reading = ModelReader.Read(new("model.json", text), new(folder.Path), plugins, overrides);
        Assert.Equal(reading.Model is null, reading.Problems.Any(problem => !problem.IsWarning));
        foreach (Problem problem in reading.Problems)
        {
            Assert.True(
                problem.Place is not null && !problem.ToString().Contains("The plugin threw", StringComparison.Ordinal),
                problem.Cause
            );
        }

        _ = reading.Model is null ? null : ModelFacts.Of(reading.Model);
        return reading.Model;
    }
}
