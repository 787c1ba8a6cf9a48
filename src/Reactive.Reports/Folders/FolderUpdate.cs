namespace Reactive.Reports.Folders;

/// <summary>Replaces several files as one act. Each step notes how it is undone, since even a rename can fail.</summary>
internal sealed class FolderUpdate
{
    private readonly Stack<Action> undo = new();

    private FolderUpdate() { }

    public static void Apply(string folder, IReadOnlyList<ResultFile> files)
    {
        var update = new FolderUpdate();

        // Inside the folder, so that a rename never crosses file systems.
        string staging = Path.Combine(folder, $".writing-{Path.GetRandomFileName()}");
        try
        {
            update.CreateFolder(staging);
            for (int i = 0; i < files.Count; i++)
            {
                update.Write(Path.Combine(staging, $"{i}.new"), files[i]);
            }

            // The last file is the summary. It goes first and comes last, so a kill never leaves it beside files of another run.
            for (int i = files.Count - 1; i >= 0; i--)
            {
                update.SetAside(
                    Path.Combine(folder, files[i].Name),
                    Path.Combine(staging, $"{i}-{Path.GetFileName(files[i].Name)}.old")
                );
            }

            for (int i = 0; i < files.Count; i++)
            {
                update.Move(Path.Combine(staging, $"{i}.new"), Path.Combine(folder, files[i].Name));
            }
        }
        catch
        {
            while (update.undo.TryPop(out Action? step))
            {
                Attempt(step);
            }

            throw;
        }

        Attempt(() => Directory.Delete(staging, recursive: true));
    }

    /// <summary>For tidying up, where a failure must not hide the outcome of the write itself.</summary>
    public static void Attempt(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }

    private void CreateFolder(string path)
    {
        if (Directory.Exists(path))
        {
            return;
        }

        if (Path.GetDirectoryName(path) is { } parent)
        {
            CreateFolder(parent);
        }

        Directory.CreateDirectory(path);

        // Not recursive: an earlier file that could not be put back must survive.
        undo.Push(() => Directory.Delete(path));
    }

    private void Write(string path, ResultFile file)
    {
        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write);
        undo.Push(() => File.Delete(path));
        file.Write(stream);
    }

    private void SetAside(string target, string backup)
    {
        if (Directory.Exists(target))
        {
            throw new IOException($"'{target}' is a folder, so a file of that name cannot be written.");
        }

        CreateFolder(Path.GetDirectoryName(target)!);
        if (File.Exists(target))
        {
            Move(target, backup);
        }
    }

    private void Move(string from, string to)
    {
        File.Move(from, to);
        undo.Push(() => File.Move(to, from));
    }
}
