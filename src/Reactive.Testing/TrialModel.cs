using System.Text.Json;
using Reactive.Formats.Text;

namespace Reactive.Testing;

/// <summary>Makes a whole model of an author's piece of one.</summary>
internal static class TrialModel
{
    /// <summary>ρ/θ is 4 kg/L, and a pore volume passes in 10 h.</summary>
    private const string Column =
        """{ "type": "column", "length": "10 cm", "porosity": 0.4, "bulkDensity": "1.6 kg/L", "velocity": "1 cm/h", "dispersivity": "5 mm" }""";

    /// <summary>What is missing goes behind the opening brace, so that messages give the author's line numbers.</summary>
    public static string Complete(string piece)
    {
        SourceText source = new("model", piece);
        if (JsonTree.Parse(source, new()) is not { Kind: JsonValueKind.Object } tree)
        {
            return piece;
        }

        Dictionary<string, string> defaults = new() { ["format"] = "1" };
        string[] waters = [.. tree["waters"]?.Children.Select(water => JsonSerializer.Serialize(water.Name)) ?? []];
        if (tree["geometry"] is null)
        {
            defaults["geometry"] = Column;
            defaults["stages"] =
                $"[{string.Join(", ", waters.Select(water => $$"""{ "duration": "2 PV", "water": {{water}} }"""))}]";
            defaults["initial"] = waters.Length > 1 ? $$"""{ "water": {{waters[^1]}} }""" : "{}";
        }

        return source.Text.Insert(
            tree.Place.Offset + 1,
            string.Concat(defaults.Where(one => tree[one.Key] is null).Select(one => $"\"{one.Key}\": {one.Value}, "))
        );
    }
}
