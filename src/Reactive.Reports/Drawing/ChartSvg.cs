using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using Reactive.Reports.Charts;
using Reactive.Reports.Maps;
using Reactive.Reports.Typography;

namespace Reactive.Reports.Drawing;

/// <summary>Lays a chart out with OxyPlot. Lengths are in pixels.</summary>
internal static class ChartSvg
{
    private const int Width = 520;
    private const int WidthOfBothColumns = 1072;
    private const int HeightWithoutLegend = 340;
    private const int Padding = 6;
    private const int FontSize = 13;
    private const int LongestAxisTitle = 250;
    private const int LongestLegendLabel = 180;
    private const int MostMarkers = 30;

    public static readonly OxyColor Ink = OxyColor.FromRgb(0x22, 0x28, 0x30);
    private static readonly OxyColor Rule = OxyColor.FromRgb(0x6B, 0x74, 0x80);
    private static readonly OxyColor Grid = OxyColor.FromRgb(0xE3, 0xE6, 0xEA);

    /// <summary>For curves of one plot that share a colour, such as a species' diffusive flux and its irrigation.</summary>
    private static readonly double[]?[] Dashes = [null, [4, 2], [1, 1.5], [5, 1.5, 1, 1.5], [8, 2], [2, 4]];

    public static bool IsWide(Chart chart) => chart is AquiferMap { Slice.Frame.IsWide: true };

