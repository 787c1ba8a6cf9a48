using System.Text.RegularExpressions;

namespace Reactive.Tests;

/// <summary>Holds the arrows between the engine's folders, as docs/architecture.md draws them.</summary>
public partial class ArrowTests
{
    private static readonly string Engine = Path.Combine(AppContext.BaseDirectory, "engine");

    /// <summary>Lowest first. A folder may use those of earlier lines, and the engine's root may use all.</summary>
    private static readonly string[][] Layers =
    [
        ["Algebra"],
        ["Grids"],
        ["Formulas"],
        ["Chemistry"],
        ["Planning"],
        ["Stepping"],
        ["Coupling"],
        ["Accuracy"],
        ["Columns", "Aquifers"],
    ];

    [Fact]
    public void Every_folder_has_its_layer() =>
        Assert.Equal(
            Layers.SelectMany(layer => layer).Order(),
            Directory.GetDirectories(Engine).Select(Path.GetFileName).Order()
        );

    [Fact]
    public void A_folder_uses_only_those_below_it()
    {
        List<string> wrong = [];
        for (int layer = 0; layer < Layers.Length; layer++)
        {
            // The types of the root need no using line, so they are looked for by name.
            IEnumerable<string> above = Layers[layer..].SelectMany(folders => folders);
            foreach (string folder in Layers[layer])
            {
                string folders = string.Join('|', above.Where(other => other != folder));
                Regex forbidden = new(
                    $@"using Reactive\.Engine\.({folders})\b|\b({string.Join('|', RootTypes())})[.(]"
                );
                wrong.AddRange(
                    from file in Directory.GetFiles(Path.Combine(Engine, folder), "*.cs", SearchOption.AllDirectories)
                    from match in forbidden.Matches(File.ReadAllText(file))
                    select $"{Path.GetRelativePath(Engine, file)}: {match}"
                );
            }
        }

        Assert.Empty(wrong);
    }

    private static IEnumerable<string> RootTypes() =>
        Directory
            .GetFiles(Engine, "*.cs")
            .SelectMany(file => Declaration().Matches(File.ReadAllText(file)))
            .Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"^internal .*?(?:class|record|enum) (\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}
