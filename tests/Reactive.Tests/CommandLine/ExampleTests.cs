using System.Text.Json;
using Json.Schema;

namespace Reactive.Tests;

public class ExampleTests
{
    public static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "examples");

    private static readonly Lazy<Json.Schema.JsonSchema> Schema = new(() =>
    {
        using Folder scratch = new();
        return Json.Schema.JsonSchema.FromText(scratch.Reactive("schema").Output);
    });

    public static TheoryData<string> Names() =>
        [.. Directory.GetFiles(Folder, "*.json").Select(file => Path.GetFileName(file))];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_template_runs_with_no_warning_but_one_that_it_announces(string name)
    {
        using Folder scratch = new();
        string template = Path.GetFileNameWithoutExtension(name);

        Assert.Equal(0, scratch.Reactive("new", template).Code);
        Exit exit = scratch.Reactive("run", name);
        bool stopsShort = scratch.Read(name).Contains("the run stops above this tolerance");
        Assert.Equal(0, exit.Code);
        Assert.Matches(stopsShort ? @"\Awarning: [^\n]* above the tolerance [^\n]*\n\z" : @"\A\z", exit.Errors);
        Assert.Contains("<svg", scratch.Read($"{template}-results/report.html"));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_example_meets_the_schema(string name) =>
        Assert.True(Meets(File.ReadAllText(Path.Combine(Folder, name))));

    [Theory]
    [InlineData("", "'porosty': 0.3")]
    [InlineData("", "'porosity': 1.3")]
    [InlineData("", "'length': 10")]
    [InlineData("'chemistry': [{ 'plugin': 'sorption', 'species': 'A', 'sites': [{ 'isotherm': 'henri' }] }]", "")]
    public void The_schema_rejects_mistakes(string changes, string geometry) =>
        Assert.False(Meets(Lab.Column(changes, geometry)));

    private static bool Meets(string json)
    {
        using JsonDocument document = JsonDocument.Parse(json, new() { CommentHandling = JsonCommentHandling.Skip });
        return Schema.Value.Evaluate(document.RootElement, new() { OutputFormat = OutputFormat.Flag }).IsValid;
    }
}
