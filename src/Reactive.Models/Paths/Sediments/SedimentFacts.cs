using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Models.Paths.Sediments;

/// <summary>A sediment's size, its burial and the diffusion at its surface, in the first stage.</summary>
internal static class SedimentFacts
{
    public static IEnumerable<Fact> Of(Model model)
    {
        Domain domain = model.Domain;
        Stage stage = model.Stages[0];
        Output output = model.Output;
        yield return new("Depth", Figures.In(domain.Length, output.LengthUnit));
        yield return new("Pore volume", $"{Figures.Volume(domain.PoreVolume)} {domain.Basis}");
        if (stage.Sediment!.Burial.At(0, 0) is > 0 and var burial)
        {
            yield return new("Burial time", Figures.In(domain.Length / burial, output.TimeUnit));
        }

        Unit diffusivity = Unit.Parse($"{output.LengthUnit}2/{output.TimeUnit}");
        foreach (Species species in model.Variables.Where(species => species.MovesWithWater))
        {
            yield return new(
                $"Diffusion of {species}",
                $"{Figures.In(stage.Layers[0].Diffusion[species.Index].At(0, 0), diffusivity)} in the pores at the surface"
            );
        }
    }
}
