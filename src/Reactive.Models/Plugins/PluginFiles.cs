using System.Reflection;
using System.Runtime.Loader;
using McMaster.NETCore.Plugins.Loader;

namespace Reactive.Models.Plugins;

/// <summary>Finds the assemblies in a plugin folder, and loads each with dependencies of its own.</summary>
internal static class PluginFiles
{
    private static readonly Assembly Contract = typeof(IPlugin).Assembly;
    private static readonly HostContext Host = new();
    private static readonly Lock Gate = new();

    /// <summary>An assembly cannot be unloaded, so each copy would stay in memory with all its compiled code.</summary>
    private static readonly Dictionary<(string Path, DateTime Written), Assembly> Opened = [];

    /// <summary>The major and minor version. A patch leaves the contract as it is.</summary>
    public static Version ContractVersion { get; } = Release(Contract.GetName().Version!);

    /// <summary>In a folder and its subfolders: the assemblies that have a .deps.json, or all of them where none has.</summary>
    public static List<string> In(string folder)
    {
        if (!Directory.Exists(folder))
        {
            return File.Exists(folder) ? [folder] : [];
        }

        EnumerationOptions readable = new();
        string[] files = Directory.GetFiles(folder, "*.dll", readable);
        string[] mains = Array.FindAll(files, file => File.Exists(Path.ChangeExtension(file, ".deps.json")));
        List<string> found = [.. mains.Length > 0 ? mains : files];
        foreach (string inner in Directory.GetDirectories(folder, "*", readable))
        {
            string[] inside = Directory.GetFiles(inner, "*.dll", readable);
            found.AddRange(
                Array.FindAll(inside, file =>
                    File.Exists(Path.ChangeExtension(file, ".deps.json"))
                    || Path.GetFileNameWithoutExtension(file) == Path.GetFileName(inner)
                )
            );
        }

        found.Sort(StringComparer.Ordinal);
        return found;
    }

    /// <summary>Loads an assembly, and runs none of its code. A file is loaded again only after it has changed.</summary>
    public static Assembly Open(string path)
    {
        string full = Path.GetFullPath(path);
        var version = (full, File.GetLastWriteTimeUtc(full));
        lock (Gate)
        {
            if (!Opened.TryGetValue(version, out Assembly? assembly))
            {
                assembly = LoadApart(full);
                Opened[version] = assembly;
            }

            return assembly;
        }
    }

    /// <summary>The contract that an assembly was compiled against; null if it uses none.</summary>
    public static Version? ContractOf(Assembly assembly) =>
        Array.Find(assembly.GetReferencedAssemblies(), name => name.Name == Contract.GetName().Name)?.Version
            is { } version
            ? Release(version)
            : null;

    private static Assembly LoadApart(string path) =>
        new AssemblyLoadContextBuilder()
            .SetMainAssemblyPath(path)
            .SetDefaultContext(Host)
            .PreferDefaultLoadContextAssembly(Contract.GetName())
            .Build()
            .LoadFromAssemblyPath(path);

    private static Version Release(Version version) => new(version.Major, version.Minor);

    /// <summary>Gives every plugin the host's contract. The runtime by itself would refuse one that asks for a later patch.</summary>
    private sealed class HostContext : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName) =>
            assemblyName.Name == Contract.GetName().Name ? Contract : null;
    }
}
