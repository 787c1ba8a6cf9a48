using FsCheck.Fluent;
using Reactive.Engine;

namespace Reactive.Tests;

public class RiverProperties
{
    private static readonly FsCheck.Gen<(string Json, double Grams)> Spills =
        from flow in Draw.Decades(5, 50)
        from reaches in (
            from length in Draw.Between(1, 10)
            from width in Draw.Between(20, 60)
            from depth in Draw.Between(1, 3)
            from strickler in Draw.Between(15, 45)
            from inflow in Gen.OneOf(Gen.Constant(0.0), Draw.Decades(1, 30))
            select (
                Channel: $"'length': '{length} km', 'width': '{width} m', 'depth': '{depth} m', 'strickler': {strickler}",
                Inflow: inflow
            )
        ).Some(1, 4)
        from dispersion in Gen.Elements("elder", "iwasa-aya", "li", "deng", "30 m2/s")
        from outlet in Gen.Elements("free", "semi-infinite", "transmissive")
        from numerics in Gen.Elements("", "", "'advection': 'cip', 'cells': 60")
        from hours in Draw.Decades(0.5, 5)
        from later in Draw.Between(0, 2)
        select (
            Lab.Column(
                $$"""
                'geometry': { 'type': 'river', 'flowRate': '{{flow}} m3/s', 'dispersion': '{{dispersion}}', 'outlet': '{{outlet}}', 'bedSolids': '5 kg/m2',
                  'reaches': [{{string.Join(
                    ", ",
                    reaches.Select(
                        (reach, i) => $"{{ {reach.Channel}, 'inflow': '{(i == 0 ? 0 : reach.Inflow)} m3/s' }}"
                    )
                )}}] },
                'chemistry': [{ 'plugin': 'sorption', 'species': 'A', 'sites': { 'isotherm': 'langmuir', 'capacity': '500 mg/kg', 'halfSaturation': '5 mg/L' } },
                  { 'plugin': 'kinetics', 'reactions': { 'equation': 'A ->', 'rate': '1 1/d * [A]' } }],
                'stages': [{ 'duration': '{{hours}} h', 'water': 'feed' }, { 'duration': '12 h', 'water': 'clean', 'flowRate': '{{later
                    * flow}} m3/s' }],
                'numerics': { 'tolerance': 0.02, {{numerics}} }
                """
            ),
            10 * flow * hours * 3600
        );

    [Fact]
    public void A_spill_is_conserved_and_nothing_is_negative() => Spills.ForAll(20, spill =>
        {
            Outcome outcome = Lab.Solve(spill.Json);

            Assert.InRange(outcome.Result.Balance.WorstClosure, 0, 1e-12);
            Assert.Equal(1000 * spill.Grams, outcome.Result.Balance.Rows[0].In, 1e-6 * spill.Grams);
            Assert.All(outcome.Result.AllSeries(), series => Assert.InRange(series.Values.Min(), 0, double.MaxValue));
            Assert.All(outcome.State!.Totals, totals => Assert.InRange(totals.Min(), 0, double.MaxValue));
        });
}
