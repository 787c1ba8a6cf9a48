using Reactive.Cli.Terminal;
using Reactive.Formats.Text;
using Reactive.Reports;

namespace Reactive.Cli.Commands;

internal static class OutputFolder
{
    private const string Elsewhere = "Name another folder with --out.";

    /// <summary>What would keep a command's results from being written there, found before the time is spent.</summary>
    /// <param name="folder">As the user named it.</param>
    /// <param name="inputs">The full paths of what the command reads.</param>
    /// <param name="isResult">Whether the command may write a file of this name, which is relative to the folder and has / in it.</param>
    /// <param name="clearsEarlier">Whether it also removes what an earlier command wrote there.</param>
    public static List<Problem> Problems(
        string folder,
        IEnumerable<string> inputs,
        Predicate<string> isResult,
        bool clearsEarlier = true
    )
    {
        if (folder.Length == 0 || folder.Contains('\0', StringComparison.Ordinal))
        {
            return [new(null, "--out must name a folder.")];
        }

        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        if (Obstacle(full) is { } obstacle)
        {
            return [new(null, $"The results cannot go to \"{folder}\", since {obstacle}.", Elsewhere)];
        }

        const string Incomplete = ResultFolder.Incomplete + "/";
        HashSet<string> earlier = [.. clearsEarlier ? ResultFolder.Earlier(full) : []];
        bool IsTaken(string name) =>
            earlier.Contains(name)
            || isResult(name.StartsWith(Incomplete, StringComparison.Ordinal) ? name[Incomplete.Length..] : name);

        // Where the file system ignores case, "Batch.csv" is the result "batch.csv".
        bool IsLost(string name) => IsTaken(name) || IsTaken(name.ToLowerInvariant());
        return
        [
            .. inputs
                .Distinct()
                .Where(input => IsLost(Path.GetRelativePath(full, input).Replace(Path.DirectorySeparatorChar, '/')))
                .Select(input => new Problem(
                    null,
                    $"The results would replace \"{input}\", which this command reads.",
                    Elsewhere
                )),
        ];
    }

    /// <summary>The folder that is used without --out, such as <c>column-results</c>.</summary>
    public static string Beside(string input, string suffix) => $"{Path.ChangeExtension(input, null)}-{suffix}";

    /// <summary>What is incomplete never takes the place of earlier results.</summary>
    public static string For(string folder, bool isComplete) =>
        isComplete ? folder : Path.Combine(folder, ResultFolder.Incomplete);

    public static bool TryWrite(string folder, Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (Exception fault) when (Failure.OfFile(fault) is { } cause)
        {
            Messages.Complain($"Nothing could be written to \"{folder}\": {cause}", "Whatever was there is unchanged.");
            return false;
        }
    }

    private static string? Obstacle(string folder)
    {
        while (!Path.Exists(folder) && Path.GetDirectoryName(folder) is { } above)
        {
            folder = above;
        }

        try
        {
            File.Create(Path.Combine(folder, $".{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
            return null;
        }
        catch (Exception fault) when (Failure.OfFile(fault) is not null)
        {
            return File.Exists(folder) ? $"\"{folder}\" is a file" : $"no file can be made in \"{folder}\"";
        }
    }
}
