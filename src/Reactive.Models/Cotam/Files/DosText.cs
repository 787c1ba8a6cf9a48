using Reactive.Formats;
using Reactive.Formats.Text;

namespace Reactive.Models.Cotam.Files;

/// <summary>The lines of one of CoTAM's files, without the empty ones at its end.</summary>
internal sealed class DosText
{
    private const byte EndOfFile = 0x1A;
    private readonly SourceText source;

    private DosText(SourceText source)
    {
        this.source = source;
        List<DosLine> lines = [];
        int offset = 0;
        foreach (string line in source.Text.Split('\u001A')[0].TrimEnd().Split('\n'))
        {
            lines.Add(new(new(source, offset), Problem.Printable(line)));
            offset += line.Length + 1;
        }

        Lines = [.. lines];
    }

    public DosLine[] Lines { get; }

    public string Name => NameOf(source.Name);

    public static string NameOf(string path) => Problem.Printable(Path.GetFileName(path));

    public static DosText Open(string path)
    {
        if (path.Length == 0)
        {
            throw new ImportException(null, "A file's name cannot be empty.");
        }

        OpenedFile file = new InputFiles("").Open(path, out string reason, out string? hint, Limits.CotamMegabytes)
            ?? throw new ImportException(null, $"The file \"{path}\" {reason}.", hint);
        return new(Decode(path, file.Bytes));
    }

    /// <summary>The line with this index, which must hold what is named.</summary>
    public DosLine Line(int index, string what) => index < Lines.Length ? Lines[index] : throw EndsBefore(what);

    /// <summary>The lines after the leading comments that are not empty.</summary>
    public DosLine[] After(int comments, string what) =>
        Lines.Skip(comments).Where(line => !line.IsEmpty).ToArray() is [_, ..] rows
            ? rows
            : throw EndsBefore($"{what}, after {comments} lines of comment");

    /// <summary>With too few lines of comment, a row of data would be lost. Whole numbers may count the columns.</summary>
    public void RequireComment(int lineNumber, int width)
    {
        if (
            Lines[lineNumber - 1] is { IsNumeric: true } line
            && line.Text.Contains('.', StringComparison.Ordinal)
            && line.Numbers().Length == width
        )
        {
            throw line.Fault(
                "This is a row of numbers, but CoTAM passes over this line as a comment.",
                "Put back the missing line of comment above it."
            );
        }
    }

    public ImportException EndsBefore(string what) => Lines[^1].Fault($"The file ends before {what}.");

    private static SourceText Decode(string name, ReadOnlySpan<byte> bytes)
    {
        // DOS leaves whatever was on the disk behind a Ctrl-Z.
        bool isWide = bytes is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] or [0, ..] or [_, 0, ..];
        bytes = !isWide && bytes.IndexOf(EndOfFile) is >= 0 and var end ? bytes[..end] : bytes;

        // Umlauts, ß and µ have the same codes in the pages 437 and 850, and others once Windows has saved the file.
        ReadOnlySpan<byte> dos = [0x81, 0x84, 0x8E, 0x94, 0x99, 0x9A, 0xE1, 0xE6];
        ReadOnlySpan<byte> windows = [0xE4, 0xF6, 0xFC, 0xD6, 0xDF, 0xB5];
        return isWide || bytes.CountAny(windows) > bytes.CountAny(dos)
            ? SourceText.Decode(name, bytes)
            : new(name, SourceText.DecodeLines(bytes, 850));
    }
}
