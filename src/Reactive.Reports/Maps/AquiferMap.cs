using Reactive.Reports.Charts;

namespace Reactive.Reports.Maps;

/// <summary>One quantity on a plan or a section, with what is drawn over it. Places are in the run's unit of length.</summary>
internal sealed record AquiferMap(
    string Name,
    string Title,
    Slice Slice,
    Scale Colour,
    double[] Values,
    IReadOnlyList<Feature> Features,
    string Note
) : Chart(Name, Title, Slice.Frame.X, Slice.Frame.Y)
{
    public Subject Subject { get; init; }
}

/// <summary>It alone decides the hues: blue for water, and yellow to red for what is in it.</summary>
internal enum Subject
{
    Substance,
    Head,
    Drawdown,
}

/// <summary>A line, or a symbol if it has one point.</summary>
/// <param name="Kind">A boundary's type, or one of the constants here.</param>
/// <param name="Label">May be empty.</param>
/// <param name="Points">A path line's run with the flow.</param>
internal sealed record Feature(string Kind, string Label, (double X, double Y)[] Points)
{
    public const string Contour = "head contour";
    public const string PathLine = "path line";
    public const string Probe = "probe";
    public const string WaterTable = "water table";
    public const string Interface = "base of a layer";

    /// <summary>Whether each two points are a segment of their own, as around a boundary's cells.</summary>
    public bool IsOutline { get; init; }

    /// <summary>Whether it lies in other levels only.</summary>
    public bool IsElsewhere { get; init; }

    /// <summary>The point that the label stands by.</summary>
    public int Anchor { get; init; }
}
