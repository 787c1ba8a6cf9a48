using System.Text.Json;
using static Reactive.Tests.Uncertain;
using Process = System.Diagnostics.Process;

namespace Reactive.Tests;

public sealed class SamplingCommandTests : IDisposable
{
    private static readonly string[] Tables = ["samples.csv", "statistics.csv", "sensitivity.csv", "bands.csv"];
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_files_have_their_headings_and_do_not_depend_on_the_threads()
    {
        WriteModel(size: 32);
        Exit one = folder.Reactive("sample", "model.json", "--threads", "1");
        Exit many = folder.Reactive("sample", "model.json", "--threads", "4", "--out", "many");

        Assert.Equal((0, 0), (one.Code, many.Code));
        AssertSame("model-samples", "many");
        Assert.Equal(
            [
                "realisation,matrix,c [mg/L],k [1/d],left [mg/L],error estimate,failure,warning",
                "result,mean,sd,p5,p50,p95",
                "result,parameter,first order,total",
                "at,quantity,time [d],mean,sd,p5,p25,p50,p75,p95,realisations",
            ],
            Tables.Select(table => folder.Read($"many/{table}").Split('\n')[0])
        );
        Assert.Contains("16 of 128 realisations failed", one.Errors);
        using JsonDocument summary = JsonDocument.Parse(folder.Read("many/summary.json"));
        Assert.Equal(16, summary.RootElement.GetProperty("failed").GetInt32());
        Assert.Contains("<svg", folder.Read("many/report.html"));
        Assert.False(Directory.Exists(folder["many/unfinished-study"]));
    }

    [Fact]
    public void A_killed_study_resumes_to_the_same_files_even_after_a_torn_record()
    {
        WriteModel(size: 1024);
        using (FileStream journal = File.OpenWrite(Kill()))
        {
            journal.SetLength(journal.Length - 5);
        }

        Assert.Contains("Resuming", folder.Reactive("sample", "model.json", "--no-report").Output);
        Assert.Equal(0, folder.Reactive("sample", "model.json", "--no-report", "--out", "whole").Code);
        AssertSame("model-samples", "whole");
    }

    [Theory]
    [InlineData("factor.csv", "time [d],f [1]\n0,2\n20,2\n")]
    [InlineData("unread.txt", "", "--set", "k=0.3 1/d")]
    public void Realisations_of_other_inputs_are_not_mixed_in(string file, string text, params string[] options)
    {
        WriteModel(size: 1024);
        Kill();
        folder.Write(file, text);
        Exit exit = folder.Reactive(["sample", "model.json", "--no-report", .. options]);

        Assert.Equal(0, exit.Code);
        Assert.Contains("starts afresh", exit.Errors);
        Assert.DoesNotContain("Resuming", exit.Output);
        Assert.Equal(
            options.Length == 0,
            folder.Read("model-samples/sensitivity.csv").Contains(",k,", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_study_in_which_all_fail_leaves_earlier_results_alone()
    {
        WriteModel(size: 8);
        folder.Reactive("sample", "model.json", "--no-report");
        string earlier = folder.Read("model-samples/samples.csv");
        folder.Write(
            "model.json",
            Batch(
                "'c': { 'value': '1 mg/L', 'distribution': { 'type': 'discrete', 'values': '-1 mg/L' } }",
                "'size': 4, 'results': { 'left': { 'final': 'A' } }",
                "c"
            )
        );

        Assert.Equal(1, folder.Reactive("sample", "model.json").Code);
        Assert.Equal(earlier, folder.Read("model-samples/samples.csv"));
        Assert.Contains("waters.start.A", folder.Read("model-samples/incomplete/samples.csv"));
    }

    [Theory]
    [InlineData("need --slurm", "--parts", "2")]
    [InlineData("must be 1 or more", "--threads", "0")]
    [InlineData("cannot take", "--slurm", "--sbatch", "--array=1-2")]
    [InlineData("one option with its value", "--slurm", "--sbatch", "short")]
    [InlineData("nothing to draw", "--set", "c=1 mg/L", "--set", "k=1 1/d")]
    public void Wrong_options_are_refused(string cause, params string[] options)
    {
        WriteModel(size: 8);
        Exit exit = folder.Reactive(["sample", "model.json", .. options]);
        Assert.Equal(2, exit.Code);
        Assert.Contains(cause, exit.Errors);
    }

    [Fact]
    public void A_missing_sbatch_is_named()
    {
        WriteModel(size: 8);
        Exit exit = Folder.Finish(folder.Start(["sample", "model.json", "--slurm"], ("PATH", folder.Path)));
        Assert.Equal(1, exit.Code);
        Assert.Contains("\"sbatch\", which is not on the PATH", exit.Errors);
    }

    private void WriteModel(int size)
    {
        folder.Write("factor.csv", "time [d],f [1]\n0,1\n20,1\n");
        folder.Write(
            "model.json",
            Batch(
                $"{Uniform("c", "-1 mg/L", "7 mg/L")}, {Uniform("k", "0.1 1/d", "0.2 1/d")}, 'f': {{ 'file': 'factor.csv', 'column': 'f', 'between': 'steps' }}",
                $"'size': {size}, 'sensitivity': true, 'results': {{ 'left [mg/L]': {{ 'final': 'A' }} }}",
                "c",
                "f * k"
            )
        );
    }

    /// <summary>Starts the study, kills it after some realisations, and returns its journal.</summary>
    private string Kill()
    {
        using Process process = folder.Start(["sample", "model.json", "--threads", "1"]);
        DirectoryInfo unfinished = new(folder["model-samples/unfinished-study"]);
        FileInfo? journal = null;
        while (journal is not { Length: > 2000 } && !process.WaitForExit(5))
        {
            journal = Directory.Exists(unfinished.FullName) ? unfinished.GetFiles("*.journal").FirstOrDefault() : null;
        }

        Assert.False(process.HasExited);
        process.Kill();
        process.WaitForExit();
        return journal!.FullName;
    }

    private void AssertSame(string one, string other) =>
        Assert.All(Tables, table =>
            Assert.Equal(File.ReadAllBytes(folder[$"{one}/{table}"]), File.ReadAllBytes(folder[$"{other}/{table}"]))
        );
}
