using System.Reflection;
using Reactive.Formats.Text;

namespace Reactive.Models.Plugins;

internal sealed record LoadedPlugin(IPlugin Plugin, string Version, string Path);

/// <summary>
/// Finds plugins in the folders that the user named, and then beside the program. A bundled plugin is loaded only
/// when a model asks for it.
/// </summary>
internal sealed class PluginCatalog
{
    private static readonly string Bundled = Path.Combine(AppContext.BaseDirectory, "plugins");
    private readonly List<string> waiting = PluginFiles.In(Bundled);
    private readonly List<LoadedPlugin> loaded = [];
    private readonly List<LoadedPlugin> used = [];
    private readonly List<Problem> problems = [];

    public PluginCatalog(IEnumerable<string> folders)
    {
        foreach (
            string folder in folders.DistinctBy(folder =>
                Path.Exists(folder) ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)) : folder
            )
        )
        {
            List<string> files = PluginFiles.In(folder);
            int before = loaded.Count + problems.Count;
            files.ForEach(Load);
            if (loaded.Count + problems.Count == before)
            {
                problems.Add(
                    new(
                        null,
                        $"The plugin folder \"{folder}\" {(Path.Exists(folder) ? "holds no plugin" : "does not exist")}.",
                        "Name the folder that `dotnet publish` made for the plugin, or one that holds such folders."
                    )
                );
            }
        }
    }

    /// <summary>Why folders or files could not be loaded.</summary>
    public IReadOnlyList<Problem> Problems => problems;

    /// <summary>Those that a model has asked for.</summary>
    public IReadOnlyList<LoadedPlugin> Used => used;

    /// <summary>The bundled plugins, and before them those of the calling program.</summary>
    /// <exception cref="ArgumentException">One has no name, or declares a key twice.</exception>
    public static PluginCatalog Of(IEnumerable<IPlugin> plugins)
    {
        PluginCatalog catalog = new([]);
        foreach (IPlugin plugin in plugins)
        {
            catalog.Add(plugin, plugin.GetType().FullName!);
        }

        return catalog;
    }

    public IReadOnlyList<LoadedPlugin> LoadAll()
    {
        waiting.ForEach(Load);
        waiting.Clear();
        return [.. loaded.OrderBy(one => one.Plugin.Name, StringComparer.Ordinal)];
    }

    /// <summary>The plugin that a setting names, or null after reporting there that none has that name.</summary>
    public IPlugin? Find(Setting name)
    {
        if (name.Text is null)
        {
            return null;
        }

        if (waiting.Find(file => file.EndsWith($".{name.Text}.dll", StringComparison.OrdinalIgnoreCase)) is { } likely)
        {
            waiting.Remove(likely);
            Load(likely);
        }

        if (
            (
                loaded.Find(one => one.Plugin.Name == name.Text)
                ?? LoadAll().FirstOrDefault(one => one.Plugin.Name == name.Text)
            )
            is not { } found
        )
        {
            string[] known = [.. LoadAll().Select(one => one.Plugin.Name)];
            name.Refuse(
                $"names the unknown plugin \"{name.Text}\".",
                Spelling.Suggest(name.Text, known)
                    ?? $"The plugins here are: {string.Join(", ", known)}. Add others with --plugins DIR."
            );
            return null;
        }

        if (!used.Contains(found))
        {
            used.Add(found);
        }

        return found.Plugin;
    }

    private void Load(string path)
    {
        try
        {
            Assembly assembly = PluginFiles.Open(path);
            if (PluginFiles.ContractOf(assembly) is { } wanted && wanted > PluginFiles.ContractVersion)
            {
                problems.Add(
                    new(
                        null,
                        $"The plugin \"{path}\" was built for Reactive {wanted}, and this is {PluginFiles.ContractVersion}.",
                        $"Install Reactive {wanted} or later, or build the plugin against Reactive.Abstractions {PluginFiles.ContractVersion}."
                    )
                );
                return;
            }

            foreach (Type type in assembly.GetExportedTypes())
            {
                if (!type.IsAbstract && type.IsAssignableTo(typeof(IPlugin)))
                {
                    Add((IPlugin)Activator.CreateInstance(type)!, path);
                }
            }
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            string reason =
                fault is BadImageFormatException
                    ? "It is not a .NET assembly, or is damaged."
                    : fault.GetBaseException().Message.Trim();
            problems.Add(new(null, $"The plugin \"{path}\" cannot be loaded.", reason));
        }
    }

    private void Add(IPlugin plugin, string path)
    {
        SectionKey entry = ModelKeys.EntryOf(plugin);
        if (string.IsNullOrWhiteSpace(plugin.Name) || entry.Keys.DistinctBy(key => key.Name).Count() < entry.Keys.Count)
        {
            throw new ArgumentException($"{plugin.GetType().Name} has no name, or declares a key twice.");
        }

        if (loaded.Find(other => other.Plugin.Name == plugin.Name) is not { } rival)
        {
            loaded.Add(new(plugin, plugin.GetType().Assembly.GetName().Version?.ToString(3) ?? "", path));
        }
        else if (!path.StartsWith(Bundled + Path.DirectorySeparatorChar, StringComparison.Ordinal))
        {
            problems.Add(
                new(
                    null,
                    $"Two plugins are called \"{plugin.Name}\": \"{rival.Path}\" and \"{path}\".",
                    "Name the folder of only one."
                )
            );
        }
    }
}
