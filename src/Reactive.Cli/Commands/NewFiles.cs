using System.Reflection;
using Reactive.Cli.Terminal;
using Reactive.Formats.Text;

namespace Reactive.Cli.Commands;

/// <summary>The files that <c>new</c> starts from, which are built into the program, and those that it makes.</summary>
internal static class NewFiles
{
    private static Assembly Program => typeof(NewFiles).Assembly;

    /// <summary>With slashes between folders, on whatever system the program was built.</summary>
    public static string[] BuiltIn => [.. Program.GetManifestResourceNames().Select(name => name.Replace('\\', '/'))];

    public static string Read(string name)
    {
        using StreamReader reader = new(
            Program.GetManifestResourceStream(Program.GetManifestResourceNames()[Array.IndexOf(BuiltIn, name)])!
        );
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>Writes all of the files or none. Returns false after reporting those that exist.</summary>
    public static bool TryWrite(IReadOnlyDictionary<string, byte[]> files)
    {
        if (
            Messages.Report([
                .. files
                    .Keys.Where(Path.Exists)
                    .Select(taken => new Problem(
                        null,
                        $"\"{taken}\" exists already.",
                        "Name another place with --out."
                    )),
            ])
        )
        {
            return false;
        }

        List<string> written = [];
        try
        {
            foreach (var (path, content) in files)
            {
                Write(path, content, replace: false);
                written.Add(path);
            }
        }
        catch
        {
            written.ForEach(File.Delete);
            throw;
        }

        return true;
    }

    /// <summary>The file gets its name only once it is whole.</summary>
    public static void Write(string path, byte[] content, bool replace)
    {
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!).FullName;
        string draft = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
        try
        {
            File.WriteAllBytes(draft, content);
            File.Move(draft, path, replace);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    /// <summary>A path as it is typed in a command.</summary>
    public static string Typed(string path) =>
        path.All(letter =>
            char.IsLetterOrDigit(letter) || "._-/:".Contains(letter) || letter == Path.DirectorySeparatorChar
        )
            ? path
            : $"\"{path}\"";
}
