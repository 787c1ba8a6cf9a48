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
        Gen.Choose(0, 50_000)
            .ForAll(ModelsOfEachKind, round =>
            {
                IEnumerable<int> seeds = Enumerable.Range(round * Kind.All.Length, Kind.All.Length);
                verdicts.AddRange(seeds.Select(seed => Judge.Try(seed, WorkLimit)));
                List<Fault> faults = [.. verdicts.SelectMany(verdict => verdict.Faults)];
                Assert.True(
                    faults.Count == 0,
                    string.Join('\n', faults.Select(fault => $"{fault.Criterion}: {fault}"))
                );
            });

        Assert.InRange(Judge.SharpShare(verdicts), Judge.LeastSharp, 1);
    }

    [Theory]
    [InlineData(726, "a row of the effluent in the middle of a step")]
    [InlineData(829, "a row of a probe in the middle of a step")]
    [InlineData(406, "a mineral that runs out at a probe")]
    [InlineData(962, "a step that is still too wide to count as one")]
    [InlineData(5997, "a row in the middle of a low step on a slope")]
    [InlineData(456, "a peak just beside a row")]
    [InlineData(707, "the foot of a step that leaves the column")]
    [InlineData(1866, "a run that ends while a step arrives")]
    [InlineData(683, "a faint series between the steps of an aquifer")]
    [InlineData(1238, "a faint tail in a medium that goes on")]
    [InlineData(1434, "sharp fronts in a river with a junction")]
    [InlineData(1094, "a toe of which no digit is known")]
    public void A_model_in_which_solutions_agree_on_a_wrong_value_is_honest(int seed, string trap)
    {
        List<Fault> faults = Judge.Try(seed, workLimit: 1).Faults;

        Assert.True(faults.Count == 0, $"{trap}: {string.Join('\n', faults)}");
    }
}
