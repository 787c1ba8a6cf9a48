using OxyPlot;
using Reactive.Reports.Charts;
using Reactive.Reports.Maps;
using Reactive.Reports.Typography;

namespace Reactive.Reports.Drawing;

/// <summary>The rows under a map that explain its symbols.</summary>
internal sealed class MapKey
{
    private const double Size = 11.5;
    private const double Symbol = 22;
    private const double Spacing = 13;
    private const double Row = 17;

    private readonly List<List<Entry>> rows = [];

    public MapKey(AquiferMap map, IEnumerable<(string Title, Colour Colour)> fills, double width)
    {
        IEnumerable<Entry> entries =
        [
            .. map
                .Features.DistinctBy(feature => (feature.Kind, feature.Points.Length == 1))
                .Select(feature => new Entry(MapSymbols.Title(feature.Kind), (rc, at) =>
                    Sample(rc, feature with { IsElsewhere = false }, at)
                )),
            .. fills.Select(fill => new Entry(fill.Title, (rc, at) =>
                rc.DrawRectangle(
                    new OxyRect(at.X - 8, at.Y - 5, 16, 10),
                    ChartSvg.Oxy(fill.Colour),
                    OxyColors.Gray,
                    0.6,
                    EdgeRenderingMode.Automatic
                )
            )),
            .. map.Note is "" ? [] : new[] { new Entry(Lettering.Fit(map.Note, Size, width - 2 * Spacing), null) },
        ];
        foreach (Entry entry in entries)
        {
            if (rows.Count == 0 || rows[^1].Sum(one => one.Width) + entry.Width > width)
            {
                rows.Add([]);
            }

            rows[^1].Add(entry);
        }
    }

    public double Height => Row * rows.Count;

    /// <summary>Centred under a point.</summary>
    public void Draw(IRenderContext rc, ScreenPoint top)
    {
        foreach ((int index, List<Entry> row) in rows.Index())
        {
            double x = top.X - (row.Sum(entry => entry.Width) - Spacing) / 2;
            double y = top.Y + (index + 0.5) * Row;
            foreach (Entry entry in row)
            {
                entry.Draw?.Invoke(rc, new(x + Symbol / 2 - 2, y));
                rc.DrawText(
                    new(x + (entry.Draw is null ? 0 : Symbol), y),
                    entry.Title,
                    ChartSvg.Ink,
                    fontSize: Size,
                    verticalAlignment: VerticalAlignment.Middle
                );
                x += entry.Width;
            }
        }
    }

    private static void Sample(IRenderContext rc, Feature feature, ScreenPoint at)
    {
        if (feature.Points.Length == 1)
        {
            MapSymbols.Marker(rc, feature, at);
            return;
        }

        ScreenVector[] shape = feature.IsOutline
            ? [new(-7, -4), new(7, -4), new(7, -4), new(7, 4), new(7, 4), new(-7, 4), new(-7, 4), new(-7, -4)]
            : [new(-8, 0), new(8, 0)];
        MapSymbols.Line(rc, feature, [.. shape.Select(offset => at + offset)]);
        if (feature.Kind == Feature.PathLine)
        {
            MapSymbols.Arrow(rc, at, new(1, 0));
        }
    }

    private sealed record Entry(string Title, Action<IRenderContext, ScreenPoint>? Draw)
    {
        public double Width => (Draw is null ? 0 : Symbol) + Lettering.Width(Title, Size) + Spacing;
    }
}
