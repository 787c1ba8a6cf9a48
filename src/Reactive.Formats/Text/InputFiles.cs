using System.Security.Cryptography;
using Reactive.Results;

namespace Reactive.Formats.Text;

/// <summary>Opens the files that a model names, each once, and remembers them for the record.</summary>
internal sealed class InputFiles(string directory)
{
    private readonly Dictionary<string, OpenedFile> opened = [];
    private readonly Lock gate = new();

    public IEnumerable<string> FullPaths => opened.Keys;

    public List<InputFile> Hashes() =>
        [
            .. opened.Values.Select(file => new InputFile(
                file.GivenName,
                Convert.ToHexStringLower(SHA256.HashData(file.Bytes))
            )),
        ];

    /// <summary>Reads the model file itself. On failure the reason follows "which".</summary>
    public SourceText? ReadModel(string path, out string reason, out string? hint) =>
        Open(path, out reason, out hint, Limits.ModelMegabytes)?.Text;

    /// <summary>The same for a file given relative to the model, which need not be text.</summary>
    public OpenedFile? Open(string path, out string reason, out string? hint, int megabytes = Limits.DataMegabytes)
    {
        using Lock.Scope held = gate.EnterScope();
        reason = "";
        hint = null;
        try
        {
            // A model written on Windows must open elsewhere.
            string name = Path.Combine(directory, Path.DirectorySeparatorChar == '/' ? path.Replace('\\', '/') : path);
            string full = Path.GetFullPath(name);
            if (opened.TryGetValue(full, out OpenedFile? known))
            {
                return known;
            }

            if (!File.Exists(full))
            {
                (reason, hint) = Directory.Exists(full)
                    ? ("is a folder", null)
                    : ("does not exist", Nearest(full) ?? $"Looked for {full}.");
                return null;
            }

            if (ReadUpTo(full, megabytes << 20) is not { } bytes)
            {
                reason = $"is larger than the limit of {megabytes} MB";
                return null;
            }

            return opened[full] = new(path, name, bytes);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            reason = "cannot be read";
            hint = fault.Message;
            return null;
        }
    }

    /// <summary>Reads the file that a setting names, or reports there why not.</summary>
    public SourceText? Read(Setting path) => Open(path)?.Text;

    public OpenedFile? Open(Setting path, int megabytes = Limits.DataMegabytes)
    {
        if (path.Text is not { } name)
        {
            return null;
        }

        OpenedFile? file = Open(name, out string reason, out string? hint, megabytes);
        if (file is null)
        {
            path.Refuse($"names \"{name}\", which {reason}.", hint);
        }

        return file;
    }

    /// <summary>Null if there are more bytes. A pipe does not tell its length beforehand.</summary>
    private static byte[]? ReadUpTo(string path, int most)
    {
        using FileStream stream = File.OpenRead(path);
        if (stream is { CanSeek: true, Length: > 0 })
        {
            return stream.Length > most ? null : File.ReadAllBytes(path);
        }

        using MemoryStream bytes = new();
        byte[] block = new byte[1 << 16];
        for (int count; bytes.Length <= most && (count = stream.Read(block)) > 0; )
        {
            bytes.Write(block, 0, count);
        }

        return bytes.Length > most ? null : bytes.ToArray();
    }

    private static string? Nearest(string full) =>
        File.Exists(full + ".json") ? $"Did you mean \"{Path.GetFileName(full)}.json\"?"
        : Path.GetDirectoryName(full) is { } folder && Directory.Exists(folder)
            ? Spelling.Suggest(
                Path.GetFileName(full),
                new DirectoryInfo(folder).EnumerateFiles().Take(1000).Select(file => file.Name)
            )
        : null;
}
