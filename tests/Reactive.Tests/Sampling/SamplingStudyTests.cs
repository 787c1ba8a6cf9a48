using Reactive.Results;
using static Reactive.Tests.Uncertain;

namespace Reactive.Tests;

public class SamplingStudyTests
{
    private const string Left = "'results': { 'left': { 'final': 'A' } }";

    [Fact]
    public void The_Ishigami_function_has_its_indices()
    {
        string parameters = string.Join(", ", "abc".Select(name => Uniform($"{name}", "-pi", "pi")));
        ResultSpread result = Sample(
            Batch(
                parameters,
                $"'method': 'sobol', 'size': 2048, 'sensitivity': true, {Left}",
                "(100 + sin(a) + 7 * sin(b)^2 + 0.1 * c^4 * sin(a)) * 1 mg/L"
            )
        ).Results[0];

        double pi4 = Math.Pow(Math.PI, 4);
        double ofA = Math.Pow(1 + 0.1 * pi4 / 5, 2) / 2;
        double ofB = 49.0 / 8;
        double ofBoth = 0.01 * pi4 * pi4 * 8 / 225;
        double variance = ofA + ofB + ofBoth;
        Assert.Equal(103.5, result.Spread.Mean, 0.02);
        Assert.Equal(Math.Sqrt(variance), result.Spread.Sd, 0.03);
        Assert.All(result.Influences.Zip([ofA, ofB, 0]), pair =>
            Assert.Equal(pair.Second / variance, pair.First.FirstOrder, 0.03)
        );
        Assert.All(result.Influences.Zip([ofA + ofBoth, ofB, ofBoth]), pair =>
            Assert.Equal(pair.Second / variance, pair.First.Total, 0.03)
        );
    }

    [Fact]
    public void The_bands_of_a_decay_are_the_curves_of_the_rate_s_quantiles()
    {
        SamplingResult result = Sample(
            Batch(
                Uniform("k", "0.1 1/d", "0.2 1/d"),
                "'size': 400, 'results': { 'left [ug/L]': { 'final': 'A' } }",
                decay: "k"
            )
        );

        QuantileBand band = Assert.Single(result.Bands);
        Assert.Equal([0, 5, 10], band.Times);
        Assert.All(band.Times.Zip(band.Spreads), at =>
        {
            Assert.Equal(Math.Exp(-0.195 * at.First), at.Second.P5, 2e-3);
            Assert.Equal(Math.Exp(-0.15 * at.First), at.Second.P50, 2e-3);
            Assert.Equal(Math.Exp(-0.125 * at.First), at.Second.P75, 2e-3);
        });
        Assert.Equal(1000 * (Math.Exp(-1) - Math.Exp(-2)), result.Results[0].Spread.Mean, 0.3);
        Assert.Equal(-1, result.Results[0].Influences[0].RankCorrelation, 1e-3);
        Assert.InRange(result.WorstEstimate!.Value, 0, 1e-3);
    }

    [Fact]
    public void An_uncertain_duration_ends_each_run_at_its_own_time()
    {
        SamplingResult result = Sample(
            Batch(Uniform("span", "2 d", "12 d"), $"'size': 20, {Left}", decay: "0.1 1/d", duration: "span")
        );

        Assert.InRange(
            Lab.Error(
                result.Results[0].Column.Values,
                result.Parameters[0].Column.Values.Select(span => Math.Exp(-0.1 * span))
            ),
            0,
            1e-3
        );
        Assert.Equal([20, 14, 4, 0], result.Bands[0].Spreads.Select(spread => spread.Count));
        Assert.Equal(Math.Exp(-1), result.Bands[0].Spreads[2].Mean, 1e-3);
    }

    [Fact]
    public void A_daughter_peaks_when_theory_says_even_between_output_times()
    {
        SamplingResult result = Sample(
            $$"""
            { 'format': 1, 'geometry': { 'type': 'batch' }, 'parameters': { {{Uniform("k", "0.2 1/d", "0.5 1/d")}} },
              'species': { 'A': { 'unit': 'mM' }, 'B': { 'unit': 'mM' } }, 'waters': { 'start': { 'A': '1 mM' } }, 'initial': { 'water': 'start' },
              'chemistry': [{ 'plugin': 'kinetics', 'reactions': [{ 'equation': 'A -> B', 'rate': 'k * [A]' }, { 'equation': 'B ->', 'rate': '0.1 1/d * [B]' }] }],
              'stages': [{ 'duration': '20 d' }], 'output': { 'quantities': ['A'], 'times': { 'every': '0.25 d' } },
              'sampling': { 'size': 8, 'results': { 'top': { 'peak': 'B' }, 'when [h]': { 'timeOfPeak': 'B' } } } }
            """
        );

        double[] days = [.. result.Parameters[0].Column.Values.Select(k => Math.Log(k / 0.1) / (k - 0.1))];
        Assert.Equal(["top [mM]", "when [h]"], result.Results.Select(one => one.Heading));
        Assert.InRange(Lab.Error(result.Results[0].Column.Values, days.Select(day => Math.Exp(-0.1 * day))), 0, 1e-3);
        Assert.InRange(Lab.Error(result.Results[1].Column.Values, days.Select(day => 24 * day)), 0, 2e-3);
    }

