using System.Text.Json;

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>Reads the database that ships with the program.</summary>
internal static class BundledReader
{
    public static DatabaseDraft Read()
    {
        DatabaseDraft draft = new();
        AddMissingWeights(draft);
        using JsonDocument document = Databases.Open("equilibrium.json");
        foreach (JsonElement entry in document.RootElement.GetProperty("masters").EnumerateArray())
        {
            MasterEntry master = new(Text(entry, "name")!, Text(entry, "species")!)
            {
                Kind = MasterEntry.KindOf(Text(entry, "kind")),
                Alkalinity = Number(entry, "alkalinity") ?? 0,
                MassAs = Text(entry, "massAs"),
                MolarMass = Number(entry, "molarMass") / 1000,
            };
            draft.Add(master, 0);
        }

        foreach (string list in (string[])["species", "phases"])
        {
            foreach (JsonElement entry in document.RootElement.GetProperty(list).EnumerateArray())
            {
                draft.Add(
                    new ReactionEntry(Text(entry, "equation")!, Number(entry, "logK") ?? 0)
                    {
                        Phase = list == "phases" ? Text(entry, "name") : null,
                        DeltaH = 1000 * (Number(entry, "deltaH") ?? 0),
                        Analytic = Numbers(entry, "analytic"),
                        Gamma = Numbers(entry, "gamma"),
                    }
                );
            }
        }

        return draft;
    }

    /// <summary>Gives the elements that have no mass yet their standard atomic weights.</summary>
    public static void AddMissingWeights(DatabaseDraft draft)
    {
        using JsonDocument document = Databases.Open("elements.json");
        foreach (JsonProperty element in document.RootElement.GetProperty("elements").EnumerateObject())
        {
            draft.Weights.TryAdd(element.Name, new(element.Name, element.Value.GetProperty("molarMass").GetDouble()));
        }
    }

    private static string? Text(JsonElement entry, string key) =>
        entry.TryGetProperty(key, out JsonElement value) ? value.GetString() : null;

    private static double? Number(JsonElement entry, string key) =>
        entry.TryGetProperty(key, out JsonElement value) ? value.GetDouble() : null;

    private static double[]? Numbers(JsonElement entry, string key)
    {
        if (!entry.TryGetProperty(key, out JsonElement list))
        {
            return null;
        }

        double[] numbers = new double[list.GetArrayLength()];
        for (int i = 0; i < numbers.Length; i++)
        {
            numbers[i] = list[i].GetDouble();
        }

        return numbers;
    }
}
