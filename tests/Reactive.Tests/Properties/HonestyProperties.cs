using FsCheck.Fluent;
using Reactive.Tests.Honesty;

namespace Reactive.Tests;

/// <summary>A sample of <c>tests/Reactive.Accuracy.Survey</c>, whose <c>--show</c> reruns a seed that fails.</summary>
public class HonestyProperties
{
    /// <summary>In nominal seconds. An estimate must be honest wherever the refinement stops.</summary>
    private const double WorkLimit = 0.2;

    private const int ModelsOfEachKind = 2;

    [Fact]
    public void Every_series_has_an_honest_and_mostly_sharp_estimate()
    {
        List<Verdict> verdicts = [];

        // A round of seeds holds one model of each kind.
        Gen.Choose(0, 50_000).ForAll(ModelsOfEachKind, round =>
        {
            IEnumerable<int> seeds = Enumerable.Range(round * Kind.All.Length, Kind.All.Length);
            verdicts.AddRange(seeds.Select(seed => Judge.Try(seed, WorkLimit)));
            List<Fault> faults = [.. verdicts.SelectMany(verdict => verdict.Faults)];
            Assert.True(faults.Count == 0, string.Join('\n', faults.Select(fault => $"{fault.Criterion}: {fault}")));
        });

        Assert.InRange(Judge.SharpShare(verdicts), Judge.LeastSharp, 1);
    }
}
