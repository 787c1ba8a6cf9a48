using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Process = System.Diagnostics.Process;

namespace Reactive.Tests;

/// <summary>Titles and names stay text, wherever they end up.</summary>
public sealed class NameTests : IDisposable
{
    private const string Hostile = "=RUN()\"><evil on='x'>&]]>--></title>;+RUN()\t@RUN()\n-RUN()\u001B[2J\u202E";
    private readonly Folder folder = Released.Copy();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("run", "column", "Säule sand silt feed port share")]
    [InlineData("fit --starts 1", "column", "Säule sand port")]
    [InlineData("run", "aquifer", "gravel sand upstream pump creek pond spill tank MW1 capture share")]
    [InlineData("run", "batch", "uptake")]
    [InlineData("sample", "river", "upper bridge passed highest")]
    public void A_models_names_stay_text(string command, string model, string names)
    {
        string Escaped(string name) =>
            JsonEncodedText
                .Encode(Hostile.Replace("]]", name is "share" or "passed" ? "" : "]]").Replace("[", "") + name)
                .ToString();
        string text = names
            .Split(' ')
            .Aggregate(Released.Text($"{model}.model.json"), (json, name) =>
                Regex.Replace(json, $"(?<=\"){name}(?=\"| \\[)", _ => Escaped(name))
            );
        string file = OperatingSystem.IsWindows() ? "=RUN() &.json" : "=RUN()<evil>\u001B[2J.json";
        folder.Write(file, text);

        AssertText([.. command.Split(' '), file]);
    }

    [Theory]
    [InlineData("run")]
    [InlineData("sample")]
    public void A_species_name_stays_text(string command)
    {
        folder.Write("model.json", Released.Text("river.model.json").Replace("Dye", "=RUN<evil>&;@RUN"));

        AssertText(command, "model.json");
    }

    [Fact]
    public void The_names_in_a_table_of_analyses_stay_text()
    {
        string quoted = $"\"{Hostile.Replace("\"", "\"\"")}\"";
        folder.Write("wells.csv", $"=RUN(),pH,Na [mg/L],Cl [mg/L]\n{quoted},7,23,35\nb,7,23,35\nc,7,23,35\n");

        AssertText("speciate", "wells.csv");
    }

    [UnixTheory]
    [InlineData("a'; touch made; '$(touch made)`touch made`\"\n#SBATCH --x %j \\")]
    public void A_job_script_hands_on_its_words_as_they_are(string word)
    {
        string logs = Directory.CreateDirectory(folder[word]).FullName;
        folder.Write("job.sh", Studies.Sampling.SlurmScript.Of(logs, ["printf", "%s|", word], 4));

        using Process shell = Process.Start(
            new ProcessStartInfo("sh", ["job.sh"])
            {
                WorkingDirectory = folder.Path,
                Environment = { ["SLURM_ARRAY_TASK_ID"] = "2", ["SLURM_CPUS_PER_TASK"] = "1" },
            }
        )!;
        shell.WaitForExit();

        Assert.Equal($"{word}|--threads|1|--parts|4|--part|2|", File.ReadAllText(Path.Combine(logs, "part-2.log")));
        Assert.False(File.Exists(folder["made"]));
    }

    private void AssertText(params string[] arguments)
    {
        Exit exit = folder.Reactive(arguments);

        Assert.True(exit.Code == 0, exit.Errors);
        Assert.DoesNotMatch("[\u001B\u202E]", exit.Output + exit.Errors);
        string[] files = Directory.GetFiles(
            Directory.GetDirectories(folder.Path).Single(),
            "*",
            SearchOption.AllDirectories
        );
        Assert.Contains(files, file =>
            file.EndsWith(".csv", StringComparison.Ordinal)
                && File.ReadAllText(file).Contains("'=RUN", StringComparison.Ordinal)
            || File.ReadAllText(file).Contains("&lt;evil", StringComparison.Ordinal)
        );
        Assert.All(files, file =>
        {
            string text = File.ReadAllText(file);
            Assert.Matches(@"^[a-z0-9_.-]+$", Path.GetFileName(file));
            switch (Path.GetExtension(file))
            {
                case ".csv":
                    Assert.DoesNotMatch("(^|[,;\t\n])\"*[-=+@]RUN", text);
                    break;
                case ".svg" or ".pvd" or ".vtu" or ".vtp":
                    Assert.DoesNotContain(
                        XDocument.Parse(Regex.Replace(text, "(?s)<AppendedData.*</AppendedData>", "")).Descendants(),
                        element => element.Name.LocalName == "evil" || element.Attribute("on") is not null
                    );
                    break;
                case ".html" or ".asc":
                    Assert.DoesNotMatch("<evil|\\(\\)\">|[\u001B\u202E]", text);
                    break;
            }
        });
    }
}
