using Reactive.Reports.Charts;
using Reactive.Reports.Drawing;

namespace Reactive.Reports.Page;

/// <summary>The page and the files of its plots. Each plot is drawn once, when it is first written.</summary>
internal static class Report
{
    public static IEnumerable<ResultFile> Files(
        IReadOnlyList<Exhibit> exhibits,
        Func<Func<Chart, string>, string> compose
    )
    {
        Chart[] charts = [.. exhibits.SelectMany(exhibit => exhibit.Charts)];
        var drawings = charts.ToDictionary(
            chart => chart,
            chart => new Lazy<string>(() => ChartSvg.Draw(chart)),
            (IEqualityComparer<Chart>)ReferenceEqualityComparer.Instance
        );
        var names = new FileStems();
        return
        [
            ResultFile.Text("report.html", () => compose(chart => drawings[chart].Value)),
            .. charts.Select(chart => ResultFile.Text(names.NextPlot(chart.Name), () => drawings[chart].Value)),
        ];
    }
}
