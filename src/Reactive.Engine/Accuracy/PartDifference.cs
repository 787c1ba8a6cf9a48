using Reactive.Results;

namespace Reactive.Engine.Accuracy;

/// <summary>An error as a share of its series' scale, and its place if the rows lie along a line.</summary>
internal readonly record struct Deviation(double Size, string? At)
{
    public static Deviation Larger(Deviation first, Deviation second) => second.Size > first.Size ? second : first;
}

/// <summary>Compares one curve or one profile of two solutions row by row, and tells the rows on steps from the others.</summary>
internal sealed class PartDifference
{
    /// <summary>A jump that is spread over more than this share of its axis, and over several rows, is not yet known to be a step.</summary>
    private const double WidestStep = 0.05;

    private const int FewRows = 5;

    private readonly WrittenSeries series;
    private readonly SeriesPart coarse;
    private readonly SeriesPart fine;
    private readonly double scale;
    private readonly double[] before;
    private readonly double[] now;

    /// <summary>By row. Those on steps are cleared as these are found.</summary>
    private readonly double[] differences;

    public PartDifference(WrittenSeries series, SeriesPart coarse, SeriesPart fine, double scale)
    {
        this.series = series;
        this.coarse = coarse;
        this.fine = fine;
        this.scale = scale;
        bool hasOtherRows = coarse.Shape is not null && !coarse.Axis!.Places.AsSpan().SequenceEqual(Axis.Places);
        before = series.Counted(hasOtherRows ? Array.ConvertAll(Axis.Places, coarse.Shape!.At) : coarse.Values);
        now = series.Counted(fine.Values);
        differences = Differences(before, now);
        SizeWithSteps = differences.Length == 0 ? 0 : differences.Max() / scale;
    }

    /// <summary>The largest difference in any row, as a share of the scale.</summary>
    public double SizeWithSteps { get; }

    /// <summary>The largest difference away from steps.</summary>
    public Deviation Largest { get; private set; }

    /// <summary>
    /// The least error of rows on a jump that is not known to be a step. All solutions give a row in the middle of a jump
    /// about half its height, so their difference hides this.
    /// </summary>
    public Deviation Hidden { get; private set; }

    public List<StepPlace> Steps { get; } = [];

    /// <summary>The largest error of a step's place, as a share of its axis. Only steps with a row on them count.</summary>
    public double StepWidth { get; private set; }

    private Axis Axis => fine.Axis!;

