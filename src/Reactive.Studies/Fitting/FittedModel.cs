using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Reactive.Formats.Text;
using Reactive.Results;

namespace Reactive.Studies.Fitting;

/// <summary>The user's own model text, comments and all, with the fitted values, and with paths that hold from another folder.</summary>
internal static class FittedModel
{
    /// <summary>What the fitted copy of each of these models is called.</summary>
    public static string[] FileNames(string[] paths)
    {
        string[] stems =
        [
            .. paths.Select(path => Path.GetFileNameWithoutExtension(path).Replace(':', '-').Replace('\\', '-')),
        ];
        bool areDistinct = stems.Distinct(StringComparer.OrdinalIgnoreCase).Count() == stems.Length;
        return paths.Length == 1
            ? ["fitted.json"]
            : [.. stems.Select((stem, m) => areDistinct ? $"fitted-{stem}.json" : $"fitted-{m + 1}-{stem}.json")];
    }

    /// <param name="file">What was fitted.</param>
    /// <param name="overrides">Parameters that were set, each like <c>kd=0.5 L/kg</c>.</param>
    /// <param name="fitted">The values to put in.</param>
    /// <param name="folder">Where the text is to be saved.</param>
    public static string Text(
        ModelFile file,
        IEnumerable<string> overrides,
        IEnumerable<FittedParameter> fitted,
        string folder
    )
    {
        SourceText source = file.Reading.Source!;
        string home = Path.GetDirectoryName(Path.GetFullPath(source.Name))!;
        HashSet<string> inputs = [.. file.Reading.Files.FullPaths];
        SortedDictionary<int, string> edits = [];
        foreach (
            JsonTree text in Texts(JsonTree.Parse(source, new())!)
                .Where(text =>
                    text.Name is not ("title" or "name") && !Path.IsPathRooted(text.Text) && !text.Text.Contains('\0')
                )
        )
        {
            string full = Path.GetFullPath(text.Text.Replace('\\', '/'), home);
            if (inputs.Contains(full) || (text.Name == "$schema" && File.Exists(full)))
            {
                edits[text.Place.Offset] = Quoted(
                    Path.GetRelativePath(Path.GetFullPath(folder), full).Replace('\\', '/')
                );
            }
        }

        IEnumerable<(string Name, string Json)> values =
        [
            .. overrides
                .Select(assignment => assignment.Split('=', 2))
                .Select(parts => (parts[0].Trim(), Quoted(parts[1].Trim()))),
            .. fitted.Select(one =>
                one.Value.ToString("G14", CultureInfo.InvariantCulture).Replace('E', 'e') is var number
                && one.Unit == "1"
                    ? (one.Name, number)
                    : (one.Name, Quoted($"{number} {one.Unit}"))
            ),
        ];
        foreach (var (name, json) in values.Where(value => file.Model.Calibration.Values.ContainsKey(value.Name)))
        {
            edits[file.Model.Calibration.Values[name].Place.Offset] = json;
        }

        StringBuilder edited = new();
        int done = 0;

        // A table that gave way to a number takes its path with it.
        foreach (var (offset, json) in edits.Where(edit => edit.Key >= done))
        {
            edited.Append(source.Text, done, offset - done).Append(json);
            done = offset + LengthOfValue(source.Text[offset..]);
        }

        return edited.Append(source.Text.AsSpan(done)).ToString();
    }

    private static IEnumerable<JsonTree> Texts(JsonTree node) =>
        node.Kind == JsonValueKind.String ? [node] : node.Children.SelectMany(Texts);

    private static string Quoted(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static int LengthOfValue(string text)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(text);
        Utf8JsonReader reader = new(
            bytes,
            new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true }
        );
        reader.Read();
        reader.Skip();
        return Encoding.UTF8.GetCharCount(bytes, 0, (int)reader.BytesConsumed);
    }
}
