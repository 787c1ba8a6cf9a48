using Reactive.Models.Aquifers;
using Reactive.Models.Aquifers.Boundaries;

namespace Reactive.Models.Description;

/// <summary>A stretch of time with its own flow, waters and chemistry.</summary>
internal sealed record Stage
{
    public required string Label { get; init; }

    public required Interval Span { get; init; }

    public bool IsSteady { get; init; }

    public required IReadOnlyList<LayerTransport> Layers { get; init; }

    /// <summary>The concentration of each species at the inlet; null if no water stands there.</summary>
    public IReadOnlyList<Formula>? Water { get; init; }

    public Inlet Inlet { get; init; }

    public Outlet Outlet { get; init; }

    /// <summary>For <see cref="Outlet.Water"/>.</summary>
    public IReadOnlyList<Formula>? OutletWater { get; init; }

    /// <summary>Null in other geometries.</summary>
    public SedimentTransport? Sediment { get; init; }

    /// <summary>Null in other geometries. An aquifer's <see cref="Layers"/> have no flow, and its sources are among its boundaries.</summary>
    public AquiferStage? Aquifer { get; init; }

    public required ReactionSystem Chemistry { get; init; }

    public IReadOnlyList<Source> Sources { get; init; } = [];

    /// <summary>Those of a path, or those among an aquifer's boundaries.</summary>
    public IEnumerable<Source> AllSources =>
        Aquifer?.Boundaries.OfType<PointRelease>().Select(point => point.Source) ?? Sources;

    /// <summary>Whether water passes the far end at any time.</summary>
    public bool HasOutflow => Layers[^1].Flow.Constant != 0 || Sources.Any(source => source.Flow.Constant != 0);

    /// <summary>Through the face at x = 0, in m³/s.</summary>
    public Formula Flow => Layers[0].Flow;

    /// <summary>All that may depend on place or time.</summary>
    public IEnumerable<Formula> Formulas() =>
        Layers
            .SelectMany(layer => layer.Formulas())
            .Concat(Water ?? [])
            .Concat(OutletWater ?? [])
            .Concat(Sediment?.Formulas() ?? [])
            .Concat(Chemistry.Formulas())
            .Concat(Sources.Select(source => source.Flow))
            .Concat(Aquifer?.Formulas() ?? []);
}

/// <summary>How a layer moves things: D = dispersivity × |v| + diffusion.</summary>
/// <param name="Flow">In m³/s, towards larger x.</param>
/// <param name="Dispersivity">In m.</param>
/// <param name="Diffusion">For each species, in m²/s, referred to all the water.</param>
internal sealed record LayerTransport(Formula Flow, Formula Dispersivity, IReadOnlyList<Formula> Diffusion)
{
    /// <summary>With stagnant water, in 1/s: α/θ for first-order exchange, or the pore diffusion over the size squared.</summary>
    public Formula Exchange { get; init; } = 0;

    public IEnumerable<Formula> Formulas() => [Flow, Dispersivity, Exchange, .. Diffusion];
}

/// <summary>What moves things in a sediment, besides its pore water.</summary>
/// <param name="Burial">The velocity at the bottom, in m/s.</param>
/// <param name="Bioturbation">In m²/s.</param>
/// <param name="Deposition">Onto the surface, for each species, per m² and s.</param>
/// <param name="BoundaryResistance">The boundary layer's thickness over each species' free diffusion, in s/m.</param>
internal sealed record SedimentTransport(
    Formula Burial,
    Formula Bioturbation,
    IReadOnlyList<Formula> Deposition,
    IReadOnlyList<Formula> BoundaryResistance
)
{
    public IEnumerable<Formula> Formulas() => [Burial, Bioturbation, .. Deposition, .. BoundaryResistance];
}

internal enum Inlet
{
    Flux,
    Fixed,
}

internal enum Outlet
{
    Free,
    SemiInfinite,
    Transmissive,
    Closed,
    Water,
}
