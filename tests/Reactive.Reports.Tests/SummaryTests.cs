using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using Reactive.Reports.Tests.Samples;
using Reactive.Results;

namespace Reactive.Reports.Tests;

public class SummaryTests
{
    [Fact]
    public void It_records_the_run()
    {
        JsonElement summary = Read(Sample.Column());

        Assert.Equal(1, summary.GetProperty("format").GetInt32());
        Assert.Equal("1.2.3", summary.GetProperty("version").GetString());
        Assert.Equal("complete", summary.GetProperty("status").GetString());
        Assert.Equal(new string('a', 64), summary.GetProperty("inputs")[0].GetProperty("sha256").GetString());
        Assert.Equal("0.9 L/kg", summary.GetProperty("overrides")[0].GetProperty("value").GetString());
        Assert.Equal(200, summary.GetProperty("grid").GetProperty("cells").GetInt32());
        Assert.Equal(1480, summary.GetProperty("steps").GetInt32());
        Assert.Equal(3.1e-4, summary.GetProperty("errorEstimate").GetDouble());
        Assert.Equal("max", summary.GetProperty("seriesErrors")[1].GetProperty("norm").GetString());
        Assert.Equal(JsonValueKind.Null, summary.GetProperty("refinements")[0].GetProperty("errorEstimate").ValueKind);
        Assert.Equal(791.23, summary.GetProperty("balance").GetProperty("rows")[1].GetProperty("consumed").GetDouble());
        Assert.Equal(1, summary.GetProperty("warnings").GetArrayLength());
    }

    [Fact]
    public void It_says_why_a_run_stopped()
    {
        JsonElement summary = Read(Awkward.Stopped());

        Assert.Equal("incomplete", summary.GetProperty("status").GetString());
        Assert.Contains("did not converge", summary.GetProperty("stopped").GetString());
        Assert.Equal(JsonValueKind.Null, summary.GetProperty("errorEstimate").ValueKind);
    }

    [Fact]
    public void A_number_that_is_not_finite_becomes_null()
    {
        JsonElement summary = Read(
            Sample.Bare() with
            {
                Balance = new("", [new("A", "mg", 1, 0, 0, 0, 0, double.NaN)], []),
            }
        );

        Assert.Equal(
            JsonValueKind.Null,
            summary.GetProperty("balance").GetProperty("rows")[0].GetProperty("final").ValueKind
        );
    }

    [Fact]
    public void It_lists_exactly_the_files_in_the_folder()
    {
        using var folder = new TemporaryFolder();
        ResultFolder.Write(
            folder.Root,
            ResultFiles.Of(Sample.Decay(), Sample.Provenance, report: true, new ResultFile("state.json", _ => { }))
        );

        JsonElement files = JsonElement.Parse(File.ReadAllText(folder["summary.json"])).GetProperty("files");
        Assert.Contains("state.json", folder.Entries());
        Assert.Equal(
            folder.Entries().Except(["plots"]),
            files.EnumerateArray().Select(file => file.GetString()).Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_plotting_library_loads_only_for_a_report(bool report)
    {
        var context = new FreshContext();
        Assembly tests = context.LoadFromAssemblyPath(typeof(SummaryTests).Assembly.Location);
        tests
            .GetType(typeof(SummaryTests).FullName!)!
            .GetMethod(nameof(WriteDecay), BindingFlags.NonPublic | BindingFlags.Static)!
            .Invoke(null, [report]);

        Assert.Equal(report, context.Assemblies.Any(assembly => assembly.GetName().Name == "OxyPlot"));
    }

    private static void WriteDecay(bool report) => Written.Files(Sample.Decay(), report);

    private static JsonElement Read(RunResult result) => JsonElement.Parse(Written.Files(result)["summary.json"]);

    private sealed class FreshContext : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) =>
            assemblyName.Name is "OxyPlot" or "Reactive.Reports"
                ? LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, $"{assemblyName.Name}.dll"))
                : null;
    }
}
