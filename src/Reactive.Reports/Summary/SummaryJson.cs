using System.Text.Encodings.Web;
using System.Text.Json;
using Reactive.Results;

namespace Reactive.Reports.Summary;

/// <summary>The record for scripts: what every command notes, around its own findings.</summary>
internal static class SummaryJson
{
    public const string Name = "summary.json";

    private const string Program = "reactive";

    /// <summary>The files, and last the summary that lists them all.</summary>
    public static List<ResultFile> Append(
        List<ResultFile> files,
        SummaryHead head,
        Provenance provenance,
        Action<Utf8JsonWriter> writeFindings
    )
    {
        string[] names = [.. files.Select(file => file.Name), Name];
        return [.. files, new(Name, stream => Write(stream, head, provenance, names, writeFindings))];
    }

    /// <summary>The files that a summary lists; none if this program did not write it.</summary>
    /// <exception cref="JsonException">It is not JSON.</exception>
    /// <exception cref="InvalidOperationException">It is JSON of another shape.</exception>
    public static IReadOnlyList<string> ReadFiles(Stream stream)
    {
        using var document = JsonDocument.Parse(stream);
        JsonElement root = document.RootElement;
        return
            root.TryGetProperty("program", out JsonElement program)
            && program.ValueEquals(Program)
            && root.TryGetProperty("files", out JsonElement files)
            ? [.. files.EnumerateArray().Select(file => file.GetString()).OfType<string>()]
            : [];
    }

    private static void Write(
        Stream stream,
        SummaryHead head,
        Provenance provenance,
        string[] files,
        Action<Utf8JsonWriter> writeFindings
    )
    {
        // The default encoder, made for embedding in HTML, would write Fe+2 as Fe\u002B2.
        var options = new JsonWriterOptions
        {
            Indented = true,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using var json = new Utf8JsonWriter(stream, options);
        json.WriteStartObject();
        json.WriteNumber("format", 1);
        json.WriteString("program", Program);
        json.WriteString("version", provenance.Version);
        json.WriteString("title", head.Title);
        json.WriteString("status", head.IsComplete ? "complete" : "incomplete");
        if (head.CanStopEarly)
        {
            json.WriteString("stopped", head.Stopped);
        }

        json.WriteInputs(provenance);
        writeFindings(json);
        json.WriteStrings("warnings", head.Warnings);
        json.WriteFinite("seconds", Math.Round(provenance.Seconds, 4));
        json.WriteStrings("files", files);
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }

    private static void WriteInputs(this Utf8JsonWriter json, Provenance provenance)
    {
        json.WriteObjects("inputs", provenance.Inputs, input =>
        {
            json.WriteString("path", input.Path);
            json.WriteString("sha256", input.Sha256);
        });
        json.WriteFacts("overrides", "value", provenance.Overrides);
        json.WriteFacts("plugins", "version", provenance.Plugins);
    }

    private static void WriteFacts(this Utf8JsonWriter json, string key, string valueKey, IReadOnlyList<Fact> facts) =>
        json.WriteObjects(key, facts, fact =>
        {
            json.WriteString("name", fact.Name);
            json.WriteString(valueKey, fact.Value);
        });
}

/// <summary>What was computed, and how it ended.</summary>
internal sealed record SummaryHead(string Title, bool IsComplete, IReadOnlyList<string> Warnings)
{
    /// <summary>A study that stops early writes no summary, so its own has no key for the reason.</summary>
    public bool CanStopEarly { get; private init; }

    public string? Stopped { get; private init; }

    public static SummaryHead Of(string title, string? stopped, IReadOnlyList<string> warnings) =>
        new(title, stopped is null, warnings) { CanStopEarly = true, Stopped = stopped };
}
