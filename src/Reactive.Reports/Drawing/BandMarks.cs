using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using Reactive.Reports.Charts;
using Reactive.Reports.Typography;

namespace Reactive.Reports.Drawing;

/// <summary>Marks the stages or layers along one axis, and names them outside the plot where there is room.</summary>
internal sealed class BandMarks : Annotation
{
    private const double LabelSize = 11.5;

    /// <summary>A short pulse may have a label wider than itself.</summary>
    private const double LeastLabelWidth = 60;

    /// <summary>More boundary lines than this would hide the data.</summary>
    private const int MostLines = 24;

    private static readonly OxyColor Tint = OxyColor.FromRgb(0xF1, 0xF3, 0xF6);
    private static readonly OxyColor Grey = OxyColor.FromRgb(0x5B, 0x64, 0x70);

    private readonly Scale scale;
    private readonly Axis axis;
    private readonly bool overMap;

    public BandMarks(Scale scale, Axis axis, bool overMap)
    {
        this.scale = scale;
        this.axis = axis;
        this.overMap = overMap;
        Layer = overMap ? AnnotationLayer.AboveSeries : AnnotationLayer.BelowAxes;
    }

    private int Direction => Math.Sign(axis.Scale);

    public override void Render(IRenderContext rc)
    {
        if (scale.Bands.Count(band => band.End > band.Start) < 2)
        {
            return;
        }

        var spans = scale
            .Bands.Select(band => (band.Label, From: Pixel(band.Start), To: Pixel(band.End)))
            .Where(span => span.To > span.From)
            .ToArray();
        double taken = double.NegativeInfinity;
        foreach ((int index, (string label, double from, double to)) in spans.Index())
        {
            if (index % 2 == 1 && !overMap)
            {
                rc.DrawRectangle(
                    new OxyRect(Across(from).Near, Across(to).Far),
                    Tint,
                    OxyColors.Undefined,
                    0,
                    EdgeRenderingMode
                );
            }

            string text = Lettering.Fit(label, LabelSize, Math.Max(LeastLabelWidth, to - from));
            double middle = (from + to) / 2;
            double half = Lettering.Width(text, LabelSize) / 2;
            if (text.Length > 0 && middle - half >= taken && (spans.Length <= MostLines || 2 * half <= to - from))
            {
                DrawLabel(rc, text, middle);
                taken = middle + half + 2;
            }
        }

        foreach (var span in spans.Length <= MostLines ? spans.Skip(1) : [])
        {
            (ScreenPoint near, ScreenPoint far) = Across(span.From);
            rc.DrawLine([near, far], overMap ? OxyColors.White : Grey, 0.8, EdgeRenderingMode, [5, 4]);
        }
    }

    /// <summary>Counted so that it grows with the value, whichever way the axis runs.</summary>
    private double Pixel(double value) =>
        Direction * axis.Transform(Math.Clamp(scale.Place(value), scale.Min, scale.Max));

    /// <summary>The two ends of a line across the plot; the far one is at the top or on the right.</summary>
    private (ScreenPoint Near, ScreenPoint Far) Across(double pixel)
    {
        OxyRect area = PlotModel.PlotArea;
        double at = Direction * pixel;
        return axis.IsHorizontal()
            ? (new(at, area.Bottom), new(at, area.Top))
            : (new(area.Left, at), new(area.Right, at));
    }

    private void DrawLabel(IRenderContext rc, string text, double pixel) =>
        rc.DrawText(
            Across(pixel).Far,
            text,
            Grey,
            fontSize: LabelSize,
            rotation: axis.IsHorizontal() ? 0 : 90,
            horizontalAlignment: HorizontalAlignment.Center,
            verticalAlignment: VerticalAlignment.Bottom
        );
}
