namespace Reactive.Formats.Tables;

/// <summary>Walks through delimited text, noting where each cell starts. A quote counts only at the start of a cell, so 2" is an inch.</summary>
internal sealed class RowScanner(string text, char separator)
{
    private readonly List<string> cells = [];
    private readonly List<int> offsets = [];
    private int position;
    private int line = 1;

    /// <summary>The offset of the first quote that is never closed.</summary>
    public int? Unclosed { get; private set; }

    /// <summary>The offset of the first quoted cell that seems to hold whole rows.</summary>
    public int? Swallowing { get; private set; }

    private bool AtLineEnd => position >= text.Length || text[position] == '\n';

    /// <summary>The rows that are not empty.</summary>
    public IEnumerable<TableRow> Rows()
    {
        for (; position < text.Length; position++, line++)
        {
            int first = line;
            cells.Clear();
            offsets.Clear();
            for (ReadCell(); !AtLineEnd; ReadCell())
            {
                position += text[position] == separator ? 1 : 0;
            }

            if (separator == ' ')
            {
                JoinWords();
            }

            if (cells.Exists(cell => cell.Length > 0))
            {
                yield return new(first, [.. cells]) { Offsets = [.. offsets] };
            }
        }
    }

    private void ReadCell()
    {
        SkipBlanks();
        offsets.Add(position);
        if (!AtLineEnd && text[position] == '"' && Quoted() is { } quoted)
        {
            cells.Add(quoted);
            return;
        }

        ReadOnlySpan<char> rest = text.AsSpan(position);
        int length = rest.IndexOfAny(separator, '\n', separator == ' ' ? '\t' : '\n') is >= 0 and var end
            ? end
            : rest.Length;
        cells.Add(rest[..length].Trim().Trim('\0').Trim().ToString());
        position += length;
    }

    private void SkipBlanks()
    {
        while (!AtLineEnd && char.IsWhiteSpace(text[position]) && (separator == ' ' || text[position] != separator))
        {
            position++;
        }
    }

    /// <summary>Null if the quotes do not enclose the whole cell.</summary>
    private string? Quoted()
    {
        int open = position;
        int close = text.IndexOf('"', open + 1);
        while (close >= 0 && close + 1 < text.Length && text[close + 1] == '"')
        {
            close = text.IndexOf('"', close + 2);
        }

        ReadOnlySpan<char> inner = close < 0 ? "\n" : text.AsSpan((open + 1)..close);
        position = close + 1;
        SkipBlanks();
        if (close < 0 || !(AtLineEnd || text[position] == separator || (separator == ' ' && position > close + 1)))
        {
            Unclosed ??= inner.Contains('\n') ? open : null;
            position = open;
            return null;
        }

        line += inner.Count('\n');
        Swallowing ??=
            inner.IndexOf('\n') is >= 0 and var end
            && inner[end..].Contains(separator)
            && inner[end..].ContainsAnyInRange('0', '9')
                ? open
                : null;
        return inner.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal);
    }

    /// <summary>Where spaces part cells, some still stand inside one: <c>time [h]</c>, <c>&lt; 0.01</c>, <c>2024-03-01 14:30</c>.</summary>
    private void JoinWords()
    {
        if (cells is [_, .., ""])
        {
            Remove(cells.Count - 1);
        }

        int Gap(int i) => offsets[i] - offsets[i - 1] - cells[i - 1].Length;
        bool isAligned =
            !cells.Exists(CellText.IsValue)
            && cells.Exists(CellText.IsWord)
            && !cells.Exists(CellText.IsNotDetermined)
            && Enumerable.Range(1, cells.Count - 1).Any(i => Gap(i) > 1);
        for (int i = 1; i < cells.Count; i++)
        {
            string left = cells[i - 1];
            string right = cells[i];
            if (
                left is "<" or ">" or "#"
                || left.AsSpan().Count('[') + left.AsSpan().Count('(')
                    > left.AsSpan().Count(']') + left.AsSpan().Count(')')
                || (right is ['[' or '(', ..] && left is [.., not (']' or ')')] && !CellText.IsValue(left))
                || (isAligned && Gap(i) == 1 && left is [.., not (']' or ')')])
                || (
                    Gap(i) == 1
                    && (right.Contains(':') || right is "AM" or "PM")
                    && ClockStamp.Of($"{left} {right}") is not null
                )
            )
            {
                cells[i - 1] = $"{left} {right}";
                Remove(i--);
            }
        }
    }

    private void Remove(int cell)
    {
        cells.RemoveAt(cell);
        offsets.RemoveAt(cell);
    }
}
