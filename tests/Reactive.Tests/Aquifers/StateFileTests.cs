using Reactive.Models.States;
using static Reactive.Tests.ReadingSample;

namespace Reactive.Tests;

public sealed class StateFileTests : IDisposable
{
    private const string GoOn = "'initial': { 'state': 'state.json' }";
    private static readonly string Pond = Boundaries(
        "{ 'type': 'lake', 'name': 'pond', 'side': 'east', 'level': '9 m', 'bed': '8 m', 'leakance': '1 1/d' }"
    );
    private static readonly double[] Heads = [.. Enumerable.Range(0, 12).Select(i => Math.Sqrt(i) - 2)];
    private static readonly double[] Totals = [.. Enumerable.Range(0, 12).Select(i => i / 7e3)];
    private readonly Folder folder = new();

    public StateFileTests()
    {
        using FileStream file = File.Create(folder["state.json"]);
        StateWriter.Write(
            file,
            Lab.Model(Aquifer("", Pond)),
            new([], [Totals], false)
            {
                Heads = Heads,
                Unsaturated = new(
                    Totals,
                    [
                        [.. Totals.Reverse()],
                    ],
                    [Totals]
                ),
                LakeLevels = new Dictionary<string, double> { ["pond"] = 9.25 },
            }
        );
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_state_comes_back_to_the_last_digit()
    {
        SavedState saved = Lab.Model(Aquifer(GoOn, Pond), folder.Path).Initial.Saved!;

        Assert.Equal(Heads, saved.Heads);
        Assert.Equal(Totals, saved.Totals.Single());
        Assert.Equal(Totals.Reverse(), saved.Unsaturated!.Left.Single());
        Assert.Equal(9.25, saved.LakeLevels["pond"]);
    }

    [Fact]
    public void Two_runs_in_turn_end_where_one_long_run_does()
    {
        string Model(string start, string stages) =>
            Aquifer(
                $"{start}, 'stages': [{stages}], 'waters': {{ 'w': {{ 'A': '1 mg/L * x / (50 m)' }} }}, 'numerics': {{ 'tolerance': 1e-4 }}, 'output': {{ 'probes': {{ 'P': ['60 m', '30 m'] }} }}",
                $"{Pond}, 'top': '20 m', 'confined': false, 'specificYield': 0.1, 'dispersivity': '20 m', 'initialHead': '14 m'"
            );
        const string Fresh = "'initial': { 'water': 'w' }";
        const string Days = "{ 'duration': '5 d' }";
        folder.Save("state.json", Model(Fresh, Days), Lab.Solve(Model(Fresh, Days)));

        SavedState whole = Lab.Solve(Model(Fresh, $"{Days}, {Days}")).State!;
        SavedState second = Lab.Solve(Model(GoOn, Days), folder.Path).State!;

        Assert.Equal(whole.LakeLevels["pond"], second.LakeLevels["pond"], 1e-3);
        Assert.InRange(Lab.Error(second.Heads, whole.Heads), 0, 1e-4);
        Assert.InRange(Lab.Error(second.Totals[0], whole.Totals[0]), 0, 1e-3);
        Assert.InRange(Lab.Error(second.Unsaturated!.Left[0], whole.Unsaturated!.Left[0]), 0, 1e-3);
    }

    [Theory]
    [InlineData("'cells': [3, 4]", "has 4 by 3 by 1 cells of 25 by 25 m, but this aquifer has 3 by 4 by 1")]
    [InlineData("'active': 'x + y < 140 m'", "other active cells")]
    [InlineData("'top': '11 m'", "other thicknesses")]
    [InlineData("'porosity': 0.3", "mean porosity of 0.25")]
    public void Another_grid_or_medium_is_refused(string geometry, string cause) =>
        Assert.Contains(cause, Lab.Errors(Aquifer(GoOn, $"{Pond}, {geometry}"), folder.Path));

    [Fact]
    public void A_column_cannot_go_on_from_it() =>
        Assert.Contains("is that of an aquifer, but this is a column", Lab.Errors(Lab.Column(GoOn), folder.Path));

    [Fact]
    public void A_lake_that_is_gone_gives_a_warning() =>
        Assert.Contains("the lake \"pond\"", Assert.Single(Lab.Read(Aquifer(GoOn), folder.Path).Problems).Cause);

    [Fact]
    public void Damaged_numbers_are_refused()
    {
        folder.Write(
            "state.json",
            folder.Read("state.json").Replace("\"heads\": \"", "\"heads\": \"?", StringComparison.Ordinal)
        );

        Assert.Contains("state.heads is damaged", Lab.Errors(Aquifer(GoOn, Pond), folder.Path));
    }
}
