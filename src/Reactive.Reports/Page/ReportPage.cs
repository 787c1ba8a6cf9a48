using Reactive.Reports.Charts;
using Reactive.Reports.Drawing;

namespace Reactive.Reports.Page;

/// <summary>The frame of every report.html, which needs neither a network nor scripts.</summary>
internal static class ReportPage
{
    private const string Head = """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        """;

    /// <summary>A page of any kind. The headings are the program's own words.</summary>
    public static string Frame(
        string title,
        string kicker,
        Action<Html> headline,
        IReadOnlyList<(string Heading, Action<Html> Write)> sections
    )
    {
        title = string.IsNullOrWhiteSpace(title) ? "Untitled model" : title;
        Html page = new Html()
            .Raw(Head)
            .Element("title", title)
            .Raw($"<style>\n{Stylesheet()}</style>\n</head>\n<body>\n<header>");
        headline(page.Element("p", kicker, "kicker").Element("h1", title));
        page.Raw("<nav>");
        foreach ((string heading, _) in sections)
        {
            page.Raw($"<a href=\"#{Anchor(heading)}\">{heading}</a>");
        }

        page.Raw("</nav>\n</header>\n<main>");
        foreach ((string heading, Action<Html> write) in sections)
        {
            write(page.Raw($"<section id=\"{Anchor(heading)}\">").Element("h2", heading));
            page.Raw("</section>");
        }

        return page.Raw("</main>\n</body>\n</html>").ToString();
    }

    public static IEnumerable<(string Heading, Action<Html> Write)> Sections(
        IEnumerable<Exhibit> exhibits,
        Func<Chart, string> svgOf
    ) =>
        exhibits.Select(
            (string, Action<Html>) (exhibit) => (exhibit.Heading, html => WriteExhibit(html, exhibit, svgOf))
        );

    private static void WriteExhibit(Html html, Exhibit exhibit, Func<Chart, string> svgOf)
    {
        html.Element("p", exhibit.Caption, "caption");
        if (exhibit.Table is { } table)
        {
            html.Table(table);
        }

        if (exhibit.Charts.Count == 0)
        {
            return;
        }

        html.Raw("<div class=\"plots\">");
        foreach (Chart chart in exhibit.Charts)
        {
            html.Raw($"<figure{(ChartSvg.IsWide(chart) ? " class=\"both\"" : "")}>{svgOf(chart)}</figure>");
        }

        html.Raw("</div>");
    }

    private static string Anchor(string heading) => heading.ToLowerInvariant().Replace(' ', '-');

    private static string Stylesheet()
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }
}
