using System.Globalization;

namespace Reactive.Testing;

/// <summary>Numbers as messages show them.</summary>
internal static class Wording
{
    public static string Show(double value) => (value + 0.0).ToString("G7", CultureInfo.InvariantCulture);

    /// <summary>An amount per pore water, in the species' own unit where that is one per water.</summary>
    public static string Show(double perWater, Species species) =>
        species.IsPerSolid
            ? $"{Show(perWater)} {species.PerWater}"
            : $"{Show(species.Unit.FromSI(perWater))} {species.UnitName}".Trim();

    /// <summary>Such as "off by 0.5 %".</summary>
    public static string Gap(double a, double b) =>
        double.IsFinite(a - b)
            ? $"off by {(100 * Math.Abs(a - b) / Math.Max(Math.Abs(a), Math.Abs(b))).ToString("G3", CultureInfo.InvariantCulture)} %"
            : "one is no finite number";
}
