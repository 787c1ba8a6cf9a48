using System.Text;
using System.Text.Json;

namespace Reactive.Formats.Text;

/// <summary>Puts a JSON syntax error in the user's terms.</summary>
internal static class JsonSyntaxAdvice
{
    public static void Report(SourceText source, JsonException fault, Problems problems)
    {
        Place line = source.AtLine((int)(fault.LineNumber ?? 0) + 1);
        byte[] bytes = Encoding.UTF8.GetBytes(line.LineText);
        int column = Encoding.UTF8.GetCharCount(bytes, 0, (int)Math.Min(fault.BytePositionInLine ?? 0, bytes.Length));
        Place place = line with { Offset = Math.Min(line.Offset + column, source.Text.Length) };
        string before = source.Text[..place.Offset].TrimEnd();
        string after = source.Text[place.Offset..];
        char previous = before.Length > 0 ? before[^1] : '\0';
        string advice =
            after.TrimStart().Length == 0
                ? before.Length == 0
                    ? "The file is empty."
                    : "The file ends before all brackets and quotes are closed."
                : after[0] switch
                {
                    _ when fault.Message.Contains("depth", StringComparison.Ordinal) =>
                        $"Brackets are nested too deeply; the limit is {Limits.JsonDepth}.",
                    _ when before.EndsWith('\\') => "Write a path with / or with \\\\.",
                    '“' or '”' or '„' or '\'' or '‘' or '’' => "Use straight double quotes (\").",
                    '\n' => "A quote is not closed on this line.",
                    '#' => "A comment starts with //.",
                    '}' or ']' => "A value is missing before this bracket, or the bracket matches none.",
                    '"' or '{' or '[' => "A comma or a colon may be missing before this.",
                    var other when char.IsControl(other) || char.IsWhiteSpace(other) || other is '\uFEFF' or '\u200B' =>
                        $"Remove the invisible character U+{(int)other:X4} here.",
                    var digit when char.IsAsciiDigit(digit) && previous == ',' => "Write decimals with a point.",
                    '.' => "A number starts with a digit, as in 0.5.",
                    _ when char.IsAsciiDigit(previous) => "A value with a unit stands in quotes, as in \"10 cm\".",
                    _ => "Keys and texts stand in double quotes.",
                };
        problems.Refuse(place, "This is not valid JSON.", advice);
    }
}
