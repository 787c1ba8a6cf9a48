namespace Reactive.Formats.Tables;

/// <summary>What a cell looks like, before its table's decimal mark and date order are known.</summary>
internal static class CellText
{
    private static readonly HashSet<string> Missing = new(StringComparer.OrdinalIgnoreCase)
    {
        "-",
        "--",
        "---",
        "–",
        "—",
        "−",
        "nd",
        "na",
        "n/a",
        "n/d",
        "nn",
        "nb",
        "nm",
        "NaN",
        "null",
        "None",
        "bd",
        "bdl",
        "bld",
        "blq",
        "<DL",
        "<MDL",
        "<LOD",
        "<LOQ",
        "<BG",
        "<NG",
        "<NWG",
        "notdetected",
        "notdetermined",
        "notmeasured",
        "missing",
        "#N/A",
        "#NV",
        "#DIV/0!",
        "#VALUE!",
        "#WERT!",
        "#NUM!",
        "#ZAHL!",
        "#NULL!",
    };

    /// <summary>"Na" and "Nd" are elements, which head columns.</summary>
    public static bool IsNotDetermined(string cell) =>
        cell.Length is > 0 and < 16
        && !char.IsAsciiDigit(cell[^1])
        && cell is not ("Na" or "Nd" or "Nb")
        && Missing.Contains(cell.Replace(".", "", StringComparison.Ordinal).Replace(" ", "", StringComparison.Ordinal));

    /// <summary>A number, a limit or a stamp.</summary>
    public static bool IsValue(string cell) =>
        NumberFormat.LooksNumeric(Digits(cell)) || ClockStamp.Of(cell) is not null;

    public static bool IsWord(string cell) => cell.Length > 0 && !IsValue(cell) && !IsNotDetermined(cell);

    /// <summary>Without the sign of a limit or of a percentage.</summary>
    public static string Digits(string cell) =>
        cell is ['<' or '>' or '≤' or '≥', ..] or [.., '%']
            ? cell.TrimStart('<', '>', '≤', '≥', '=').TrimEnd('%').Trim()
            : cell;

    /// <summary>A spreadsheet's errors, such as #N/A, #REF! and ####, are cells, and so is a sample called #1.</summary>
    public static bool IsComment(TableRow row) =>
        row[0] is ['#', ..] and var text
        && !IsNotDetermined(text)
        && (
            row.Filled == 1
            || !(
                text is [_, >= '0' and <= '9', ..]
                || (text.Length > 2 && !text.AsSpan().ContainsAnyExcept('#'))
                || (text[^1] is '!' or '?' && !text.Contains(' '))
            )
        );
}
