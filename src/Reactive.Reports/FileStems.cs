namespace Reactive.Reports;

/// <summary>Hands out stems of file names that are safe, and distinct even where the file system ignores case.</summary>
internal sealed class FileStems
{
    private const int Longest = 60;

    // Windows keeps these for devices, whatever the extension.
    private readonly HashSet<string> taken =
    [
        "con",
        "prn",
        "aux",
        "nul",
        .. Enumerable.Range(0, 10).SelectMany(port => (string[])[$"com{port}", $"lpt{port}"]),
    ];

    /// <summary>Which of several, from one and padded so that names sort in their order.</summary>
    public static string Ordinal(int index, int count) => $"{index + 1}".PadLeft($"{count}".Length, '0');

    public string NextPlot(string wish) => $"plots/{Next(wish)}.svg";

    public string Next(string wish)
    {
        string letters = string.Concat(
            wish.Take(Longest).Select(c => char.IsAsciiLetterOrDigit(c) ? char.ToLowerInvariant(c) : ' ')
        );
        string stem = string.Join(
            '-',
            letters.Split(' ', StringSplitOptions.RemoveEmptyEntries).DefaultIfEmpty("quantity")
        );
        string name = stem;
        for (int copy = 2; !taken.Add(name); copy++)
        {
            name = $"{stem}_{copy}";
        }

        return name;
    }
}
