using FsCheck.Fluent;
using Reactive.Engine;
using Reactive.Results;

namespace Reactive.Tests;

public class SourceProperties
{
    private static readonly FsCheck.Gen<(string Json, string Outlet)> Releases =
        from at in Gen.OneOf(Gen.Elements(0.0, 10.0), Draw.Between(0.01, 9.99), Draw.Between(0.01, 9.99))
        from outlet in at < 10
            ? Gen.Elements("free", "semi-infinite", "transmissive")
            : Gen.Elements("free", "semi-infinite")
        from stagnant in Gen.Elements("", "", "'stagnant': { 'porosity': 0.1, 'exchangeRate': '0.1 1/h' },")
        from sorption in Gen.Elements(
            "",
            Lab.Sorption("{ 'isotherm': 'langmuir', 'capacity': '5 mg/kg', 'halfSaturation': '1 mg/L' }") + ","
        )
        from water in Gen.Choose(0, 2)
        select (
            Lab.Column(
                $$"""
                {{sorption}} 'waters': null, 'stages': [{ 'duration': '4 h' }, { 'duration': '8 h', 'velocity': '2 cm/h' }], 'numerics': { 'tolerance': 0.05 },
                'sources': [{ 'at': '{{at}} cm', 'rates': { 'A': '1 ug/h2 * t' }, 'amounts': { 'A': '5 ug' }, 'flowRate': '{{water}} mL/h', 'from': '2 h', 'until': '6 h' }]
                """,
                $"{stagnant} 'area': '1 cm2', 'outlet': '{outlet}'"
            ),
            outlet
        );

    [Fact]
    public void The_balance_closes_wherever_a_source_lies() => Releases.ForAll(24, release =>
        {
            // What comes at once on the outlet has no finite peak, so its refinement ends only at the work limit.
            Outcome outcome = Simulation.Run(Lab.Model(release.Json), new() { DrawsMap = false, WorkLimit = 0.1 });
            BalanceRow row = outcome.Result.Balance.Rows[0];

            Assert.Equal(Ending.Done, outcome.Ending);
            Assert.InRange(row.In, 0.021 * (1 - 1e-12), release.Outlet == "free" ? 0.021 * (1 + 1e-12) : 0.03);
            Assert.Equal(row.In, row.Out + row.Final, 1e-14);
            Assert.All(outcome.Result.AllSeries(), series => Assert.True(series.Values.Min() >= 0));
        });
}
