using System.CommandLine;
using System.Diagnostics;
using Reactive.Cli.Terminal;
using Reactive.Formats.Text;
using Reactive.Models;
using Reactive.Models.Plugins;
using Reactive.Results;

namespace Reactive.Cli.Commands;

/// <summary>What <c>run</c>, <c>fit</c> and <c>sample</c> share, from reading a model to recording how the results came about.</summary>
internal sealed class Computation(ParseResult parsed) : IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public Interruption Interruption { get; } = new();

    public PluginCatalog Plugins { get; } = ModelOptions.Catalog(parsed);

    public string[] Overrides => parsed.GetValue(ModelOptions.Set) ?? [];

    public bool IsQuiet => parsed.GetValue(ResultOptions.Quiet);

    public bool ShowsProgress => !IsQuiet && !Console.IsErrorRedirected;

    public bool WritesReport => !parsed.GetValue(ResultOptions.NoReport);

    /// <summary>Prints the warnings of the computation, and returns them after those of the reading, which are printed already.</summary>
    public static string[] Warn(IEnumerable<Problem> ofReading, IReadOnlyList<string> warnings)
    {
        Messages.Report([.. warnings.Select(warning => new Problem(null, warning, IsWarning: true))]);
        return [.. ofReading.Select(warning => warning.Brief), .. warnings];
    }

    public Provenance ProvenanceOf(IReadOnlyList<Reading> readings, IReadOnlyList<Fact> facts) =>
        new(
            typeof(Computation).Assembly.GetName().Version!.ToString(3),
            [.. readings.SelectMany(reading => reading.Files.Hashes()).Distinct()],
            string.Join(
                "\n",
                readings
                    .Select(reading => reading.Source!)
                    .Select(source =>
                        readings.Count > 1 ? $"// {Path.GetFileName(source.Name)}\n{source.Text}" : source.Text
                    )
            ),
            ModelOptions.Assignments(parsed),
            [.. Plugins.Used.Select(used => new Fact(used.Plugin.Name, used.Version))],
            facts,
            clock.Elapsed.TotalSeconds
        );

    /// <summary>Prints the findings and where the results are, unless the user asked for quiet.</summary>
    public void Summarise(
        string title,
        IEnumerable<Fact> findings,
        string folder,
        params IEnumerable<Fact> furtherFiles
    )
    {
        if (!IsQuiet)
        {
            Messages.Print(
                title,
                [
                    .. findings,
                    new("Results", WritesReport ? Path.Combine(folder, "report.html") : folder),
                    .. furtherFiles,
                ]
            );
        }
    }

    public void Dispose() => Interruption.Dispose();
}
