using System.Text;

namespace Reactive.Reports.Typography;

/// <summary>How much room text takes in Arial or Helvetica. The reader's font is unknown, so widths err on the wide side.</summary>
internal static class Lettering
{
    public const string Fonts = "Helvetica, Arial, 'Liberation Sans', sans-serif";

    /// <summary>In pixels, as is <paramref name="size"/>.</summary>
    public static double Width(string text, double size) => size * text.EnumerateRunes().Sum(Em);

    /// <summary>One line no wider than <paramref name="width"/>. The middle gives way, since names tend to differ at their ends.</summary>
    public static string Fit(string text, double size, double width)
    {
        string line = Markup.Printable(text).Replace('\n', ' ').Replace('\t', ' ');
        if (Width(line, size) <= width)
        {
            return line;
        }

        Rune[] runes = [.. line.EnumerateRunes()];
        double half = (width / size - 1) / 2;
        return $"{string.Concat(Leading(runes, half))}…{string.Concat(Leading(runes.Reverse(), half).Reverse())}";
    }

    private static IEnumerable<Rune> Leading(IEnumerable<Rune> runes, double room) =>
        runes.TakeWhile(rune => (room -= Em(rune)) >= 0);

    private static double Em(Rune rune) =>
        rune.Value switch
        {
            ' '
            or '\u00A0'
            or '.'
            or ','
            or '('
            or ')'
            or '['
            or ']'
            or '/'
            or '-'
            or 'i'
            or 'l'
            or 'j'
            or 't'
            or 'f'
            or 'r'
            or 'I' => 0.34,
            'm' or 'w' or 'M' or 'W' or '%' or '@' or '…' or >= 0x2E80 => 1,
            _ => Rune.IsUpper(rune) ? 0.74 : 0.58,
        };
}
