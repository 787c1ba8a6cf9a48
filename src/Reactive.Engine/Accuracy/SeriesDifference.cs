using Reactive.Results;

namespace Reactive.Engine.Accuracy;

/// <summary>How far a coarser solution's series lies from a finer one's: the one rule for every number that is written.</summary>
internal sealed class SeriesDifference
{
    /// <summary>A jump that is spread over more than this share of its axis, and over several rows, is not yet known to be a step.</summary>
    private const double WidestStep = 0.05;

    private const int FewRows = 5;

    /// <summary>What lies in a film grows by up to 2 when the cells are halved.</summary>
    private const double Growing = 1.4;

    private readonly bool grows, keepsGrowing;
    private readonly WrittenSeries series;
    private readonly double peak, scale;
    private readonly List<StepPlace> steps = [];
    private string? worstAt, hiddenAt;

    /// <param name="coarse">The series in the coarser solution.</param>
    /// <param name="fine">In the finer one.</param>
    /// <param name="tolerance">Of the run.</param>
    /// <param name="earlier">The difference between the two solutions before, if there were two.</param>
    public SeriesDifference(WrittenSeries coarse, WrittenSeries fine, double tolerance, SeriesDifference? earlier)
    {
        series = fine;
        peak = fine.Peak();
        scale = fine.ScaleFor(peak);
        grows = !fine.IsLogarithm && peak > fine.Level && peak > Growing * coarse.Peak();
        keepsGrowing = grows && earlier is { grows: true };
        for (int part = 0; part < fine.Parts.Count; part++)
        {
            Compare(coarse.Parts[part], fine.Parts[part], tolerance, earlier);
        }
    }

    /// <summary>The largest difference away from steps, as a share of the scale.</summary>
    public double Size { get; private set; }

    /// <summary>The largest error of a step's place, as a share of its axis. Only steps with a row on them count.</summary>
    public double StepWidth { get; private set; }

    /// <summary>
    /// The least error of rows on a flank that still steepens, but is not known to be a step. All solutions give a row in
    /// the middle of a jump about half its height, so their difference hides this.
    /// </summary>
    public double Hidden { get; private set; }

    public bool HasSteps => steps.Count > 0;

    public bool IsControlled => peak >= series.ControlledFrom && !IsBelowLevel;

    private bool IsBelowLevel => !series.IsLogarithm && peak + Size * scale < series.Level && peak > 0;

    /// <summary>Like <see cref="Size"/>, with the rows on steps.</summary>
    private double SizeOnSteps { get; set; }

