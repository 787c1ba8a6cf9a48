using OxyPlot;
using OxyPlot.Annotations;
using Reactive.Reports.Charts;

namespace Reactive.Reports.Drawing;

/// <summary>Fills the plot with a map, resampled from its uneven axes to pixels.</summary>
internal sealed class MapPicture : Annotation
{
    private const int Columns = 500;
    private const int Rows = 375;

    private static readonly Colour Absent = Colour.Of(0xC8CCD2);

    private readonly MapChart map;
    private readonly Colour[] palette;

    public MapPicture(MapChart map, Colour[] palette)
    {
        this.map = map;
        this.palette = palette;
        Layer = AnnotationLayer.BelowAxes;
    }

    /// <summary>Row by row from the top, the level of each pixel; <paramref name="levels"/> itself stands for no value.</summary>
    public static byte[] Resample(MapChart map, int columns, int rows, int levels)
    {
        (int Before, double Share)[] times = Locate(map.X, map.Times, columns);
        (int Before, double Share)[] places = Locate(map.Y, map.Positions, rows);
        double[] shares = [.. map.Values.Select(map.Colour.Share)];
        int stride = map.Positions.Length;
        byte[] pixels = new byte[columns * rows];
        for (int row = 0; row < rows; row++)
        {
            (int place, double along) = places[map.Y.RunsDownward ? row : rows - 1 - row];
            for (int column = 0; column < columns; column++)
            {
                (int time, double later) = times[column];
                int corner = time * stride + place;
                double share = double.Lerp(
                    double.Lerp(shares[corner], shares[corner + 1], along),
                    double.Lerp(shares[corner + stride], shares[corner + stride + 1], along),
                    later
                );
                pixels[row * columns + column] = (byte)(
                    double.IsFinite(share) ? Math.Clamp((int)(share * levels), 0, levels - 1) : levels
                );
            }
        }

        return pixels;
    }

    public override void Render(IRenderContext rc) =>
        ((SvgCanvas)rc).DrawPng(
            PlotModel.PlotArea,
            IndexedPng.Encode(Resample(map, Columns, Rows, palette.Length), Columns, [.. palette, Absent])
        );

    /// <summary>For each pixel's centre, the node before it and the share of the way to the next.</summary>
    private static (int Before, double Share)[] Locate(Scale axis, double[] nodes, int pixels)
    {
        double[] at = [.. nodes.Select(axis.Share)];
        var located = new (int, double)[pixels];
        for (int pixel = 0, before = 0; pixel < pixels; pixel++)
        {
            double centre = (pixel + 0.5) / pixels;
            while (before < at.Length - 2 && at[before + 1] <= centre)
            {
                before++;
            }

            double gap = at[before + 1] - at[before];
            located[pixel] = (
                before,
                gap > 0 && double.IsFinite(gap) ? Math.Clamp((centre - at[before]) / gap, 0, 1) : 1
            );
        }

        return located;
    }
}
