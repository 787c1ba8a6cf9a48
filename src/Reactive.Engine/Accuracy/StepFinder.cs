namespace Reactive.Engine.Accuracy;

/// <summary>A series known at ascending places.</summary>
internal sealed record Samples(double[] Places, double[] Values);

/// <summary>A jump, and how far on either side of it two solutions disagree.</summary>
internal readonly record struct Jump(double At, double Reach);

/// <summary>
/// Finds true steps by measuring. At a step two solutions keep differing by a share of the jump, while the finer one makes
/// the jump in a shorter distance. At a smooth front both are equally steep.
/// </summary>
/// <param name="coarse">The coarser solution.</param>
/// <param name="fine">The finer one.</param>
/// <param name="differences">Between them, at the finer one's places.</param>
/// <param name="scale">Of the series.</param>
/// <param name="tolerance">Of the run.</param>
internal sealed class StepFinder(Samples coarse, Samples fine, double[] differences, double scale, double tolerance)
{
    private const int MostTries = 24;

    /// <summary>Halving the cells steepens a step by 1.4 at first order, and by up to 2 at higher ones.</summary>
    private const double Steepening = 1.25;

    /// <summary>The least difference at a step, as a share of its jump.</summary>
    private const double Staying = 0.06;

    /// <summary>A lower jump, as a share of the scale, is not told from a wiggle. Nor is one whose height changes by more than the factor.</summary>
    private const double LowestJump = 0.1, SameHeight = 1.6;

    /// <summary>The tails of a step end where they are below this share of the tolerance.</summary>
    private const double Tail = 0.2;

    /// <summary>A flank ends where its slope has fallen to this share of the steepest.</summary>
    private const double Shoulder = 0.1;

    /// <summary>Beyond its flank, what a scheme has smeared out shrinks at least by this from place to place.</summary>
    private const double Fading = 0.95;

    /// <summary>A flank over so few gaps is as sharp as its samples can show.</summary>
    private const int Sharpest = 3;

    private readonly double negligible = Tail * tolerance * scale;

    /// <param name="isDifferenceStaying">Whether the largest difference is still about that between the two solutions before.</param>
    public List<Jump> Find(bool isDifferenceStaying)
    {
        List<Jump> jumps = [];
        double[] unexplained = [.. differences];
        for (int tries = 0; tries < MostTries && unexplained.Length > Sharpest; tries++)
        {
            int worst = Array.IndexOf(unexplained, unexplained.Max());
            if (!(unexplained[worst] > Staying * LowestJump * scale))
            {
                break;
            }

            Flank flank = FlankNear(fine, worst);
            Flank coarseFlank = FlankNear(coarse, Sorted.CountUpTo(coarse.Places, flank.Middle) - 1, flank.Direction);
            var (first, last) = Disagreement(flank, coarseFlank);
            bool narrows = flank.Steepness >= Steepening * coarseFlank.Steepness;
            bool fallsBetweenRows = isDifferenceStaying && ReferenceEquals(coarse.Places, fine.Places) && flank.IsSharpest;
            bool isJump = flank.Height >= LowestJump * scale && Math.Abs(Math.Log(flank.Height / coarseFlank.Height)) < Math.Log(SameHeight);
            bool isKnown = jumps.Exists(jump => Math.Abs(jump.At - flank.Middle) <= jump.Reach / 2);

            // All solutions give a row in the very middle of a step about half its height, so they differ little there.
            bool isStep = fallsBetweenRows || (narrows && unexplained[worst] >= Staying * flank.Height);
            if (isStep && isJump && !isKnown)
            {
                double at = flank.Middle;
                jumps.Add(new(at, Math.Max(at - fine.Places[first], fine.Places[last] - at)));
            }

            unexplained.AsSpan(first..(last + 1)).Clear();
            unexplained[worst] = 0;
        }

        jumps.Sort((a, b) => a.At.CompareTo(b.At));
        return jumps;
    }

    /// <summary>Climbs from a sample to the steepest gap nearby, and takes the flank around that.</summary>
    private static Flank FlankNear(Samples samples, int near, int direction = 0)
    {
        int gaps = samples.Places.Length - 1;
        double Slope(int gap) => (uint)gap >= gaps ? 0
            : (samples.Values[gap + 1] - samples.Values[gap]) / (samples.Places[gap + 1] - samples.Places[gap]);
        double Steepness(int gap) => direction == 0 ? Math.Abs(Slope(gap)) : direction * Slope(gap);

        int steepest = Math.Clamp(near, 0, gaps - 1);
        for (int before = -1; before != steepest;)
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

    /// <summary>The finer solution's samples over both flanks, and over the tails that fade away from them.</summary>
    private (int First, int Last) Disagreement(Flank flank, Flank coarseFlank)
    {
        int end = fine.Places.Length - 1;
        int first = Math.Clamp(Sorted.CountUpTo(fine.Places, coarse.Places[coarseFlank.First]) - 1, 0, flank.First);
        while (first > 0 && differences[first - 1] > negligible && differences[first - 1] < Fading * differences[first])
        {
            first--;
        }

        int last = Math.Clamp(Sorted.CountUpTo(fine.Places, coarse.Places[coarseFlank.Last]) - 1, flank.Last, end);
        while (last < end && differences[last + 1] > negligible && differences[last + 1] < Fading * differences[last])
        {
            last++;
        }

        return (first, last);
    }

    /// <summary>Samples over which a series rises or falls steeply.</summary>
    private sealed record Flank(Samples Samples, int First, int Last)
    {
        public int Direction => Rise > 0 ? 1 : -1;

        public double Height => Math.Abs(Rise);

        /// <summary>With level ground on both sides.</summary>
        public bool IsSharpest => Last - First <= Sharpest && First > 0 && Last < Samples.Places.Length - 1;

        /// <summary>Taken over two gaps, so that it does not depend on where a step lies inside its cell.</summary>
        public double Steepness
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

                return Height > 0 ? moment / Rise : Samples.Places[First];
            }
        }

        private double Rise => Samples.Values[Last] - Samples.Values[First];
    }
}
