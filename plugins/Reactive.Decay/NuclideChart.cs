using System.Text.Json;

namespace Reactive.Decay;

/// <summary>The evaluated decay data in <c>nuclides.json</c>.</summary>
internal static class NuclideChart
{
    private static readonly Lazy<JsonElement> File = new(() => Databases.Open("nuclides.json").RootElement);

    public static IEnumerable<string> Names => Entries.EnumerateObject().Select(entry => entry.Name);

    private static JsonElement Entries => File.Value.GetProperty("nuclides");

    public static Nuclide? Find(string name) =>
        !Entries.TryGetProperty(name, out JsonElement entry)
            ? null
            : new(
                name,
                entry.TryGetProperty("halfLife", out JsonElement halfLife)
                    ? Math.Log(2) / Formula.Of(halfLife.GetString()!).Constant!.Value
                    : 0,
                entry.TryGetProperty("products", out JsonElement products)
                    ? products
                        .EnumerateObject()
                        .ToDictionary(product => product.Name, product => product.Value.GetDouble())
                    : []
            );

    /// <summary>In kg/mol.</summary>
    public static double? MolarMass(string name) =>
        Entries.TryGetProperty(name, out JsonElement entry) ? 1e-3 * entry.GetProperty("molarMass").GetDouble() : null;

    /// <summary>A nuclide and all that comes of it, each after its parents.</summary>
    public static List<Nuclide> Series(Nuclide head)
    {
        List<Nuclide> lastFirst = [];
        void Visit(Nuclide nuclide)
        {
            foreach (
                string product in nuclide.Products.Keys.Where(product =>
                    !lastFirst.Exists(seen => seen.Name == product)
                )
            )
            {
                Visit(Find(product)!);
            }

            lastFirst.Add(nuclide);
        }

        Visit(head);
        lastFirst.Reverse();
        return lastFirst;
    }

    /// <summary>The nuclide with those of its products that are left out replaced by theirs, as if they decayed at once.</summary>
    public static Nuclide Bridged(Nuclide nuclide, IReadOnlyCollection<string> kept)
    {
        Dictionary<string, double> atoms = new() { [nuclide.Name] = 1 };
        foreach (
            Nuclide member in Series(nuclide)
                .Where(member => member.Name == nuclide.Name || !kept.Contains(member.Name))
        )
        {
            foreach (var (product, share) in member.Products)
            {
                atoms[product] = atoms.GetValueOrDefault(product) + atoms.GetValueOrDefault(member.Name) * share;
            }
        }

        return nuclide with
        {
            Products = atoms
                .Where(made => made.Key != nuclide.Name && made.Value > 0 && kept.Contains(made.Key))
                .ToDictionary(),
        };
    }
}
