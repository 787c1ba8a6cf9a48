using System.CommandLine;
using System.CommandLine.Parsing;
using Reactive.Formats.Text;

namespace Reactive.Cli.Terminal;

internal static class Usage
{
    /// <summary>Says what is wrong with the command line.</summary>
    public static int Refuse(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string[] known =
        [
            .. command.Subcommands.Select(other => other.Name),
            .. command.Options.Select(option => option.Name),
        ];
        string? stranger = parsed
            .Tokens.Select(token => token.Value)
            .FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal) && !known.Contains(word))
            ?? (parsed.UnmatchedTokens.Count > 0 ? parsed.UnmatchedTokens[0] : null);
        if (stranger is not null)
        {
            string hint = Spelling.Suggest(stranger, known) ?? Hint(command, stranger);
            Console.Error.WriteLine(Problem.Printable($"\"{stranger}\" is not understood here. {hint}".TrimEnd()));
        }

        foreach (ParseError error in stranger is null ? parsed.Errors : [])
        {
            Console.Error.WriteLine(Problem.Printable(error.Message));
        }

        Console.Error.WriteLine($"See `reactive {WordsOf(command)}--help`.");
        return ExitCode.WrongInput;
    }

    private static string Hint(Command command, string stranger) =>
        command switch
        {
            RootCommand when File.Exists(stranger) => $"Did you mean `reactive run {stranger}`?",
            not RootCommand when !stranger.StartsWith('-') => "A value with spaces needs quotes.",
            _ => "",
        };

    private static string WordsOf(System.CommandLine.Symbol command) =>
        command is RootCommand ? "" : $"{WordsOf(command.Parents.First())}{command.Name} ";
}
