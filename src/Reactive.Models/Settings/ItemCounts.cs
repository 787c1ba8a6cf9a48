using Reactive.Formats;
using Reactive.Formats.Text;

namespace Reactive.Models.Settings;

/// <summary>Holds a model's lists and objects against their limits, before anything is built from them.</summary>
internal static class ItemCounts
{
    public static bool AreWithinLimits(JsonTree model, Problems problems) => Check(model, "", problems);

    private static bool Check(JsonTree node, string path, Problems problems)
    {
        if (LimitOf(path) is var limit && node.Children.Count > limit)
        {
            problems.Refuse(
                node.Children[limit].NamePlace,
                $"{KeyChecker.Subject(path)} has {Limits.Exceeded(node.Children.Count, "items", limit)}"
            );
            return false;
        }

        return node
            .Children.Index()
            .All(child =>
                child.Item.Children.Count == 0
                || Check(
                    child.Item,
                    child.Item.Name.Length == 0 ? $"{path}[{child.Index}]" : KeyChecker.Join(path, child.Item.Name),
                    problems
                )
            );
    }

    private static int LimitOf(string path) =>
        path switch
        {
            "species" => Limits.Species,
            "geometry.layers" or "geometry.reaches" => Limits.Layers,
            "output.times" or "output.profiles.times" or "output.profiles.positions" => Limits.Points,
            _ => Limits.Items,
        };
}
