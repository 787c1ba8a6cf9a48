using System.Text.Json;

namespace Reactive;

/// <summary>The reference data that ship with the program.</summary>
public static class Databases
{
    /// <summary>Opens a file such as <c>elements.json</c> in the <c>databases</c> folder beside the program.</summary>
    /// <exception cref="IOException">It is missing or damaged. The message is for the user.</exception>
    public static JsonDocument Open(string name)
    {
        string path = Path.Combine(AppContext.BaseDirectory, "databases", name);
        try
        {
            JsonDocument file = JsonDocument.Parse(File.ReadAllBytes(path));
            return
                file.RootElement.ValueKind == JsonValueKind.Object && file.RootElement.TryGetProperty("format", out _)
                ? file
                : throw new DamagedDatabaseException(path, "has no \"format\"");
        }
        catch (JsonException fault)
        {
            throw new DamagedDatabaseException(path, $"is damaged at line {fault.LineNumber + 1}");
        }
        catch (Exception fault)
            when (fault is (IOException or UnauthorizedAccessException) and not DamagedDatabaseException)
        {
            throw new DamagedDatabaseException(path, File.Exists(path) ? "cannot be read" : "is missing");
        }
    }
}

/// <summary>A fault of the installation, for which neither the model nor a plugin is to blame.</summary>
internal sealed class DamagedDatabaseException(string path, string fault)
    : IOException($"The program's own database \"{path}\" {fault}. Install Reactive again.");