    public static string Draw(Chart chart)
    {
        bool valuesOnTop = chart is LineChart && chart.Y.RunsDownward;
        int width = IsWide(chart) ? WidthOfBothColumns : Width;
        var model = new PlotModel
        {
            Title = SvgCanvas.Literal(chart.Title, FontSize + 2, width - (chart is AquiferMap ? 80 : 150)),
            TitleFontSize = FontSize + 1,
            TitlePadding = 2,
            DefaultFontSize = FontSize,
            TextColor = Ink,
            TitleColor = Ink,
            PlotAreaBorderColor = Rule,
            Padding = new OxyThickness(Padding),
            PlotMargins = new OxyThickness(
                66,
                valuesOnTop ? 48 : 18,
                chart is MapChart ? 108 : 22,
                valuesOnTop ? 4 : 46
            ),
        };
        Axis x = Fill(new LinearAxis { Position = valuesOnTop ? AxisPosition.Top : AxisPosition.Bottom }, chart.X);
        Axis y = Fill(new LinearAxis { Position = AxisPosition.Left }, chart.Y);
        model.Axes.Add(x);
        model.Axes.Add(y);

        int height = HeightWithoutLegend;
        if (chart is LineChart lines)
        {
            x.MajorGridlineStyle = LineStyle.Solid;
            y.MajorGridlineStyle = LineStyle.Solid;
            AddCurves(model, lines);
            height += AddLegend(model, lines);
        }
        else if (chart is MapChart map)
        {
            Colour[] palette = MapColours.For(map.Colour);
            AddColourBar(model, map.Colour, palette);
            model.Annotations.Add(new MapPicture(map, palette));
        }
        else if (chart is AquiferMap aquifer)
        {
            height = AddAquifer(model, aquifer, width);
        }

        model.Annotations.Add(new BandMarks(chart.X, x, overMap: chart is MapChart));
        model.Annotations.Add(new BandMarks(chart.Y, y, overMap: chart is MapChart));

        var canvas = new SvgCanvas();
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, width, height));
        return model.GetLastPlotException() is { } error
            ? throw new InvalidOperationException($"The plot \"{chart.Title}\" could not be drawn.", error)
            : canvas.ToSvg(chart.Title, width, height);
    }

    private static Axis Fill(Axis axis, Scale scale)
    {
        string unit = SvgCanvas.Literal(scale.UnitLabel, FontSize, 0.7 * LongestAxisTitle);
        axis.Title = (
            SvgCanvas.Literal(scale.Name, FontSize, LongestAxisTitle - Lettering.Width(unit, FontSize)) + unit
        ).Trim();
        axis.ClipTitle = false;
        axis.AxisTitleDistance = 6;
        axis.Minimum = scale.Min;
        axis.Maximum = scale.Max;
        (axis.StartPosition, axis.EndPosition) = scale.RunsDownward ? (1, 0) : (0, 1);
        axis.MajorStep = scale.Step;
        axis.MinorStep = scale.Step;
        axis.MajorTickSize = 4;
        axis.MinorTickSize = 0;
        axis.TicklineColor = Rule;
        axis.MajorGridlineColor = Grid;
        axis.LabelFormatter = scale.TickLabel;
        return axis;
    }

    private static void AddCurves(PlotModel model, LineChart chart)
    {
        foreach ((int index, Curve curve) in chart.Curves.Index())
        {
            OxyColor colour = Oxy(curve.Colour);
            DataPoint[] points =
            [
                .. curve.X.Zip(curve.Y, (x, y) =>
                    double.IsFinite(x) && double.IsFinite(y)
                        ? new DataPoint(chart.X.Place(x), chart.Y.Place(y))
                        : DataPoint.Undefined
                ),
            ];
            if (curve.Style == CurveStyle.Area)
            {
                var area = new PolygonAnnotation
                {
                    Fill = colour,
                    StrokeThickness = 0,
                    MinimumSegmentLength = 0,
                    Layer = AnnotationLayer.BelowSeries,
                };
                area.Points.AddRange(points);
                model.Annotations.Add(area);
                continue;
            }

            bool isMeasured = curve.Style == CurveStyle.Points;
            var line = new LineSeries
            {
                Title = curve.Label is "" ? null : SvgCanvas.Literal(curve.Label, FontSize, LongestLegendLabel),
                Color = colour,
                StrokeThickness = 2,
                MinimumSegmentLength = 0,
                Dashes = Dashes[
                    chart
                        .Curves.Take(index)
                        .Count(earlier => earlier.Colour == curve.Colour && earlier.Style == curve.Style)
                        % Dashes.Length
                ],
                MarkerType = curve.X.Length <= MostMarkers ? MarkerType.Circle : MarkerType.None,
                MarkerSize = 3,
                MarkerFill = colour,
            };
            if (isMeasured)
            {
                line.LineStyle = LineStyle.None;
                line.StrokeThickness = 0;
                line.Dashes = null;
                line.MarkerType = MarkerType.Circle;
                line.MarkerFill = OxyColors.Undefined;
                line.MarkerStroke = colour;
                line.MarkerStrokeThickness = 1.3;
            }

            line.Points.AddRange(points);
            model.Series.Add(line);
        }
    }

    /// <summary>Returns the height that the legend needs, so that the plot keeps its own. A curve that an axis names needs none.</summary>
    private static int AddLegend(PlotModel model, LineChart chart)
    {
        const int Symbol = 22;
        const int Gap = 4;
        const int Spacing = 12;
        const int Row = 17;
        if (
            chart.Curves.All(curve => curve.Label is "")
            || (chart.Curves is [var only] && (only.Label == chart.X.Name || only.Label == chart.Y.Name))
        )
        {
            return 0;
        }

        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.BottomCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = FontSize,
                LegendSymbolLength = Symbol,
                LegendSymbolMargin = Gap,
                LegendItemSpacing = Spacing,
                LegendMargin = 4,
                LegendPadding = 2,
            }
        );
        double length = model
            .Series.Where(line => line.Title is not null)
            .Sum(line => Symbol + Gap + Spacing + Lettering.Width(line.Title, FontSize));
        return 8 + Row * (int)Math.Ceiling(length / (Width - 100));
    }

    /// <summary>Sets the margins so that the plot has the size of the map's frame, and returns the height of the whole.</summary>
    private static int AddAquifer(PlotModel model, AquiferMap map, int width)
    {
        const double Left = 66;
        const double Right = 112;
        const double Bottom = 48;
        MapFrame frame = map.Slice.Frame;
        Colour[] palette = MapColours.For(map);
        var picture = new AquiferPicture(map, palette, width - 2 * Padding);
        AddColourBar(model, map.Colour with { Intervals = frame.Y.Intervals }, palette);
        model.Annotations.Add(picture);

        // The titles of the upright axes may be longer than a flat map is high.
        double overhang = Math.Max(
            0,
            (
                model.Axes.Where(axis => axis.IsVertical()).Max(axis => Lettering.Width(axis.Title, FontSize))
                - frame.Height
            ) / 2
        );
        double top = Math.Max(10, overhang - 20);
        double spare = (width - 2 * Padding - Left - Right - frame.Width) / 2;
        double above = 2 * Padding + 1.25 * model.TitleFontSize + model.TitlePadding + top + frame.Height;
        int height = (int)Math.Ceiling(above + Math.Max(overhang, Bottom + picture.Key.Height));
        model.PlotMargins = new OxyThickness(Left + spare, top, Right + spare, height - above);
        return height;
    }

    private static void AddColourBar(PlotModel model, Scale scale, Colour[] palette)
    {
        Axis bar = Fill(
            new LinearColorAxis { Position = AxisPosition.Right, Palette = new OxyPalette(palette.Select(Oxy)) },
            scale
        );

        // OxyPlot makes the bar as wide as its ticks are long.
        bar.AxisDistance = 20;
        bar.MajorTickSize = 15;
        model.Axes.Add(bar);
    }

    public static OxyColor Oxy(Colour colour) => OxyColor.FromRgb(colour.Red, colour.Green, colour.Blue);
}