    [Fact]
    public void A_rinsed_column_releases_what_went_in_and_a_probe_sees_the_solid()
    {
        SamplingResult result = Sample(
            Lab.Column(
                $$"""
                'parameters': { {{Uniform(
                    "c",
                    "1 mg/L",
                    "9 mg/L"
                )}} }, 'species': { 'A': { 'unit': 'mg/L', 'molarMass': '50 g/mol' } },
                'waters': { 'feed': { 'A': 'c' }, 'clean': {} }, {{Lab.Sorption(
                    "{ 'isotherm': 'henry', 'kd': '0.1 L/kg' }"
                )}},
                'stages': [{ 'duration': '50 h', 'water': 'feed' }, { 'duration': '80 h', 'water': 'clean' }], 'output': { 'probes': { 'middle': '5 cm' } },
                'sampling': { 'size': 3, 'results': { 'out': { 'released': 'A' }, 'moles [mmol/m2]': { 'released': 'A' }, 'held [ug/g]': { 'peak': 'sorbed(A)', 'at': 'middle' } } }
                """
            )
        );

        // 0.4 cm/h for 50 h is 200 L/m².
        Assert.Equal("out [mg/m2]", result.Results[0].Heading);
        Assert.All(result.Results.Zip([200, 4, 0.1]), pair =>
            Assert.InRange(
                Lab.Error(pair.First.Column.Values, result.Parameters[0].Column.Values.Select(c => pair.Second * c)),
                0,
                1e-3
            )
        );
        Assert.Equal(["outlet", "middle", "middle"], result.Bands.Select(band => band.Place));
    }

    [Fact]
    public void A_sediment_takes_up_the_flux_of_first_order_consumption()
    {
        SamplingResult result = Sample(
            $$"""
            { 'format': 1, 'geometry': { 'type': 'sediment', 'depth': '10 cm', 'porosity': 0.8, 'tortuosity': 1 }, 'parameters': { {{Uniform(
                "k",
                "1 1/d",
                "4 1/d"
            )}} },
              'species': { 'A': { 'unit': 'mM', 'diffusion': '1 cm2/d' } }, 'waters': { 'above': { 'A': '1 mM' } },
              'chemistry': [{ 'plugin': 'kinetics', 'reactions': [{ 'equation': 'A ->', 'rate': 'k * [A]' }] }],
              'stages': [{ 'duration': 'steady', 'water': 'above' }], 'sampling': { 'size': 3, 'results': { 'uptake [mmol/m2/d]': { 'final': 'A' } } } }
            """
        );

        Assert.InRange(
            Lab.Error(
                result.Results[0].Column.Values,
                result.Parameters[0].Column.Values.Select(k => 8 * Math.Sqrt(k))
            ),
            0,
            2e-3
        );
        Assert.Equal(3, Assert.Single(Assert.Single(result.Bands).Spreads).Count);
    }

    [Theory]
    [InlineData("-9 degC", "-1 degC", "(p - 200 K) / (1 K)", 1, 73.15)]
    [InlineData("1e-9 cm d-1", "2e-9 cm d-1", "p / (1e-9 cm/d)", 1e9, 0)]
    [InlineData("10 %", "20 %", "p", 0.01, 0)]
    [InlineData("1 m * 1 m", "2 m * 1 m", "p / (1 m2)", 1, 0)]
    public void A_drawn_value_reaches_the_model_in_any_unit(
        string min,
        string max,
        string formula,
        double slope,
        double offset
    )
    {
        SamplingResult result = Sample(Batch(Uniform("p", min, max), $"'size': 4, {Left}", $"{formula} * 1 mg/L"));
        Assert.Empty(result.Warnings);
        Assert.InRange(
            Lab.Error(
                result.Results[0].Column.Values,
                result.Parameters[0].Column.Values.Select(p => slope * p + offset)
            ),
            0,
            1e-9
        );
    }

    [Fact]
    public void Refused_values_are_recorded_and_left_out()
    {
        SamplingResult result = Sample(Batch(Uniform("c", "-1 mg/L", "3 mg/L"), $"'size': 40, {Left}", "c"));

        Assert.Equal((10, 30), (result.Failed, result.Results[0].Spread.Count));
        Assert.Equal(1.5, result.Results[0].Spread.Mean, 0.03);
        Assert.All(result.Realisations.Where(run => run.Failure is not null), run =>
            Assert.Contains("waters.start.A", run.Failure)
        );
        Assert.StartsWith("10 of 40 realisations failed", Assert.Single(result.Warnings));
    }

    [Fact]
    public void A_run_that_fails_is_recorded_with_its_cause()
    {
        // Below 0.5 mg/L the root has no value.
        SamplingResult result = Sample(
            Batch(
                "'c': { 'value': '9 mg/L', 'distribution': { 'type': 'discrete', 'values': ['0.1 mg/L', '9 mg/L'] } }",
                $"'size': 4, {Left}",
                "c",
                "0.01 1/d * sqrt([A] / (1 mg/L) - 0.5)"
            )
        );

        Assert.Equal(2, result.Failed);
        Assert.All(result.Realisations.Where(run => run.Failure is not null), run =>
            Assert.Contains("at t = ", run.Failure)
        );
    }
}
