using Reactive.Formats.Text;
using Reactive.Results;

namespace Reactive.Cli.Terminal;

internal static class Messages
{
    private const int MostProblems = 100;

    /// <summary>Prints problems, and returns whether any is an error.</summary>
    public static bool Report(IReadOnlyList<Problem> problems)
    {
        int errors = 0;
        for (int i = 0; i < problems.Count; i++)
        {
            errors += problems[i].IsWarning ? 0 : 1;
            if (i < MostProblems)
            {
                Console.Error.WriteLine(problems[i]);
            }
        }

        if (errors > 1)
        {
            Console.Error.WriteLine(
                $"{errors} problems{(problems.Count > MostProblems ? $", of which the first {MostProblems} are shown" : "")}."
            );
        }

        return errors > 0;
    }

    /// <summary>Says what went wrong, in lines that may hold the names of files.</summary>
    public static void Complain(params IEnumerable<string> lines) =>
        Console.Error.WriteLine(string.Join(Environment.NewLine, lines.Select(Problem.Printable)));

    /// <summary>A title, and under it names and values in two columns.</summary>
    public static void Print(string title, IReadOnlyList<Fact> facts)
    {
        int width = facts.Count == 0 ? 0 : facts.Max(fact => fact.Name.Length);
        Console.WriteLine(
            string.Join(
                Environment.NewLine,
                facts
                    .Select(fact => $"  {fact.Name.PadRight(width)}  {fact.Value}")
                    .Prepend(title)
                    .Select(Problem.Printable)
            )
        );
    }
}
