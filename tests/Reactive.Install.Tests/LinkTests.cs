using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Reactive.Install.Tests;

/// <summary>The manual comes with the source, so its links must hold there.</summary>
public class LinkTests
{
    private static readonly MarkdownPipeline GitHub = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    [Fact]
    public void Every_relative_link_and_anchor_resolves()
    {
        string source = Installation.Checkout();
        (string Page, LinkInline Link)[] links =
        [
            .. from page in Pages(new(source))
            from link in Parse(page).Descendants<LinkInline>()
            where !link.Url!.Contains(':', StringComparison.Ordinal)
            select (page, link),
        ];

        Assert.Contains(links, found => found.Link.Url!.Contains('#', StringComparison.Ordinal));
        string[] dead =
        [
            .. links
                .Where(found => !Resolves(found.Page, found.Link.Url!))
                .Select(found => $"{Path.GetRelativePath(source, found.Page)}: {found.Link.Url}"),
        ];
        Assert.True(dead.Length == 0, $"These links lead nowhere:\n{string.Join('\n', dead)}");
    }

    private static bool Resolves(string page, string url)
    {
        string[] parts = Uri.UnescapeDataString(url).Split('#', 2);
        string target = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        return parts is [_, string anchor]
            ? File.Exists(target)
                && Parse(target).Descendants<HeadingBlock>().Any(heading => heading.GetAttributes().Id == anchor)
            : Path.Exists(target);
    }

    private static MarkdownDocument Parse(string page) => Markdown.Parse(File.ReadAllText(page), GitHub);

    private static IEnumerable<string> Pages(DirectoryInfo folder) =>
        folder
            .GetFiles("*.md")
            .Select(file => file.FullName)
            .Concat(folder.GetDirectories().Where(Installation.IsSource).SelectMany(Pages));
}
