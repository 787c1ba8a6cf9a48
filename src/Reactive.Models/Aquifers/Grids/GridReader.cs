using Reactive.Formats;
using Reactive.Formats.Text;
using Reactive.Models.Geometry;
using Reactive.Models.Settings;
using static Reactive.Models.Aquifers.AquiferKeys;

namespace Reactive.Models.Aquifers.Grids;

/// <summary>Reads an aquifer's grid: its plan, the surfaces of its layers, and which cells are active.</summary>
internal sealed class GridReader(ModelSetting geometry, AquiferSite site)
{
    /// <summary>In m. A thinner layer is absent.</summary>
    private const double NoThickness = 1e-9;

    /// <summary>In m. Between two others it goes on as a film, which lets their water pass.</summary>
    private const double Film = 1e-5;

    /// <summary>The top, and then the bottom of each layer.</summary>
    public List<Formula> Surfaces { get; } = [];

    /// <summary>Comes before anything that may be a raster.</summary>
    public void ReadPlan()
    {
        double[] size = Numbers(geometry[Size], 2, 2, "[x, y], like [\"500 m\", \"300 m\"]");
        double[] cells = Numbers(geometry[Cells], 2, 3, "[x, y] or [x, y, z], like [100, 60]");
        if (Numbers(geometry[Origin], 2, 2, "[x, y], like [\"4500000 m\", \"5600000 m\"]") is [var x, var y])
        {
            site.Origin = (new(x, y), geometry[Origin].Path);
        }

        if (
            size.Length > 0
            && cells.Length > 0
            && geometry[Cells].Items.All(IsWhole)
            && IsWithinLimit(cells[0] * cells[1])
        )
        {
            double[] flat = new double[(int)(cells[0] * cells[1])];
            site.Plan = new(((int)cells[0], (int)cells[1]), (size[0], size[1]), [0], flat, flat);
        }
    }

    public void ReadGrid(List<LayerSettings> layers)
    {
        Scope scope = geometry.Scope with { Extent = Extent.Unknown };
        layers = layers.ConvertAll(layer => new LayerSettings(layer.Own.In(scope), layer.Geometry.In(scope)));
        List<ModelSetting> floors =
        [
            .. layers.Select(
                (layer, i) =>
                    layer.Own.OneOf(Bottom, Thickness)
                    ?? (i == layers.Count - 1 && geometry[Bottom].IsGiven ? layer[Bottom] : layer.Own[Bottom])
            ),
        ];
        Surfaces.Add(Surface(geometry[Top].In(scope)));
        floors.ForEach(floor => Surfaces.Add(floor.Key == Thickness ? Surfaces[^1] - Surface(floor) : Surface(floor)));
        List<Formula> active = layers.ConvertAll(layer => layer[Active].IsGiven ? site.Keep(layer[Active]) : 1);
        double[] levels = ReadLevels(layers);
        if (
            site.Plan is not { } plan
            || !Surfaces.Concat(active).All(formula => formula.IsValid)
            || double.IsNaN(levels.Sum())
            || !IsWithinLimit(levels.Sum() * plan.Count)
        )
        {
            return;
        }

        int[] layerOf = [.. levels.SelectMany((count, layer) => Enumerable.Repeat(layer, (int)count))];
        var (tops, bottoms) = Stack(plan, levels);
        AquiferGrid Build() =>
            new((plan.Columns, plan.Rows), (plan.Columns * plan.Dx, plan.Rows * plan.Dy), layerOf, tops, bottoms);
        AquiferGrid whole = Build();
        bool isWhole = true;
        List<int> pinched = [];
        for (int cell = 0; cell < whole.Count; cell++)
        {
            int layer = whole.LayerOf(cell);
            bool isActive = whole.At(active[layer], cell, 0) is > 0 or < 0;
            if (isActive && whole.Thickness(cell) < -NoThickness)
            {
                floors[layer]
                    .Refuse(
                        $"puts the bottom {Figures.Length(-whole.Thickness(cell) * levels[layer])} above the top at {AquiferSite.Describe(whole.Centre(cell) with { Z = null })}.",
                        "Both are elevations, which rise upward. Where they are equal, the cell is inactive."
                    );
                return;
            }

            if (!isActive || whole.Thickness(cell) <= NoThickness)
            {
                tops[whole.SlotOf(cell)] = double.NaN;
                isWhole = false;
                pinched.AddRange(isActive ? [whole.SlotOf(cell)] : []);
            }
        }

        bool Reaches(int slot, int along) =>
            slot + along >= 0
            && slot + along < tops.Length
            && (
                pinched.BinarySearch(slot + along) >= 0
                    ? Reaches(slot + along, along)
                    : !double.IsNaN(tops[slot + along])
            );
        pinched
            .FindAll(slot => Reaches(slot, -plan.Count) && Reaches(slot, plan.Count))
            .ForEach(slot => tops[slot] = bottoms[slot] + Film);

        site.Grid = (isWhole ? whole : Build()) is { Count: > 0 } grid ? grid : null;
        if (site.Grid is null)
        {
            geometry.Refuse(
                "has no active cell.",
                "A cell is inactive where \"active\" is zero, and where it has no thickness or no data."
            );
        }
    }

