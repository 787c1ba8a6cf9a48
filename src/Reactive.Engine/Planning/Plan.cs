using Reactive.Engine.Chemistry;
using Reactive.Models.Description;

namespace Reactive.Engine.Planning;

/// <summary>What all solutions of one model share, whatever their grid and step.</summary>
internal sealed record Plan
{
    public Plan(Model model, Shells? shells = null)
    {
        Scheme = Scheme.For(model);
        Shells = shells;
        Model = model = shells is null ? model : RegionDivider.Divide(model, shells);
        Landings = Timeline.Of(model);
        Typical = TypicalAmounts.Of(model, Landings);
        Exhaustion = new(model, Typical);
    }

    /// <summary>With its stagnant water divided into shells.</summary>
    public Model Model { get; }

    public Shells? Shells { get; }

    /// <summary>The error that the number of shells leaves.</summary>
    public double ShellError { get; init; }

    /// <summary>The error that halving cells and steps does not show.</summary>
    public double UnseenError => Scheme.EndError + ShellError;

    public Scheme Scheme { get; init; }

    /// <summary>Whether solids hold components of an equilibrium along a row of cells, so that fronts move from cell to cell.</summary>
    public bool HasBuffers =>
        Model.Domain is { Aquifer: null, Kind: not Results.GeometryKind.Batch }
        && Model.Stages[0].Chemistry.Equilibrium?.Components.Any(component => component.IsRetained) == true;

    public double[] Typical { get; }

    public Exhaustion Exhaustion { get; }

    public List<Landing> Landings { get; }

    /// <summary>From a landing to the next break.</summary>
    public Interval StretchFrom(int landing) =>
        new(Landings[landing].Time, Landings[Landings.FindIndex(landing + 1, next => next.IsBreak)].Time);
}
