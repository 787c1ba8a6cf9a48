using Reactive.Reports.Charts;
using Reactive.Results;

namespace Reactive.Reports.Page;

/// <summary>The order of a run's report.html.</summary>
internal static class RunPage
{
    public static IEnumerable<ResultFile> Files(RunResult result, Provenance provenance)
    {
        IReadOnlyList<Exhibit> exhibits = Exhibits.Of(result);
        return Report.Files(exhibits, svgOf => Compose(result, provenance, exhibits, svgOf));
    }

    private static string Compose(
        RunResult result,
        Provenance provenance,
        IReadOnlyList<Exhibit> exhibits,
        Func<Chart, string> svgOf
    )
    {
        List<(string Heading, Action<Html> Write)> sections = [.. ReportPage.Sections(exhibits, svgOf)];
        if (result.Balance.Rows.Count > 0)
        {
            sections.Add(("Balance", html => BalanceSection.WriteAccounts(html, result.Balance)));
        }

        if (result.Balance.Reactions.Count > 0)
        {
            sections.Add(("Reactions", html => BalanceSection.WriteReactions(html, result.Balance)));
        }

        sections.Add(("Accuracy", html => AccuracySection.Write(html, result.Accuracy)));
        sections.Add(("Inputs", html => InputsSection.Write(html, result.TimeUnit, result.Stages, provenance)));
        return ReportPage.Frame(
            result.Title,
            $"Reactive {provenance.Version} · {(result.IsRiver ? "River" : result.Geometry)}",
            page => Headline.Write(page, result, provenance),
            sections
        );
    }
}
