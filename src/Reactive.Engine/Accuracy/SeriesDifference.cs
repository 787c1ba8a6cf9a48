using Reactive.Results;

namespace Reactive.Engine.Accuracy;

/// <summary>How far a coarser solution's series lies from a finer one's: the one rule for every number that is written.</summary>
internal sealed class SeriesDifference
{
    /// <summary>A peak that rises by less than this share of itself is not said to grow.</summary>
    private const double LeastRise = 0.05;

    private readonly WrittenSeries series;
    private readonly double peak;
    private readonly double scale;
    private readonly double rise;
    private readonly bool keepsGrowing;
    private readonly double sizeWithSteps;
    private readonly Deviation largest;
    private readonly Deviation hidden;
    private readonly List<StepPlace> steps = [];

    /// <param name="coarse">The series in the coarser solution.</param>
    /// <param name="fine">In the finer one.</param>
    /// <param name="tolerance">Of the run.</param>
    /// <param name="earlier">The difference between the two solutions before, if there were two.</param>
    public SeriesDifference(WrittenSeries coarse, WrittenSeries fine, double tolerance, SeriesDifference? earlier)
    {
        series = fine;
        peak = fine.Peak();
        scale = fine.ScaleFor(peak);
        rise = fine.IsLogarithm || peak <= fine.Level ? 0 : peak - coarse.Peak();
        keepsGrowing = earlier?.rise > LeastRise * earlier?.peak && rise > earlier!.rise;
        for (int i = 0; i < fine.Parts.Count; i++)
        {
            PartDifference part = new(fine, coarse.Parts[i], fine.Parts[i], scale);
            part.Judge(tolerance, isStaying: part.SizeWithSteps > earlier?.sizeWithSteps / 2);
            sizeWithSteps = Math.Max(sizeWithSteps, part.SizeWithSteps);
            largest = Deviation.Larger(largest, part.Largest);
            hidden = Deviation.Larger(hidden, part.Hidden);
            StepWidth = Math.Max(StepWidth, part.StepWidth);
            steps.AddRange(part.Steps);
        }
    }

    /// <summary>The largest difference away from steps, as a share of the scale.</summary>
    public double Size => largest.Size;

    /// <inheritdoc cref="PartDifference.StepWidth"/>
    public double StepWidth { get; }

    public bool HasSteps => steps.Count > 0;

    public bool IsControlled => peak >= series.ControlledFrom && !IsBelowLevel;

    private bool IsBelowLevel => !series.IsLogarithm && peak + Size * scale < series.Level && peak > 0;

    /// <summary>Of a series below its level no more is claimed than that.</summary>
    public SeriesError ToError(double estimate)
    {
        bool isZero = peak == 0 && series.Level == 0 && !series.IsLogarithm && estimate == 0;
        bool isBelow = !isZero && !series.IsLogarithm && peak < series.Level;
        Deviation error = Deviation.Larger(largest with { Size = estimate }, hidden);
        return new(series.Table, series.Heading, IsBelowLevel ? 1 : error.Size)
        {
            Scale = isZero ? 0 : scale,
            Below = isBelow ? series.Level : null,
            IsControlled = IsControlled,
            Steps = steps,
            HasLowLogarithms = series.HasLowLogarithms,
            KeepsGrowing = keepsGrowing,
            WorstAt = error.At,
        };
    }
}
