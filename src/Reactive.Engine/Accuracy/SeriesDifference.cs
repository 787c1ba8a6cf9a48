using Reactive.Results;

namespace Reactive.Engine.Accuracy;

/// <summary>How far a coarser solution's series lies from a finer one's: the one rule for every number that is written.</summary>
internal sealed class SeriesDifference
{
    /// <summary>A jump that is spread over more than this share of its axis, and over several rows, is not yet known to be a step.</summary>
    private const double WidestStep = 0.05;

    private const int FewRows = 5;

    private readonly WrittenSeries series;
    private readonly double peak, scale;
    private readonly List<StepPlace> steps = [];
    private string? worstAt;

    /// <param name="coarse">The series in the coarser solution.</param>
    /// <param name="fine">In the finer one.</param>
    /// <param name="tolerance">Of the run.</param>
    /// <param name="earlier">The difference between the two solutions before, if there were two.</param>
    public SeriesDifference(WrittenSeries coarse, WrittenSeries fine, double tolerance, SeriesDifference? earlier)
    {
        series = fine;
        peak = fine.Peak();
        scale = fine.ScaleFor(peak);
        for (int part = 0; part < fine.Parts.Count; part++)
        {
            Compare(coarse.Parts[part], fine.Parts[part], tolerance, earlier);
        }
    }

    /// <summary>The largest difference away from steps, as a share of the scale.</summary>
    public double Size { get; private set; }

    /// <summary>The largest error of a step's place, as a share of its axis. Only steps with a row on them count.</summary>
    public double StepWidth { get; private set; }

    public bool HasSteps => steps.Count > 0;

    public bool IsControlled => peak >= series.ControlledFrom && !IsBelowLevel;

    private bool IsBelowLevel => !series.IsLogarithm && peak + Size * scale < series.Level && peak > 0;

    /// <summary>Like <see cref="Size"/>, with the rows on steps.</summary>
    private double SizeOnSteps { get; set; }

    /// <summary>Of a series below its level no more is claimed than that.</summary>
    public SeriesError ToError(double estimate)
    {
        bool isZero = peak == 0 && !series.IsLogarithm && estimate == 0;
        bool isBelow = !isZero && !series.IsLogarithm && peak < series.Level;
        return new(series.Table, series.Heading, IsBelowLevel ? 1 : estimate)
        {
            Scale = isZero ? 0 : scale,
            Below = isBelow ? series.Level : null,
            IsControlled = IsControlled,
            Steps = steps,
            WorstAt = worstAt,
        };
    }

    /// <summary>Zero where either has no value.</summary>
    private static double[] Differences(double[] first, double[] second)
    {
        double[] differences = new double[second.Length];
        for (int i = 0; i < differences.Length; i++)
        {
            double difference = Math.Abs(first[i] - second[i]);
            differences[i] = double.IsFinite(difference) ? difference : 0;
        }

        return differences;
    }

    private void Compare(SeriesPart coarse, SeriesPart fine, double tolerance, SeriesDifference? earlier)
    {
        bool hasOtherRows = coarse.Shape is not null && !coarse.Axis!.Places.AsSpan().SequenceEqual(fine.Axis!.Places);
        double[] before = series.Counted(hasOtherRows ? Array.ConvertAll(fine.Axis!.Places, coarse.Shape!.At) : coarse.Values);
        double[] now = series.Counted(fine.Values);
        double[] differences = Differences(before, now);
        double largest = differences.Length == 0 ? 0 : differences.Max() / scale;
        SizeOnSteps = Math.Max(SizeOnSteps, largest);
        if (fine.Axis is { } axis)
        {
            bool isStaying = earlier is not null && largest > earlier.SizeOnSteps / 2;
            StepFinder finder = coarse.Shape is { } coarseShape && fine.Shape is { } shape
                ? InShapes(coarseShape, shape, tolerance)
                : new(new(axis.Places, before), new(axis.Places, now), differences, scale, tolerance);
            foreach (Jump jump in finder.Find(isStaying))
            {
                StepPlace step = new(fine.Time, jump.At, jump.Reach, axis.Unit);
                if (step.Error <= WidestStep * axis.Length || (fine.Shape is null && axis.Places.Count(step.Covers) <= FewRows))
                {
                    steps.Add(step);
                    Excuse(step, axis, before, now, differences);
                }
            }
        }

        if (differences.Length > 0)
        {
            int row = Array.IndexOf(differences, differences.Max());
            Count(differences[row], fine.Axis, row);
        }
    }

    private void Count(double difference, Axis? axis, int row)
    {
        if (difference / scale > Size)
        {
            Size = difference / scale;
            worstAt = axis is null ? null : $"{Figures.Of(axis.Places[row])} {axis.Unit}";
        }
    }

    private StepFinder InShapes(IShape coarse, IShape fine, double tolerance)
    {
        double[] values = series.Counted(fine.Values);
        double[] differences = Differences(series.Counted(Array.ConvertAll(fine.Places, coarse.At)), values);
        return new(new(coarse.Places, series.Counted(coarse.Values)), new(fine.Places, values), differences, scale, tolerance);
    }

    /// <summary>Leaves out the rows on a step. The height of a peak among them still counts in full.</summary>
    private void Excuse(StepPlace step, Axis axis, double[] before, double[] now, double[] differences)
    {
        int first = Array.FindIndex(axis.Places, step.Covers);
        if (first < 0)
        {
            return;
        }

        int last = Array.FindLastIndex(axis.Places, step.Covers);
        differences.AsSpan(first..(last + 1)).Clear();
        StepWidth = Math.Max(StepWidth, step.Error / axis.Length);

        Range around = Math.Max(0, first - 1)..Math.Min(now.Length, last + 2);
        Count(Math.Abs(now[around].Max() - before[around].Max()), axis, first);
    }
}
