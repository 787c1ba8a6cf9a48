using Reactive.Models.Geometry;

namespace Reactive.Models.Paths.Rivers;

internal static class RiverKeys
{
    public static readonly ValueKey FlowRate = new("flowRate", "m3/s", "The discharge at the upstream end.")
    {
        Bounds = Bounds.Any,
        Varies = Variation.Time,
    };

    public static readonly ValueKey Length = new("length", "km", "Along the river.")
    {
        Bounds = Bounds.Positive,
        Required = true,
    };
    public static readonly ValueKey Width = new("width", "m", "Of the water's surface.") { Bounds = Bounds.Positive };
    public static readonly ValueKey Depth = new("depth", "m", "The mean over the width.") { Bounds = Bounds.Positive };
    public static readonly ValueKey Strickler = new(
        "strickler",
        "1",
        "Strickler's coefficient, 1/n, in SI and without a unit. The dispersion formulas need it."
    )
    {
        Bounds = Bounds.Positive,
    };

    public static readonly ValueKey Dispersion = new(
        "dispersion",
        "m2/s",
        "D itself, or the formula elder, iwasa-aya, li or deng."
    )
    {
        Varies = Variation.Place | Variation.Time,
    };

    public static readonly ValueKey BedSolids = new(
        "bedSolids",
        "kg/m2",
        "Dry solid in contact with the water, per area of the bed. It stays in place."
    )
    {
        Bounds = Bounds.Positive,
        Varies = Variation.Place,
    };

    public static readonly ValueKey Inflow = new(
        "inflow",
        "m3/s",
        "A tributary of clean water at the start of the reach."
    )
    {
        Bounds = Bounds.Any,
        Varies = Variation.Time,
    };

    private static readonly Key[] Channel = [Width, Depth, Strickler, Dispersion, BedSolids];

    public static readonly ListKey Reaches = new(
        "reaches",
        "From upstream down.",
        new SectionKey(
            "reach",
            "What it leaves out comes from the river.",
            [GeometryKeys.Name, Length, .. Channel, Inflow]
        )
    )
    {
        Required = true,
    };

    public static readonly SectionKey River = new(
        "river",
        "A river, mixed over its cross-section.",
        [
            GeometryKeys.Type,
            GeometryKeys.Temperature,
            FlowRate,
            .. Channel,
            GeometryKeys.Inlet,
            GeometryKeys.Outlet,
            Reaches,
        ]
    );
}
