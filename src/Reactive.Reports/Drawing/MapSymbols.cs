using OxyPlot;
using Reactive.Reports.Maps;

namespace Reactive.Reports.Drawing;

/// <summary>How each kind of feature looks, on a map and in its key.</summary>
internal static class MapSymbols
{
    private const EdgeRenderingMode Smooth = EdgeRenderingMode.Automatic;

    public static string Title(string kind) =>
        kind switch
        {
            "head" => "fixed head",
            "concentration" => "fixed concentration",
            _ => kind,
        };

    public static OxyColor ColourOf(string kind) =>
        OxyColor.FromUInt32(
            0xFF000000
                | kind switch
                {
                    Feature.Contour => 0x4A5A6Cu,
                    Feature.Interface => 0x6B4A2Bu,
                    Feature.PathLine => 0xC24E00u,
                    Feature.WaterTable or "river" => 0x0062B8u,
                    "lake" => 0x008391u,
                    "head" => 0x2B2272u,
                    "drain" => 0x00784Fu,
                    "source" or "concentration" => 0x9B1B8Fu,
                    _ => 0x111418u,
                }
        );

    /// <summary>Boundaries have a white casing, so that they show on any colour.</summary>
    public static void Line(IRenderContext rc, Feature feature, ScreenPoint[] points)
    {
        OxyColor colour = ColourOf(feature.Kind);
        if (feature.IsOutline)
        {
            rc.DrawLineSegments(points, OxyColors.White, 2.8, Smooth);
            rc.DrawLineSegments(points, colour, 1.6, Smooth, feature.IsElsewhere ? [1.5, 2.5] : null);
            return;
        }

        rc.DrawLine(
            points,
            colour,
            feature.Kind switch
            {
                Feature.Contour => 0.7,
                Feature.WaterTable => 1.8,
                _ => 1.1,
            },
            Smooth,
            feature.Kind == Feature.Interface ? [5, 3] : null
        );
    }

    public static void Arrow(IRenderContext rc, ScreenPoint at, ScreenVector direction)
    {
        ScreenVector along = direction * (1 / direction.Length);
        ScreenVector across = new(-along.Y, along.X);
        rc.DrawPolygon(
            [at + along * 4, at - along * 3 + across * 2.6, at - along * 3 - across * 2.6],
            ColourOf(Feature.PathLine),
            OxyColors.Undefined,
            0,
            Smooth
        );
    }

    public static void Marker(IRenderContext rc, Feature feature, ScreenPoint at)
    {
        (OxyColor fill, OxyColor edge) = feature.IsElsewhere
            ? (OxyColors.White, ColourOf(feature.Kind))
            : (ColourOf(feature.Kind), OxyColors.White);
        if (feature.Kind == "well")
        {
            rc.DrawEllipse(new OxyRect(at.X - 4.5, at.Y - 4.5, 9, 9), fill, edge, 1.2, Smooth);
            return;
        }

        ScreenVector[] corners = feature.Kind switch
        {
            Feature.Probe => [new(0, -5.5), new(5, 3.5), new(-5, 3.5)],
            "source" => [new(0, -6), new(6, 0), new(0, 6), new(-6, 0)],
            _ => [new(-4, -4), new(4, -4), new(4, 4), new(-4, 4)],
        };
        rc.DrawPolygon([.. corners.Select(corner => at + corner)], fill, edge, 1.2, Smooth);
    }
}
