using Reactive.Models.Description;

namespace Reactive.Engine.Planning;

/// <summary>Whether advection is split off as an explicit step, and the reactions from the rest.</summary>
/// <param name="Splitting">None, or the order of the parts.</param>
/// <param name="Advection">The explicit scheme.</param>
/// <param name="EndError">
/// Where a split leaves the layers of thickness D/v at the ends unresolved, the error of that, which halving the cells
/// does not show. Against exact solutions it is below 0.3/Pe, and 0.3/√Pe behind a fixed inlet.
/// </param>
internal sealed record Scheme(Splitting Splitting, Advection Advection, double EndError = 0)
{
    /// <summary>Above this Péclet number a grid that resolves dispersion costs more than the split does.</summary>
    private const double SharpFronts = 1500;

    /// <summary>The same in a model with rates.</summary>
    private const double SharpFrontsWithRates = 3000;

    /// <summary>Above this Péclet number no affordable grid resolves dispersion.</summary>
    private const double Unresolvable = 20_000;

    /// <summary>An explicit step follows the fastest front across every cell, which pays only for a few passages.</summary>
    private const double MostPassages = 40;

    public static Scheme Unsplit { get; } = new(Splitting.None, Advection.Quickest);

    /// <summary>Whether advection is split off.</summary>
    public bool IsSplit => Splitting != Splitting.None;

    /// <summary>Between the reactions and the implicit part of transport, in stages that are not steady.</summary>
    public CouplingMethod Coupling { get; init; }

    /// <summary>Whether the host chose to iterate, and so may go back to coupled steps.</summary>
    public bool MayCouple { get; init; }

    /// <summary>Whether halving cells and steps can be trusted to halve the error, and no more.</summary>
    public bool IsFirstOrder => Coupling == CouplingMethod.Sequential || (IsSplit && CrossesJunctions);

    private bool CrossesJunctions { get; init; }

    public static Scheme For(Model model)
    {
        CouplingMethod coupling = CouplingChoice.For(model);
        return OfAdvection(model) with
        {
            Coupling = coupling,
            MayCouple = coupling == CouplingMethod.Iterated && model.Numerics.Coupling is null,
        };
    }

    public bool Splits(Stage stage) => IsSplit && Flows(stage);

    public override string ToString()
    {
        string advection = $"explicit {Advection} advection, split ({Splitting}) from implicit dispersion";
        if (Coupling == CouplingMethod.Coupled)
        {
            return IsSplit
                ? $"{advection} and reactions"
                : "transport and reactions in one implicit step of second order";
        }

        string turns = Coupling switch
        {
            CouplingMethod.Sequential => "sequential, of first order",
            CouplingMethod.Strang => "Strang, of second order",
            _ when MayCouple => "iterated to the coupled step of second order; coupled where that is cheaper",
            _ => "iterated to the coupled step of second order",
        };
        return $"{(IsSplit ? advection : "implicit transport")}, split from the reactions ({turns})";
    }

    private static Scheme OfAdvection(Model model)
    {
        Numerics numerics = model.Numerics;
        if (
            numerics.Splitting == Splitting.None
            || model.Domain.Kind != Results.GeometryKind.Column
            || !model.Stages.Any(Flows)
        )
        {
            return Unsplit;
        }

        Stage first = model.Stages[0];
        double peclet = FlowScales.Peclet(model);
        double endError =
            0.3 / (first.Inlet == Inlet.Fixed || first.Outlet == Outlet.Water ? Math.Sqrt(peclet) : peclet);
        bool hasRates =
            first.Chemistry.Reactions.Count > 0
            || first.Chemistry.Equilibrium is not null
            || model.Domain.Stagnant is not null
            || first.Chemistry.Isotherms.Exists(isotherm => isotherm.Members.Count > 1);
        bool pays =
            peclet > Unresolvable
                ? Passages(model) < 100 * MostPassages && BoundaryLayers.Watched(model).Count == 0
                : !HasJunctions(model)
                    && peclet > (hasRates ? SharpFrontsWithRates : SharpFronts)
                    && endError < numerics.Tolerance / 4
                    && Passages(model) < MostPassages;
        return new(
            numerics.Splitting ?? (pays || numerics.Advection is not null ? Splitting.Strang : Splitting.None),
            numerics.Advection ?? Advection.Quickest,
            pays ? endError : 0
        )
        {
            CrossesJunctions = HasJunctions(model),
        };
    }

    /// <summary>Split advection is only of first order where water joins or dispersion jumps.</summary>
    private static bool HasJunctions(Model model) => model.Stages[0].Sources.Count > 0 || model.Domain.Layers.Count > 1;

    private static bool Flows(Stage stage) => !stage.IsSteady && stage.HasOutflow;

    /// <summary>How often the fastest front could cross the path.</summary>
    private static double Passages(Model model) =>
        PoreVolumeClock.At(model.Domain, model.Stages, [model.Duration])[0]
        / ModelFacts.LeastRetardation(model.Domain, model.Stages[0], model.Variables);
}
