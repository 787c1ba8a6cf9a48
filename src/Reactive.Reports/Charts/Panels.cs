using Reactive.Results;

namespace Reactive.Reports.Charts;

/// <summary>Decides which series may share a value axis.</summary>
internal static class Panels
{
    /// <summary>More curves than this cannot be told apart in one plot.</summary>
    public const int MostCurves = 6;

    /// <summary>Below this a value is underflow, and is shown as zero.</summary>
    public const double Negligible = 1e-300;

    /// <summary>The largest ratio of two peaks on one axis.</summary>
    private const double MostContrast = 12;

    /// <summary>The same on a logarithmic axis, which reaches as far again below the smallest peak.</summary>
    private const double MostLogarithmicContrast = 1e3;

    /// <summary>Groups of one unit and of similar size, in the user's order as far as possible.</summary>
    public static IReadOnlyList<Series[]> Of(IReadOnlyList<Series> series, bool isLogarithmic = false)
    {
        var panels = new List<List<(Series Series, int Index, double Peak)>>();
        var ranked = series
            .Select((one, index) => (Series: one, Index: index, Peak: Peak(one.Values)))
            .OrderByDescending(one => one.Peak);
        foreach (var kind in ranked.GroupBy(one => Kind(one.Series)))
        {
            panels.Add([]);
            foreach (var one in kind)
            {
                if (
                    panels[^1] is [var largest, ..] panel
                    && (
                        panel.Count == MostCurves
                        || largest.Peak
                            > (isLogarithmic && SuitsLogarithm(one.Series) ? MostLogarithmicContrast : MostContrast)
                                * one.Peak
                    )
                )
                {
                    panels.Add([]);
                }

                panels[^1].Add(one);
            }
        }

        return
        [
            .. panels
                .OrderBy(panel => panel.Min(one => one.Index))
                .Select(panel => panel.OrderBy(one => one.Index).Select(one => one.Series).ToArray()),
        ];
    }

    /// <summary>
    /// Which quantities are worth a plot, by their index in every one of <paramref name="tables"/>, and a sentence on the rest.
    /// If all are zero, the first are plotted to show it.
    /// </summary>
    public static (int[] Shown, string Remark) WorthPlotting(IReadOnlyList<IReadOnlyList<Series>> tables)
    {
        int[] all = [.. Enumerable.Range(0, tables[0].Count)];
        int[] shown = [.. all.Where(i => tables.Any(table => Peak(table[i].Values) >= Negligible))];
        shown = shown.Length > 0 ? shown : [.. all.Take(MostCurves)];
        string[] rest = [.. all.Except(shown).Select(i => tables[0][i].Name)];
        return (
            shown,
            rest.Length == 0 ? "" : $" Zero or absent throughout, and not plotted: {string.Join(", ", rest)}."
        );
    }

    public static Scale Axis(Series[] panel, bool isLogarithmic = false) =>
        isLogarithmic && Array.TrueForAll(panel, SuitsLogarithm)
            ? Scale.Logarithmic(
                Names(panel),
                panel[0].Unit,
                panel.Min(series => Peak(series.Values)) / MostLogarithmicContrast,
                panel.Max(series => Peak(series.Values))
            )
            : Scale.OfValues(Names(panel), panel[0].Unit, panel.Select(series => series.Values)).Padded();

    /// <summary>Whether it is no logarithm itself, and positive but for rounding.</summary>
    private static bool SuitsLogarithm(Series series) =>
        series.Unit is not ""
        && Peak(series.Values) is >= Negligible and var peak
        && !series.Values.Any(value => value < -1e-6 * peak);

    /// <summary>A list too long for an axis is left to the legend.</summary>
    private static string Names(Series[] panel) =>
        string.Join(", ", panel.Select(series => series.Name)) is var names && (panel.Length == 1 || names.Length <= 20)
            ? names
            : "";

    public static double Peak(double[] values) => values.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();

    /// <summary>pH, pe and si() all lack a unit, yet only saturation indices belong together. A head is no length like others.</summary>
    private static string Kind(Series series) =>
        series.Unit is "" || series.Name == "head" ? series.Name.Split('(')[0] : $"[{series.Unit}]";
}
