using Reactive.Reports.Csv;
using Reactive.Reports.Page;
using Reactive.Reports.Summary;
using Reactive.Results;

namespace Reactive.Reports;

/// <summary>Decides which files a fit becomes.</summary>
internal static class FitFiles
{
    /// <summary>Whether a fit may replace a file of this name, apart from the fitted models.</summary>
    public static bool MayReplace(string name) =>
        name is "fit.csv" or "correlations.csv" or "residuals.csv" or "curves.csv" or "report.html" or SummaryJson.Name;

    /// <summary>The tables, the fitted models, the report with its plots if wanted, and last the summary that lists them all.</summary>
    public static IReadOnlyList<ResultFile> Of(
        FitResult fit,
        Provenance provenance,
        bool report,
        IEnumerable<(string Name, string Text)> models
    )
    {
        List<ResultFile> files =
        [
            .. FitTables.Of(fit),
            .. models.Select(model => ResultFile.Text(model.Name, () => model.Text)),
            .. report ? FitPage.Files(fit, provenance) : [],
        ];
        return SummaryJson.Append(files, SummaryHead.Of(fit.Title, fit.Incomplete, fit.Warnings), provenance, json =>
            FitFindings.Write(json, fit)
        );
    }
}
