using Reactive.Models.Aquifers;

namespace Reactive.Models.Description;

/// <summary>What to report. Times and positions ascend.</summary>
internal sealed record Output
{
    public required Unit TimeUnit { get; init; }

    public required Unit LengthUnit { get; init; }

    public required double[] Times { get; init; }

    /// <summary>False if the times are only the default.</summary>
    public bool AsksForTimes { get; init; }

    public required IReadOnlyList<ProbeSite> Probes { get; init; }

    public required double[] ProfileTimes { get; init; }

    /// <summary>Null for the cells' centres.</summary>
    public double[]? ProfilePositions { get; init; }

    /// <summary>The same in an aquifer, in the user's order.</summary>
    public IReadOnlyList<Results.Point>? ProfilePlaces { get; init; }

    public IReadOnlyList<PathRequest> PathLines { get; init; } = [];

    /// <summary>False if the profiles are only the default.</summary>
    public bool AsksForProfiles { get; init; }

    public required IReadOnlyList<Quantity> Quantities { get; init; }

    /// <summary>The same as <see cref="Fluxes"/> for what leaves a flow path; empty unless it is asked for.</summary>
    public IReadOnlyList<FluxScale> Outflows { get; init; } = [];

    /// <summary>Sediment: for each species, one of its unit of flux in SI units of its own measure.</summary>
    public IReadOnlyList<FluxScale> Fluxes { get; init; } = [];

    /// <summary>Sediment: each rate per pore water, such that its integral over the pore water under 1 m² is in the quantity's unit.</summary>
    public IReadOnlyList<Quantity> IntegratedRates { get; init; } = [];
}

internal sealed record FluxScale(Species Species, Unit Unit, double Factor);

internal sealed record ProbeSite(string Name, double Position)
{
    /// <summary>In an aquifer, where the position is its x.</summary>
    public Results.Point? Place { get; init; }

    public static ProbeSite At(string name, Results.Point place) => new(name, place.X) { Place = place };
}

/// <summary>A column of the results.</summary>
/// <param name="Name">Its heading without the unit.</param>
/// <param name="Unit">What it is reported in.</param>
/// <param name="Value">In that unit, from the state of a cell.</param>
internal sealed record Quantity(string Name, Unit Unit, Formula Value)
{
    /// <summary>Whether it is a property of the water alone, which the effluent has too.</summary>
    public bool IsInWater { get; init; }

    /// <summary>The variable that it is an amount of, if any.</summary>
    public Species? Species { get; init; }

    /// <summary>Whether it is the mean over the stagnant water. Otherwise it is that of the mobile water, or for a solid the mean over all.</summary>
    public bool IsStagnant { get; init; }

    public bool IsSigned { get; init; }

    public bool IsLogarithm => Unit.Text.Length == 0;

    /// <summary>Whether it is shown unasked and may be far sharper than any concentration, so that it drives no refinement.</summary>
    public bool IsIncidental { get; init; }

    /// <summary>In its unit. A series that stays below it need not be resolved.</summary>
    public double DetectionLimit { get; init; }

    public string Heading => IsLogarithm ? Name : $"{Name} [{Unit}]";
}
