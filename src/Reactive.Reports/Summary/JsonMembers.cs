using System.Text.Json;

namespace Reactive.Reports.Summary;

/// <summary>Lists and numbers as summaries hold them. The reflection-based serializer would add 30 ms to every run.</summary>
internal static class JsonMembers
{
    public static void WriteObjects<T>(
        this Utf8JsonWriter json,
        string key,
        IReadOnlyList<T> items,
        Action<T> writeMembers
    )
    {
        json.WriteStartArray(key);
        foreach (T item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteStrings(this Utf8JsonWriter json, string key, IReadOnlyList<string> items)
    {
        json.WriteStartArray(key);
        foreach (string item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }

    /// <summary>JSON has no NaN or infinity, so they become null.</summary>
    public static void WriteFinite(this Utf8JsonWriter json, string key, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(key, number == 0 ? 0 : number);
        }
        else
        {
            json.WriteNull(key);
        }
    }
}
