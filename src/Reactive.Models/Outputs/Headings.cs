namespace Reactive.Models.Outputs;

internal static class Headings
{
    /// <summary>Takes <c>Br [mg/L]</c> apart. The unit is null where there is none.</summary>
    public static (string Name, string? Unit) Split(string heading) =>
        heading.EndsWith(']') && heading.LastIndexOf('[') is > 0 and var open
            ? (heading[..open].TrimEnd(), heading[(open + 1)..^1])
            : (heading, null);
}
