using System.Text;
using Reactive.Models.Plugins;
using Reactive.Models.Settings;

namespace Reactive.Cli.Commands;

/// <summary>The schema as a file beside a model, where an editor finds it by the model's <c>$schema</c>.</summary>
internal static class SchemaFile
{
    public const string UsualName = "reactive.schema.json";

    public static byte[] Of(PluginCatalog catalog, params string[] unbuilt) =>
        Encoding.UTF8.GetBytes(JsonSchema.Write([.. catalog.LoadAll().Select(loaded => loaded.Plugin)], unbuilt));

    /// <summary>Whether a file begins as those of any version do.</summary>
    public static bool IsAt(string path) =>
        new FileInfo(path) is { Exists: true, Length: > 0 }
        && File.ReadLines(path).Take(3).Any(line => line.Trim() == $"\"title\": \"{JsonSchema.Title}\",");

    /// <summary>The first name in a folder that is free, or that holds this very schema.</summary>
    public static string NameIn(string folder, byte[] schema) =>
        Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(count => count == 1 ? UsualName : $"reactive-{count}.schema.json")
            .First(name =>
                Path.Combine(folder, name) is var path
                && (!Path.Exists(path) || (IsAt(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(schema)))
            );

    /// <summary>A model that opens with a brace on a line of its own, with the schema as its first key.</summary>
    public static string Wire(string model, string name) =>
        model.Insert(model.IndexOf("{\n", StringComparison.Ordinal) + 2, $"  \"$schema\": \"./{name}\",\n");
}
