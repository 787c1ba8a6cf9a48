using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Reactive.Models.Cotam.Conversion;

/// <summary>Writes JSON laid out like the examples, with comments.</summary>
internal static class ModelText
{
    private const int Width = 120;

    /// <summary>Twelve digits keep all of the files', and hide the rounding of a conversion.</summary>
    public static string Number(double value) =>
        (value + 0.0)
            .ToString("G12", CultureInfo.InvariantCulture)
            .Replace("E+", "E", StringComparison.Ordinal)
            .Replace("E-0", "E-", StringComparison.Ordinal)
            .Replace('E', 'e');

    public static string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    public static string Quantity(double value, string unit) =>
        unit.Length == 0 ? Number(value) : Quote($"{Number(value)} {unit}");

    /// <summary>Null without a value, which leaves the key out.</summary>
    public static string? Pair(string key, string? value) => value is null ? null : $"{Quote(key)}: {value}";

    public static string Members(params IEnumerable<string?> pairs) => Join("{ ", pairs, " }");

    public static string Items(params IEnumerable<string?> items) => Join("[", items, "]");

    /// <summary>One part a line.</summary>
    public static string Stack(char open, IEnumerable<string?> parts, char close, string between = ",\n") =>
        $"{open}\n{string.Join('\n', string.Join(between, parts.OfType<string>()).Split('\n').Select(line => line.Length == 0 ? "" : $"  {line}"))}\n{close}";

    public static string Comment(IEnumerable<string> paragraphs) =>
        string.Concat(paragraphs.SelectMany(text => Wrap(text, Width - 5)).Select(line => $"// {line}\n"));

    public static IEnumerable<string> Wrap(string text, int width)
    {
        string line = "";
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > width)
            {
                yield return line;
                line = "";
            }

            line = line.Length == 0 ? word : $"{line} {word}";
        }

        yield return line;
    }

    private static string Join(string open, IEnumerable<string?> parts, string close)
    {
        string[] given = [.. parts.OfType<string>()];
        string line = string.Join(", ", given);
        return given.Length == 0 ? $"{open[0]}{close[^1]}"
            : line.Length <= Width - 20 && !line.Contains('\n', StringComparison.Ordinal) ? open + line + close
            : Stack(open[0], given, close[^1]);
    }
}
