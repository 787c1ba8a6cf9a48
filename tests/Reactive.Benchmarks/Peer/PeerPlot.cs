using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Reactive.Benchmarks.Peer;

/// <summary>Error against wall time on logarithmic axes, as SVG.</summary>
internal static class PeerPlot
{
    /// <summary>Okabe and Ito's, which stay apart for every eye.</summary>
    private static readonly OxyColor[] Colours =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9" }.Select(OxyColor.Parse),
    ];
    private static readonly OxyColor Ink = OxyColor.Parse("#222830");
    private static readonly OxyColor Rule = OxyColor.Parse("#6B7480");
    private static readonly OxyColor Grid = OxyColor.Parse("#E3E6EA");

    public static string Draw(PeerCase[] cases, IReadOnlyList<Figure> figures)
    {
        PlotModel model = new()
        {
            Background = OxyColors.White,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            TextColor = Ink,
            PlotAreaBorderColor = Rule,
            PlotMargins = new(68, 6, 0, 52),
            Axes =
            {
                Axis(
                    AxisPosition.Bottom,
                    "Wall time of the whole process (s)",
                    figures.Select(figure => Place(figure).X)
                ),
                Axis(
                    AxisPosition.Left,
                    "Error of the worst series (% of its peak)",
                    figures.Select(figure => Place(figure).Y)
                ),
            },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.RightTop,
                    LegendLineSpacing = 6,
                    LegendFontSize = 12,
                },
            },
        };
        foreach ((int index, PeerCase peerCase) in cases.Index())
        {
            OxyColor colour = Colours[index % Colours.Length];
            Figure[] own = [.. figures.Where(figure => figure.Case == peerCase.Name)];
            model.Series.Add(
                Line(peerCase.Name + (peerCase.UsesMean ? " (mean error)" : ""), colour, own.OfType<ReactiveFigure>())
            );
            model.Series.Add(Rings(null, colour, own.OfType<PhreeqcFigure>()));
            foreach (PhreeqcFigure peer in own.OfType<PhreeqcFigure>())
            {
                model.Annotations.Add(
                    new TextAnnotation
                    {
                        Text = $"{peer.Cells} cells",
                        TextPosition = Place(peer),
                        Offset = new(0, -10),
                        TextColor = colour,
                        FontSize = 11,
                        StrokeThickness = 0,
                    }
                );
            }
        }

        // Empty series, which explain the markers in the legend.
        model.Series.Add(Line("Reactive, at four tolerances", Ink, []));
        model.Series.Add(Rings("PHREEQC", Ink, []));
        return SvgExporter.ExportToString(model, 900, 480, isDocument: true);
    }

    private static DataPoint Place(Figure figure) => new(figure.Cost.WallSeconds, 100 * figure.Error);

    private static LineSeries Line(string title, OxyColor colour, IEnumerable<Figure> figures) =>
        new()
        {
            // OxyPlot measures text too narrow and clips the legend to that, so no-break spaces make room.
            Title = title + new string('\u00A0', 20),
            Color = colour,
            MarkerType = MarkerType.Circle,
            MarkerSize = 3.5,
            MarkerFill = colour,
            ItemsSource = figures.Select(Place).ToList(),
        };

    private static LineSeries Rings(string? title, OxyColor colour, IEnumerable<Figure> figures) =>
        new()
        {
            Title = title,
            LineStyle = LineStyle.None,
            Color = OxyColors.Transparent,
            MarkerType = MarkerType.Circle,
            MarkerSize = 6,
            MarkerFill = OxyColors.White,
            MarkerStroke = colour,
            MarkerStrokeThickness = 2,
            ItemsSource = figures.Select(Place).ToList(),
        };

    /// <summary>Spans whole decades, with room for the labels.</summary>
    private static LogarithmicAxis Axis(AxisPosition position, string title, IEnumerable<double> values) =>
        new()
        {
            Position = position,
            Title = title,
            AxisTitleDistance = 16,
            Minimum = Math.Pow(10, Math.Floor(Math.Log10(values.Min() / 1.1))),
            Maximum = Math.Pow(10, Math.Ceiling(Math.Log10(values.Max() * 1.3))),
            StringFormat = "0.######",
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Grid,
            TicklineColor = Rule,
        };
}