    private static bool IsWhole(ModelSetting count) => count.WholeNumber() % 1 == 0;

    private (double[] Tops, double[] Bottoms) Stack(AquiferGrid plan, double[] levels)
    {
        double[] tops = new double[(int)levels.Sum() * plan.Count];
        double[] bottoms = new double[tops.Length];
        double[] upper = plan.Evaluate(Surfaces[0]);
        for (int layer = 0, slot = 0; layer < levels.Length; layer++)
        {
            double[] lower = plan.Evaluate(Surfaces[layer + 1]);
            for (int level = 0; level < levels[layer]; level++)
            {
                for (int i = 0; i < plan.Count; i++, slot++)
                {
                    double step = (upper[i] - lower[i]) / levels[layer];
                    (tops[slot], bottoms[slot]) = double.IsFinite(step)
                        ? (
                            upper[i] - level * step,
                            level + 1 == levels[layer] ? lower[i] : upper[i] - (level + 1) * step
                        )
                        : (double.NaN, double.NaN);
                }
            }

            upper = lower;
        }

        return (tops, bottoms);
    }

    private double[] ReadLevels(List<LayerSettings> layers)
    {
        double Count(ModelSetting? count) =>
            count is not { IsGiven: true } ? 1
            : IsWhole(count) ? site.Keep(count).Number
            : double.NaN;
        ModelSetting? third = geometry[Cells].Items.ElementAtOrDefault(2);
        if (geometry[Layers].Items.Count == 0)
        {
            return [Count(third)];
        }

        double[] levels = [.. layers.Select(layer => Count(layer.Own[Levels]))];
        if (third is not null && third.Number() != levels.Sum())
        {
            third.Refuse(
                $"is {third.Number()}, but the layers have {levels.Sum()} levels of cells.",
                "Leave it out, and split a layer by its own \"cells\"."
            );
        }

        if (
            geometry[Thickness].IsGiven
            || (geometry[Bottom].IsGiven && layers[^1].Own.OneOf(Bottom, Thickness) is not null)
        )
        {
            geometry
                .OneOf(Thickness, Bottom)!
                .Refuse(
                    "cannot stand beside layers that reach the bottom.",
                    "Give each layer its \"bottom\" or its \"thickness\"."
                );
        }

        return levels;
    }

    private Formula Surface(ModelSetting setting)
    {
        Formula value = site.Keep(setting);
        if (value.Symbols().Contains(Symbol.Z))
        {
            setting.Refuse("cannot depend on z, which follows from it.");
            return Formula.Invalid;
        }

        return value;
    }

    /// <summary>None if they are absent or wrong.</summary>
    private double[] Numbers(ModelSetting list, int least, int most, string form)
    {
        double[] numbers = [.. list.Items.Select(item => site.Keep(item).Constant ?? double.NaN)];
        bool fits = numbers.Length >= least && numbers.Length <= most;
        if (!fits && list.Node is not null)
        {
            list.Refuse($"must be {form}.");
        }

        return fits && !Array.Exists(numbers, double.IsNaN) ? numbers : [];
    }

    private bool IsWithinLimit(double cells) =>
        ModelSize.Holds(geometry[Cells], cells, "cells", Limits.AquiferCells)
        && ModelSize.HoldsCellValues(geometry[Cells], cells * geometry.Scope.Context.Species.Variables.Count);
}
