using System.Text;

namespace Reactive.Formats.Text;

/// <summary>A fault or a doubt about the input.</summary>
internal sealed record Problem(Place? Place, string Cause, string? Hint = null, bool IsWarning = false)
{
    private const int ShownWidth = 140;
    private const int LongestSentence = 2000;

    /// <summary>What a plugin threw, for its author.</summary>
    public Exception? Fault { get; init; }

    /// <summary>All of it on one line.</summary>
    public string Brief => $"{Place}{(Place is null ? "" : ": ")}{Cause} {Hint}".TrimEnd();

    /// <summary>The cause, the user's line with a caret under the place, and the hint.</summary>
    public override string ToString()
    {
        StringBuilder text = new(
            Printable($"{Place}{(Place is null ? "" : ": ")}{(IsWarning ? "warning: " : "")}{Shortened(Cause)}")
        );
        if (Place is { } place && place.LineText is { Length: > 0 } line)
        {
            int skipped =
                line.Length <= ShownWidth ? 0 : Math.Clamp(place.Column - ShownWidth / 2, 0, line.Length - ShownWidth);
            string number = $"{place.Line, 5}";
            text.Append('\n')
                .Append(number)
                .Append(" | ")
                .Append(Printable(line.Substring(skipped, Math.Min(ShownWidth, line.Length))));
            text.Append('\n')
                .Append(' ', number.Length)
                .Append(" | ")
                .Append(' ', place.Column - 1 - skipped)
                .Append('^');
        }

        return (Hint is null ? text : text.Append("\n   ").Append(Printable(Shortened(Hint)))).ToString();
    }

    /// <summary>Control characters in a file must not steer the terminal, nor reverse the text around them.</summary>
    public static string Printable(string text) => string.Create(text.Length, text, static (shown, source) =>
        {
            for (int i = 0; i < source.Length; i++)
            {
                shown[i] =
                    char.IsControl(source[i])
                    || source[i] is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                        ? ' '
                        : source[i];
            }
        });

    /// <summary>A sentence may quote a text of any length.</summary>
    private static string Shortened(string text) =>
        text.Length <= LongestSentence ? text : $"{text[..(LongestSentence / 2)]} … {text[^(LongestSentence / 2)..]}";
}

/// <summary>Everything found wrong so far, each thing once.</summary>
internal sealed class Problems
{
    private const int MostKept = 1000;
    private readonly List<Problem> found = [];
    private readonly HashSet<string> seen = [];

    public bool HasErrors { get; private set; }

    /// <summary>Whether so many are known that further ones are dropped. The first error never is.</summary>
    public bool IsFull => HasErrors && found.Count >= MostKept;

    /// <summary>In the order of the files' lines.</summary>
    public IReadOnlyList<Problem> All =>
        found.Count < 2
            ? found
            : [.. found.OrderBy(p => p.Place?.Source.Name, StringComparer.Ordinal).ThenBy(p => p.Place?.Offset)];

    public void Refuse(Place? place, string cause, string? hint = null) => Add(new(place, cause, hint));

    public void Warn(Place? place, string cause, string? hint = null) => Add(new(place, cause, hint, IsWarning: true));

    public void Add(Problem problem)
    {
        if (!IsFull && seen.Add($"{problem.Place?.Source.Name}:{problem.Place?.Offset}:{problem.Cause}"))
        {
            found.Add(problem);
        }

        HasErrors |= !problem.IsWarning;
    }
}
