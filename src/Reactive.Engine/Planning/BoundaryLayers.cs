using Reactive.Engine.Grids;
using Reactive.Formats.Text;
using Reactive.Models.Description;

namespace Reactive.Engine.Planning;

/// <summary>
/// Where water joins or dispersion jumps, the concentration adapts within a layer of thickness D/v before that place.
/// Wider cells all agree on the value upstream of it, so refining them does not show their error.
/// </summary>
internal static class BoundaryLayers
{
    /// <summary>Dispersion lengths within this factor of each other leave no layer to speak of.</summary>
    private const double Contrast = 2;

    /// <summary>Those that a probe or a row of the profiles lies in, each with its thickness.</summary>
    public static List<FinePlace> Watched(Model model)
    {
        double[] watched =
        [
            .. model.Output.Probes.Select(probe => probe.Position),
            .. model.Output.ProfilePositions ?? [],
        ];
        if (model.Domain.Kind != Results.GeometryKind.Column || watched.Length == 0)
        {
            return [];
        }

        // A layer fades as exp(−distance / thickness).
        double reach = -Math.Log(model.Numerics.Tolerance);
        return
        [
            .. All(model)
                .Where(layer =>
                    layer.Size is > 0 and < double.PositiveInfinity
                    && watched.Any(x => Math.Abs(x - layer.X) <= reach * layer.Size)
                ),
        ];
    }

    /// <summary>Null if the grid resolves every layer that is watched.</summary>
    public static string? Warning(Model model, Grid grid)
    {
        FinePlace? missed = Watched(model)
            .Find(layer => grid.Width(Math.Max(0, grid.FaceAt(layer.X) - 1)) > 2 * layer.Size);
        Unit unit = model.Output.LengthUnit;
        return missed is null
            ? null
            : $"At x = {Figures.In(missed.X, unit)} the concentration adapts within {Figures.In(missed.Size, unit)}, which the cells do not resolve. "
                + "Probes and profiles at that place may have the value upstream of it, and the estimate does not cover that. "
                + "Leave \"cells\", \"advection\" and \"splitting\" out of \"numerics\", or move them.";
    }

    private static IEnumerable<FinePlace> All(Model model)
    {
        IReadOnlyList<Layer> layers = model.Domain.Layers;
        double[] lengths = [.. layers.Select((_, layer) => FlowScales.DispersionLength(model, layer))];
        for (int after = 1; after < layers.Count; after++)
        {
            double thinner = Math.Min(lengths[after - 1], lengths[after]);
            double x = layers[after].Span.From;
            bool waterJoins = model.Stages.Any(stage =>
                stage.Layers[after].Flow.At(x, stage.Span.From) != stage.Layers[after - 1].Flow.At(x, stage.Span.From)
            );
            if (waterJoins || Math.Max(lengths[after - 1], lengths[after]) > Contrast * thinner)
            {
                yield return new(x, waterJoins ? lengths[after - 1] : thinner);
            }
        }

        foreach (Source source in model.Stages[0].Sources.Where(source => source.X > 0))
        {
            yield return new(source.X, lengths[model.Domain.LayerAt(source.X * (1 - Source.SamePlace))]);
        }
    }
}
