using Reactive.Formats.Text;
using Reactive.Models.Fitting;
using Reactive.Models.Sampling;
using Reactive.Models.States;

namespace Reactive.Models.Description;

/// <summary>A checked model, in SI units.</summary>
/// <param name="Title">The user's, or the file's name.</param>
/// <param name="Domain">What stays the same through all stages.</param>
/// <param name="Variables">The species, then their pools, each at its <see cref="Species.Index"/>.</param>
/// <param name="Initial">The start.</param>
/// <param name="Stages">At least one.</param>
/// <param name="Output">What to report.</param>
/// <param name="Numerics">The tolerance, and what an expert fixed.</param>
internal sealed record Model(
    string Title,
    Domain Domain,
    IReadOnlyList<Species> Variables,
    InitialState Initial,
    IReadOnlyList<Stage> Stages,
    Output Output,
    Numerics Numerics
)
{
    public Speciation? Speciation { get; init; }

    public Calibration Calibration { get; init; } = new([], new Dictionary<string, JsonTree>(), []);

    /// <summary>Null if the model describes no uncertainty study.</summary>
    public SamplingPlan? Sampling { get; init; }

    /// <summary>None outside an aquifer.</summary>
    public IEnumerable<string> BoundaryNames =>
        Stages.Take(1).SelectMany(stage => stage.Aquifer?.Boundaries ?? []).Select(boundary => boundary.Name);

    public double Duration => Stages[^1].Span.To;
}

/// <summary>The start: a saved state, or else for each species its concentration in the water or its amount per water as a solid.</summary>
internal sealed record InitialState(IReadOnlyList<Formula> Concentrations, SavedState? Saved);

internal sealed record Numerics(
    double Tolerance,
    int? Cells = null,
    double? TimeStep = null,
    Advection? Advection = null,
    Splitting? Splitting = null
)
{
    public const double UsualWorkLimit = 30;

    /// <summary>In nominal seconds.</summary>
    public double WorkLimit { get; init; } = UsualWorkLimit;

    /// <summary>Null leaves the choice to the host.</summary>
    public CouplingMethod? Coupling { get; init; }
}

/// <summary>How transport and reactions share a step.</summary>
internal enum CouplingMethod
{
    Coupled,
    Sequential,
    Strang,
    Iterated,
}

internal enum Advection
{
    Upwind,
    LaxWendroff,
    Quickest,
    Cip,
}

internal enum Splitting
{
    None,
    Lie,
    Strang,
}
