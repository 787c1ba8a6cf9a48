using Reactive.Models.Description;

namespace Reactive.Engine.Planning;

/// <summary>Velocities and dispersion of a model in the rough, to plan a grid and a scheme by.</summary>
internal static class FlowScales
{
    public static int SampleCount(Stage stage) =>
        stage.Layers.Any(layer => layer.Formulas().Any(formula => formula.Varies.HasFlag(Variation.Time)))
        || stage.Sources.Any(source => source.Flow.Varies.HasFlag(Variation.Time))
            ? 32
            : 1;

    /// <summary>In the middle of a layer, at evenly spaced times of a stage: v, and the least and greatest D of any species.</summary>
    public static IEnumerable<(double Velocity, double Least, double Greatest)> Samples(
        Model model,
        Stage stage,
        int layer
    )
    {
        Layer medium = model.Domain.Layers[layer];
        LayerTransport transport = stage.Layers[layer];
        double x = (medium.Span.From + medium.Span.To) / 2;
        for (int i = 0, count = SampleCount(stage); i < count; i++)
        {
            double time = stage.Span.From + stage.Span.Length * (i + 0.5) / count;
            double joined =
                stage.Sources.Count == 0
                    ? 0
                    : stage.Sources.Sum(source => source.X < medium.Span.To ? source.Flow.At(x, time) : 0);
            double velocity = (transport.Flow.At(x, time) + joined) / (medium.Area * medium.Porosity.At(x, 0));
            double mechanical = transport.Dispersivity.At(x, time) * Math.Abs(velocity);
            double[] diffusion =
            [
                .. model
                    .Variables.Where(species => species.MovesWithWater)
                    .Select(species => transport.Diffusion[species.Index].At(x, time))
                    .DefaultIfEmpty(double.PositiveInfinity),
            ];
            yield return (velocity, mechanical + diffusion.Min(), mechanical + diffusion.Max());
        }
    }

    /// <summary>The highest vL/D of any species and stage, summed over the layers.</summary>
    public static double Peclet(Model model) =>
        model.Domain.Layers.Select((layer, i) => layer.Span.Length / DispersionLength(model, i)).Sum();

    /// <summary>The least D / |v| in a layer; infinite if nothing flows.</summary>
    public static double DispersionLength(Model model, int layer) =>
        model
            .Stages.SelectMany(stage => Samples(model, stage, layer))
            .Min(sample => sample.Velocity == 0 ? double.PositiveInfinity : sample.Least / Math.Abs(sample.Velocity));
}
