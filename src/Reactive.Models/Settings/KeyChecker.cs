using System.Text.Json;
using Reactive.Formats.Text;

namespace Reactive.Models.Settings;

/// <summary>Holds a JSON tree against declared keys: unknown and missing ones, and values of the wrong form.</summary>
internal sealed class KeyChecker(Problems problems)
{
    /// <summary>The form of an <see cref="EitherKey"/> that this value takes.</summary>
    public static Key Resolve(Key key, JsonTree? node) =>
        key switch
        {
            EitherKey either
                when node?.Kind == JsonValueKind.Object
                    && (either.Plain is not ValueKey || node[TableKeys.File.Name] is null) => either.Section,
            EitherKey either => either.Plain,
            _ => key,
        };

    public static string Join(string path, string name) => path.Length == 0 ? name : $"{path}.{name}";

    /// <summary>What a message calls the value at a path.</summary>
    public static string Subject(string path) => path.Length == 0 ? "The model" : path;

    public void Check(JsonTree node, Key key, string path)
    {
        switch (Resolve(key, node), node.Kind)
        {
            case (SectionKey section, JsonValueKind.Object):
                CheckSection(node, section, path);
                break;
            case (ValueKey, JsonValueKind.Object) when node.Children.Count > 0:
                CheckSection(node, TableKeys.Table, path);
                break;
            case (MapKey map, JsonValueKind.Object):
                foreach (JsonTree member in node.Children)
                {
                    Check(member, map.Item, Join(path, member.Name));
                }

                break;
            case (ListKey { Required: true }, JsonValueKind.Array) when node.Children.Count == 0:
                Refuse(node, $"{path} is empty.", key.Help);
                break;
            case (ListKey list, JsonValueKind.Array):
                for (int i = 0; i < node.Children.Count; i++)
                {
                    Check(node.Children[i], list.Item, $"{path}[{i}]");
                }

                break;
            case (ListKey list, _):
                Check(node, list.Item, path);
                break;
            case (TextKey { Choices.Count: > 0 } text, JsonValueKind.String) when !text.Choices.Contains(node.Text):
                Refuse(node, $"{path} cannot be \"{node.Text}\".", Spelling.SuggestOrList(node.Text, text.Choices));
                break;
            case (TextKey, JsonValueKind.String):
            case (TextKey { Choices.Count: 0 }, JsonValueKind.Number):
            case (ValueKey, JsonValueKind.String or JsonValueKind.Number):
            case (FlagKey, JsonValueKind.True or JsonValueKind.False):
                break;
            case var (expected, _):
                Refuse(node, $"{Subject(path)} must be {FormOf(expected)}.", key.Help);
                break;
        }
    }

    private static string FormOf(Key key) =>
        key switch
        {
            ValueKey => "a number, or a quantity or formula in quotes",
            TextKey => "a text in quotes",
            FlagKey => "true or false",
            _ => "an object in { }",
        };

    private void CheckSection(JsonTree node, SectionKey section, string path)
    {
        string owner = Subject(path);
        foreach (JsonTree member in node.Children)
        {
            if (section.Keys.FirstOrDefault(key => key.Name == member.Name) is { } key)
            {
                Check(member, key, Join(path, member.Name));
            }
            else if (!section.IsOpen && !member.IsFaulty)
            {
                string[] free = [.. section.Keys.Select(known => known.Name).Where(name => node[name] is null)];
                string? suggestion = Spelling.Suggest(member.Name, free);
                (node.Misspelt ??= []).AddRange(
                    free.Where(name => suggestion?.Contains($"\"{name}\"", StringComparison.Ordinal) == true)
                );
                problems.Refuse(
                    member.NamePlace,
                    $"{owner} has no key \"{member.Name}\".",
                    suggestion ?? $"Its keys are {string.Join(", ", section.Keys.Select(known => known.Name))}."
                );
            }
        }

        foreach (Key key in section.Keys)
        {
            if (key.Required && node[key.Name] is null && node.Misspelt?.Contains(key.Name) != true)
            {
                problems.Refuse(node.Place, $"{owner} needs \"{key.Name}\".", key.Help);
            }
        }
    }

    private void Refuse(JsonTree node, string cause, string? hint)
    {
        node.IsFaulty = true;
        problems.Refuse(node.Place, cause, hint);
    }
}
