namespace Reactive.Engine.Accuracy;

/// <summary>
/// Two profiles cross in the middle of a front, however badly they resolve it. A row there differs little, while the
/// cells beside it differ much.
/// </summary>
/// <param name="fine">The finer profile.</param>
/// <param name="differences">From the coarser one, in its cells.</param>
internal sealed class Crossings(IShape fine, double[] differences)
{
    /// <summary>The cells on either side of a row that are looked at.</summary>
    private const int Reach = 3;

    /// <summary>On a smooth profile the cells beside a row differ by less than this many times as much as the row.</summary>
    private const double Smooth = 3;

    /// <summary>In the middle of a step the error is about this many times the difference on its shoulders.</summary>
    private const double OverShoulders = 3;

    private readonly double[] breaks = fine.Breaks;

    /// <summary>The error that a row's own difference hides; zero unless the profiles part on both sides of it.</summary>
    public double HiddenAt(double place, double ownDifference)
    {
        int next = Sorted.CountUpTo(fine.Places, place);
        if (next < Reach || next + Reach > differences.Length)
        {
            return 0;
        }

        bool isNearBreak = Array.Exists(breaks, x =>
            fine.Places[next - Reach] <= x && x <= fine.Places[next + Reach - 1]
        );
        double beside = Math.Min(differences[(next - Reach)..next].Max(), differences[next..(next + Reach)].Max());
        return isNearBreak || beside < Smooth * ownDifference ? 0 : OverShoulders * beside;
    }
}
