using System.Text.Json;
using MathNet.Numerics;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>V1 to V9 are the verification cases of GeoTREND-SP (Reiche et al. 2011), with 1 mol starting between 19 and 20 m.</summary>
public class DecayTests
{
    [Theory]
    [InlineData("V1", 200, 1, 1, 0, 75)]
    [InlineData("V2", 200, 1, 1, 150, 75)]
    [InlineData("V3", 200, 1, 1, 1.5, 5)]
    [InlineData("V5", 400, 0.3, 1 + 0.7 * 0.1 / 0.3, 0, 75)]
    public void A_pulse_spreads_and_decays_as_the_closed_form_says(
        string name,
        double length,
        double porosity,
        double retardation,
        double halfLife,
        double years
    )
    {
        string chemistry =
            halfLife > 0 ? $"{{ 'plugin': 'decay', 'chain': {{ 'species': 'X', 'halfLife': '{halfLife} yr' }} }}"
            : name == "V5"
                ? "{ 'plugin': 'sorption', 'species': 'X', 'sites': { 'isotherm': 'henry', 'kd': '1e-4 m3/kg' } }"
            : "";
        RunResult result = Lab.Run(
            Path(
                length,
                porosity,
                "'X': { 'unit': 'mol/m3' }",
                $"{1 / porosity / retardation} mol/m3",
                chemistry,
                years
            )
        );
        double travel = years / porosity / retardation;
        double width = 2 * Math.Sqrt(2 * travel);
        double left = halfLife > 0 ? Math.Pow(0.5, years / halfLife) : 1;
        IEnumerable<double> exact = result
            .Profiles[0]
            .Positions.Select(x =>
                left
                / porosity
                / retardation
                * (SpecialFunctions.Erf((x - 19 - travel) / width) - SpecialFunctions.Erf((x - 20 - travel) / width))
                / 2
            );

        Assert.InRange(Lab.Error(result.Profiles[0].Series[0].Values, exact), 0, 1e-3);
        Assert.Equal(left, result.Balance.Rows[0].Final, 1e-3 * left);
    }

    [Fact]
    public void V9_daughters_settle_just_above_their_parents_activity()
    {
        RunResult result = Lab.Run(
            Path(
                200,
                1,
                "'X': { 'unit': 'Bq/m3' }, 'Y': { 'unit': 'Bq/m3' }, 'Z': { 'unit': 'Bq/m3' }",
                "1 Bq/m3",
                """
                { 'plugin': 'decay', 'chain': [{ 'species': 'X', 'halfLife': '500 yr', 'products': { 'Y': 1 } },
                  { 'species': 'Y', 'halfLife': '10 yr', 'products': { 'Z': 1 } }, { 'species': 'Z', 'halfLife': '8 yr' }] }
                """,
                75
            )
        );
        var rows = result.Balance.Rows;

        // Bateman's solution.
        double[] constants = [Math.Log(2) / 500, Math.Log(2) / 10, Math.Log(2) / 8];
        double Activity(int n) =>
            constants[1..(n + 1)].Aggregate(1.0, (a, b) => a * b)
            * constants[..(n + 1)]
                .Sum(one =>
                    Math.Exp(-75 * one)
                    / constants[..(n + 1)]
                        .Where(other => other != one)
                        .Aggregate(1.0, (product, other) => product * (other - one))
                );
        Assert.Equal(Activity(1) / Activity(0), rows[1].Final / rows[0].Final, 2e-5);
        Assert.Equal(Activity(2) / Activity(0), rows[2].Final / rows[0].Final, 2e-5);
    }

    [Fact]
    public void Equal_half_lives_give_Poisson_terms_exactly()
    {
        string members = string.Join(
            ", ",
            Enumerable
                .Range(0, 12)
                .Select(k => $"{{ 'species': '{Name(k)}', 'halfLife': '100 h', 'products': {{ '{Name(k + 1)}': 1 }} }}")
        );
        string species = string.Join(", ", Enumerable.Range(0, 13).Select(k => $"'{Name(k)}': {{ 'unit': 'mM' }}"));
        RunResult result = Lab.Run(
            KineticsTests.Batch(
                $"'chemistry': [{{ 'plugin': 'decay', 'chain': [{members}] }}]",
                $"'species': {{ {species} }}"
            )
        );
        static string Name(int k) => $"{(char)('A' + k)}";
        double mean = Math.Log(2) / 10;

        Assert.All(Enumerable.Range(0, 12), k =>
            Assert.Equal(
                1,
                result.Batch!.Series[k].Values[^1]
                    / (Math.Exp(-mean) * Math.Pow(mean, k) / SpecialFunctions.Factorial(k)),
                1e-12
            )
        );
    }

