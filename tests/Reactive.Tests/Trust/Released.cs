namespace Reactive.Tests;

/// <summary>The frozen files of format 1.</summary>
internal static class Released
{
    public static readonly string Folder = Path.Combine(AppContext.BaseDirectory, "format1");
    public static readonly string[] Models =
    [
        .. Directory
            .GetFiles(Folder, "*.model.json")
            .Select(path => Path.GetFileName(path))
            .Order(StringComparer.Ordinal),
    ];

    public static string PathOf(string name) => Path.Combine(Folder, name);

    public static string Text(string name) => File.ReadAllText(PathOf(name));

    public static Folder Copy()
    {
        Folder copy = new();
        Array.ForEach(Directory.GetFiles(Folder), path => File.Copy(path, copy[Path.GetFileName(path)]));
        return copy;
    }

    /// <summary>What is released stays, and what is new is put on the list.</summary>
    public static void AssertListed(string list, IEnumerable<string> present)
    {
        string[] listed = File.ReadAllLines(PathOf(list));
        string[] now = [.. present];
        Assert.True(
            !listed.Except(now).Any(),
            $"These are released, and must stay:\n{string.Join('\n', listed.Except(now))}"
        );
        Assert.True(!now.Except(listed).Any(), $"Add these to {list}:\n{string.Join('\n', now.Except(listed))}");
    }
}
