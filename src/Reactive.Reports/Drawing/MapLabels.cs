using OxyPlot;
using Reactive.Reports.Typography;

namespace Reactive.Reports.Drawing;

/// <summary>Letters a map. A label goes to the first of its places that is free, or is left out.</summary>
internal sealed class MapLabels(SvgCanvas canvas, OxyRect area)
{
    private const double NameSize = 11.5;
    private const double NumberSize = 10.5;
    private const double LongestName = 120;

    /// <summary>From a symbol to the middle of its name, in half sizes of the name.</summary>
    private static readonly (int X, int Y)[] Sides =
    [
        (1, -1),
        (1, 1),
        (-1, -1),
        (-1, 1),
        (1, 0),
        (-1, 0),
        (0, -1),
        (0, 1),
    ];

    /// <summary>Where along a contour its value is tried, as shares of its length.</summary>
    private static readonly double[] Stations = [0.15, 0.85, 0.3, 0.7, 0.5, 0.07, 0.93];

    private readonly List<OxyRect> taken = [];

    public void Reserve(ScreenPoint symbol) => taken.Add(new(symbol.X - 4, symbol.Y - 4, 8, 8));

    public void Name(string name, OxyColor colour, IEnumerable<ScreenPoint> anchors)
    {
        string text = Lettering.Fit(name, NameSize, LongestName);
        double x = Lettering.Width(text, NameSize) / 2;
        double y = 0.6 * NameSize;
        IEnumerable<ScreenPoint> places = anchors.SelectMany(anchor =>
            Sides.Select(side => anchor + new ScreenVector(side.X * (x + 6), side.Y * (y + (side.X == 0 ? 6 : 1))))
        );
        foreach (ScreenPoint middle in places.Where(middle => Take(middle, x, y)).Take(1))
        {
            canvas.DrawLabel(middle, text, colour, NameSize, 0);
        }
    }

    /// <summary>Along the line, and never upside down.</summary>
    public void Number(string text, OxyColor colour, ScreenPoint[] line)
    {
        double x = Lettering.Width(text, NumberSize) / 2 + 2;
        double y = 0.6 * NumberSize;
        foreach (double share in Polyline.Length(line) > 5 * x ? Stations : [])
        {
            (ScreenPoint at, ScreenVector direction) = Polyline.Along(line, share);
            double angle = Math.Atan(direction.Y / direction.X);
            double cos = Math.Cos(angle);
            double sin = Math.Abs(Math.Sin(angle));
            if (Take(at, x * cos + y * sin, x * sin + y * cos))
            {
                // Else the line shows through and reads as a second decimal point.
                ScreenVector half = direction * ((x - 3) / direction.Length);
                canvas.DrawLine(
                    [at - half, at + half],
                    OxyColors.White,
                    0.6 * NumberSize,
                    EdgeRenderingMode.Automatic,
                    null,
                    LineJoin.Round
                );
                canvas.DrawLabel(at, text, colour, NumberSize, double.RadiansToDegrees(angle));
                return;
            }
        }
    }

    private bool Take(ScreenPoint middle, double halfWidth, double halfHeight)
    {
        var box = new OxyRect(middle.X - halfWidth, middle.Y - halfHeight, 2 * halfWidth, 2 * halfHeight);
        bool isFree =
            area.Contains(box.TopLeft)
            && area.Contains(box.BottomRight)
            && !taken.Exists(other =>
                other.Left < box.Right && box.Left < other.Right && other.Top < box.Bottom && box.Top < other.Bottom
            );
        if (isFree)
        {
            taken.Add(box);
        }

        return isFree;
    }
}
