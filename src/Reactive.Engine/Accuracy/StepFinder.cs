namespace Reactive.Engine.Accuracy;

/// <summary>A jump, and how far on either side of it two solutions disagree.</summary>
internal readonly record struct Jump(Flank Flank, double Reach)
{
    public double At => Flank.Middle;
}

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

    /// <summary>The least difference at a step, as a share of its jump.</summary>
    private const double Staying = 0.06;

    /// <summary>A lower jump, as a share of the scale, is not told from a wiggle, and so not reported as a step.</summary>
    public const double LowestJump = 0.1;

    /// <summary>The tails of a step end where they are below this share of the tolerance.</summary>
    private const double Tail = 0.2;

    /// <summary>Beyond its flank, what a scheme has smeared out shrinks at least by this from place to place.</summary>
    private const double Fading = 0.95;

    /// <summary>A row in the middle of a lower jump is still within the tolerance.</summary>
    private readonly double lowest = Math.Min(2 * tolerance, LowestJump) * scale;

    private readonly double negligible = Tail * tolerance * scale;

    /// <param name="isDifferenceStaying">Whether the largest difference is still about that between the two solutions before.</param>
    public List<Jump> Find(bool isDifferenceStaying)
    {
        List<Jump> jumps = [];
        double[] unexplained = [.. differences];
        for (int tries = 0; tries < MostTries && unexplained.Length > Flank.Sharpest; tries++)
        {
            int worst = Array.IndexOf(unexplained, unexplained.Max());
            if (!(unexplained[worst] > Staying * lowest))
            {
                break;
            }

            Flank flank = Flank.Near(fine, fine.Places[worst]);
            Flank coarseFlank = Flank.Near(coarse, flank.Middle, flank.Direction);
            var (first, last) = Disagreement(flank, coarseFlank);
            bool narrows = flank.IsSteeperThan(coarseFlank);
            bool fallsBetweenRows =
                isDifferenceStaying && ReferenceEquals(coarse.Places, fine.Places) && flank.IsSharpest;
            bool isJump = flank.Height >= lowest && !flank.IsRounding && flank.IsAsHighAs(coarseFlank);
            bool isKnown = jumps.Exists(jump => Math.Abs(jump.At - flank.Middle) <= jump.Reach / 2);

            // All solutions give a row in the very middle of a step about half its height, so they differ little there.
            bool isSharp = (fallsBetweenRows || flank.IsUnresolved) && flank.Height >= LowestJump * scale;
            bool isStep = isSharp || (narrows && unexplained[worst] >= Staying * flank.Height);
            if (isStep && isJump && !isKnown)
            {
                double at = flank.Middle;
                jumps.Add(new(flank, Math.Max(at - fine.Places[first], fine.Places[last] - at)));
            }

            unexplained.AsSpan(first..(last + 1)).Clear();
            unexplained[worst] = 0;
        }

        jumps.Sort((a, b) => a.At.CompareTo(b.At));
        return jumps;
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
}
