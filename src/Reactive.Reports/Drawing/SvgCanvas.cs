using System.Globalization;
using System.Text;
using OxyPlot;
using Reactive.Reports.Typography;

namespace Reactive.Reports.Drawing;

/// <summary>
/// What OxyPlot draws on. Its own SVG exporter measures text too narrow, and numbers its clip paths from one in
/// every plot, so that they collide in a page. Nothing is clipped here: a chart holds only what its axes show.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    /// <summary>Splits OxyPlot's markup and is dropped on output. <see cref="Markup.Printable"/> keeps it out of users' text.</summary>
    private const string Splitter = "\uFFFF";

    private readonly StringBuilder body = new();

    /// <summary>Users' text on one line of limited width, with ^{} and _{} shown as they stand.</summary>
    public static string Literal(string text, double size, double width) =>
        Lettering.Fit(text, size, width).Replace("{", Splitter + "{");

    /// <summary>Valid both as a file and inside HTML.</summary>
    public string ToSvg(string title, int width, int height) =>
        $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="{Lettering.Fonts}" stroke-linejoin="round">
            <title>{Markup.Escape(title)}</title>
            <rect width="{width}" height="{height}" fill="#fff"/>
            {body}</svg>

            """;

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Shape($"polyline points=\"{Points(points)}\"", OxyColors.Undefined, stroke, thickness, dashArray);

    /// <summary>One element for all, where OxyPlot would make one of each.</summary>
    public override void DrawLineSegments(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) =>
        Shape(
            $"path d=\"{string.Concat(points.Chunk(2).Select(ends => $"M{Points(ends)}"))}\" stroke-linecap=\"square\"",
            OxyColors.Undefined,
            stroke,
            thickness,
            dashArray
        );

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[] dashArray,
        LineJoin lineJoin
    ) => Shape($"polygon points=\"{Points(points)}\"", fill, stroke, thickness, dashArray);

    /// <summary>Crisp edges leave no seams between the slices of a colour bar.</summary>
    public override void DrawRectangle(
        OxyRect rectangle,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    ) => Shape($"rect {Box(rectangle)} shape-rendering=\"crispEdges\"", fill, stroke, thickness);

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    ) =>
        Shape(
            $"circle cx=\"{Pixels(rect.Center.X)}\" cy=\"{Pixels(rect.Center.Y)}\" r=\"{Pixels(rect.Width / 2)}\"",
            fill,
            stroke,
            thickness
        );

    public void DrawPng(OxyRect area, byte[] png) =>
        Add(
            $"<image {Box(area)} preserveAspectRatio=\"none\" href=\"data:image/png;base64,{Convert.ToBase64String(png)}\"/>"
        );

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize
    )
    {
        // The baseline is placed here because drawing programs ignore dominant-baseline.
        double baseline =
            p.Y
            + fontSize
                * verticalAlignment switch
                {
                    VerticalAlignment.Top => 0.95,
                    VerticalAlignment.Middle => 0.35,
                    _ => -0.3,
                };
        string anchor = horizontalAlignment switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Center => "middle",
            _ => "end",
        };
        string bold = fontWeight >= FontWeights.Bold ? " font-weight=\"bold\"" : "";
        string turn = rotation == 0 ? "" : $" transform=\"rotate({Pixels(rotation)} {Pixels(p.X)} {Pixels(p.Y)})\"";
        Add(
            $"<text x=\"{Pixels(p.X)}\" y=\"{Pixels(baseline)}\" font-size=\"{Pixels(fontSize)}\" text-anchor=\"{anchor}\" fill=\"{Paint(fill)}\"{bold}{turn}>"
                + $"{Markup.Escape(text.Replace(Splitter, ""))}</text>"
        );
    }

    /// <summary>Centred text on a white halo.</summary>
    public void DrawLabel(ScreenPoint middle, string text, OxyColor fill, double fontSize, double rotation)
    {
        Add("<g stroke=\"#fff\" stroke-width=\"2.6\" stroke-opacity=\"0.85\" paint-order=\"stroke\">");
        DrawText(
            middle,
            text,
            fill,
            null,
            fontSize,
            FontWeights.Normal,
            rotation,
            HorizontalAlignment.Center,
            VerticalAlignment.Middle,
            null
        );
        Add("</g>");
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text)
            ? OxySize.Empty
            : new OxySize(Lettering.Width(text.Replace(Splitter, ""), fontSize), 1.25 * fontSize);

    protected override void SetClip(OxyRect clippingRectangle) { }

    protected override void ResetClip() { }

    private static string Pixels(double value) => value.ToString("0.#", CultureInfo.InvariantCulture);

    private static string Points(IList<ScreenPoint> points) =>
        string.Join(' ', points.Select(point => $"{Pixels(point.X)},{Pixels(point.Y)}"));

    private static string Box(OxyRect box) =>
        $"x=\"{Pixels(box.Left)}\" y=\"{Pixels(box.Top)}\" width=\"{Pixels(box.Width)}\" height=\"{Pixels(box.Height)}\"";

    private static string Paint(OxyColor colour) =>
        colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}" : "none";

    private void Shape(string element, OxyColor fill, OxyColor stroke, double thickness, double[]? dashes = null)
    {
        string line =
            stroke.IsVisible() && thickness > 0
                ? $" stroke=\"{Paint(stroke)}\" stroke-width=\"{Pixels(thickness)}\""
                : "";
        string dash = dashes is null
            ? ""
            : $" stroke-dasharray=\"{string.Join(' ', dashes.Select(length => Pixels(length * thickness)))}\"";
        if (fill.IsVisible() || line.Length > 0)
        {
            Add($"<{element} fill=\"{Paint(fill)}\"{line}{dash}/>");
        }
    }

    private void Add(string element) => body.Append(element).Append('\n');
}
