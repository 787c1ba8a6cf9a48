using System.CommandLine;
using Reactive.Cli.Terminal;
using Reactive.Models.Plugins;
using Reactive.Models.Settings;
using Reactive.Results;

namespace Reactive.Cli.Commands;

internal static class PluginsCommand
{
    public static Command Create()
    {
        Command command = new("plugins", "Lists the plugins and their keys.") { ModelOptions.Plugins };
        command.SetAction(parsed =>
        {
            PluginCatalog catalog = ModelOptions.Catalog(parsed);
            foreach (var (plugin, version, _) in catalog.LoadAll())
            {
                Messages.Print($"{plugin.Name} {version}: {plugin.Help}", [.. Describe(plugin.Keys, "")]);
                Console.WriteLine();
            }

            return Messages.Report(catalog.Problems) ? ExitCode.WrongInput : ExitCode.Done;
        });
        return command;
    }

    private static IEnumerable<Fact> Describe(IEnumerable<Key> keys, string indent) =>
        keys.SelectMany(key =>
            Describe(Inner(key), indent + "  ")
                .Prepend(
                    new(
                        indent + key.Name,
                        JsonSchema.Describe(key)
                            + (
                                key is TextKey { Choices.Count: > 0 } text
                                    ? $" It is {Spelling.Either(text.Choices)}."
                                    : ""
                            )
                            + (key.Required ? " Required." : "")
                    )
                )
        );

    private static IReadOnlyList<Key> Inner(Key key) =>
        key switch
        {
            SectionKey section => section.Keys,
            EitherKey either => either.Section.Keys,
            ListKey list => Inner(list.Item),
            MapKey map => Inner(map.Item),
            _ => [],
        };
}
