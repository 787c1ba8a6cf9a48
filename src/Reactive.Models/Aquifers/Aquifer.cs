using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Models.Aquifers;

/// <summary>What an aquifer keeps through all stages. Names, porosities and densities are those of the domain's layers.</summary>
/// <param name="Grid">The user's.</param>
/// <param name="IsConfined">For each layer. An unconfined one is confined wherever its head stands above its top.</param>
internal sealed record Aquifer(AquiferGrid Grid, IReadOnlyList<bool> IsConfined)
{
    /// <summary>Null for the steady state of the first stage without its wells and sources.</summary>
    public Formula? InitialHead { get; init; }

    /// <summary>The map coordinates of the south-west corner, in m.</summary>
    public Point Origin { get; init; }

    /// <summary>False in a model of flow alone that gives none. It then counts as 1.</summary>
    public bool HasPorosity { get; init; } = true;

    /// <summary>What was assumed for keys that are left out, for the user to check.</summary>
    public IReadOnlyList<Fact> Defaults { get; init; } = [];
}

/// <summary>How an aquifer moves things during one stage. Each formula covers all layers, and only boundaries depend on time.</summary>
internal sealed record AquiferStage
{
    /// <summary>Eastward, northward and vertical, in m/s.</summary>
    public required (Formula X, Formula Y, Formula Z) Conductivity { get; init; }

    /// <summary>In 1/m: a layer's storativity over its thickness.</summary>
    public required Formula SpecificStorage { get; init; }

    public required Formula SpecificYield { get; init; }

    /// <summary>Across the flow, in plan, in m. That along the flow is in <see cref="Stage.Layers"/>.</summary>
    public required Formula TransverseDispersivity { get; init; }

    /// <summary>Across the flow, vertically, in m.</summary>
    public required Formula VerticalDispersivity { get; init; }

    /// <summary>With recharge and sources. All stages have the same ones in the same cells.</summary>
    public required IReadOnlyList<Boundary> Boundaries { get; init; }

    public IEnumerable<Formula> Formulas() => Boundaries.SelectMany(boundary => boundary.Formulas());
}

/// <summary>Path lines that are asked for.</summary>
/// <param name="Name">For the results.</param>
/// <param name="Starts">One for each line. Without an elevation it starts halfway down the uppermost water.</param>
/// <param name="IsBackward">Whether they run against the flow.</param>
/// <param name="Time">When they start, in s.</param>
/// <param name="Duration">How long they are followed at most, in s; may be infinite.</param>
internal sealed record PathRequest(
    string Name,
    IReadOnlyList<Point> Starts,
    bool IsBackward,
    double Time,
    double Duration
);
