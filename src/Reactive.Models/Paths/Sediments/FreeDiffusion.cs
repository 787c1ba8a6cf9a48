using System.Text.Json;
using Reactive.Models.Description;
using Reactive.Models.Formulas;

namespace Reactive.Models.Paths.Sediments;

/// <summary>Diffusion coefficients in pure water, from <c>diffusion.json</c>, at a temperature that may vary.</summary>
internal sealed class FreeDiffusion(Formula temperature) : IVocabulary
{
    private static readonly Lazy<JsonElement> File = new(() => Databases.Open("diffusion.json").RootElement);

    public static IEnumerable<string> Species =>
        File.Value.GetProperty("species").EnumerateObject().Select(entry => entry.Name);

    /// <summary>The temperatures for which the formulas hold, in K.</summary>
    public static Interval Range =>
        new(
            273.15 + File.Value.GetProperty("validFrom").GetDouble(),
            273.15 + File.Value.GetProperty("validTo").GetDouble()
        );

    public IEnumerable<string> Names => [];

    public Formula? Of(string? species) =>
        species is not null && File.Value.GetProperty("species").TryGetProperty(species, out JsonElement entry)
            ? Read(entry, "diffusion")
            : null;

    public Formula? Find(string name) =>
        name switch
        {
            "T" => temperature,
            "viscosity" => Read(File.Value.GetProperty("viscosity"), "formula"),
            _ => null,
        };

    public Formula Concentration(string name) => Formula.Invalid;

    private Formula Read(JsonElement entry, string key) =>
        FormulaParser.Parse(entry.GetProperty(key).GetString()!, this);
}
