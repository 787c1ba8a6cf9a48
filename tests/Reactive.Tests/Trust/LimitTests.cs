using System.IO.Compression;
using System.Reflection;
using System.Text;
using Reactive.Formats;
using Reactive.Models.Description;
using Reactive.Models.States;
using static Reactive.Tests.ReadingSample;

namespace Reactive.Tests;

/// <summary>The real program, with 256 MB of memory.</summary>
public sealed class LimitTests : IDisposable
{
    private const string FromFile = "'waters': { 'feed': { 'A': { 'file': 'data', 'column': 'A' } }, 'clean': {} }";
    private const string Drawn = "{ 'value': 1, 'distribution': { 'type': 'uniform', 'min': 0, 'max': 2 } }";

    private static readonly Dictionary<string, (Func<string> Model, int Limit)> Excesses = new()
    {
        ["nesting"] = (() => new string('[', 100_000), Limits.JsonDepth),
        ["JSON values"] = (() => $"[{Many(10_000_000, _ => "0")}]", Limits.JsonValues),
        ["species"] = (() => Lab.Column(Species(501)), Limits.Species),
        ["stages"] = (() => Lab.Column($"'stages': [{Many(10_001, _ => "{ 'duration': '1 h' }")}]"), Limits.Items),
        ["probes"] = (
            () => Lab.Column($"'output': {{ 'probes': {{ {Many(10_001, i => $"'p{i}': 0")} }} }}"),
            Limits.Items
        ),
        ["layers"] = (
            () => Lab.Column("", $"'length': null, 'layers': [{Many(1001, _ => "{ 'length': '1 cm' }")}]"),
            Limits.Layers
        ),
        ["slow sites"] = (
            () => Lab.Column(Lab.Sorption(Many(1000, _ => "{ 'isotherm': 'henry', 'kd': '1 L/kg', 'rate': '1 1/h' }"))),
            Limits.Variables
        ),
        ["instant sites"] = (
            () => Lab.Column(Lab.Sorption(Many(10_000, _ => "{ 'isotherm': 'henry', 'kd': '1 L/kg * x / (1 m)' }"))),
            Limits.Terms
        ),
        ["reactions"] = (
            () =>
                Lab.Column(
                    $"'chemistry': {{ 'plugin': 'kinetics', 'reactions': [{Many(2001, _ => "{ 'equation': 'A ->', 'rate': '1 1/h * [A]' }")}] }}"
                ),
            Limits.Reactions
        ),
        ["cells of a column"] = (() => Lab.Column("'numerics': { 'cells': 1e9 }"), Limits.ColumnCells),
        ["cells of an aquifer"] = (() => Aquifer("", "'cells': [100000, 100000]"), Limits.AquiferCells),
        ["values in an aquifer"] = (() => Aquifer(Species(10), "'cells': [4000, 4000]"), Limits.CellValues),
        ["values in shells"] = (
            () =>
                Lab.Column(
                    $"{Species(5)}, 'numerics': {{ 'cells': 1e6 }}",
                    "'stagnant': { 'porosity': 0.1, 'shape': 'slab', 'size': '1 mm', 'poreDiffusion': '1e-9 m2/s' }"
                ),
            Limits.CellValues
        ),
        ["times"] = (() => Lab.Column("'output': { 'times': { 'every': '1e-9 s' } }"), Limits.Points),
        ["rows"] = (
            () =>
                Lab.Column(
                    "'output': { 'profiles': { 'times': { 'every': '1 s' }, 'positions': { 'every': '1 um' } } }"
                ),
            Limits.ResultRows
        ),
        ["values of results"] = (
            () => Lab.Column($"{Species(400)}, 'output': {{ 'times': {{ 'every': '0.1 s' }} }}"),
            Limits.ResultValues
        ),
        ["snapshots"] = (
            () =>
                Aquifer(
                    "'stages': { 'duration': '1000 d' }, 'output': { 'profiles': { 'times': { 'every': '1 d' } } }",
                    "'cells': [300, 300]"
                ),
            Limits.ResultRows
        ),
        ["path lines"] = (
            () =>
                Aquifer(
                    $"'output': {{ 'pathLines': [{Many(5000, _ => "{ 'at': ['50 m', '30 m'], 'count': 10000 }")}] }}"
                ),
            Limits.PathLines
        ),
        ["formula depth"] = (() => Lab.Column("", $"'porosity': '{new string('(', 100_000)}'"), Limits.FormulaDepth),
        ["doubling"] = (
            () =>
                Lab.Column(
                    $"'parameters': {{ 'p0': 'x', {Many(45, i => $"'p{i + 1}': 'p{i} + p{i}'")} }}",
                    "'dispersivity': 'p45'"
                ),
            Limits.FormulaParts
        ),
        ["realisations"] = (
            () => Lab.Column($"'parameters': {{ 'p': {Drawn} }}, 'sampling': {{ 'size': 1e9 }}"),
            Limits.Realisations
        ),
        ["drawn values"] = (
            () =>
                Lab.Column($"'parameters': {{ {Many(200, i => $"'p{i}': {Drawn}")} }}, 'sampling': {{ 'size': 5e6 }}"),
            Limits.ResultValues
        ),
    };

    private readonly Folder folder = new();

