using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Page;

/// <summary>What tells a reader at a glance whether to trust the run.</summary>
internal static class Headline
{
    /// <summary>A closure below this is round-off.</summary>
    private const double Closed = 1e-9;

    /// <summary>Heads come from an iteration, which leaves more than round-off.</summary>
    private const double WaterClosed = 1e-6;

    public static void Write(Html html, RunResult result, Provenance provenance)
    {
        if (result.Incomplete is { } reason)
        {
            html.Raw("<div class=\"banner stopped\">")
                .Element("strong", "Incomplete: the run stopped early")
                .Element("p", reason)
                .Element("p", "This page shows only what was computed until then.")
                .Raw("</div>");
        }

        (int cells, long steps, double? estimate) = result.Accuracy.Reported;
        EstimateTile(html.Raw("<div class=\"headline\">"), "Error estimate", estimate, result.Accuracy.Tolerance);
        double? closure = result.Balance.Rows.Count > 0 ? result.Balance.WorstClosure : null;
        if (closure is not null || result.Aquifer is null)
        {
            (string verdict, string style) = closure switch
            {
                null => ("nothing was tallied", ""),
                <= Closed => ("closed to round-off", "good"),
                _ => ("does not close", "bad"),
            };
            Tile(html, "Balance closure", Numbers.Rounded(closure, 2), verdict, style);
        }

        string shape = "";
        if (result.Aquifer is { WaterClosure: var water, Grid: var grid })
        {
            Tile(
                html,
                "Water closure",
                Numbers.Rounded(water, 2),
                water <= WaterClosed ? "of the inflow" : "does not close",
                water <= WaterClosed ? "good" : "bad"
            );
            shape = $"{grid.Columns} × {grid.Rows}{(grid.Levels.Count > 1 ? $" × {grid.Levels.Count}" : "")}, ";
        }

        Tile(html, "Resolution", Numbers.Count(cells, "cell"), shape + Numbers.Count(steps, "step"));
        Tile(html, "Computing time", Duration(provenance.Seconds), "reading and solving");
        html.Raw("</div>");
        if (result.Accuracy.Covers is { } covers)
        {
            html.Element("p", covers, "caption");
        }

        Warnings(html, result.Warnings);
    }

    public static void Warnings(Html html, IReadOnlyList<string> warnings)
    {
        if (warnings.Count > 0)
        {
            html.Raw("<div class=\"banner\">").Element("strong", Numbers.Count(warnings.Count, "warning")).Raw("<ul>");
            foreach (string warning in warnings)
            {
                html.Element("li", warning);
            }

            html.Raw("</ul></div>");
        }
    }

    public static void Tile(Html html, string name, string value, string remark, string style = "") =>
        html.Raw($"<div class=\"{style}\">")
            .Element("span", name)
            .Element("strong", value)
            .Element("small", remark)
            .Raw("</div>");

    public static void EstimateTile(Html html, string name, double? estimate, double tolerance)
    {
        (string verdict, string style) = estimate switch
        {
            null => ("not checked against", ""),
            _ when estimate <= tolerance => ("within", "good"),
            _ => ("above", "bad"),
        };
        Tile(
            html,
            name,
            estimate is { } error ? Numbers.Percent(error) : Numbers.Missing,
            $"{verdict} the tolerance of {Numbers.Percent(tolerance)}",
            style
        );
    }

    public static string Duration(double seconds) =>
        seconds < 100 ? $"{Numbers.Rounded(seconds, 2)} s" : $"{Numbers.Rounded(seconds / 60, 2)} min";
}
