using OxyPlot;
using OxyPlot.Annotations;
using Reactive.Reports.Charts;
using Reactive.Reports.Maps;

namespace Reactive.Reports.Drawing;

/// <summary>Fills the plot with an aquifer's cells, draws its features over them, and puts the key below.</summary>
internal sealed class AquiferPicture : Annotation
{
    /// <summary>The picture's pixels to one of the page.</summary>
    private const double Sharpness = 1.5;

    /// <summary>The room for the ticks and the title of the axis.</summary>
    private const double AboveKey = 50;

    private static readonly Colour Faint = Colour.Of(0xFFFFFF);
    private static readonly Colour Dry = Colour.Of(0xC9B79C);
    private static readonly Colour Inactive = Colour.Of(0xC8CCD2);

    private readonly AquiferMap map;
    private readonly byte[] png;

    public AquiferPicture(AquiferMap map, Colour[] palette, double width)
    {
        this.map = map;
        Layer = AnnotationLayer.BelowAxes;
        int columns = (int)(Sharpness * map.Slice.Frame.Width);
        int rows = (int)(Sharpness * map.Slice.Frame.Height);
        byte[] pixels = Levels(map.Slice.Picture(map.Values, columns, rows), map.Colour, palette.Length);
        (string Title, Colour Colour)[] fills = [("below the scale", Faint), ("dry", Dry), ("inactive", Inactive)];
        png = IndexedPng.Encode(pixels, columns, [.. palette, .. fills.Select(fill => fill.Colour)]);
        Key = new(map, fills.Where((_, i) => pixels.Contains((byte)(palette.Length + i))), width);
    }

    public MapKey Key { get; }

    public override void Render(IRenderContext rc)
    {
        OxyRect area = PlotModel.PlotArea;
        var canvas = (SvgCanvas)rc;
        canvas.DrawPng(area, png);
        var labels = new MapLabels(canvas, area);
        (Feature Feature, ScreenPoint[] Points)[] drawn =
        [
            .. map
                .Features.Where(feature => feature.Points.Length > 0)
                .OrderBy(feature => feature.Points.Length == 1)
                .Select(feature => (feature, Trace(feature))),
        ];
        foreach ((Feature feature, ScreenPoint[] points) in drawn)
        {
            if (points is [var only])
            {
                MapSymbols.Marker(rc, feature, only);
                labels.Reserve(only);
                continue;
            }

            MapSymbols.Line(rc, feature, points);
            if (feature.Kind == Feature.PathLine && Polyline.Length(points) > 20)
            {
                (ScreenPoint at, ScreenVector direction) = Polyline.Along(points, 0.5);
                MapSymbols.Arrow(rc, at, direction);
            }
        }

        foreach ((Feature feature, ScreenPoint[] points) in drawn.Reverse().Where(one => one.Feature.Label is not ""))
        {
            OxyColor colour = MapSymbols.ColourOf(feature.Kind);
            if (feature.Kind == Feature.Contour)
            {
                labels.Number(feature.Label, colour, points);
            }
            else
            {
                labels.Name(
                    feature.Label,
                    colour,
                    feature.IsOutline ? Middles(points) : [Pixel(feature.Points[feature.Anchor])]
                );
            }
        }

        Key.Draw(rc, new(PlotModel.Width / 2, area.Bottom + AboveKey));
    }

    /// <summary>After the palette come what is below a logarithmic scale, what is dry and what is inactive.</summary>
    private static byte[] Levels(double[] picture, Scale scale, int levels)
    {
        double[] bounds =
        [
            .. Enumerable
                .Range(0, levels)
                .Select(level => scale.At(double.Lerp(scale.Min, scale.Max, (double)level / levels))),
        ];
        byte[] pixels = new byte[picture.Length];
        for (int i = 0, level = 0; i < picture.Length; i++)
        {
            double value = picture[i];
            if (i == 0 || value != picture[i - 1])
            {
                int found = bounds.AsSpan().BinarySearch(value);
                level = found >= 0 ? found : Math.Max(0, ~found - 1);
            }

            pixels[i] = (byte)(
                value switch
                {
                    Slice.Inactive => levels + 2,
                    double.NaN => levels + 1,
                    _ when scale.IsLogarithmic && value < bounds[0] => levels,
                    _ => level,
                }
            );
        }

        return pixels;
    }

    /// <summary>Of an outline's longest pieces.</summary>
    private static IEnumerable<ScreenPoint> Middles(ScreenPoint[] ends) =>
        ends.Chunk(2)
            .OrderByDescending(piece => piece[0].DistanceTo(piece[1]))
            .Take(12)
            .Select(piece => piece[0] + (piece[1] - piece[0]) * 0.5);

    private ScreenPoint[] Trace(Feature feature)
    {
        ScreenPoint[] points = Array.ConvertAll(feature.Points, Pixel);
        return feature.IsOutline ? points : Polyline.Simplified(points);
    }

    private ScreenPoint Pixel((double X, double Y) place)
    {
        OxyRect area = PlotModel.PlotArea;
        return new(area.Left + area.Width * map.X.Share(place.X), area.Bottom - area.Height * map.Y.Share(place.Y));
    }
}
