using FsCheck;
using FsCheck.Fluent;
using Reactive.Engine.Aquifers.Flow;

namespace Reactive.Tests;

public class FlowProperties
{
    private static readonly Gen<string> Waves =
        from x in Draw.Decades(5, 100)
        from y in Draw.Decades(5, 100)
        from phase in Draw.Between(0, 6)
        select $"sin(x / ({x} m) + {phase}) * cos(y / ({y} m) + x / (70 m))";

    private static readonly Gen<string> Boundaries =
        from x in Draw.Between(60, 390)
        from y in Draw.Between(10, 290)
        from rate in Draw.Decades(1, 2000)
        from leakance in Draw.Decades(1e-3, 10)
        from level in Draw.Between(5, 25)
        from boundary in Gen.Elements(
            $"'type': 'well', 'at': ['{x} m', '{y} m'], 'flowRate': '-{rate} m3/d'",
            $"'type': 'well', 'at': ['{x} m', '{y} m'], 'flowRate': '{rate / 10} m3/d * sin(t / (20 d))'",
            $"'type': 'river', 'where': 'abs(y - {y} m) < 26 m', 'stage': '{level + 1} m', 'bed': '{level} m', 'leakance': '{leakance} 1/d'",
            $"'type': 'drain', 'where': 'abs(x - {x} m) < 26 m', 'elevation': '{level} m', 'leakance': '{leakance} 1/d'",
            $"'type': 'lake', 'where': 'abs(x - {x} m) < 40 m and abs(y - {y} m) < 40 m', 'level': '{level + 4} m', 'bed': '{level} m + 0.02 * abs(x - {x} m)', "
                + $"'leakance': '{leakance} 1/d', 'precipitation': '-2 mm/d', 'overflow': '{level + 5} m'"
        )
        select $", {{ {boundary} }}";

    private static readonly Gen<(string Geometry, string Stages)> Aquifers =
        from columns in Gen.Choose(8, 16)
        from rows in Gen.Choose(6, 12)
        from levels in Gen.Choose(1, 3)
        from confined in Gen.Elements("true", "false", "false")
        from relief in Draw.Between(0, 18)
        from contrast in Draw.Between(0, 5)
        from waves in Waves.ArrayOf(2)
        from recharge in Gen.Elements(0, 0.1, 2)
        from boundaries in Boundaries.Some(0, 4)
        from stages in Gen.Elements(
            "{ 'duration': 'steady' }",
            "{ 'duration': '100 d' }",
            "{ 'duration': '30 d' }, { 'duration': 'steady' }"
        )
        select (
            $$"""
            'size': ['400 m', '300 m'], 'cells': [{{columns}}, {{rows}}, {{levels}}], 'top': '30 m', 'bottom': '{{relief}} m * {{waves[
                0
            ]}}', 'confined': {{confined}},
            'conductivity': '5 m/d * exp({{contrast}} * {{waves[1]}})', 'specificStorage': '1e-4 1/m', {{(
                confined == "true" ? "" : "'specificYield': 0.15,"
            )}}
            'recharge': '{{recharge}} mm/d', 'boundaries': [{ 'type': 'head', 'side': 'west', 'head': '12 m + 0.01 * y' }{{string.Concat(
                boundaries
            )}}]
            """,
            stages
        );

    /// <summary>The run itself checks the budget of each cell and of the whole.</summary>
    [Fact]
    public void Water_balances_in_every_cell_and_none_leaves_a_dry_one_sideways() => Aquifers.ForAll(25, aquifer =>
        {
            FlowRun run = new FlowRun(aquifer.Geometry, aquifer.Stages).Run(tolerance: 1e-3);

            FlowField flow = run.Flow.Now;
            Assert.All(Enumerable.Range(0, run.Grid.Count).Where(cell => flow.Saturated[cell] == 0), cell =>
                Assert.InRange(Math.Max(flow.East[cell], flow.North[cell]), double.MinValue, 1e-8)
            );
        });
}
