using System.Text;

namespace Reactive.Reports.Typography;

/// <summary>Keeps users' text as text, in HTML and in SVG.</summary>
internal static class Markup
{
    /// <summary>For element content and for attributes in double quotes.</summary>
    public static string Escape(string text) =>
        Printable(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    /// <summary>Shows as U+FFFD what XML forbids and what would reverse the text around it. Tabs and line breaks stay.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (Rune rune in text.ReplaceLineEndings("\n").EnumerateRunes())
        {
            bool hidden =
                (Rune.IsControl(rune) && rune.Value is not ('\t' or '\n'))
                || rune.Value is 0xFFFE or 0xFFFF or (>= 0x202A and <= 0x202E) or (>= 0x2066 and <= 0x2069);
            printable.Append(hidden ? Rune.ReplacementChar : rune);
        }

        return printable.ToString();
    }
}
