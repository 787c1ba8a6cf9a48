using FsCheck.Fluent;
using Reactive.Engine;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>Transport on random heterogeneous aquifers, under transient flow and wells that start, stop and cross layers.</summary>
public class SoluteProperties
{
    private static readonly FsCheck.Gen<string> Geometries =
        from levels in Gen.Elements(1, 1, 3)
        from columns in Gen.Choose(5, 12)
        from rows in Gen.Choose(3, 9)
        from waves in Draw.Between(8, 60).ArrayOf(4)
        from contrast in Draw.Between(0, 3)
        from confined in Gen.Elements("true", "false")
        from storage in Gen.Elements("'storativity': 1e-3, 'specificYield': 0.15,", "")
        from dispersivity in Gen.OneOf(Gen.Constant(0.0), Draw.Decades(0.1, 30))
        from stagnant in Gen.Elements("", "", "'stagnant': { 'porosity': 0.05, 'exchangeRate': '0.002 1/d' },")
        from pumped in Draw.Decades(5, 300)
        from injected in Draw.Decades(5, 100)
        select $$"""
            'size': ['300 m', '200 m'], 'cells': [{{columns}}, {{rows}}, {{levels}}], 'top': '12 m', 'bottom': '2 m * sin(x / {{waves[
                0
            ]}} m)', 'confined': {{confined}},
            {{(
                confined == "true" ? storage.Replace("'specificYield': 0.15,", "") : storage
            )}} {{stagnant}} 'active': 'x < 240 m or y < 140 m',
            'conductivity': '5 m/d * exp({{contrast}} * sin(x / {{waves[1]}} m + z / 2 m) * cos(y / {{waves[
                2
            ]}} m))', 'porosity': '0.3 + 0.05 * sin(y / {{waves[3]}} m)',
            'dispersivity': '{{dispersivity}} m', 'poreDiffusion': '1e-9 m2/s', 'recharge': '1 mm/d * (1 + sin(t / 40 d))', 'rechargeWater': 'outside',
            'boundaries': [
              { 'type': 'head', 'side': 'west', 'head': '9 m + 2 m * sin(t / 60 d)', 'water': 'outside' },
              { 'type': 'river', 'side': 'east', 'stage': '7 m', 'bed': '6 m', 'leakance': '0.02 1/d', 'water': 'outside' },
              { 'type': 'well', 'at': ['170 m', '90 m'], 'flowRate': '-{{pumped}} m3/d', 'from': '30 d', 'until': '200 d' },
              { 'type': 'well', 'at': ['80 m', '120 m'], 'flowRate': '{{injected}} m3/d', 'until': '120 d', 'water': 'injected' }]
            """;

    private static readonly FsCheck.Gen<string> Isotherms = Gen.Elements(
        "{ 'isotherm': 'henry', 'kd': '0.2 L/kg' }",
        "{ 'isotherm': 'langmuir', 'capacity': '2 mg/kg', 'halfSaturation': '3 mg/L' }",
        "{ 'isotherm': 'two-site', 'kd': '0.3 L/kg', 'equilibriumFraction': 0.4, 'rate': '0.02 1/d' }"
    );

    private static readonly FsCheck.Gen<(string Geometry, string Isotherm)> Aquifers =
        from geometry in Geometries
        from isotherm in Isotherms
        select (geometry, isotherm);

    [Fact]
    public void A_uniform_concentration_stays_uniform() => Aquifers.ForAll(10, aquifer =>
        {
            RunResult result = Lab.Run(
                Site.Aquifer(
                    aquifer.Geometry,
                    $$"""
                    'waters': { 'outside': { 'A': '7 mg/L' }, 'injected': { 'A': '7 mg/L' } }, 'initial': { 'water': 'outside' }, {{Lab.Sorption(
                        aquifer.Isotherm
                    )}},
                    'stages': [{ 'duration': '300 d' }], 'numerics': { 'tolerance': 0.03 }
                    """
                )
            );

            Assert.All(result.Map(), c => Assert.Equal(7, c, 1e-7));
            Assert.InRange(result.Balance.WorstClosure, 0, 1e-11);
        });

    [Fact]
    public void Water_and_solutes_balance_and_nothing_is_negative() => Aquifers.ForAll(10, aquifer =>
        {
            Outcome outcome = Lab.Solve(
                Site.Aquifer(
                    aquifer.Geometry,
                    $$"""
                    'species': { 'A': { 'unit': 'mg/L' }, 'B': { 'unit': 'mg/L' }, 'T': { 'unit': 'mg/L' } },
                    'waters': { 'outside': { 'B': '2 mg/L' }, 'injected': { 'A': '10 mg/L', 'T': '1 mg/L' } },
                    'sources': [{ 'at': ['50 m', '50 m', '3 m'], 'amounts': { 'A': '5 kg' }, 'from': '50 d' }],
                    'chemistry': [{ 'plugin': 'sorption', 'species': 'A', 'sites': [{{aquifer.Isotherm}}] },
                      { 'plugin': 'kinetics', 'reactions': { 'equation': 'A + B ->', 'coefficients': 'mass', 'rate': '0.01 L/mg/d * [A] * [B]' } }],
                    'stages': [{ 'duration': '300 d' }], 'numerics': { 'tolerance': 0.03 }
                    """
                )
            );

            RunResult result = outcome.Result;
            Assert.InRange(result.Balance.WorstClosure, 0, 1e-11);
            Assert.InRange(result.Aquifer!.WaterClosure, 0, 1e-8);
            Assert.All(outcome.State!.Totals, totals => Assert.InRange(totals.Min(), 0, double.MaxValue));
            Assert.InRange(result.Map("T").Max(), 0, 1 + result.Accuracy.Tolerance);
            foreach (var (k, row) in result.Balance.Rows.Index())
            {
                Assert.Equal(
                    row.In - row.Out,
                    result.Aquifer.Boundaries.Sum(boundary => boundary.Budget[k + 1].In - boundary.Budget[k + 1].Out),
                    1e-6 * row.Terms.Max()
                );
            }
        });
}
