using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Models.Paths.Rivers;

/// <summary>A river's size, and the hydraulics of each reach halfway through the first stage that flows.</summary>
internal static class RiverFacts
{
    public static IEnumerable<Fact> Of(Model model)
    {
        Domain river = model.Domain;
        yield return new(
            "Length",
            Figures.In(river.Length, model.Output.LengthUnit)
                + (river.Layers.Count > 1 ? $" in {river.Layers.Count} reaches" : "")
        );
        yield return new("Volume of water", Figures.Volume(river.PoreVolume));

        Stage stage = model.Stages.FirstOrDefault(one => one.Layers[^1].Flow.At(0, one.Span.Middle) != 0)
            ?? model.Stages[0];
        for (int i = 0; i < river.Layers.Count; i++)
        {
            Layer reach = river.Layers[i];
            LayerTransport transport = stage.Layers[i];
            double x = reach.Span.Middle;
            double time = stage.Span.Middle;
            double flow = transport.Flow.At(x, time);
            double velocity = flow / reach.Area;
            double dispersion =
                transport.Dispersivity.At(x, time) * Math.Abs(velocity) + transport.Diffusion[0].At(x, time);
            yield return new(
                $"Reach {(reach.Name.Length > 0 ? reach.Name : i + 1)}",
                $"flow {Figures.Of(flow)} m3/s, velocity {Figures.Of(velocity)} m/s, dispersion {Figures.Of(dispersion)} m2/s"
            );
        }
    }
}
