using Reactive.Models.Settings;

namespace Reactive.Models.Substances;

/// <summary>Brings amounts, in whatever the user counted them, to a species' own measure per volume of pore water.</summary>
internal static class Amounts
{
    public static Formula InWater(Setting setting, Formula value, Species species) =>
        Convert(setting, value, species, Dimension.Volume)
        ?? Refuse(setting, value, $"a concentration, like {Example(species, "L")}");

    public static Formula OnSolid(Setting setting, Formula value, Species species, Formula solidShare) =>
        Convert(setting, value, species, Dimension.Volume) is { } perWater
            ? perWater * solidShare
            : (
                Convert(setting, value, species, Dimension.Mass) is { } perSolid
                    ? perSolid * Formula.SolidToWater
                    : Refuse(setting, value, $"an amount per solid, like {Example(species, "kg")}, or per pore water")
            );

    /// <summary>The value in the species' measure, if it is any measure over <paramref name="per"/>; otherwise null.</summary>
    public static Formula? Convert(Setting setting, Formula value, Species species, Dimension per)
    {
        if (!value.IsValid || value.IsBareZero)
        {
            return value.IsValid ? Formula.Of(0, species.Amount / per) : value;
        }

        Dimension measure = value.Dimension * per;
        bool isRelative = species.Amount == Dimension.Volume;
        // mg/kg, a relative concentration and a forgotten unit all have the same dimension.
        bool isLookalike = isRelative
            ? value.SpeltIn?.Counted?.Dimension == Dimension.Mass
            : measure == Dimension.Mass && !value.NamesMass;
        if (!Species.Measures.Contains(measure) || isRelative != (measure == Dimension.Volume) || isLookalike)
        {
            return null;
        }

        return Factor(setting, species, measure) is { } factor
            ? value * Formula.Of(factor, species.Amount / measure)
            : Formula.Invalid;
    }

    /// <summary>What turns a measure into the species' own; null after reporting what is missing for that.</summary>
    public static double? Factor(Setting setting, Species species, Dimension measure)
    {
        double? factor = species.From(measure);
        if (factor is null)
        {
            Dimension unknown = species.PerMole(measure) is null ? measure : species.Amount;
            setting.Refuse(
                $"needs {species.Name} in {Word(measure)}, but it is counted in {Word(species.Amount)}.",
                unknown == Dimension.Mass ? $"Give species.{species.Name} a \"molarMass\" or a \"formula\"."
                    : unknown == Dimension.Activity ? "Only a nuclide with a half-life can be counted in Bq."
                    : unknown == Dimension.Equivalents ? $"Give species.{species.Name} a \"formula\" with its charge."
                    : "A relative concentration cannot be converted."
            );
        }

        return factor;
    }

    private static string Word(Dimension measure) =>
        measure == Dimension.Moles ? "moles"
        : measure == Dimension.Mass ? "mass"
        : measure == Dimension.Volume ? "relative terms"
        : measure.ToString();

    private static string Example(Species species, string per) =>
        species.Amount == Dimension.Volume && per == "L" ? "0.5 (it is relative)" : $"\"1 {species.AmountUnit}/{per}\"";

    private static Formula Refuse(Setting setting, Formula value, string wanted)
    {
        bool isPerMass =
            value.SpeltIn is { Counted: { } counted } unit && counted.Dimension / unit.Dimension == Dimension.Mass;
        bool isInWrongPhase = isPerMass && wanted.StartsWith("a concentration", StringComparison.Ordinal);
        setting.Refuse(
            $"must be {wanted}, but {setting.Quoted()} is {(isInWrongPhase ? "per mass of solid" : value.Dimension.InWords())}.",
            isInWrongPhase ? "Write kgw for a kilogram of water." : null
        );
        return Formula.Invalid;
    }
}
