using System.Text.RegularExpressions;
using Reactive.Reports.Csv;
using Reactive.Reports.Page;
using Reactive.Reports.Spatial;
using Reactive.Reports.Summary;
using Reactive.Results;

namespace Reactive.Reports;

/// <summary>Decides which files a result becomes.</summary>
internal static partial class ResultFiles
{
    /// <summary>Every name that a run may write at the top of its folder, apart from the extra files.</summary>
    private static string[] Names =>
        [
            "breakthrough.csv",
            "outflow.csv",
            "batch.csv",
            "profiles.csv",
            "probes.csv",
            "fluxes.csv",
            "rates.csv",
            "balance.csv",
            "reactions.csv",
            "residuals.csv",
            "report.html",
            SummaryJson.Name,
            "budget.csv",
            "boundaries.csv",
            "path-lines.csv",
            "path-lines-map.csv",
            "path-lines-map.csvt",
        ];

    /// <summary>Whether a run may replace or remove a table or raster of this name, which is relative to its folder.</summary>
    public static bool MayReplace(string name) => Names.Contains(name) || RasterName().IsMatch(name);

    /// <summary>The tables, the report with its plots if wanted, the extra files, and last the summary that lists them all.</summary>
    public static IReadOnlyList<ResultFile> Of(
        RunResult result,
        Provenance provenance,
        bool report,
        params ResultFile[] extra
    )
    {
        List<ResultFile> files = [.. CsvTables.Of(result), .. FitTables.Residuals(result.Comparisons)];
        if (result.Aquifer is { } aquifer)
        {
            files.AddRange([
                .. AquiferTables.Of(result, aquifer),
                .. Rasters.Of(result, aquifer),
                .. VtkFiles.Of(result, aquifer),
            ]);
        }

        if (report)
        {
            files.AddRange(RunPage.Files(result, provenance));
        }

        return SummaryJson.Append(
            [.. files, .. extra],
            SummaryHead.Of(result.Title, result.Incomplete, result.Warnings),
            provenance,
            json => RunFindings.Write(json, result)
        );
    }

    [GeneratedRegex(@"^rasters/(index\.csv|[a-z0-9_-]+_time[0-9]+\.asc)$")]
    private static partial Regex RasterName();
}
