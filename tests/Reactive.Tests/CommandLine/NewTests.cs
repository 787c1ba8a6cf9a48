using System.Text.Json;
using Reactive.Cli.Commands;

namespace Reactive.Tests;

public sealed class NewTests : IDisposable
{
    private readonly Folder folder = new();

    [Fact]
    public void A_new_model_names_a_schema_beside_it_which_the_next_one_shares()
    {
        Assert.Equal(0, folder.Reactive("new", "column", "--out", "my models/a.json").Code);
        Assert.Equal(0, folder.Reactive("new", "batch", "--out", "my models/b.json").Code);

        Assert.Equal(
            ["./reactive.schema.json", "./reactive.schema.json"],
            [SchemaOf("my models/a.json"), SchemaOf("my models/b.json")]
        );
        Assert.Equal(folder.Reactive("schema").Output, folder.Read("my models/reactive.schema.json"));
        JsonElement schema = Parse(folder.Read("my models/reactive.schema.json"));
        Assert.True(
            schema.GetProperty("allowComments").GetBoolean() && schema.GetProperty("allowTrailingCommas").GetBoolean()
        );
    }

    [Fact]
    public void A_users_file_is_never_taken_for_the_schema()
    {
        folder.Write("reactive.schema.json", "mine");

        Assert.Equal(0, folder.Reactive("new", "column").Code);
        Assert.Equal(2, folder.Reactive("schema", "--out", "reactive.schema.json").Code);
        Assert.Equal(2, folder.Reactive("schema", "--out", "column.json").Code);
        Assert.Equal(
            ("mine", "./reactive-2.schema.json"),
            (folder.Read("reactive.schema.json"), SchemaOf("column.json"))
        );
    }

    [Fact]
    public void The_schema_has_the_keys_of_further_plugins_and_of_equilibrium_waters()
    {
        folder.Reactive("new", "column");
        Assert.Equal(
            0,
            folder.Reactive("schema", "--plugins", Lab.StrangerFolder, "--out", "reactive.schema.json").Code
        );
        Json.Schema.JsonSchema schema = Json.Schema.JsonSchema.FromText(folder.Read("reactive.schema.json"));
        bool Meets(string changes) => schema.Evaluate(Parse(Lab.Column(changes))).IsValid;
        string Sips(int exponent) =>
            $"'chemistry': [{{ 'plugin': 'sips', 'species': 'A', 'capacity': '1 mg/kg', 'half': '1 mg/L', 'exponent': {exponent} }}]";

        Assert.Equal((true, false), (Meets(Sips(2)), Meets(Sips(9))));
        Assert.True(Meets("'chemistry': [{ 'plugin': 'equilibrium' }], 'waters': { 'feed': { 'pH': 7 } }"));
        Assert.False(Meets("'chemistry': [{ 'plugin': 'equilibrium' }], 'waters': { 'feed': { 'pH': 70 } }"));
        Assert.False(Meets("'chemistry': { 'plugin': 'equilibrium' }, 'waters': { 'feed': { 'pH': 70 } }"));
        Assert.True(Meets($"{Sips(2)}, 'waters': {{ 'feed': {{ 'pH': 70 }} }}"));
    }

    [Theory]
    [InlineData("dual mode", "dual-mode", "DualModePlugin")]
    [InlineData("DualMode", "dual-mode", "DualModePlugin")]
    [InlineData("my-plugin", "my-plugin", "MyPlugin")]
    [InlineData("class", "class", "ClassPlugin")]
    [InlineData("System.Runtime", "system-runtime", "SystemRuntimePlugin")]
    [InlineData("pH_edge 2", "ph-edge-2", "PHEdge2Plugin")]
    [InlineData("sorción", "sorción", "SorciónPlugin")]
    public void A_plugins_name_suits_models_and_code(string typed, string inModels, string inCode) =>
        Assert.Equal(new(inModels, inCode), NewPluginName.From(typed));

    [Theory]
    [InlineData("2site", "Start with a letter")]
    [InlineData("../up", "Start with a letter")]
    [InlineData("a\"b", "Start with a letter")]
    [InlineData("i", "cannot be called")]
    [InlineData("Sorption", "A bundled plugin is called \"sorption\"")]
    [InlineData("aux", "Windows allows no folder")]
    [InlineData("taken", "exists already")]
    public void A_plugin_that_cannot_be_made_is_refused_and_nothing_is_written(string name, string reason)
    {
        Directory.CreateDirectory(folder["taken"]);
        folder.Write("taken/README.md", "mine");

        Exit exit = folder.Reactive("new", "plugin", name);

        Assert.Equal(2, exit.Code);
        Assert.Contains(reason, exit.Errors);
        Assert.Equal(
            "mine",
            File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories)))
        );
    }

    [Theory]
    [InlineData("new plugin")]
    [InlineData("new --out elsewhere plugin sips")]
    [InlineData("new column plugin sips")]
    public void A_wrong_command_line_points_to_the_help(string arguments) =>
        Assert.Contains("See `reactive new plugin --help`", folder.Reactive(arguments.Split(' ')).Errors);

    public void Dispose() => folder.Dispose();

    private static JsonElement Parse(string json) =>
        JsonElement.Parse(json, new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip });

    private string SchemaOf(string model) => Parse(folder.Read(model)).GetProperty("$schema").GetString()!;
}
