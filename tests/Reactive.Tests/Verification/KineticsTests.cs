using Reactive.Engine;
using Reactive.Models.Formulas;
using Reactive.Results;

namespace Reactive.Tests;

public class KineticsTests
{
    private const string Three = "'species': { 'A': { 'unit': 'mM' }, 'B': { 'unit': 'mM' }, 'C': { 'unit': 'mM' } }";

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(100)]
    [InlineData(1000)]
    public void First_order_loss_at_a_flux_inlet_meets_the_tolerance(double damkoehler)
    {
        double k = damkoehler / 10;
        double reach = Math.Min(10, 30 / Math.Sqrt(damkoehler));
        ExactColumn exact = new([new(10, 0.4, 0.4, 0.2, p => p + k)]);
        RunResult result = Lab.Run(
            Lab.Column(
                Kinetics($"{{ 'equation': 'A ->', 'rate': '{k} 1/h * [A]' }}")
                    + $$"""
                    , 'stages': [{ 'duration': '8 h', 'water': 'feed' }], 'output': { 'profiles': { 'times': ['1 h', '8 h'], 'positions': { 'to': '{{reach}} cm', 'every': '{{reach
                        / 40}} cm' } } }
                    """,
                "'dispersivity': '2 mm'"
            )
        );
        double error = Lab.Error(
            result.Profiles.SelectMany(profile => profile.Series[0].Values),
            result.Profiles.SelectMany(profile => profile.Positions.Select(x => 10 * exact.Resident(x, profile.Time)))
        );

        // What is stored, in mg under a square metre, is what came in less what left and what was lost.
        double stored = 40 * Laplace.Invert(p => (1 - exact.Transfer(p, 10).Flowing) / p / (p + k), 8);
        Assert.InRange(error, 0, Math.Min(1e-3, 2 * result.Accuracy.Estimate!.Value));
        Assert.Equal(1, result.Balance.Rows[0].Final / stored, 1e-3);
    }

    [Theory]
    [InlineData("'2 A -> B'", "'0.3 L/mmol/h * [A]^2'", "1 / (1 + 0.6 * t)")]
    [InlineData("'A ->'", "'0.25 mM/h'", "max(0, 1 - 0.25 * t)")]
    [InlineData("'B -> A'", "'-0.25 mM/h'", "max(0, 1 - 0.25 * t)")]
    [InlineData("'A ->'", "'0.4 mM/h * sqrt([A] / (1 mM))'", "max(0, 1 - 0.2 * t)^2")]
    [InlineData("'A -> B'", "'1e9 1/h * ([A] - [B] / 3)'", "if(t > 0, 0.25, 1)")]
    [InlineData("'A ->'", "'if(t > 3 h, 0.5 mM/h, 0)'", "min(1, max(0, 2.5 - 0.5 * t))")]
    [InlineData("'A + H2O ->'", "'0.05 mmol/kg/h'", "max(0, 1 - 0.2 * t)")]
    [InlineData("'A ->', 'per': 'bulk'", "'0.1 1/h * [A]'", "exp(-0.25 * t)")]
    [InlineData("'-> A'", "'0.1 1/h * [A] * (2 - [A] / (1 mM))'", "2 / (1 + exp(-0.2 * t))")]
    public void A_batch_follows_the_integrated_rate_law(string equation, string rate, string exact)
    {
        RunResult result = Lab.Run(Batch(Kinetics($"{{ 'equation': {equation}, 'rate': {rate} }}")));
        Formula expected = FormulaParser.Parse(
            System.Text.RegularExpressions.Regex.Replace(exact, @"\bt\b", "(t / (1 s))"),
            new Parameters(new(new(""), new()))
        );

        Assert.InRange(
            Lab.Error(result.Batch!.Series.Of("A"), result.Batch.Times.Select(t => expected.At(0, t))),
            0,
            1e-3
        );
    }

    [Fact]
    public void Zero_order_rates_share_what_is_left_in_proportion()
    {
        RunResult result = Lab.Run(
            Batch(
                Kinetics(
                    "{ 'equation': '-> A', 'rate': '0.2 mM/h' }, { 'name': 'b', 'equation': 'A -> B', 'rate': '0.3 mM/h' }, { 'equation': 'A -> C', 'rate': '0.9 mM/h' }"
                ) + ", 'output': { 'quantities': ['B', 'C', 'rate(b)'] }"
            )
        );

        // A is gone after an hour, and from then on its supply is split one to three.
        Assert.Equal(0.75, result.Batch!.Series.Of("B")[^1], 1e-6);
        Assert.Equal(2.25, result.Batch.Series.Of("C")[^1], 1e-6);
        Assert.Equal(
            (0.3, 0.05),
            (Math.Round(result.Batch.Series[2].Values[1], 6), Math.Round(result.Batch.Series[2].Values[^1], 6))
        );
        Assert.Equal(0.75, result.Balance.Reactions.Single(reaction => reaction.Name == "b").Forward, 1e-6);
    }

    [Fact]
    public void Coefficients_are_moles_unless_they_are_said_to_be_masses()
    {
        const string ByMass =
            "'species': { 'A': { 'unit': 'mg/L', 'molarMass': '50 g/mol' }, 'B': { 'unit': 'mg/L', 'molarMass': '10 g/mol' } }";
        double Made(string reaction) => Lab.Run(Batch(Kinetics(reaction), ByMass)).Batch!.Series.Of("B")[^1];

        Assert.Equal(20, Made("{ 'equation': 'A -> 2 B', 'rate': '1 mM/h' }"), 1e-6);
        Assert.Equal(100, Made("{ 'equation': 'A -> 2 B', 'rate': '50 mg/L/h', 'coefficients': 'mass' }"), 1e-6);
    }

    [Fact]
    public void A_reaction_acts_only_in_its_layers()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                "'chemistry': [{ 'plugin': 'kinetics', 'in': 'barrier', 'reactions': { 'equation': 'A ->', 'rate': '1 1/h * [A]' } }]",
                "'length': null, 'layers': [{ 'length': '4 cm' }, { 'name': 'barrier', 'length': '2 cm' }, { 'length': '4 cm' }]"
            )
        );
        ExactColumn exact = new([new(4, 0.4, 0.4, 0.5), new(2, 0.4, 0.4, 0.5, p => p + 1), new(4, 0.4, 0.4, 0.5)])
        {
            Pulse = 5,
        };

        Assert.InRange(
            Lab.Error(result.Effluent(), result.Breakthrough!.Times.Select(t => 10 * exact.Effluent(t))),
            0,
            1e-3
        );
    }

    [Theory]
    [InlineData(
        "'-> A'",
        "1 L/mmol/h * [A]^2",
        "\"odd\" blows up at t = 1(\\.00\\d)? h|\"odd\" blows up at t = 0.9\\d+ h"
    )]
    [InlineData("'-> A'", "1000 1/h * [A]", "\"odd\" (blows up|is infinite) at t = 0\\.")]
    [InlineData("'A ->'", "0.1 1/h * [A] * sqrt(3 - t / (1 h))", "\"odd\" is not a number at t = 3 h")]
    [InlineData("'A ->'", "1 mM/h * (1 + sqrt([A] / (1 mM) - 0.5))", "\"odd\" is not a number at t = 0.3")]
    [InlineData("'A ->'", "1 mM2/h / [B]", "\"odd\" is (infinite|not a number) at t = 0 h")]
    public void A_rate_that_is_no_number_ends_the_run_with_its_name_and_time(string equation, string rate, string cause)
    {
        Outcome outcome = Simulation.Run(
            Lab.Model(Batch(Kinetics($"{{ 'name': 'odd', 'equation': {equation}, 'rate': '{rate}' }}"))),
            new() { WorkLimit = 0.1 }
        );

        Assert.Equal(Ending.Failed, outcome.Ending);
        Assert.Matches(cause, outcome.Result.Incomplete);
    }

    [Fact]
    public void In_a_column_a_failure_names_the_place_too()
    {
        using Folder folder = new();
        folder.Write(
            "m.json",
            Lab.Column(Kinetics("{ 'name': 'odd', 'equation': '-> A', 'rate': 'if(x > 9 cm, 100 L/mg/h * [A]^2, 0)' }"))
        );
        Exit exit = folder.Reactive("run", "m.json");

        Assert.Equal(1, exit.Code);
        Assert.Matches("\"odd\" blows up near x = 9\\.\\d+ cm at t = [\\d.]+ h", exit.Errors);
    }

    internal static string Kinetics(string reactions) =>
        $"'chemistry': [{{ 'plugin': 'kinetics', 'reactions': [{reactions}] }}]";

    /// <summary>Ten hours from 1 mM of A, with 4 kg of solid to the litre.</summary>
    internal static string Batch(string chemistry, string species = Three) =>
        $$"""
            { 'format': 1, 'geometry': { 'type': 'batch', 'porosity': 0.4, 'bulkDensity': '1.6 kg/L' }, {{species}},
              'waters': { 'w': { 'A': '1 mM' } }, 'initial': { 'water': 'w' }, 'stages': [{ 'duration': '10 h' }], {{chemistry}} }
            """;
}
