namespace Reactive;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Spelling
{
    private const int LongestName = 100;

    /// <summary>"Did you mean …?" with the nearest names, or null if none is near.</summary>
    public static string? Suggest(string name, IEnumerable<string> known)
    {
        if (name.Length is 0 or > LongestName)
        {
            return null;
        }

        var near = known
            .Distinct()
            .Select(candidate =>
                (Name: candidate, Distance: Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant()))
            )
            .Where(candidate =>
                candidate.Distance <= (name.Length + 1) / 3
                || IsPart(name, candidate.Name)
                || IsPart(candidate.Name, name)
            )
            .OrderBy(candidate => candidate.Distance)
            .ToList();
        var nearest = near.TakeWhile(candidate => candidate.Distance == near[0].Distance)
            .Take(3)
            .Select(candidate => candidate.Name);
        return near.Count == 0 ? null : $"Did you mean {Either(nearest)}?";
    }

    /// <summary>A suggestion, or else the choices if they are few.</summary>
    public static string? SuggestOrList(string name, IReadOnlyCollection<string> known) =>
        Suggest(name, known) ?? (known.Count is > 0 and <= 24 ? $"It can be {Either(known)}." : null);

    public static string Either(IEnumerable<string> names)
    {
        string[] quoted = [.. names.Select(name => $"\"{name}\"")];
        return quoted.Length == 1 ? quoted[0] : $"{string.Join(", ", quoted[..^1])} or {quoted[^1]}";
    }

    private static bool IsPart(string part, string whole) =>
        part.Length >= 4 && whole.Contains(part, StringComparison.OrdinalIgnoreCase);

    /// <summary>Edits needed, a swap of neighbours counting as one (optimal string alignment).</summary>
    private static int Distance(string a, string b)
    {
        int[,] edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1,
                            edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
