using System.Diagnostics;
using System.Security.Cryptography;
using Process = System.Diagnostics.Process;

namespace Reactive.Tests;

public sealed class WritingTests : IDisposable
{
    private readonly Folder folder = Released.Copy();

    public void Dispose() => folder.Dispose();

    /// <summary>The system refuses to let any file pass 512 bytes, as a full disk would.</summary>
    [UnixTheory]
    [InlineData("run aquifer.model.json --out out")]
    [InlineData("fit column.model.json --starts 1 --out out")]
    [InlineData("speciate wells.csv --out out")]
    [InlineData("new fit --out out/fit.json")]
    public void A_refused_write_leaves_the_folder_as_it_was(string command)
    {
        folder.Write(
            "wells.csv",
            "sample,pH,Na [mg/L],Ca [mg/L],Cl [mg/L]\n" + string.Concat(Enumerable.Repeat("well,7.2,23,40,35.5\n", 9))
        );
        Directory.CreateDirectory(folder["out/rasters"]);
        Array.ForEach(["summary.json", "speciation.csv", "fitted.json", "rasters/index.csv"], name =>
            folder.Write($"out/{name}", "earlier")
        );
        string[] before = Contents("out");

        Exit exit = WithSmallFiles(command);

        Assert.Equal(1, exit.Code);
        Assert.Contains("A file is larger than the file system or your limit allows", exit.Errors);
        Assert.Equal(before, Contents("out"));
    }

    [UnixTheory]
    [InlineData("sample river.model.json --no-report --out")]
    public void A_study_whose_journal_was_cut_short_ends_as_an_unbroken_one(string command)
    {
        Exit exit = WithSmallFiles($"{command} out");

        Assert.Equal(1, exit.Code);
        Assert.Contains("Repeat the command to go on", exit.Errors);
        Assert.Empty(Directory.GetFiles(folder["out"]));
        Assert.Contains("Resuming", folder.Reactive($"{command} out".Split(' ')).Output);
        Assert.Equal(0, folder.Reactive($"{command} whole".Split(' ')).Code);
        Assert.Equal(folder.Read("whole/samples.csv"), folder.Read("out/samples.csv"));
    }

    [Fact]
    public void A_kill_while_writing_leaves_only_whole_files()
    {
        folder.Write(
            "large.json",
            Lab.Column(
                "'numerics': { 'tolerance': 0.1 }, 'output': { 'profiles': { 'times': { 'every': '2 h' }, 'positions': { 'every': '5 um' } } }"
            )
        );
        string[] run = ["run", "large.json", "--no-report", "--out", "out"];
        Assert.Equal(0, folder.Reactive(run).Code);
        string[] Results() =>
            [
                .. Contents("out")
                    .Where(entry =>
                        !entry.StartsWith(".writing-", StringComparison.Ordinal)
                        && !entry.StartsWith("summary.json", StringComparison.Ordinal)
                    ),
            ];
        string[] whole = Results();

        using Process process = folder.Start(run);
        SpinWait.SpinUntil(() =>
            process.HasExited
            || Directory
                .GetDirectories(folder["out"], ".writing-*")
                .Any(staging => File.Exists(Path.Combine(staging, "1.new")))
        );
        process.Kill();
        process.WaitForExit();

        // Should it have got as far as renaming, some are missing, but none is cut short.
        Assert.Subset(whole.ToHashSet(), Results().ToHashSet());
        Assert.True(!File.Exists(folder["out/summary.json"]) || whole.SequenceEqual(Results()));
    }

    [Theory]
    [InlineData("run", "out/incomplete/profiles.csv")]
    [InlineData("run", "out/listed.csv")]
    [InlineData("fit", "out/curves.csv")]
    [InlineData("sample", "out/bands.csv")]
    public void No_command_replaces_or_removes_its_own_input(string command, string table)
    {
        Directory.CreateDirectory(folder["out/incomplete"]);
        folder.Write("out/summary.json", """{ "program": "reactive", "files": ["listed.csv"] }""");
        folder.Write(table, Released.Text("inflow.csv"));
        folder.Write("model.json", Released.Text("column.model.json").Replace("inflow.csv", table));

        Exit exit = folder.Reactive(command, "model.json", "--out", "out");

        Assert.Equal(2, exit.Code);
        Assert.Contains("which this command reads", exit.Errors);
    }

    private string[] Contents(string name) =>
        [
            .. Directory
                .GetFileSystemEntries(folder[name], "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal)
                .Select(path => (Path: path, Name: Path.GetRelativePath(folder[name], path)))
                .Select(entry =>
                    $"{entry.Name} {(File.Exists(entry.Path) ? Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(entry.Path))) : "")}"
                ),
        ];

    private Exit WithSmallFiles(string command) =>
        Folder.Finish(
            Process.Start(
                new ProcessStartInfo(
                    "sh",
                    [
                        "-c",
                        "ulimit -f 1; exec dotnet \"$@\"",
                        "sh",
                        Path.Combine(AppContext.BaseDirectory, "reactive.dll"),
                        .. command.Split(' '),
                    ]
                )
                {
                    WorkingDirectory = folder.Path,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,

                    // The runtime would otherwise keep its compiled code in a file, under the same limit.
                    Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
                }
            )!
        );
}
