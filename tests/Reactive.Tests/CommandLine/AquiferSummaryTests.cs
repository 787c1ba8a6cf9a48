using Reactive.Cli.Terminal;
using Reactive.Results;

namespace Reactive.Tests;

public class AquiferSummaryTests
{
    /// <summary>Four cells of 10 m in a row: two are wet, one is dry and one inactive.</summary>
    private static readonly AquiferResult Aquifer = new()
    {
        Grid = new(4, 1, [""], 10, 10, default, 1, [200, 200, 200, double.NaN], [0, 0, 0, double.NaN]),
        Snapshots =
        [
            new(
                5,
                [
                    Cells("TCE", "mg/L", 1, 8),
                    Cells("head", "m", 101.5, 100.25),
                    Cells("pH", "", 6, 7),
                    Cells("Cl", "mg/L", 3, 3),
                ],
                [],
                []
            ),
        ],
        Boundaries = [Boundary("river", 30, 0), Boundary("recharge", 10, 0), Boundary("well", 0, 40)],
        WaterClosure = 2e-9,
        PathLines =
        [
            Line("capture", isBackward: true, 2, "river"),
            Line("capture", isBackward: true, 4, "river"),
            Line("spill", isBackward: false, 9, "time limit"),
        ],
    };

    private static readonly RunResult Result = new()
    {
        Title = "",
        Geometry = GeometryKind.Aquifer,
        TimeUnit = "yr",
        LengthUnit = "m",
        Stages = [new("", 0, 5)],
        Aquifer = Aquifer,
        Balance = new("", [], []),
        Accuracy = new(0.01, "", new(3, 1, null), [], []),
    };

    [Fact]
    public void It_gives_the_heads_and_then_peaks_budget_and_travel_times() =>
        Assert.Equal(
            [
                "Head at 5 yr: 100.25 to 101.5 m, lowest at (15, 5) m",
                "Dry cells: 1",
                "TCE at 5 yr: peaks at 8 mg/L, at (15, 5) m",
                "pH at 5 yr: 6 to 7",
                "Cl at 5 yr: 3 mg/L everywhere",
                "Water in: 40 m3: river 75 %, recharge 25 %",
                "Water out: 40 m3: well 100 %",
                "Water budget: closes to 2e-9",
                "Travel back: capture: 2 to 4 yr from river (2 lines)",
                "Travel time: spill: still under way after 9 yr",
            ],
            AquiferSummary.Of(Result, Aquifer).Select(fact => $"{fact.Name}: {fact.Value}")
        );

    [Fact]
    public void Steady_flow_alone_has_neither_a_time_nor_a_mass_balance()
    {
        string[] names = [.. RunSummary.Of(Result with { Stages = [new("", 0, 0)] }, 0).Select(fact => fact.Name)];

        Assert.Equal("Head", names[0]);
        Assert.DoesNotContain("Mass balance", names);
    }

    private static Series Cells(string name, string unit, double first, double second) =>
        new(name, unit, [first, second, double.NaN, double.NaN]);

    private static BoundaryResult Boundary(string name, double into, double from) =>
        new(name, name, [], new([], null, []), [new("water", "m3", into, from)]);

    private static PathLine Line(string name, bool isBackward, double time, string end) =>
        new(name, isBackward, [default, default], [0, time], end);
}
