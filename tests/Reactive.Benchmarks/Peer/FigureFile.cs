using System.Text.Json;

namespace Reactive.Benchmarks.Peer;

/// <summary>Raw figures as one JSON object a line, so that an interrupted run keeps what it has measured.</summary>
internal static class FigureFile
{
    public static void Append(string path, Figure figure) =>
        File.AppendAllLines(path, [JsonSerializer.Serialize(figure, JsonSerializerOptions.Web)]);

    public static Figure[] Read(string path) =>
        [
            .. File.ReadLines(path)
                .Where(line => line.Length > 0)
                .Select(line => JsonSerializer.Deserialize<Figure>(line, JsonSerializerOptions.Web)!),
        ];
}
