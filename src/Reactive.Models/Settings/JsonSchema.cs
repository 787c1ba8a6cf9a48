using System.Text.Encodings.Web;
using System.Text.Json.Nodes;
using Reactive.Formats.Text;
using Reactive.Models.Aquifers;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Geometry;

namespace Reactive.Models.Settings;

/// <summary>The JSON Schema of a model file, made from the declared keys. Draft 7 is the one that editors know best.</summary>
internal static class JsonSchema
{
    public const string Title = "Reactive model";

    /// <summary>A plugin that is not built yet is known by its name alone, and may hold any key.</summary>
    public static string Write(IReadOnlyList<IPlugin> plugins, params string[] unbuilt)
    {
        JsonObject schema = Of(ModelKeys.Model);
        schema.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        schema.Insert(1, "title", Title);

        // These two, enumDescriptions, defaultSnippets and errorMessage are VS Code's. Other readers ignore them.
        schema.Insert(2, "allowComments", true);
        schema.Insert(3, "allowTrailingCommas", true);

        // The table's help would hide that of the key, with its unit.
        JsonObject table = Of(TableKeys.Table);
        table.Remove("description");
        schema["definitions"] = new JsonObject
        {
            ["table"] = table,
            ["entry"] = Choice(
                ModelKeys.Plugin,
                [
                    .. plugins.Select(ModelKeys.EntryOf),
                    .. unbuilt.Select(name => new SectionKey(name, "Your plugin.", ModelKeys.Plugin, ModelKeys.In)
                    {
                        IsOpen = true,
                    }),
                ]
            ),
        };

        JsonNode properties = schema["properties"]!;
        properties[GeometryKeys.Geometry.Name] = Choice(GeometryKeys.Type, GeometryKeys.All);
        properties[GeometryKeys.Geometry.Name]!["description"] = GeometryKeys.Geometry.Help;
        properties[ModelKeys.Chemistry.Name] = List(ModelKeys.Chemistry, () => Reference("entry"));

        if (plugins.Select(WatersOf).OfType<JsonNode>().ToArray() is { Length: > 0 } waters)
        {
            schema["allOf"] = new JsonArray(waters);
        }

        // Some keys hold other things in an aquifer.
        JsonObject usual = [];
        JsonObject inAquifer = [];
        foreach (Key key in AquiferModelKeys.Differing)
        {
            usual[key.Name] = properties[key.Name]!.DeepClone();
            inAquifer[key.Name] = Of(key);
            properties[key.Name] = new JsonObject { ["description"] = usual[key.Name]!["description"]!.DeepClone() };
        }

        schema["if"] = Having(
            GeometryKeys.Geometry,
            Having(GeometryKeys.Type, new() { ["const"] = AquiferKeys.Aquifer.Name })
        );
        schema["then"] = new JsonObject { ["properties"] = inAquifer };
        schema["else"] = new JsonObject { ["properties"] = usual };
        return schema.ToJsonString(
                new()
                {
                    WriteIndented = true,
                    IndentSize = 1,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            ) + "\n";
    }

    /// <summary>A key's help, with its unit and range.</summary>
    public static string Describe(Key key) =>
        key is ValueKey value && (value.Unit is not (null or "1") || double.IsFinite(value.Bounds.Max))
            ? $"{key.Help} ({(value.Unit is null or "1" ? value.Bounds : $"like {value.Unit}")})"
            : key.Help;

    /// <summary>The keys that a water has in a model with this plugin, such as pH. A plugin tells them as it registers an entry.</summary>
    private static JsonObject? WatersOf(IPlugin plugin)
    {
        ReadingContext context = new(new(""), new());
        try
        {
            plugin.Register(
                new ModelSetting(
                    JsonTree.Parse(new("entry", "{}"), context.Problems),
                    ModelKeys.EntryOf(plugin),
                    "",
                    null,
                    new(context, new(context), new())
                ),
                context.Species
            );
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // It cannot do with an empty entry, which costs only these keys.
        }

        if (context.Species.Speciation is not { } speciation)
        {
            return null;
        }

        JsonObject Entry() => Having(ModelKeys.Plugin, new() { ["const"] = plugin.Name });
        SectionKey water = new("water", ModelKeys.Waters.Item.Help, [.. speciation.WaterKeys]) { IsOpen = true };
        return new()
        {
            ["if"] = Having(ModelKeys.Chemistry, new() { ["contains"] = Entry(), ["allOf"] = new JsonArray(Entry()) }),
            ["then"] = new JsonObject
            {
                ["properties"] = new JsonObject
                {
                    [ModelKeys.Waters.Name] = Of(new MapKey(ModelKeys.Waters.Name, ModelKeys.Waters.Help, water)),
                },
            },
        };
    }

    private static JsonObject Of(Key key)
    {
        JsonObject schema = key switch
        {
            ValueKey value => AnyOf(Number(value), Quantity(value), Reference("table")),
            TextKey { Choices.Count: > 0 } text => new() { ["enum"] = Texts(text.Choices) },
            TextKey => new() { ["type"] = Texts(["string", "number"]) },
            FlagKey => new() { ["type"] = "boolean" },
            ListKey list => List(list, () => Of(list.Item)),
            MapKey map => new() { ["type"] = "object", ["additionalProperties"] = Of(map.Item) },
            EitherKey either => AnyOf(Of(either.Plain), Of(either.Section)),
            SectionKey when key == BoundaryKeys.Boundary => Choice(BoundaryKeys.Type, BoundaryKeys.Forms),
            SectionKey section => new()
            {
                ["type"] = "object",
                ["properties"] = new JsonObject(
                    section.Keys.Select(inner => KeyValuePair.Create(inner.Name, (JsonNode?)Of(inner)))
                ),
                ["required"] = Texts(section.Keys.Where(inner => inner.Required).Select(inner => inner.Name)),
                ["additionalProperties"] = section.IsOpen,
            },
            _ => throw new ArgumentOutOfRangeException(nameof(key)),
        };
        schema["description"] = Describe(key);
        return schema;
    }

    /// <summary>A quantity or a formula. The editor offers the usual unit, with the cursor before it.</summary>
    private static JsonObject Quantity(ValueKey key)
    {
        JsonObject text = new() { ["type"] = "string" };
        if (key.Unit is not (null or "1"))
        {
            text["defaultSnippets"] = new JsonArray(
                new JsonObject { ["label"] = $"\"… {key.Unit}\"", ["body"] = $"$1 {key.Unit}" }
            );
        }

        return text;
    }

    /// <summary>Without a unit, a number can only be a pure one or zero.</summary>
    private static JsonObject Number(ValueKey key)
    {
        JsonObject number = new() { ["type"] = "number" };
        if (key.Unit is not (null or "1"))
        {
            // Editors would offer a plain constant as the value.
            number["not"] = new JsonObject { ["not"] = new JsonObject { ["const"] = 0 } };
            number["errorMessage"] = $"It needs a unit, such as {key.Unit}, and quotes.";
        }

        if (double.IsFinite(key.Bounds.Min))
        {
            number[key.Bounds.ExcludesMin ? "exclusiveMinimum" : "minimum"] = key.Bounds.Min;
        }

        if (double.IsFinite(key.Bounds.Max))
        {
            number["maximum"] = key.Bounds.Max;
        }

        return number;
    }

    /// <summary>An object whose keys depend on the text under one of them.</summary>
    private static JsonObject Choice(TextKey selector, SectionKey[] forms) =>
        new()
        {
            ["type"] = "object",
            ["required"] = Texts([selector.Name]),
            ["properties"] = new JsonObject
            {
                [selector.Name] = new JsonObject
                {
                    ["description"] = selector.Help,
                    ["enum"] = Texts(forms.Select(form => form.Name)),
                    ["enumDescriptions"] = Texts(forms.Select(form => form.Help)),
                },
            },
            ["allOf"] = new JsonArray([
                .. forms.Select(form => new JsonObject
                {
                    ["if"] = Having(selector, new() { ["const"] = form.Name }),
                    ["then"] = Of(form),
                }),
            ]),
        };

    private static JsonObject Having(Key key, JsonObject form) =>
        new()
        {
            ["required"] = Texts([key.Name]),
            ["properties"] = new JsonObject { [key.Name] = form },
        };

    private static JsonObject List(ListKey key, Func<JsonObject> item)
    {
        JsonObject list = AnyOf(new JsonObject { ["type"] = "array", ["items"] = item() }, item());
        list["description"] = key.Help;
        return list;
    }

    private static JsonObject AnyOf(params JsonNode[] forms) => new() { ["anyOf"] = new JsonArray(forms) };

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    private static JsonArray Texts(IEnumerable<string> texts) => new([.. texts.Select(text => (JsonNode)text)]);
}
