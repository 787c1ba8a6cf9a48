using System.Text;
using System.Text.Unicode;

namespace Reactive.Formats.Text;

/// <summary>A file as text with \n for line ends, however it was saved.</summary>
internal sealed class SourceText
{
    public SourceText(string name, string text)
    {
        Name = name;
        Text = text.TrimStart('\uFEFF')
            .TrimEnd('\u001A')
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
    }

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    public string Text { get; }

    /// <summary>Whether it shows a workbook's sheet, with a line for each row and tabs between the cells.</summary>
    public bool IsSheet { get; init; }

    /// <summary>Reads UTF-8, UTF-16 or UTF-32, with or without a mark, and takes anything else as Windows-1252.</summary>
    public static SourceText Decode(string name, ReadOnlySpan<byte> bytes) =>
        new(
            name,
            bytes switch
            {
                [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32.GetString(bytes),
                [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false).GetString(bytes),
                [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
                [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
                _ => Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : DecodeLines(bytes, 1252),
            }
        );

    /// <summary>The start of a line, counted from 1.</summary>
    public Place AtLine(int line)
    {
        int offset = 0;
        for (int i = 1; i < line && Text.IndexOf('\n', offset) is >= 0 and var end; i++)
        {
            offset = end + 1;
        }

        return new(this, offset);
    }

    /// <summary>Each line by itself, since another program may have added some to a file in UTF-8.</summary>
    public static string DecodeLines(ReadOnlySpan<byte> bytes, int codePage)
    {
        Encoding page = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        List<string> lines = [];
        foreach (Range line in bytes.Split((byte)'\n'))
        {
            lines.Add((Utf8.IsValid(bytes[line]) ? Encoding.UTF8 : page).GetString(bytes[line]));
        }

        return string.Join('\n', lines);
    }
}

/// <summary>A character in a source.</summary>
internal readonly record struct Place(SourceText Source, int Offset)
{
    public int Line => Source.Text.AsSpan(0, Offset).Count('\n') + 1;

    public int Column => Offset - Source.Text.AsSpan(0, Offset).LastIndexOf('\n');

    public string LineText =>
        Source.Text[(Offset - Column + 1)..(Source.Text.IndexOf('\n', Offset) is >= 0 and var end ? end : ^0)];

    public override string ToString() =>
        Source.IsSheet
            ? $"{Source.Name}!{Letters(LineText.AsSpan(0, Column - 1).Count('\t'))}{Line}"
            : $"{Source.Name}:{Line}:{Column}";

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters(column / 26 - 1)) + (char)('A' + column % 26);
}
