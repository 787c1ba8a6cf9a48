using Reactive.Engine.Planning;
using Reactive.Models.Description;

namespace Reactive.Engine.Accuracy;

/// <summary>How often the coarsest cells and the coarsest steps are halved.</summary>
internal readonly record struct Resolution(int Space, int Time);

/// <summary>
/// The cells and steps of a solution, to solve a model with other parameters on. Its results then change smoothly with
/// the parameters, as derivatives need. Faces keep their place between breaks, and steps theirs within a stage.
/// </summary>
/// <param name="Scheme">Whether advection was split off.</param>
/// <param name="Faces">In m.</param>
/// <param name="Breaks">0, the places where properties jump, and the outlet.</param>
/// <param name="Resolution">Of the solution.</param>
/// <param name="Steps">For each stage, where its steps ended, as shares of it.</param>
/// <param name="Tolerance">Of one step, which sets how closely it is solved.</param>
/// <param name="Sizes">Of each variable.</param>
internal sealed record Mesh(
    Scheme Scheme,
    double[] Faces,
    double[] Breaks,
    Resolution Resolution,
    List<double>[] Steps,
    double Tolerance,
    double[]? Sizes
)
{
    public Shells? Shells { get; init; }

    /// <summary>In an aquifer, the same as the steps for the flow.</summary>
    public List<double>[] FlowSteps { get; init; } = [];

    /// <summary>In an aquifer, the ends of those flow steps at which the solutes caught up.</summary>
    public List<double>[] Handovers { get; init; } = [];

    /// <summary>An aquifer's, with every step cut in two. That is as accurate as an eighth of the tolerance.</summary>
    public Mesh Halved()
    {
        static List<double>[] Halve(List<double>[] stages) =>
            Array.ConvertAll(stages, ends =>
                ends.SelectMany((end, i) => (double[])[((i == 0 ? 0 : ends[i - 1]) + end) / 2, end]).ToList()
            );
        return this with
        {
            Steps = Halve(Steps),
            FlowSteps = Halve(FlowSteps),
            Handovers = Halve(Handovers),
            Tolerance = Tolerance / 8,
            Resolution = new(0, Resolution.Time + 1),
        };
    }

    /// <summary>The times at these shares of a stage.</summary>
    public static double[]? Times(List<double>? shares, Stage stage) =>
        shares?.Select(share => stage.Span.From + share * stage.Span.Length).ToArray();

    /// <summary>The faces for a model whose breaks may have moved; null if it has other ones.</summary>
    public double[]? FacesFor(double[] breaks)
    {
        Curve moved = new(Breaks, breaks, IsLinear: true);
        return breaks.Length != Breaks.Length
            ? null
            : Array.ConvertAll(Faces, x => x > Breaks[^1] ? x - Breaks[^1] + breaks[^1] : moved.At(x));
    }
}
