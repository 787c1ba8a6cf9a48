using System.Security.Cryptography;
using System.Text;
using Reactive.Engine;
using Reactive.Models;
using Reactive.Models.Description;
using Reactive.Models.Plugins;

namespace Reactive.Studies.Sampling;

/// <summary>A hash of all that a realisation depends on: input files, values set, the program, its plugins and its databases.</summary>
internal static class StudyFingerprint
{
    public const int Length = 32;

    public static string Of(Reading reading, PluginCatalog plugins, IEnumerable<string> overrides)
    {
        string databases = Path.Combine(AppContext.BaseDirectory, "databases");
        Type[] code =
        [
            typeof(Formula),
            typeof(Model),
            typeof(Simulation),
            typeof(Study),
            .. plugins.Used.Select(used => used.Plugin.GetType()),
        ];
        string[] parts =
        [
            .. reading.Files.Hashes().Select(input => input.Sha256),
            .. overrides,
            .. code.Select(type => type.Module.ModuleVersionId.ToString()),
            .. Directory
                .GetFiles(databases)
                .Order(StringComparer.Ordinal)
                .Select(path => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))),
        ];
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts))))[..Length];
    }
}
