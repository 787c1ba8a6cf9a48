using System.Text.Json.Nodes;

namespace Reactive.Tests;

/// <summary>A small aquifer to vary: 4 by 3 cells of 25 m, 10 m thick, with a head on its west side. Single quotes stand for double ones.</summary>
internal static class ReadingSample
{
    public const string West = "{ 'type': 'head', 'side': 'west', 'head': '12 m' }";

    public const string Layers =
        "'bottom': null, 'layers': [{ 'name': 'sand', 'bottom': '6 m', 'cells': 2 }, { 'name': 'clay', 'thickness': '6 m', 'conductivity': '0.01 m/d' }]";

    /// <summary>With the given top-level keys replaced, and those of its geometry one by one.</summary>
    public static string Aquifer(string changes = "", string geometry = "")
    {
        const string Usual = $$"""
            'geometry': { 'type': 'aquifer', 'size': ['100 m', '75 m'], 'cells': [4, 3], 'top': '10 m', 'bottom': '0 m', 'conductivity': '8.64 m/d', 'porosity': 0.25, 'boundaries': [{{West}}] },
            'stages': [{ 'duration': '10 d' }], 'waters': null
            """;
        JsonObject model = JsonNode.Parse(Lab.Column(Usual, geometry))!.AsObject();
        foreach (var (key, value) in JsonNode.Parse($"{{{changes.Replace('\'', '"')}}}")!.AsObject())
        {
            model.Remove(key);
            if (value is not null)
            {
                model[key] = value.DeepClone();
            }
        }

        return model.ToJsonString(
            new()
            {
                WriteIndented = true,
                Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            }
        );
    }

    public static string Boundaries(string more) => $"'boundaries': [{West}, {more}]";
}
