using System.CommandLine;
using Reactive.Formats.Text;

namespace Reactive.Cli.Commands;

/// <summary>The options of every command that computes and writes results.</summary>
internal static class ResultOptions
{
    public static readonly Option<int?> Threads = new("--threads")
    {
        Description = "The most threads to use. Results do not depend on it.",
        HelpName = "N",
    };
    public static readonly Option<bool> Quiet = new("--quiet") { Description = "Prints only warnings and errors." };
    public static readonly Option<bool> NoReport = new("--no-report")
    {
        Description = "Leaves out report.html and the plots.",
    };

    public static Problem[] CheckCount(ParseResult parsed, Option<int?> count) =>
        parsed.GetValue(count) < 1 ? [new(null, $"{count.Name} must be 1 or more.")] : [];
}
