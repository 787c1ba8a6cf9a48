using System.Text.Json.Nodes;
using Reactive.Engine;

namespace Reactive.Tests;

public sealed class CommandTests : IDisposable
{
    private static readonly string Sorbing = Lab.Column(
        "'parameters': { 'kd': '1 L/kg' }, " + Lab.Sorption("{ 'isotherm': 'henry', 'kd': 'kd' }"),
        "'area': '10 cm2'"
    );
    private readonly Folder folder = new();

    public CommandTests() => folder.Write("m.json", Sorbing);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Run_writes_the_files_and_a_summary()
    {
        Exit exit = folder.Reactive("run", "m.json", "--set", "kd=0.25 L/kg", "--threads", "1");
        JsonNode summary = JsonNode.Parse(folder.Read("m-results/summary.json"))!;

        Assert.Equal((0, ""), (exit.Code, exit.Errors));
        Assert.Contains("Error estimate", exit.Output);
        Assert.StartsWith("time [h],pore volumes,A [mg/L]", folder.Read("m-results/breakthrough.csv"));
        Assert.Contains("\nA,mg,0,0.2", folder.Read("m-results/balance.csv").Replace("0.1999999999999", "0.2"));
        Assert.InRange((double)summary["errorEstimate"]!, 1e-9, 1e-3);
        Assert.All(summary["files"]!.AsArray(), file => Assert.True(File.Exists(folder[$"m-results/{file}"])));
    }

    [Fact]
    public void The_report_and_the_locale_change_no_result()
    {
        Assert.Equal(new(0, "", ""), folder.Reactive("run", "m.json", "--out", "a", "--quiet"));
        Assert.Equal(
            0,
            Folder.Finish(folder.Start(["run", "m.json", "--out", "b", "--no-report"], ("LC_ALL", "de_DE.UTF-8"))).Code
        );

        Assert.Equal(folder.Read("a/breakthrough.csv"), folder.Read("b/breakthrough.csv"));
        Assert.False(File.Exists(folder["b/report.html"]));
    }

    [Fact]
    public void Check_prints_pore_volume_Peclet_number_and_retardation()
    {
        string output = folder.Reactive("check", "m.json", "--set", "kd=2 L/kg").Output;

        Assert.Matches(@"Pore volume +40 mL", output);
        Assert.Matches(@"clet number +20\b", output);
        Assert.Matches(@"Retardation of A +9\b", output);
    }

    [Theory]
    [InlineData("run n.json", "does not exist")]
    [InlineData("run m.json --set kx=1", "Did you mean \"kd\"?")]
    [InlineData("run m.json --set kd=1", "must be a volume per mass like the parameter")]
    [InlineData("run m.json --set kd", "a name, \"=\" and a value")]
    [InlineData("run m.json --quite", "Did you mean \"--quiet\"?")]
    [InlineData("run m.json --out m.json/x", "is a file")]
    [InlineData("run m.json --threads 0", "1 or more")]
    [InlineData("run m.json --plugins nowhere", "does not exist")]
    [InlineData("run", "--help")]
    [InlineData("chek m.json", "Did you mean \"check\"?")]
    [InlineData("new colum", "Did you mean \"column\"?")]
    [InlineData("new column --out m.json", "exists already")]
    public void Wrong_input_exits_2_and_writes_nothing(string arguments, string cause)
    {
        Exit exit = folder.Reactive(arguments.Split(' '));

        Assert.Equal(2, exit.Code);
        Assert.Contains(cause, exit.Errors);
        Assert.Equal([folder["m.json"]], Directory.GetFileSystemEntries(folder.Path));
        Assert.Equal(Sorbing, folder.Read("m.json"));
    }

    [Fact]
    public void A_broken_plugin_is_listed_with_the_models_problems()
    {
        Directory.CreateDirectory(folder["mine"]);
        folder.Write("mine/Mine.dll", "not an assembly");
        folder.Write("m.json", Lab.Column(geometry: "'porosity': 1.3"));
        Exit exit = folder.Reactive("run", "m.json", "--plugins", "mine");

        Assert.Equal(2, exit.Code);
        Assert.Matches("(?s)Mine.dll.*cannot be loaded.*porosity.*2 problems", exit.Errors);
    }

    [Fact]
    public void Plugins_lists_ours_and_a_strangers_with_their_keys() =>
        Assert.Matches(
            "(?s)sips .*exponent.*sorption .*halfSaturation",
            folder.Reactive("plugins", "--plugins", Lab.StrangerFolder).Output
        );

    [Theory]
    [InlineData("throw", "The plugin \"plain-loop\" threw ArithmeticException: Too concentrated near x = ")]
    [InlineData("nan", "No concentration of A satisfies its isotherm near x = ")]
    public void A_failed_run_says_where_and_when_and_leaves_earlier_results_alone(string fault, string cause)
    {
        folder.Reactive("run", "m.json", "--no-report");
        string earlier = folder.Read("m-results/breakthrough.csv");
        folder.Write("m.json", Lab.Column($"'chemistry': [{{ 'plugin': 'plain-loop', 'fault': '{fault}' }}]"));
        Exit exit = folder.Reactive("run", "m.json", "--plugins", Lab.StrangerFolder);

        Assert.Equal(1, exit.Code);
        Assert.Contains(cause, exit.Errors);
        Assert.Matches(@"at t = [\d.]+ h", exit.Errors);
        Assert.Equal(earlier, folder.Read("m-results/breakthrough.csv"));
        Assert.InRange(File.ReadAllLines(folder["m-results/incomplete/breakthrough.csv"]).Length, 3, 100);
    }

    [Fact]
    public void A_restart_cannot_replace_the_state_that_it_reads()
    {
        folder.Reactive("run", "m.json", "--no-report");
        folder.Write("m.json", Lab.Column("'initial': { 'state': 'm-results/state.json' }"));

        Assert.Contains("which this command reads", folder.Reactive("run", "m.json").Errors);
        Assert.Equal(0, folder.Reactive("run", "m.json", "--out", "later", "--no-report").Code);
    }

    [Fact]
    public void A_run_cannot_replace_an_input_whose_name_differs_only_in_case()
    {
        folder.Write("Summary.json", folder.Read("m.json"));

        Assert.Contains("would replace", folder.Reactive("run", "Summary.json", "--out", ".").Errors);
    }

    [Fact]
    public void An_interruption_keeps_the_last_whole_solution()
    {
        using CancellationTokenSource cancellation = new();
        Outcome outcome = Simulation.Run(
            Lab.Model(Lab.Column("'numerics': { 'tolerance': 1e-8 }")),
            new()
            {
                Cancellation = cancellation.Token,
                Progress = progress =>
                    (progress is { Resolution.Space: 3, Share: > 0.5 } ? cancellation : null)?.Cancel(),
            }
        );

        Assert.Equal(Ending.Interrupted, outcome.Ending);
        Assert.Matches(@"interrupted at t = 12\.\d+ h", outcome.Result.Incomplete);
        Assert.Equal(25, outcome.Result.Breakthrough!.Times[^1]);
        Assert.InRange(outcome.Result.Accuracy.Estimate!.Value, 1e-8, 1e-2);
    }
}
