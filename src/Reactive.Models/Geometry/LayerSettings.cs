using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Geometry;

/// <summary>A layer's keys, with the geometry's standing in for those that it leaves out.</summary>
internal sealed record LayerSettings(ModelSetting Own, ModelSetting Geometry)
{
    /// <summary>One for each layer, or one for the geometry if it has none.</summary>
    public static List<LayerSettings> Of(ModelSetting geometry) =>
        geometry[GeometryKeys.Layers].Items is { Count: > 0 } layers
            ? [.. layers.Select(layer => new LayerSettings(layer, geometry))]
            : [new(geometry, geometry)];

    /// <summary>The one of these alternatives that is given.</summary>
    public ModelSetting? OneOf(params Key[] keys) => Own.OneOf(keys) ?? Geometry.OneOf(keys);

    /// <summary>The setting, absent if neither has it.</summary>
    public ModelSetting this[Key key] => OneOf(key) ?? (Geometry[key].IsExcused ? Geometry[key] : Own[key]);

    /// <summary>The same, for values that must hold over the given stretch of the path, or in the given layers of an aquifer.</summary>
    public LayerSettings In(Scope scope, Interval space, IReadOnlyList<int>? layers = null)
    {
        Scope here = scope with
        {
            Extent = new()
            {
                Space = space,
                Layers = layers,
                Time = scope.Extent.Time,
            },
        };
        scope.Context.Deferred.Add(() => here.Extent.Time = scope.Extent.Time);
        return new(Own.In(here), Geometry.In(here));
    }
}
