using System.Text.Json;
using Reactive.Formats.Text;
using Reactive.Models;
using Reactive.Models.Aquifers;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Geometry;
using Reactive.Models.Plugins;
using Reactive.Models.Settings;

namespace Reactive.Tests;

/// <summary>Every key that the host and the bundled plugins declare, by its path in a model.</summary>
internal static class DeclaredKeys
{
    private static readonly SectionKey[] Entries =
    [
        .. new PluginCatalog([]).LoadAll().Select(loaded => ModelKeys.EntryOf(loaded.Plugin)),
    ];
    private static readonly SectionKey Water = new(
        "water",
        "",
        [.. Lab.Model(Released.Text("equilibrium.model.json"), Released.Folder).Speciation!.WaterKeys]
    );

    public static IEnumerable<(string Path, Key Key)> All =>
        [
            .. Within(ModelKeys.Model, ""),
            .. AquiferModelKeys.Differing.SelectMany(key => Named(key, "aquifer:")),
            .. Within(TableKeys.Table, "table:"),
        ];

    /// <summary>Those that a model file has.</summary>
    public static IEnumerable<Key> In(JsonTree model) =>
        Used(model, model["geometry"]!["type"]!.Text == "aquifer" ? AquiferModelKeys.Model : ModelKeys.Model);

    /// <summary>The sections that an open one stands for.</summary>
    private static SectionKey[] Forms(SectionKey section) =>
        section.Name switch
        {
            _ when !section.IsOpen => [section],
            "geometry" => GeometryKeys.All,
            "boundary" => BoundaryKeys.Forms,
            "entry" => Entries,
            "water" => [Water],
            var other => throw new InvalidOperationException($"Say here which keys \"{other}\" may hold."),
        };

    private static IEnumerable<(string, Key)> Named(Key key, string prefix) =>
        [(prefix + key.Name, key), .. Within(key, $"{prefix}{key.Name}.")];

    private static IEnumerable<(string, Key)> Within(Key key, string prefix) =>
        key switch
        {
            SectionKey section => Forms(section)
                .SelectMany(form =>
                    form.Keys.SelectMany(inner => Named(inner, section.IsOpen ? $"{prefix}({form.Name})." : prefix))
                ),
            EitherKey either => Within(either.Section, prefix),
            ListKey list => Within(list.Item, prefix),
            MapKey map => Within(map.Item, prefix + "*."),
            _ => [],
        };

    private static IEnumerable<Key> Used(JsonTree node, Key key) =>
        (KeyChecker.Resolve(key, node), node.Kind) switch
        {
            (SectionKey { Name: "water" }, _) => node.Children.SelectMany(member =>
                Water.Keys.FirstOrDefault(own => own.Name == member.Name) is { } own
                    ? [own]
                    : Used(member, ModelKeys.AnyValue)
            ),
            (SectionKey section, _) => (
                Forms(section) is [var only]
                    ? only
                    : Forms(section).Single(form => form.Name == (node["type"] ?? node["plugin"])!.Text)
            )
                .Keys.Where(inner => node[inner.Name] is not null)
                .SelectMany(inner => Used(node[inner.Name]!, inner).Append(inner)),
            (ValueKey, JsonValueKind.Object) => Used(node, TableKeys.Table),
            (ListKey list, JsonValueKind.Array) => node.Children.SelectMany(item => Used(item, list.Item)),
            (ListKey list, _) => Used(node, list.Item),
            (MapKey map, _) => node.Children.SelectMany(item => Used(item, map.Item)),
            _ => [],
        };
}
