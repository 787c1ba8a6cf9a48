using Reactive.Formats.Text;
using Reactive.Models.Description;

namespace Reactive.Models.Fitting;

/// <summary>What a model offers to a fit.</summary>
/// <param name="Free">The parameters that are marked for fitting.</param>
/// <param name="Values">Where the value of each parameter stands in the file, free or not.</param>
/// <param name="Tracks">The measurements.</param>
internal sealed record Calibration(
    IReadOnlyList<FreeParameter> Free,
    IReadOnlyDictionary<string, JsonTree> Values,
    IReadOnlyList<Track> Tracks
);

/// <summary>A parameter to fit. Its numbers are in the unit of its first guess, and a bound may be infinite.</summary>
internal sealed record FreeParameter(string Name, Unit Unit, double Guess, double Min, double Max, Place Place);

/// <summary>What measurements run against.</summary>
internal enum Abscissa
{
    Time,
    PoreVolumes,
    Position,
}

/// <summary>Measurements of one quantity that make one curve: at one place over time, or at one time along the path.</summary>
internal sealed record Track(
    string File,
    string Site,
    Quantity Quantity,
    Abscissa Abscissa,
    IReadOnlyList<Observation> Observations
)
{
    public bool IsLogarithmic { get; init; }
}

/// <summary>When and where something is measured.</summary>
/// <param name="Time">In s; infinite if the run ends before.</param>
/// <param name="Position">In m; null for the effluent or a batch.</param>
/// <param name="Since">For a collected fraction, when it began.</param>
internal readonly record struct Spot(double Time, double? Position, double? Since = null)
{
    /// <summary>In an aquifer, where the position is the distance along a section, if any.</summary>
    public Results.Point? Place { get; init; }

    /// <summary>In place of that, the boundary in whose water it is measured.</summary>
    public string? Boundary { get; init; }
}

/// <summary>A measured value and its standard deviation, in the quantity's unit, with its line in the file.</summary>
internal sealed record Observation(Spot Spot, double Value, double? Sd, int Line);
