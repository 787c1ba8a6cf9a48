using System.Text.Json;
using Reactive.Reports.Summary;

namespace Reactive.Reports.Folders;

/// <summary>The files that an earlier run left. Its summary is the only evidence, and anyone may have edited it.</summary>
internal static class EarlierRun
{
    /// <summary>The names in the folder's summary; none if it is missing, unreadable or another program's.</summary>
    public static IReadOnlyList<string> Files(string folder)
    {
        string path = Path.Combine(folder, SummaryJson.Name);
        if (!File.Exists(path))
        {
            return [];
        }

        try
        {
            using FileStream stream = File.OpenRead(path);
            return [.. SummaryJson.ReadFiles(stream).Where(StaysInside)];
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException or JsonException or InvalidOperationException)
        {
            return [];
        }
    }

    /// <summary>Windows drops trailing dots and spaces, so ".. " climbs there as ".." does.</summary>
    public static bool StaysInside(string name) =>
        name.AsSpan().IndexOfAny('\\', ':', '\0') < 0
        && name.Split('/').All(part => part.Length > 0 && part[^1] is not ('.' or ' '));

    /// <summary>Deletes the file and the subfolders that this leaves empty. It follows no link, which may lead outside.</summary>
    public static void Remove(string folder, string name) =>
        FolderUpdate.Attempt(() =>
        {
            var subfolders = new List<DirectoryInfo>();
            for (
                string? part = Path.GetDirectoryName(name);
                !string.IsNullOrEmpty(part);
                part = Path.GetDirectoryName(part)
            )
            {
                subfolders.Add(new DirectoryInfo(Path.Combine(folder, part)));
            }

            if (subfolders.Any(subfolder => subfolder.LinkTarget is not null))
            {
                return;
            }

            File.Delete(Path.Combine(folder, name));
            foreach (
                DirectoryInfo empty in subfolders.TakeWhile(subfolder => !subfolder.EnumerateFileSystemInfos().Any())
            )
            {
                empty.Delete();
            }
        });
}
