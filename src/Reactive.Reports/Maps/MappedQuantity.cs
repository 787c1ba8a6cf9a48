using Reactive.Reports.Charts;
using Reactive.Reports.Spatial;
using Reactive.Results;

namespace Reactive.Reports.Maps;

/// <summary>One quantity through all snapshots: the colour scale that its maps share, and the times and levels worth one.</summary>
internal sealed class MappedQuantity
{
    private const int Decades = 4;

    private readonly Series[] times;
    private readonly Extremes[] extremes;

    public MappedQuantity(IReadOnlyList<Snapshot> snapshots, int index)
    {
        times = [.. snapshots.Select(snapshot => snapshot.Cells[index])];
        extremes = [.. times.Select(series => Extremes.Of(series.Values))];
        Min = extremes.Min(one => one.Min);
        Max = extremes.Max(one => one.Max);
    }

    public string Name => times[0].Name;

    public string Unit => times[0].Unit;

    public bool IsHead => Subject == Subject.Head;

    public bool IsDrawdown => Subject == Subject.Drawdown;

    public Subject Subject =>
        Name switch
        {
            "head" => Subject.Head,
            "drawdown" => Subject.Drawdown,
            _ => Subject.Substance,
        };

    public double Min { get; }

    public double Max { get; }

    /// <summary>Whether it differs from place to place or in time by more than round-off.</summary>
    public bool Varies => Max - Min > Math.Max(Panels.Negligible, 1e-9 * Math.Abs(Max));

    public double[] At(int time) => times[time].Values;

    /// <summary>Where a plume is strongest, or the head lowest.</summary>
    public int Focus(int time) => IsHead ? extremes[time].MinSlot : extremes[time].MaxSlot;

    /// <summary>The last time with any value, and earlier ones unless they are uniform or the same as the next.</summary>
    public int[] Times()
    {
        int[] wet = [.. Enumerable.Range(0, times.Length).Where(time => !extremes[time].IsEmpty)];
        return
        [
            .. wet.Where(time =>
                time == wet[^1]
                || (extremes[time].Max > extremes[time].Min && !At(time).AsSpan().SequenceEqual(At(time + 1)))
            ),
        ];
    }

    /// <summary>The level with the highest value in each layer, or each level of a single layer; of too many, those with the highest values. For the head, the wettest.</summary>
    public int[] Levels(MapGrid grid, int time, int most)
    {
        int size = grid.Columns * grid.Rows;
        bool isLayered = grid.Levels.Distinct().Count() > 1;
        var levels = grid
            .Levels.Select(
                (layer, level) => (Layer: layer, Level: level, Range: Extremes.Of(At(time), level * size, size))
            )
            .Where(one => !one.Range.IsEmpty);
        var best = levels
            .OrderByDescending(one =>
                IsHead ? At(time).Skip(one.Level * size).Take(size).Count(double.IsFinite) : one.Range.Max
            )
            .DistinctBy(one => isLayered ? one.Layer : $"{one.Level}")
            .Select(one => one.Level)
            .ToArray();
        return isLayered || most == 1 || best.Length <= most
            ? [.. best.Take(most)]
            : [.. Thinning.Spread([.. best.Order()], most - 1).Prepend(best[0]).Distinct()];
    }

    public Scale Scale() =>
        SpansDecades()
            ? Charts.Scale.Decades(Name, Unit, Min, Max, Decades)
            : Charts.Scale.Span(Name, Unit, !IsHead && Unit is not "" && Min > 0 && Min < Max / 2 ? 0 : Min, Max);

    /// <summary>Whether most of the plume would be lost in the lowest tenth of a linear scale.</summary>
    private bool SpansDecades()
    {
        if (IsHead || IsDrawdown || Unit is "" || Max < Panels.Negligible || Min < -1e-6 * Max || Min > Max / 100)
        {
            return false;
        }

        int faint = 0;
        int strong = 0;
        double floor = Max * Math.Pow(10, -Decades);
        foreach (Series series in Thinning.Spread(times, 3))
        {
            foreach (double value in series.Values)
            {
                faint += value >= floor && value < Max / 10 ? 1 : 0;
                strong += value >= Max / 10 ? 1 : 0;
            }
        }

        return faint > strong;
    }
}