    [Theory]
    [InlineData("'type': 'batch'")]
    [InlineData("'type': 'column', 'length': '1 m', 'porosity': 0.3, 'poreDiffusion': '1e-12 m2/s'")]
    public void The_uranium_series_reaches_secular_equilibrium_down_to_microseconds(string geometry)
    {
        RunResult result = Lab.Run(
            Aged(geometry, "'U-238': { 'unit': 'Bq/L' }", "'U-238': '1 Bq/L'", "'series': 'U-238'", "5e6 yr")
        );
        double Final(string name) => result.Balance.Rows.Single(row => row.Quantity == name).Final;

        Assert.All(["Th-234", "U-234", "Ra-226", "Rn-222", "Po-214", "Po-210"], name =>
            Assert.Equal(1, Final(name) / Final("U-238"), 1e-3)
        );
        Assert.InRange(result.Balance.WorstClosure, 0, 1e-12);
    }

    [Fact]
    public void Members_left_out_are_bridged_and_mass_becomes_activity()
    {
        RunResult result = Lab.Run(
            Aged(
                "'type': 'batch'",
                "'Ra-226': { 'unit': 'g/L' }, 'Pb-210': { 'unit': 'Bq/L' }",
                "'Ra-226': '1 g/L'",
                "'nuclides': ['Ra-226', 'Pb-210']",
                "22.2 yr"
            )
        );

        // A gram of radium has 3.66e10 Bq, and half of that has grown in after one half-life.
        Assert.Equal(
            3.66e10 * 1600 / (1600 - 22.2) * (Math.Pow(0.5, 22.2 / 1600) - 0.5),
            result.Batch!.Series.Of("Pb-210")[^1],
            0.002 * 1.83e10
        );
    }

    [Theory]
    [InlineData("all", "", 1)]
    [InlineData("all", ", 'rate': '0.01 1/h'", 1)]
    [InlineData("dissolved", "", 0.2)]
    public void What_is_sorbed_decays_too_unless_it_is_spared(string acts, string rate, double share)
    {
        RunResult result = Lab.Run(
            KineticsTests.Batch(
                $$"""
                'chemistry': [{ 'plugin': 'decay', 'acts': '{{acts}}', 'chain': { 'species': 'A', 'halfLife': '5 h', 'products': { 'B': 1 } } },
                              { 'plugin': 'sorption', 'species': 'A', 'sites': { 'isotherm': 'henry', 'kd': '1 L/kg'{{rate}} } }]
                """
            )
        );

        Assert.Equal(5 * (1 - Math.Pow(0.25, share)), result.Batch!.Series.Of("B")[^1], 1e-3);
    }

    [Fact]
    public void Every_nuclide_has_a_source_and_products_that_keep_its_nucleons()
    {
        using JsonDocument file = Databases.Open("nuclides.json");
        JsonElement nuclides = file.RootElement.GetProperty("nuclides");
        static int Nucleons(string name) => int.Parse(name.Split('-')[1].TrimEnd('m'));
        foreach (JsonProperty nuclide in nuclides.EnumerateObject())
        {
            JsonProperty[] products = nuclide.Value.TryGetProperty("products", out JsonElement made)
                ? [.. made.EnumerateObject()]
                : [];
            Assert.True(
                file.RootElement.GetProperty("sources")
                    .TryGetProperty(nuclide.Value.GetProperty("source").GetString()!, out _)
            );
            Assert.Equal(Nucleons(nuclide.Name), nuclide.Value.GetProperty("molarMass").GetDouble(), 0.11);
            Assert.InRange(products.Sum(product => product.Value.GetDouble()), 0, 1 + 1e-12);
            Assert.All(products, product =>
                Assert.True(
                    nuclides.TryGetProperty(product.Name, out _)
                        && Nucleons(nuclide.Name) - Nucleons(product.Name) is 0 or 4
                )
            );
        }
    }

    private static string Aged(string geometry, string species, string water, string decay, string duration) =>
        $$"""
            { 'format': 1, 'geometry': { {{geometry}} }, 'species': { {{species}} }, 'waters': { 'w': { {{water}} } }, 'initial': { 'water': 'w' },
              'chemistry': [{ 'plugin': 'decay', {{decay}} }], 'stages': [{ 'duration': '{{duration}}' }] }
            """;

    private static string Path(
        double length,
        double porosity,
        string species,
        string pulse,
        string chemistry,
        double years
    ) =>
        $$"""
            { 'format': 1, 'species': { {{species}} }, 'chemistry': [{{chemistry}}], 'stages': [{ 'duration': '{{years}} yr', 'water': 'clean' }],
              'geometry': { 'type': 'column', 'length': '{{length}} m', 'area': '1 m2', 'porosity': {{porosity}}, 'grainDensity': '1000 kg/m3', 'flowRate': '1 m3/yr', 'dispersivity': '2 m' },
              'waters': { 'clean': {}, 'pulse': { 'X': 'if(19 m < x < 20 m, {{pulse}}, 0)' } }, 'initial': { 'water': 'pulse' },
              'output': { 'profiles': { 'positions': { 'from': '10 m', 'every': '1 m' } } } }
            """;
}
