using System.Text;
using System.Text.Json;
using Reactive.Reports.Tests.Samples;

namespace Reactive.Reports.Tests;

public sealed class ResultFolderTests : IDisposable
{
    private static readonly ResultFile DiskFull = new("plots/last.svg", stream =>
    {
        stream.WriteByte(1);
        throw new IOException("No space left on device");
    });

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_failed_write_leaves_the_earlier_results_as_they_were()
    {
        ResultFolder.Write(folder.Root, Run("old", "a.csv", "b.csv"));

        Assert.Throws<IOException>(() => ResultFolder.Write(folder.Root, [.. Run("new", "a.csv"), DiskFull]));

        Assert.Equal(["a.csv", "b.csv", "summary.json"], folder.Entries());
        Assert.Equal("old", File.ReadAllText(folder["a.csv"]));
    }

    [Fact]
    public void A_failed_rename_puts_back_the_files_already_replaced()
    {
        ResultFolder.Write(folder.Root, Run("old", "a.csv"));
        Directory.CreateDirectory(folder["blocked.csv"]);

        Assert.Throws<IOException>(() =>
            ResultFolder.Write(folder.Root, Run("new", "a.csv", "plots/a.svg", "blocked.csv"))
        );

        Assert.Equal(["a.csv", "blocked.csv", "summary.json"], folder.Entries());
        Assert.Equal("old", File.ReadAllText(folder["a.csv"]));
    }

    [Fact]
    public void A_failed_first_write_leaves_no_folder()
    {
        Assert.Throws<IOException>(() => ResultFolder.Write(folder["new/results"], [DiskFull]));

        Assert.Empty(folder.Entries());
    }

    [Fact]
    public void A_file_in_place_of_the_folder_is_an_error_and_survives()
    {
        File.WriteAllText(folder["results"], "mine");

        Assert.Throws<IOException>(() => ResultFolder.Write(folder["results"], Run("new", "a.csv")));

        Assert.Equal("mine", File.ReadAllText(folder["results"]));
    }

    [Fact]
    public void Stale_results_go_and_the_users_files_stay()
    {
        ResultFolder.Write(folder.Root, Run("old", "a.csv", "b.csv", "plots/a.svg", "maps/a.svg"));
        File.WriteAllText(folder["probes.csv"], "mine");
        File.WriteAllText(folder["plots/mine.svg"], "mine");

        ResultFolder.Write(folder.Root + Path.DirectorySeparatorChar, Run("new", "a.csv"));

        Assert.Equal(["a.csv", "plots", "plots/mine.svg", "probes.csv", "summary.json"], folder.Entries());
        Assert.Equal("new", File.ReadAllText(folder["a.csv"]));
    }

    [Fact]
    public void An_incomplete_run_spares_the_whole_one_and_the_next_whole_one_clears_it()
    {
        ResultFolder.Write(folder.Root, Run("whole", "a.csv"));
        ResultFolder.Write(folder[ResultFolder.Incomplete], Run("part", "a.csv", "plots/a.svg"));
        Assert.Equal("whole", File.ReadAllText(folder["a.csv"]));
        Assert.Equal("part", File.ReadAllText(folder["incomplete/a.csv"]));

        ResultFolder.Write(folder.Root, Run("whole", "a.csv"));

        Assert.Equal(["a.csv", "summary.json"], folder.Entries());
    }

    [Fact]
    public void An_edited_summary_removes_nothing_outside_the_folder()
    {
        Directory.CreateDirectory(folder["results/sub"]);
        File.WriteAllText(folder["keep.txt"], "mine");
        List<string> listed =
        [
            "../keep.txt",
            "sub/../../keep.txt",
            @"..\keep.txt",
            folder["keep.txt"],
            "",
            ".",
            "sub",
            "a\0b",
        ];
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(folder["results/link"], folder.Root);
            listed.Add("link/keep.txt");
        }

        File.WriteAllText(folder["results/summary.json"], Summary(listed));

        ResultFolder.Write(folder["results"], Run("new"));

        Assert.True(File.Exists(folder["keep.txt"]));
        Assert.True(Directory.Exists(folder["results/sub"]));
    }

    [Theory]
    [InlineData("""{ "files": ["data.csv"] }""")]
    [InlineData("""{ "program": "reactive", "files": "data.csv" }""")]
    [InlineData("""{ "program": "reactive", "files": ["data.csv" """)]
    [InlineData("""["data.csv"]""")]
    [InlineData("")]
    public void A_foreign_or_broken_summary_removes_nothing(string summary)
    {
        File.WriteAllText(folder["summary.json"], summary);
        File.WriteAllText(folder["data.csv"], "mine");

        ResultFolder.Write(folder.Root, Run("new"));

        Assert.Equal(["data.csv", "summary.json"], folder.Entries());
    }

    [Fact]
    public void A_name_outside_the_folder_is_refused() =>
        Assert.Throws<ArgumentException>(() => ResultFolder.Write(folder["results"], Run("new", "../a.csv")));

    private static ResultFile[] Run(string content, params string[] names) =>
        [.. names.Select(name => Text(name, content)), Text("summary.json", Summary([.. names, "summary.json"]))];

    private static string Summary(List<string> files) => JsonSerializer.Serialize(new { program = "reactive", files });

    private static ResultFile Text(string name, string content) =>
        new(name, stream => stream.Write(Encoding.UTF8.GetBytes(content)));
}