    public static TheoryData<string> Kinds => [.. Excesses.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_model_beyond_a_limit_is_refused_at_its_line(string kind) =>
        AssertRefused(Excesses[kind].Model(), "model.json", Excesses[kind].Limit);

    [Theory]
    [InlineData(FromFile, Limits.DataMegabytes)]
    [InlineData("'initial': { 'state': 'data' }", Limits.StateMegabytes)]
    public void A_file_that_is_too_large_is_not_read(string use, int megabytes)
    {
        Grow("data", megabytes);

        AssertRefused(Lab.Column(use), "model.json", megabytes);
    }

    [Fact]
    public void A_model_file_that_is_too_large_is_not_read()
    {
        Grow("model.json", Limits.ModelMegabytes);

        Assert.Equal(
            (2, "The model file \"model.json\" is larger than the limit of 32 MB."),
            Run() is var exit ? (exit.Code, exit.Errors.Trim()) : default
        );
    }

    [Theory]
    [InlineData(1, 3_000_000, Limits.TableRows)]
    [InlineData(5_000_000, 1, Limits.TableColumns)]
    [InlineData(10_000, 2001, Limits.TableCells)]
    public void A_table_beyond_a_limit_is_refused_before_it_is_split(int columns, int rows, int limit)
    {
        File.WriteAllLines(folder["data"], Enumerable.Repeat("1" + new string(',', columns), rows));

        AssertRefused(Lab.Column(FromFile), "data", limit);
    }

    [Fact]
    public void A_workbook_that_unpacks_hugely_is_not_unpacked()
    {
        using (ZipArchive zip = ZipFile.Open(folder["data"], ZipArchiveMode.Create))
        using (Stream strings = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            Enumerable
                .Repeat(new byte[1 << 20], Limits.UnpackedMegabytes + 1)
                .ToList()
                .ForEach(block => strings.Write(block));
        }

        AssertRefused(Lab.Column(FromFile), "model.json", Limits.UnpackedMegabytes);
    }

    [Fact]
    public void A_raster_beyond_the_limit_is_refused_by_its_header()
    {
        folder.Write("data", "ncols 100000\nnrows 100000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3");

        AssertRefused(Aquifer("", "'porosity': { 'file': 'data' }"), "data", Limits.AquiferCells);
    }

    [Fact]
    public void Running_out_of_memory_within_the_limits_ends_in_plain_words()
    {
        folder.Write("model.json", Lab.Column($"{Species(50)}, 'numerics': {{ 'cells': 1e6 }}"));

        Exit exit = Run();

        Assert.Equal(1, exit.Code);
        Assert.StartsWith("There is not enough memory", exit.Errors);
        Assert.False(Directory.Exists(folder["model-results"]));
    }

    [Fact]
    public void Deep_formulas_in_a_long_chain_of_parameters_do_not_end_a_small_stack()
    {
        string model = Lab.Column(
            $"'parameters': {{ 'p0': 0.4, {Many(49, i => $"'p{i + 1}': '{new string('(', 98)}p{i}{new string(')', 98)}'")} }}",
            "'porosity': 'p49'"
        );
        string errors = "";
        Thread small = new(() => errors = Lab.Errors(model), 512 << 10);

        small.Start();
        small.Join();

        Assert.Contains("nested", errors);
    }

    [Fact]
    public void A_value_with_a_great_many_turns_in_place_and_time_is_still_checked() =>
        Assert.Contains(
            "dispersivity must be",
            Lab.Errors(
                Lab.Column(
                    "",
                    $"'dispersivity': '1 mm * ({Many(50, _ => "(sin(x * 1e5 1/m) > 0)").Replace(",", " + ")} + (sin(t * 1 1/s) > 0) - 100 * (x > 99.9 mm))'"
                )
            )
        );

    [Fact]
    public void A_state_is_written_only_if_it_can_be_read()
    {
        Model model = Lab.Model(Aquifer());
        double[] cells = new double[1_000_000];

        Assert.True(StateWriter.Fits(model, new([], [.. Enumerable.Repeat(cells, 190)], false)));
        Assert.False(StateWriter.Fits(model, new([], [.. Enumerable.Repeat(cells, 197)], false)));
    }

    [Fact]
    public void The_manual_states_every_limit() =>
        Assert.All(typeof(Limits).GetFields(BindingFlags.Public | BindingFlags.Static), limit =>
            Assert.Contains($"| {limit.GetValue(null):N0} ", Released.Text("limits.md"))
        );

    private static string Many(int count, Func<int, string> item) =>
        new StringBuilder().AppendJoin(',', Enumerable.Range(0, count).Select(item)).ToString();

    private static string Species(int count) =>
        $"'species': {{ {Many(count, i => $"'A{(i > 0 ? i : "")}': {{ 'unit': 'mg/L' }}")} }}";

    private void Grow(string name, int megabytes)
    {
        using FileStream file = File.Create(folder[name]);
        file.SetLength(((long)megabytes << 20) + 1);
    }

    private Exit Run() => Folder.Finish(folder.Start(["run", "model.json"], ("DOTNET_GCHeapHardLimit", "10000000")));

    private void AssertRefused(string model, string file, int limit)
    {
        folder.Write("model.json", model);

        Exit exit = Run();

        Assert.True(exit.Code == 2, exit.Errors);
        Assert.Matches($@"(?m)^{file}:\d+:\d+: .*(\n .*)*\b({limit}|{limit:N0})\b", exit.Errors);
    }
}
