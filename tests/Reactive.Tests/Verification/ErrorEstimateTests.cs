using MathNet.Numerics;
using Reactive.Engine;
using Reactive.Results;
using Xunit.Abstractions;

namespace Reactive.Tests;

public class ErrorEstimateTests(ITestOutputHelper log)
{
    public static TheoryData<string, double> Cases()
    {
        TheoryData<string, double> cases = [];
        foreach (string name in ExactCases.All.Keys)
        {
            Array.ForEach([1e-2, 1e-3, 1e-4], tolerance => cases.Add(name, tolerance));
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_true_error_is_within_the_tolerance_and_twice_the_estimate(string name, double tolerance)
    {
        ExactCase exact = ExactCases.All[name];
        RunResult result = Lab.Run(exact.Json($"'tolerance': {tolerance}"));
        double error = exact.TrueError(result);
        double estimate = result.Accuracy.Estimate!.Value;
        log.WriteLine(
            $"| {name} | {tolerance:0e0} | {error:0.0e0} | {estimate:0.0e0} | {result.Accuracy.Reported.Cells} |"
        );

        Assert.InRange(estimate, 0, tolerance);
        Assert.InRange(error, 0, Math.Min(tolerance, 2 * estimate));
    }

    [Theory]
    [InlineData("'cells': 25")]
    [InlineData("'timeStep': '2.5 h'")]
    [InlineData("'cells': 30, 'timeStep': '1 h'")]
    [InlineData("'cells': 50, 'advection': 'upwind', 'tolerance': 0.01")]
    [InlineData("'cells': 50, 'timeStep': '0.5 h', 'advection': 'lax-wendroff', 'splitting': 'lie'")]
    public void What_an_expert_fixes_has_an_honest_estimate_too(string numerics)
    {
        ExactCase exact = ExactCases.All["Henry pulse"];
        RunResult result = Lab.Run(exact.Json(numerics));

        Assert.InRange(exact.TrueError(result) / result.Accuracy.Estimate!.Value, 0.05, 2);
        Assert.Equal(
            result.Accuracy.Estimate > result.Accuracy.Tolerance,
            result.Warnings.Any(warning => warning.Contains("above the tolerance"))
        );
    }

    [Fact]
    public void A_work_limit_gives_the_result_so_far_with_a_warning()
    {
        ExactCase exact = ExactCases.All["Henry pulse"];
        Outcome outcome = Simulation.Run(Lab.Model(exact.Json("'tolerance': 1e-8")), new() { WorkLimit = 0.02 });

        Assert.Equal(Ending.Done, outcome.Ending);
        Assert.Contains("work limit", Assert.Single(outcome.Result.Warnings));
        Assert.InRange(exact.TrueError(outcome.Result), 1e-8, 2 * outcome.Result.Accuracy.Estimate!.Value);
    }

    [Fact]
    public void The_Laplace_solution_agrees_with_Ogata_and_Banks()
    {
        ExactColumn exact = new([new(10, 0.4, 0.4, 0.5)], "fixed", "semi-infinite");
        double width = 2 * Math.Sqrt(0.5 * 4);

        Assert.Equal(
            (SpecialFunctions.Erfc((5 - 4) / width) + Math.Exp(5 / 0.5) * SpecialFunctions.Erfc((5 + 4) / width)) / 2,
            exact.Resident(5, 4),
            1e-7
        );
    }
}
