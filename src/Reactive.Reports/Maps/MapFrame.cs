using Reactive.Reports.Charts;

namespace Reactive.Reports.Maps;

/// <summary>The axes of a map and their lengths in pixels, which are to scale but for a round <paramref name="Stretch"/> of Y against X.</summary>
internal sealed record MapFrame(Scale X, Scale Y, double Width, double Height, double Stretch)
{
    /// <summary>The room in one column of the page.</summary>
    public const double Narrow = 330;

    /// <summary>The room in both columns.</summary>
    public const double Wide = 880;

    /// <summary>A plan more slender than this is stretched.</summary>
    public const double MostSlender = 10;

    private const double Tallest = 520;
    private const double TallestSection = 360;
    private const double TickSpacing = 42;

    public bool IsWide => Width > Narrow;

    /// <summary>It takes both columns if it is to be large, or would be too flat in one.</summary>
    public static MapFrame OfPlan(string unit, double east, double north, bool isLarge)
    {
        double stretch =
            east > MostSlender * north ? Round(east / north / 4)
            : north > MostSlender * east ? 1 / Round(north / east / 2)
            : 1;
        double aspect = east / (stretch * north);
        double width = Math.Min(isLarge || aspect >= 1.9 ? Wide : Narrow, Tallest * aspect);
        return Of(Scale.Span("x", unit, 0, east), Scale.Span("y", unit, 0, north), width, width / aspect, stretch);
    }

    public static MapFrame OfSection(string axis, string unit, double length, double bottom, double top)
    {
        double stretch = Math.Max(1, Round(TallestSection / Wide * length / (top - bottom)));
        double aspect = length / (stretch * (top - bottom));
        double width = Math.Max(Narrow / 4, Math.Min(Wide, Tallest * aspect));
        double height = Math.Min(Tallest, width / aspect);
        return Of(
            Scale.Span(axis, unit, 0, length),
            Scale.Span("elevation", unit, bottom, top),
            width,
            height,
            stretch * aspect * height / width
        );
    }

    private static MapFrame Of(Scale x, Scale y, double width, double height, double stretch) =>
        new(
            x with
            {
                Intervals = Math.Clamp(width / TickSpacing, 1.5, 11),
            },
            y with
            {
                Intervals = Math.Clamp(height / (0.7 * TickSpacing), 2.5, 8),
            },
            width,
            height,
            stretch
        );

    /// <summary>Down to 1, 2 or 5 times a power of ten.</summary>
    private static double Round(double factor)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(factor)));
        return decade
            * (factor / decade) switch
            {
                >= 5 => 5,
                >= 2 => 2,
                _ => 1,
            };
    }
}
