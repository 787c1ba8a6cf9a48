namespace Reactive.Reports.Charts;

/// <summary>What a plot shows. <paramref name="Name"/> is the wish for its file name; it need be neither safe nor unique.</summary>
internal abstract record Chart(string Name, string Title, Scale X, Scale Y);

internal sealed record LineChart(string Name, string Title, Scale X, Scale Y, IReadOnlyList<Curve> Curves)
    : Chart(Name, Title, X, Y);

/// <summary>A picture of value [time * Positions.Length + position], with time along X.</summary>
internal sealed record MapChart(
    string Name,
    string Title,
    Scale X,
    Scale Y,
    Scale Colour,
    double[] Times,
    double[] Positions,
    double[] Values
) : Chart(Name, Title, X, Y);

/// <summary>Points in the user's units. A value that is not finite breaks the line.</summary>
internal sealed record Curve(string Label, Colour Colour, double[] X, double[] Y)
{
    public CurveStyle Style { get; init; }
}

internal enum CurveStyle
{
    Line,

    /// <summary>Measurements, which no line joins.</summary>
    Points,

    /// <summary>The outline of a band, filled. All its points are finite.</summary>
    Area,
}

/// <summary>A stage or a layer.</summary>
internal sealed record Band(string Label, double Start, double End);
