using System.Text.Json;

namespace Reactive.Models.Substances;

internal static class AtomicWeights
{
    private static readonly Lazy<Dictionary<string, double>> Elements = new(() =>
    {
        using JsonDocument file = Databases.Open("elements.json");
        return file
            .RootElement.GetProperty("elements")
            .EnumerateObject()
            .ToDictionary(
                element => element.Name,
                element => 1e-3 * element.Value.GetProperty("molarMass").GetDouble()
            );
    });

    /// <summary>In kg/mol; null if an element has no standard atomic weight.</summary>
    public static double? MolarMass(ChemicalFormula? formula) =>
        formula is { Elements.Count: > 0 } && formula.Elements.Keys.All(Elements.Value.ContainsKey)
            ? formula.Elements.Sum(element => element.Value * Elements.Value[element.Key])
            : null;
}
