namespace Reactive.Engine.Accuracy;

/// <summary>A series known at ascending places.</summary>
internal sealed record Samples(double[] Places, double[] Values)
{
    /// <summary>Of a profile in all its cells: the places at which the medium jumps. Null for rows.</summary>
    public double[]? Breaks { get; init; }
}

/// <summary>Samples over which a series rises or falls steeply.</summary>
internal sealed record Flank(Samples Samples, int First, int Last)
{
    /// <summary>A flank over so few gaps is as sharp as its samples can show.</summary>
    public const int Sharpest = 3;

    /// <summary>A flank ends where its slope has fallen to this share of the steepest.</summary>
    private const double Shoulder = 0.1;

    /// <summary>Halving the cells steepens a step by 1.4 at first order, and by up to 2 at higher ones.</summary>
    private const double Steepening = 1.25;

    /// <summary>It narrows a step to 0.7 or less, give or take a cell.</summary>
    private const double Narrowing = 0.9;

    /// <summary>The factor by which the height of a step may change between two solutions.</summary>
    private const double SameHeight = 1.6;

    public int Direction => Rise > 0 ? 1 : -1;

    public double Height => Math.Abs(Rise);

    public double From => Samples.Places[First];

    public double To => Samples.Places[Last];

    /// <summary>With level ground on both sides.</summary>
    public bool IsSharpest => Last - First <= Sharpest && !IsCutOff;

    /// <summary>Whether a profile jumps from cell to cell although its medium does not.</summary>
    public bool IsUnresolved => IsSharpest && Samples.Breaks?.Any(Covers) == false;

    /// <summary>A profile may be far above the few rows that are written of it.</summary>
    public bool IsRounding => Height < 1e-9 * Math.Abs(Samples.Values[First]);

    /// <summary>Whether the samples end before it does.</summary>
    public bool IsCutOff => First == 0 || Last == Samples.Places.Length - 1;

    /// <summary>Where a sharp step would hold the same amount: x = ∫ x dy / Δy.</summary>
    public double Middle
    {
        get
        {
            double moment = 0;
            for (int i = First; i < Last; i++)
            {
                moment += (Samples.Places[i] + Samples.Places[i + 1]) / 2 * (Samples.Values[i + 1] - Samples.Values[i]);
            }

            return Height > 0 ? moment / Rise : From;
        }
    }

    private double Rise => Samples.Values[Last] - Samples.Values[First];

    /// <summary>Taken over two gaps, so that it does not depend on where a step lies inside its cell.</summary>
    private double Steepness
    {
        get
        {
            double steepest = 0;
            for (int i = Math.Max(1, First); i <= Math.Min(Last, Samples.Places.Length - 2); i++)
            {
                double rise = Math.Abs(Samples.Values[i + 1] - Samples.Values[i - 1]);
                steepest = Math.Max(steepest, rise / (Samples.Places[i + 1] - Samples.Places[i - 1]));
            }

            return steepest;
        }
    }

    /// <summary>Climbs from a place to the steepest gap nearby, and takes the flank around that.</summary>
    /// <param name="samples">At least two.</param>
    /// <param name="place">Where to start.</param>
    /// <param name="direction">1 for a rise, −1 for a fall, 0 for either.</param>
    public static Flank Near(Samples samples, double place, int direction = 0)
    {
        int gaps = samples.Places.Length - 1;
        double Slope(int gap) =>
            (uint)gap >= gaps
                ? 0
                : (samples.Values[gap + 1] - samples.Values[gap]) / (samples.Places[gap + 1] - samples.Places[gap]);
        double Steepness(int gap) => direction == 0 ? Math.Abs(Slope(gap)) : direction * Slope(gap);

        int steepest = Math.Clamp(Sorted.CountUpTo(samples.Places, place) - 1, 0, gaps - 1);
        for (int before = -1; before != steepest; )
        {
            before = steepest;
            for (int gap = Math.Max(0, before - Sharpest); gap <= Math.Min(gaps - 1, before + Sharpest); gap++)
            {
                steepest = Steepness(gap) > Steepness(steepest) ? gap : steepest;
            }
        }

        int first = steepest;
        while (Slope(first - 1) / Slope(steepest) > Shoulder && first > 0)
        {
            first--;
        }

        int last = steepest + 1;
        while (Slope(last) / Slope(steepest) > Shoulder && last < gaps)
        {
            last++;
        }

        return new(samples, first, last);
    }

    public bool Covers(double place) => From <= place && place <= To;

    /// <summary>At a step the finer solution makes the jump in a shorter distance. At a smooth front both are equally steep.</summary>
    public bool IsSteeperThan(Flank coarser) => Steepness >= Steepening * coarser.Steepness;

    public bool IsNarrowerThan(Flank coarser) => To - From <= Narrowing * (coarser.To - coarser.From);

    public bool IsAsHighAs(Flank other) => Math.Abs(Math.Log(Height / other.Height)) < Math.Log(SameHeight);

    /// <summary>How far a value lies inside the jump, from its nearer end. Were this a sharp step, that would be its least error.</summary>
    public double Depth(double value)
    {
        double fromFirst = Direction * (value - Samples.Values[First]);
        double fromLast = Direction * (Samples.Values[Last] - value);
        double depth =
            First == 0 ? fromLast
            : IsCutOff ? fromFirst
            : Math.Min(fromFirst, fromLast);
        return Math.Clamp(depth, 0, Height);
    }
}