    /// <param name="tolerance">Of the run.</param>
    /// <param name="isStaying">Whether the largest difference is still about that between the two solutions before.</param>
    public void Judge(double tolerance, bool isStaying)
    {
        if (coarse.Shape is not null && fine.Shape is not null)
        {
            JudgeShapes(coarse.Shape, fine.Shape, tolerance, isStaying);
        }
        else if (fine.Axis is not null)
        {
            StepFinder finder = new(new(Axis.Places, before), new(Axis.Places, now), differences, scale, tolerance);
            finder.Find(isStaying).ForEach(JudgeJump);
        }

        if (coarse.Passing is not null && fine.Passing is not null)
        {
            JudgePassing(coarse.Passing, fine.Passing);
        }

        if (differences.Length > 0)
        {
            int row = Array.IndexOf(differences, differences.Max());
            Count(differences[row], row);
        }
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

    /// <summary>Groups ascending rows that follow each other.</summary>
    private static IEnumerable<List<int>> Runs(IEnumerable<int> rows) =>
        rows.Index().GroupBy(one => one.Item - one.Index, one => one.Item).Select(run => run.ToList());

    private void JudgeShapes(IShape coarseShape, IShape shape, double tolerance, bool isStaying)
    {
        Samples coarseCells = new(coarseShape.Places, series.Counted(coarseShape.Values));
        Samples cells = new(shape.Places, series.Counted(shape.Values)) { Breaks = shape.Breaks };
        double[] inCells = Differences(series.Counted(Array.ConvertAll(shape.Places, coarseShape.At)), cells.Values);
        new StepFinder(coarseCells, cells, inCells, scale, tolerance).Find(isStaying).ForEach(JudgeJump);

        // Where every cell is a row, a crossing hides nothing.
        if (now.Length == inCells.Length)
        {
            return;
        }

        Crossings crossings = new(shape, inCells);
        for (int row = 0; row < now.Length; row++)
        {
            Doubt(crossings.HiddenAt(Axis.Places[row], differences[row]), row);
        }
    }

    private void JudgeJump(Jump jump)
    {
        StepPlace step = new(fine.Time, jump.At, jump.Reach, Axis.Unit);
        if (IsNarrow(step) && IsHigh(jump.Flank))
        {
            Excuse(step, step.Error / Axis.Length);
            return;
        }

        foreach (int row in Enumerable.Range(0, now.Length).Where(row => jump.Flank.Covers(Axis.Places[row])))
        {
            Doubt(jump.Flank.Depth(now[row]), row);
        }
    }

    /// <summary>Rows may be too far apart to show a step that passes. The profile at the time of a row shows it.</summary>
    private void JudgePassing(
        IReadOnlyDictionary<int, PassingFlank> earlier,
        IReadOnlyDictionary<int, PassingFlank> passing
    )
    {
        bool IsSharpest(int row) => passing[row].Flank.IsSharpest;
        bool Sharpens(int row) =>
            earlier.ContainsKey(row)
            && passing[row].Flank.IsSteeperThan(earlier[row].Flank)
            && passing[row].Flank.IsNarrowerThan(earlier[row].Flank);
        bool IsJump(int row) =>
            IsHigh(passing[row].Flank) && (IsSharpest(row) || passing[row].Flank.IsAsHighAs(earlier[row].Flank));

        foreach (List<int> run in Runs(passing.Keys.Where(row => IsSharpest(row) || Sharpens(row)).Order()))
        {
            double width = run.Max(row => passing[row].Share) / 2;
            StepPlace? step = fine.Axis is null ? null : During(run[0], run[^1]);
            if (step is not null && IsNarrow(step) && width <= WidestStep && run.TrueForAll(IsJump))
            {
                Excuse(Absorb(step), width);
            }
            else
            {
                run.ForEach(row => Doubt(passing[row].Flank.Depth(now[row]), row));
            }
        }
    }

    private bool IsHigh(Flank flank) => flank.Height >= StepFinder.LowestJump * scale;

    private bool IsNarrow(StepPlace step) =>
        step.Error <= WidestStep * Axis.Length || (fine.Shape is null && Axis.Places.Count(step.Covers) <= FewRows);

    /// <summary>A step that passes during these rows. It lies short of their neighbours.</summary>
    private StepPlace During(int first, int last)
    {
        double gap = Math.Min(Axis.GapAt(first), Axis.GapAt(last));
        double half = (Axis.Places[last] - Axis.Places[first]) / 2;
        return new(null, Axis.Places[first] + half, half + 0.99 * gap, Axis.Unit);
    }

    /// <summary>Widens a step by those that overlap it, and takes them off the list.</summary>
    private StepPlace Absorb(StepPlace step)
    {
        List<StepPlace> same =
        [
            step,
            .. Steps.Where(other => Math.Abs(other.At - step.At) <= other.Error + step.Error),
        ];
        Steps.RemoveAll(same.Contains);
        double from = same.Min(one => one.At - one.Error);
        double to = same.Max(one => one.At + one.Error);
        return step with { At = (from + to) / 2, Error = (to - from) / 2 };
    }

    /// <summary>Leaves out the rows on a step. The height of a peak among them still counts in full.</summary>
    private void Excuse(StepPlace step, double width)
    {
        Steps.Add(step);
        int first = Array.FindIndex(Axis.Places, step.Covers);
        if (first < 0)
        {
            return;
        }

        int last = Array.FindLastIndex(Axis.Places, step.Covers);
        differences.AsSpan(first..(last + 1)).Clear();
        StepWidth = Math.Max(StepWidth, width);

        Range around = Math.Max(0, first - 1)..Math.Min(now.Length, last + 2);
        Count(Math.Abs(now[around].Max() - before[around].Max()), first);
    }

    private void Count(double difference, int row)
    {
        if (difference / scale > Largest.Size)
        {
            Largest = new(difference / scale, fine.Axis?.Describe(row));
        }
    }

    private void Doubt(double error, int row)
    {
        if (error / scale > Hidden.Size && !Steps.Exists(step => step.Covers(Axis.Places[row])))
        {
            Hidden = new(error / scale, fine.Axis?.Describe(row));
        }
    }
}
