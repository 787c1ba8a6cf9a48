using Reactive.Models.Settings;

namespace Reactive.Models.Substances;

/// <summary>Reads the species that the user declares.</summary>
internal static class SpeciesReader
{
    public static void Read(ModelSetting declarations)
    {
        SpeciesTable table = declarations.Scope.Context.Species;
        foreach (ModelSetting declaration in declarations.Items)
        {
            Phase phase = declaration[ModelKeys.Phase].Text == "solid" ? Phase.Solid : Phase.Dissolved;
            if (
                declaration.Name.Length == 0
                || declaration.Name.Trim() != declaration.Name
                || declaration.Name.Any(letter => letter is '[' or ']' || char.IsControl(letter))
            )
            {
                declaration.RefuseName(
                    $"cannot hold \"{declaration.Name}\".",
                    "A name has no square brackets, and no spaces at its ends."
                );
            }
            else if (ReadUnit(declaration[ModelKeys.Unit], phase) is { } unit)
            {
                ReadProperties(declaration, table.Add(declaration.Name, phase, unit));
                continue;
            }

            table.MarkFaulty(declaration.Name);
        }
    }

    private static Unit? ReadUnit(ModelSetting setting, Phase phase)
    {
        Unit? unit = setting.AsUnit();
        if (unit is null || (unit.Counted is null && unit.Dimension == Dimension.None))
        {
            // A solid in % is a share of the solid's mass.
            return phase == Phase.Solid && unit?.Text == "%" ? unit with { Counted = Unit.Parse("g") } : unit;
        }

        Dimension? per =
            unit.Counted is { } amount && Species.Measures.Contains(amount.Dimension)
                ? amount.Dimension / unit.Dimension
                : null;
        if (per == Dimension.Volume || (per == Dimension.Mass && phase == Phase.Solid))
        {
            return unit;
        }

        setting.Refuse(
            per == Dimension.Mass
                ? "is per mass of solid, but the species is dissolved."
                : $"must be an amount per volume, such as mg/L, but \"{unit}\" is not.",
            per == Dimension.Mass ? "Write kgw for a kilogram of water, or add \"phase\": \"solid\"." : null
        );
        return null;
    }

    private static void ReadProperties(ModelSetting declaration, Species species)
    {
        if (declaration[ModelKeys.Formula] is { Text: { } text } formula)
        {
            species.Composition = ChemicalFormula.TryParse(text);
            if (species.Composition is null)
            {
                formula.Refuse($"is not a chemical formula: \"{text}\".", "Write it like CaCO3, SO4-2 or Fe(OH)3.");
            }
        }

        species.MolarMass = declaration[ModelKeys.MolarMass].IsGiven
            ? declaration[ModelKeys.MolarMass].Number()
            : AtomicWeights.MolarMass(species.Composition);
        if (species.Phase == Phase.Solid && declaration[ModelKeys.Diffusion].IsGiven)
        {
            declaration[ModelKeys.Diffusion].Refuse("is for dissolved species, but this one is solid.");
        }
    }
}
