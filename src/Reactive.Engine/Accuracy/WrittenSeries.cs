using Reactive.Formats.Text;
using Reactive.Results;

namespace Reactive.Engine.Accuracy;

/// <summary>One series as a solution would write it, in the user's units. Every geometry describes its results so.</summary>
/// <param name="Table">Such as "breakthrough".</param>
/// <param name="Heading">With its unit.</param>
/// <param name="Parts">One for each profile; a series against time has one.</param>
internal sealed record WrittenSeries(string Table, string Heading, IReadOnlyList<SeriesPart> Parts)
{
    public WrittenSeries(string table, string heading, double[] values)
        : this(table, heading, [new SeriesPart(values)]) { }

    /// <summary>Values below this are noise, or below the user's detection limit.</summary>
    public double Level { get; init; }

    /// <summary>The largest value of its quantity anywhere; zero if that says nothing.</summary>
    public double PeakAnywhere { get; init; }

    /// <summary>
    /// The peak from which on the series drives the refinement: zero if the user asked for it, and otherwise what can be
    /// seen beside the others of its kind.
    /// </summary>
    public double ControlledFrom { get; init; }

    /// <summary>What its peak is counted from, where zero is arbitrary, as for a head.</summary>
    public double Datum { get; init; }

    public bool IsLogarithm { get; init; }

    public bool HasLowLogarithms =>
        IsLogarithm
        && Parts.Any(part =>
            Array.Exists(part.Values, value => double.IsFinite(value) && value < SeriesError.LowestLogarithm)
        );

    /// <summary>The largest magnitude in any of its rows.</summary>
    public double Peak()
    {
        double highest = 0;
        foreach (SeriesPart part in Parts)
        {
            foreach (double value in Counted(part.Values))
            {
                highest = double.IsFinite(value) ? Math.Max(highest, Math.Abs(value - Datum)) : highest;
            }
        }

        return highest;
    }

    /// <summary>What its errors are a share of.</summary>
    public double ScaleFor(double peak) => Math.Max(Math.Max(peak, IsLogarithm ? 1 : Level), 1e-200);

    public WrittenSeries Zeroed() =>
        this with
        {
            Parts = [.. Parts.Select(part => part with { Values = new double[part.Values.Length] })],
        };

    public double[] Counted(double[] values) =>
        IsLogarithm ? Array.ConvertAll(values, value => Math.Max(value, SeriesError.LowestLogarithm)) : values;
}

/// <summary>Rows of a series. NaN stands for a row without a value.</summary>
internal sealed record SeriesPart(double[] Values)
{
    /// <summary>Null if the rows lie along no line, as in a map.</summary>
    public Axis? Axis { get; init; }

    /// <summary>Of a profile.</summary>
    public double? Time { get; init; }

    /// <summary>What the solution knows between the rows; null if nothing.</summary>
    public IShape? Shape { get; init; }

    /// <summary>In a series against time at one place: for rows that changed much, the flank of the profile that lay over that place.</summary>
    public IReadOnlyDictionary<int, PassingFlank>? Passing { get; init; }
}

/// <summary>The flank of a profile over the place of a series against time.</summary>
/// <param name="Flank">Along the path.</param>
/// <param name="Share">Its width, as a share of the path.</param>
internal sealed record PassingFlank(Flank Flank, double Share);

/// <summary>The ascending places or times of rows, and the length of the path or run that they lie in.</summary>
internal sealed record Axis(double[] Places, double Length, string Unit)
{
    public string Describe(int row) => $"{Figures.Of(Places[row])} {Unit}";

    /// <summary>The distance from a row to its nearer neighbour.</summary>
    public double GapAt(int row) =>
        Math.Min(
            row > 0 ? Places[row] - Places[row - 1] : Length,
            row < Places.Length - 1 ? Places[row + 1] - Places[row] : Length
        );
}

/// <summary>A profile at the full resolution of its solution.</summary>
internal interface IShape
{
    /// <summary>The centres of its cells.</summary>
    double[] Places { get; }

    /// <summary>In its cells.</summary>
    double[] Values { get; }

    /// <summary>Where the medium may jump.</summary>
    double[] Breaks { get; }

    double At(double place);
}
