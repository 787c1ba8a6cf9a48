using Reactive.Reports.Folders;

namespace Reactive.Reports;

/// <summary>Puts a run's files in a folder: all of them, or none and the folder stays as it was.</summary>
internal static class ResultFolder
{
    /// <summary>The subfolder for a run that stopped early.</summary>
    public const string Incomplete = "incomplete";

    /// <summary>Writes these files, and leaves all others as they are.</summary>
    public static void Add(string directory, params IReadOnlyList<ResultFile> files) =>
        FolderUpdate.Apply(Path.GetFullPath(directory), files);

    /// <summary>What the run before and an incomplete one left, which the next <see cref="Write"/> replaces or removes.</summary>
    public static string[] Earlier(string folder) =>
        [
            .. EarlierRun.Files(folder),
            .. EarlierRun.Files(Path.Combine(folder, Incomplete)).Select(name => $"{Incomplete}/{name}"),
        ];

    /// <summary>Writes the files, then removes what is left of the run before and of an incomplete one.</summary>
    /// <exception cref="IOException">A file could not be written.</exception>
    /// <exception cref="UnauthorizedAccessException">The folder is not writable.</exception>
    public static void Write(string directory, IReadOnlyList<ResultFile> files)
    {
        if (files.FirstOrDefault(file => !EarlierRun.StaysInside(file.Name)) is { } stray)
        {
            throw new ArgumentException($"\"{stray.Name}\" is not a name inside the folder.", nameof(files));
        }

        string folder = Path.GetFullPath(directory);
        string[] earlier = Earlier(folder);

        FolderUpdate.Apply(folder, files);

        // Where the file system ignores case, an earlier "A.csv" is this run's "a.csv".
        foreach (string name in earlier.Except(files.Select(file => file.Name), StringComparer.OrdinalIgnoreCase))
        {
            EarlierRun.Remove(folder, name);
        }
    }
}
