using Reactive.Results;

namespace Reactive.Studies.Sampling;

/// <summary>What is kept of one run.</summary>
/// <param name="Index">Its place in the design, from 0.</param>
/// <param name="Status">How it ended.</param>
/// <param name="Results">One for each of the study's results; none after a failure.</param>
/// <param name="Curves">Each series of the bands in turn, at their times; none if it takes no part in them.</param>
internal sealed record Realisation(int Index, RealisationStatus Status, double[] Results, double[] Curves)
{
    public static Realisation Failed(int index, string reason) => new(index, new(null, null, reason, null), [], []);
}