    /// <summary>Of a series below its level no more is claimed than that.</summary>
    public SeriesError ToError(double estimate)
    {
        bool isZero = peak == 0 && series.Level == 0 && !series.IsLogarithm && estimate == 0;
        bool isBelow = !isZero && !series.IsLogarithm && peak < series.Level;
        return new(series.Table, series.Heading, IsBelowLevel ? 1 : Math.Max(estimate, Hidden))
        {
            Scale = isZero ? 0 : scale,
            Below = isBelow ? series.Level : null,
            IsControlled = IsControlled,
            Steps = steps,
            HasLowLogarithms = series.HasLowLogarithms,
            KeepsGrowing = keepsGrowing,
            WorstAt = Hidden > estimate ? hiddenAt : worstAt,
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

    private static bool IsBrief(StepPlace step, Axis axis) => step.Error <= WidestStep * axis.Length || axis.Places.Count(step.Covers) <= FewRows;

    /// <summary>Groups ascending rows that follow each other.</summary>
    private static IEnumerable<List<int>> Runs(IEnumerable<int> rows) =>
        rows.Index().GroupBy(one => one.Item - one.Index, one => one.Item).Select(run => run.ToList());

    /// <summary>A step that passes during these rows. It lies short of their neighbours.</summary>
    private static StepPlace Around(int first, int last, Axis axis)
    {
        double gap = Math.Min(axis.GapAt(first), axis.GapAt(last));
        double half = (axis.Places[last] - axis.Places[first]) / 2;
        return new(null, axis.Places[first] + half, half + 0.99 * gap, axis.Unit);
    }

    private void Compare(SeriesPart coarse, SeriesPart fine, double tolerance, SeriesDifference? earlier)
    {
        bool hasOtherRows = coarse.Shape is not null && !coarse.Axis!.Places.AsSpan().SequenceEqual(fine.Axis!.Places);
        double[] before = series.Counted(hasOtherRows ? Array.ConvertAll(fine.Axis!.Places, coarse.Shape!.At) : coarse.Values);
        double[] now = series.Counted(fine.Values);
        double[] differences = Differences(before, now);
        double largest = differences.Length == 0 ? 0 : differences.Max() / scale;
        SizeOnSteps = Math.Max(SizeOnSteps, largest);
        Rows rows = new(fine, before, now, differences);
        if (fine.Axis is { } axis)
        {
            bool isStaying = earlier is not null && largest > earlier.SizeOnSteps / 2;
            StepFinder finder = coarse.Shape is { } coarseShape && fine.Shape is { } shape
                ? InShapes(coarseShape, shape, tolerance)
                : new(new(axis.Places, before), new(axis.Places, now), differences, scale, tolerance);
            finder.Find(isStaying).ForEach(jump => Judge(jump, rows));
        }

        if (coarse.Passing is not null && fine.Passing is not null)
        {
            JudgePassing(coarse.Passing, fine.Passing, rows);
        }

        if (differences.Length > 0)
        {
            int row = Array.IndexOf(differences, differences.Max());
            Count(differences[row], fine.Axis, row);
        }
    }

    private void Judge(Jump jump, Rows rows)
    {
        Axis axis = rows.Axis;
        StepPlace step = new(rows.Part.Time, jump.At, jump.Reach, axis.Unit);
        bool isNarrow = rows.Part.Shape is null ? IsBrief(step, axis) : step.Error <= WidestStep * axis.Length;
        if (isNarrow && jump.Flank.Height >= StepFinder.LowestJump * scale)
        {
            Excuse(step, step.Error / axis.Length, rows);
            return;
        }

        foreach (int row in Enumerable.Range(0, axis.Places.Length).Where(row => jump.Flank.Covers(axis.Places[row])))
        {
            Doubt(jump.Flank, rows, row);
        }
    }

    /// <summary>Rows may be too far apart to show a step that passes. The profile at the time of a row shows it.</summary>
    private void JudgePassing(IReadOnlyDictionary<int, PassingFlank> coarse, IReadOnlyDictionary<int, PassingFlank> fine, Rows rows)
    {
        Axis? axis = rows.Part.Axis;
        bool Steepens(int row) => coarse.TryGetValue(row, out PassingFlank? before)
            && fine[row].Flank.IsSteeperThan(before.Flank)
            && fine[row].Flank.IsNarrowerThan(before.Flank);

        IEnumerable<int> onFlanks = fine.Keys.Where(row => fine[row].Flank.IsSharpest || Steepens(row)).Order();
        foreach (List<int> run in Runs(onFlanks))
        {
            double share = run.Max(row => fine[row].Share) / 2;
            bool isJump = run.TrueForAll(row => fine[row].Flank is var flank
                && flank.Height >= StepFinder.LowestJump * scale
                && (flank.IsSharpest || flank.IsAsHighAs(coarse[row].Flank)));
            if (axis is not null && isJump && share <= WidestStep && IsBrief(Around(run[0], run[^1], axis), axis))
            {
                Excuse(Absorb(Around(run[0], run[^1], axis)), share, rows);
            }
            else
            {
                run.ForEach(row => Doubt(fine[row].Flank, rows, row));
            }
        }
    }

    /// <summary>Widens a step in time by those that the rows have shown of the same jump, and takes them off the list.</summary>
    private StepPlace Absorb(StepPlace step)
    {
        List<StepPlace> same = [step, .. steps.Where(other => Math.Abs(other.At - step.At) <= other.Error + step.Error)];
        steps.RemoveAll(same.Contains);
        double from = same.Min(one => one.At - one.Error);
        double to = same.Max(one => one.At + one.Error);
        return step with { At = (from + to) / 2, Error = (to - from) / 2 };
    }

    private void Doubt(Flank flank, Rows rows, int row)
    {
        double depth = flank.Depth(rows.Now[row]) / scale;
        bool isExcused = steps.Exists(step => step.Time == rows.Part.Time && step.Covers(rows.Axis.Places[row]));
        if (depth > Hidden && !isExcused)
        {
            Hidden = depth;
            hiddenAt = rows.Part.Axis?.Describe(row);
        }
    }

    private void Count(double difference, Axis? axis, int row)
    {
        if (difference / scale > Size)
        {
            Size = difference / scale;
            worstAt = axis?.Describe(row);
        }
    }

    private StepFinder InShapes(IShape coarse, IShape fine, double tolerance)
    {
        double[] values = series.Counted(fine.Values);
        double[] differences = Differences(series.Counted(Array.ConvertAll(fine.Places, coarse.At)), values);
        return new(new(coarse.Places, series.Counted(coarse.Values)), new(fine.Places, values) { Breaks = fine.Breaks }, differences, scale, tolerance);
    }

    /// <summary>Leaves out the rows on a step. The height of a peak among them still counts in full.</summary>
    private void Excuse(StepPlace step, double width, Rows rows)
    {
        steps.Add(step);
        int first = Array.FindIndex(rows.Axis.Places, step.Covers);
        if (first < 0)
        {
            return;
        }

        int last = Array.FindLastIndex(rows.Axis.Places, step.Covers);
        rows.Differences.AsSpan(first..(last + 1)).Clear();
        StepWidth = Math.Max(StepWidth, width);

        Range around = Math.Max(0, first - 1)..Math.Min(rows.Now.Length, last + 2);
        Count(Math.Abs(rows.Now[around].Max() - rows.Before[around].Max()), rows.Axis, first);
    }

    /// <summary>A part of the finer solution, with the values of both solutions in its rows.</summary>
    private sealed record Rows(SeriesPart Part, double[] Before, double[] Now, double[] Differences)
    {
        public Axis Axis => Part.Axis!;
    }
}
