using Reactive.Results;
using Xunit.Abstractions;

namespace Reactive.Tests;

/// <summary>Transport split from reactions, against exact solutions.</summary>
public class SplittingOrderTests(ITestOutputHelper log)
{
    private static readonly Dictionary<string, ExactCase> Cases = new()
    {
        ["two sites"] = ExactCases.All["two sites"],
        ["decay"] = new("", Decay(0.2), new([new(10, 0.4, 0.4, 0.5, p => p + 0.2)]) { Pulse = 10 }, 25),
        ["decay behind a fixed inlet"] = new(
            "'inlet': 'fixed'",
            Decay(0.2),
            new([new(10, 0.4, 0.4, 0.5, p => p + 0.2)], "fixed"),
            25
        ),
        ["slow decay"] = new("", Decay(0.02), new([new(10, 0.4, 0.4, 0.5, p => p + 0.02)]) { Pulse = 10 }, 25),
        ["fast site"] = new(
            "",
            Lab.Sorption("{ 'isotherm': 'henry', 'kd': '1 L/kg', 'rate': '1 1/h' }"),
            new([new(10, 0.4, 0.4, 0.5, p => p * (1 + 4 / (p + 1)))]) { Pulse = 20 },
            125
        ),
    };

    public static IEnumerable<object[]> Runs() =>
        [
            .. from name in Cases.Keys
            from coupling in (string[])["sequential", "strang", "iterated"]
            from tolerance in (double[])[1e-2, 1e-3]
            select new object[] { name, coupling, tolerance },
        ];

    /// <summary>
    /// A split leaves a layer of thickness √(D h) at an inlet, in which the gradient is wrong by a share of order h.
    /// That bounds the order there to 3/2.
    /// </summary>
    [Theory]
    [InlineData("sequential", 1, 1)]
    [InlineData("strang", 2, 1.5)]
    [InlineData("iterated", 2, 2)]
    public void Each_split_has_its_order_in_time(string coupling, double inEffluent, double everywhere)
    {
        ExactCase exact = Cases["two sites"];
        RunResult Run(double step) =>
            Lab.Run(exact.Json($"'coupling': '{coupling}', 'cells': 3000, 'timeStep': '{step} h'"));
        double OfEffluent(RunResult result) =>
            Lab.Error(result.Effluent(), result.Breakthrough!.Times.Select(exact.Exact.Effluent));
        RunResult coarse = Run(0.3125);
        RunResult fine = Run(0.15625);

        double effluentOrder = Math.Log2(OfEffluent(coarse) / OfEffluent(fine));
        double worstOrder = Math.Log2(exact.TrueError(coarse) / exact.TrueError(fine));
        log.WriteLine($"{coupling}: order {effluentOrder:0.00} in the effluent, {worstOrder:0.00} everywhere");

        Assert.Equal(inEffluent, effluentOrder, 0.15);
        Assert.Equal(everywhere, worstOrder, 0.15);
    }

    /// <summary>
    /// What enters in a step decays for all of it. After n steps the column so holds F h q (1 − qⁿ) / (1 − q), with
    /// q = exp(−k h), which is short of the true amount by about k h / 2.
    /// </summary>
    [Fact]
    public void The_sequential_split_errs_as_theory_says()
    {
        const double Rate = 0.1;
        const double Step = 0.2;
        BalanceRow balance = Lab.Run(
            Lab.Column(
                $$"""
                {{Decay(Rate)}}, 'stages': { 'duration': '20 h', 'water': 'feed' },
                'output': { 'times': { 'every': '{{Step}} h' } },
                'numerics': { 'coupling': 'sequential', 'cells': 200, 'timeStep': '{{Step}} h' }
                """,
                "'length': '100 cm'"
            )
        ).Balance!.Rows[0];
        double q = Math.Exp(-Rate * Step);

        Assert.Equal(q * (1 - Math.Pow(q, 100)) / (1 - q) / 100, balance.Final / balance.In, 1e-5);
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void The_true_error_is_within_the_estimate(string name, string coupling, double tolerance)
    {
        ExactCase exact = Cases[name];
        RunResult result = Lab.Run(exact.Json($"'coupling': '{coupling}', 'tolerance': {tolerance}"));
        double error = exact.TrueError(result);
        double estimate = result.Accuracy.Estimate!.Value;
        log.WriteLine($"| {name} | {coupling} | {tolerance:0e0} | {error:0.0e0} | {estimate:0.0e0} |");

        Assert.InRange(estimate, 0, tolerance);
        Assert.InRange(error, 0, estimate);
    }

    private static string Decay(double perHour) =>
        $$"""
            'chemistry': { 'plugin': 'kinetics', 'reactions': { 'equation': 'A ->', 'rate': '{{perHour}} 1/h * [A]' } }
            """;
}
