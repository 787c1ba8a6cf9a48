using Reactive.Reports.Csv;
using Reactive.Reports.Page;
using Reactive.Reports.Summary;
using Reactive.Results;

namespace Reactive.Reports;

/// <summary>Decides which files an uncertainty study becomes.</summary>
internal static class SamplingFiles
{
    public static bool MayReplace(string name) =>
        name
            is "samples.csv"
                or "statistics.csv"
                or "sensitivity.csv"
                or "bands.csv"
                or "report.html"
                or SummaryJson.Name;

    /// <summary>The tables, the report with its plots if wanted, and last the summary that lists them all.</summary>
    public static IReadOnlyList<ResultFile> Of(SamplingResult result, Provenance provenance, bool report)
    {
        List<ResultFile> files =
        [
            .. SamplingTables.Of(result),
            .. report ? SamplingPage.Files(result, provenance) : [],
        ];
        SummaryHead head = new(result.Title, IsComplete: result.Failed < result.Realisations.Count, result.Warnings);
        return SummaryJson.Append(files, head, provenance, json => SamplingFindings.Write(json, result));
    }
}
