using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.Settings;
using static Reactive.Models.Geometry.GeometryKeys;

namespace Reactive.Models.Geometry;

/// <summary>Reads the solid and the stagnant water of a layer, in any geometry.</summary>
internal static class MediumReader
{
    /// <summary>The dry solid per volume of water, from whichever of these keys the layer has; null if it has none.</summary>
    public static Formula? ReadSolid(LayerSettings layer, Formula porosity, params Key[] keys) =>
        layer.OneOf(keys) is { } given ? SolidPerWater(given, porosity)
        : Array.Exists(keys, key => layer[key].IsExcused) ? Formula.Invalid
        : null;

    public static Formula SolidPerWater(ModelSetting setting, Formula porosity)
    {
        Formula density = setting.Value();
        if (setting.Key == SolidToWater)
        {
            return density;
        }

        if (density.Constant is < 20 or > 23_000)
        {
            setting.Warn($"is {Figures.Of(density.Number / 1000)} g/cm3, which no porous medium has. Check its unit.");
        }

        return setting.Key == BulkDensity ? density / porosity : density * (1 - porosity) / porosity;
    }

    /// <summary>Refuses a formula that converts between solid and water where there is no density.</summary>
    public static void RequireDensity(Setting setting, Formula formula, Domain domain, IEnumerable<int>? layers = null)
    {
        if (
            formula.Symbols().Contains(Symbol.SolidToWater)
            && (layers?.Select(i => domain.Layers[i]) ?? domain.Layers).FirstOrDefault(layer =>
                layer.SolidToWater is null
            )
                is { } bare
        )
        {
            string owner = bare.Name.Length > 0 ? $"the {domain.LayerNoun} \"{bare.Name}\"" : "the geometry";
            setting.Refuse(
                $"refers to the mass of the solid, but {owner} does not say how much there is.",
                $"Give it {domain.SolidKeys}."
            );
        }
    }

    public static StagnantWater? ReadStagnant(
        ModelSetting stagnant,
        Formula porosity,
        Interval span,
        List<Layer> before
    )
    {
        if (stagnant.Node is null)
        {
            return null;
        }

        Formula share = stagnant[StagnantPorosity].Value() / porosity;
        int dimensions = stagnant.OneOf(ExchangeRate, Shape)?.Text switch
        {
            "slab" => 1,
            "cylinder" => 2,
            "sphere" => 3,
            _ => 0,
        };
        if (span.Divide(8).Any(x => share.At(x, 0) >= 1))
        {
            stagnant[StagnantPorosity].Refuse("must be less than the porosity, of which it is a part.");
        }

        if (before.Exists(layer => layer.Stagnant is { } other && other.Dimensions != dimensions))
        {
            stagnant.Refuse(
                "has another shape than in an earlier layer.",
                "All layers have an exchange rate, or blocks of the same shape."
            );
        }

        foreach (ModelSetting ofBlocks in (ModelSetting[])[stagnant[Size], stagnant[StagnantDiffusion]])
        {
            if (ofBlocks.IsGiven && !stagnant[Shape].IsGiven)
            {
                ofBlocks.Refuse("needs a \"shape\" beside it.");
            }
        }

        return new(share, stagnant[SolidFraction].ValueOr(share), dimensions);
    }
}
