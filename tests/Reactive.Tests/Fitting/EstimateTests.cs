using Reactive.Engine;
using Reactive.Results;
using Reactive.Studies.Fitting;
using static Reactive.Tests.Measured;

namespace Reactive.Tests.Fitting;

public class EstimateTests(Xunit.Abstractions.ITestOutputHelper log)
{
    private const string Loss = "'c0': { 'value': '2 mg/L', 'fit': true }, 'k': { 'value': '1 1/h', 'fit': true }";

    private static readonly double[] Times = [.. Enumerable.Range(1, 12).Select(i => 0.75 * i)];

    /// <summary>ln c = ln c0 − k t is a straight line, whose regression has a closed form.</summary>
    [Theory]
    [InlineData(1, "1/h", 1)]
    [InlineData(1e-9, "1/h", 1)]
    [InlineData(1e9, "1/s", 3600)]
    public void On_a_log_scale_a_decay_gives_the_figures_of_linear_regression_at_any_size(
        double size,
        string rateUnit,
        double perHour
    )
    {
        double[] logs = [.. Times.Zip(Noise(1, 0.05).Samples(), (t, noise) => Math.Log(5 * size) - 0.3 * t + noise)];
        FitResult fit = Fit(
            Batch(
                $"'c0': {{ 'value': '{size} mg/L', 'fit': true }}, 'k': {{ 'value': '{1 / perHour} {rateUnit}', 'fit': true }}",
                "'scale': 'log'"
            ),
            Table("time [h],A [mg/L]", Times.Zip(logs, (t, y) => new[] { t, Math.Exp(y) }))
        );

        double mean = Times.Average();
        double sxx = Times.Sum(t => (t - mean) * (t - mean));
        double slope = Times.Zip(logs, (t, y) => (t - mean) * y).Sum() / sxx;
        double intercept = logs.Average() - slope * mean;
        double squares = Times.Zip(logs, (t, y) => Math.Pow(y - intercept - slope * t, 2)).Sum();
        double s = Math.Sqrt(squares / 10);
        FittedParameter c0 = fit.Parameters[0];
        FittedParameter k = fit.Parameters[1];
        Assert.Equal(1, -k.Value * perHour / slope, 1e-3);
        Assert.Equal(1, c0.Value / Math.Exp(intercept), 1e-3);
        Assert.Equal(1, k.StandardError * perHour / (s / Math.Sqrt(sxx)), 2e-3);
        Assert.Equal(1, c0.StandardError / c0.Value / (s * Math.Sqrt(1.0 / 12 + mean * mean / sxx)), 2e-3);
        Assert.Equal(2.2281, (k.Upper - k.Value) / k.StandardError, 1e-4);
        Assert.Equal(mean / Math.Sqrt(Times.Average(t => t * t)), fit.Correlations[0][1], 1e-3);
        Assert.Equal(1 - squares / logs.Sum(y => Math.Pow(y - logs.Average(), 2)), fit.RSquared, 1e-5);
        Assert.Equal(12 * Math.Log(squares / 12) + 6, fit.Aic, 1e-2);
        Assert.Equal(1, fit.Comparisons[0].Band![0] / (c0.Upper - c0.Value), 3e-3);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void Over_200_noisy_data_sets_the_limits_hold_the_truth_90_to_99_percent_of_the_time()
    {
        FitResult[] fits =
        [
            .. Enumerable
                .Range(1, 200)
                .Select(seed =>
                    Fit(
                        Batch(Loss),
                        Table(
                            "time [h],A [mg/L]",
                            Times.Zip(Noise(seed, 0.1).Samples(), (t, noise) =>
                                new[] { t, 5 * Math.Exp(-0.3 * t) + noise }
                            )
                        ),
                        new()
                        {
                            Starts = 1,
                            Threads = 1,
                            DrawsCurves = false,
                        }
                    )
                ),
        ];

        foreach (var (j, truth) in ((double[])[5, 0.3]).Index())
        {
            int held = fits.Count(fit => fit.Parameters[j].Lower <= truth && truth <= fit.Parameters[j].Upper);
            log.WriteLine($"{fits[0].Parameters[j].Name}: {held} of 200");
            Assert.InRange(held, 180, 198);
        }
    }

    [Fact]
    public void Weights_give_the_weighted_mean()
    {
        FitResult fit = Fit(
            Batch("'c0': { 'value': '1 mg/L', 'fit': true }, 'k': '0 1/h'", "'sd': 'error'"),
            "time [h],A [mg/L],error [ug/L]\n1,4,1000\n2,6,500\n3,9,2000"
        );

        Assert.Equal((4 + 6 * 4 + 9 / 4.0) / 5.25, fit.Parameters[0].Value, 1e-2 * fit.Parameters[0].StandardError);
        Assert.Equal(Math.Sqrt(fit.SumOfSquares / 2 / 5.25), fit.Parameters[0].StandardError, 1e-5);
    }

    [Fact]
    public void A_selectivity_and_an_exchange_capacity_are_recovered()
    {
        static string Exchange(string logK, string capacity, string rest) =>
            $$"""
                { 'format': 1, 'parameters': { 'logK': {{logK}}, 'cec': {{capacity}} },
                  'geometry': { 'type': 'column', 'length': '8 cm', 'porosity': 0.3, 'velocity': '1 cm/h', 'dispersivity': '2 mm' },
                  'waters': { 'start': { 'Na': '1 mmol/kgw', 'K': '0.2 mmol/kgw', 'N(5)': '1.2 mmol/kgw' }, 'feed': { 'Ca': '0.6 mmol/kgw', 'Cl': '1.2 mmol/kgw' } },
                  'initial': { 'water': 'start' }, 'stages': [{ 'duration': '2.5 PV', 'water': 'feed' }],
                  'chemistry': [{ 'plugin': 'equilibrium', 'exchangers': { 'X': 'cec' }, 'reactions': [{ 'equation': 'K+ + X- = KX', 'logK': 'logK' }] }],
                  'numerics': { 'tolerance': 0.01 }, {{rest}} }
                """;
        TimeTable truth = Lab.Run(
            Exchange(
                "0.7",
                "'1.1 meq/kgw'",
                "'output': { 'times': { 'every': '0.1 PV' }, 'quantities': ['Na [mmol/kgw]', 'K [mmol/kgw]', 'Ca [mmol/kgw]'] }"
            )
        ).Breakthrough!;
        var noise = Noise(1, 0.02);
        FitResult fit = Fit(
            Exchange(
                "{ 'value': 0.3, 'fit': true, 'min': -0.5, 'max': 1.5 }",
                "{ 'value': '0.7 meq/kgw', 'fit': true, 'min': '0.3 meq/kgw', 'max': '3 meq/kgw' }",
                $"'observations': [{Measured.Outlet}]"
            ),
            Table(
                "pore volumes,Na [mmol/kgw],K [mmol/kgw],Ca [mmol/kgw]",
                truth.PoreVolumes!.Select(
                    double[] (volumes, i) =>
                        [volumes, .. truth.Series.Select(series => series.Values[i] + noise.Sample())]
                )
            ),
            new() { Starts = 1, DrawsCurves = false }
        );

        log.WriteLine($"{fit.Runs} runs: {string.Join(' ', fit.Parameters)}");
        foreach (var (fitted, value) in fit.Parameters.Zip([0.7, 1.1]))
        {
            Assert.Equal(value, fitted.Value, 3 * fitted.StandardError);
            Assert.InRange(fitted.StandardError, 0, 0.03 * value);
        }
    }

    [Fact]
    public void A_parameter_at_a_bound_is_named()
    {
        FitResult fit = Fit(
            Column(parameters: "'kd': { 'value': '0.3 L/kg', 'fit': true, 'min': '120 mL/kg' }"),
            Effluent
        );

        Assert.Equal(0.12, fit.Parameters[0].Value);
        Assert.Contains("\"kd\" is at its lower bound, 0.12 L/kg", Assert.Single(fit.Warnings));
    }

    [Fact]
    public void Parameters_that_act_only_as_a_product_or_not_at_all_get_no_errors_and_spoil_no_others()
    {
        const string Dispersivity = "'a': { 'value': '1 cm', 'fit': true }";
        string data = Table(
            "time [h],A [mg/L]",
            Hours.Zip(Noise(1, 0.05).Samples(), (t, noise) => new[] { t, 10 * Exact.Effluent(t) + noise })
        );
        FitResult plain = Fit(Column(parameters: $"{Dispersivity}, {Kd}", geometry: "'dispersivity': 'a'"), data);
        FitResult fit = Fit(
            Column(
                parameters: $"{Dispersivity}, {Kd}, 'foc': {{ 'value': 0.5, 'fit': true }}, 'idle': {{ 'value': 1, 'fit': true }}",
                kd: "kd * foc",
                geometry: "'dispersivity': 'a'"
            ),
            data
        );

        Assert.Equal(plain.Parameters[1].Value, fit.Parameters[1].Value * fit.Parameters[2].Value, 2e-4);
        Assert.Equal(
            plain.Parameters[0].StandardError * Math.Sqrt(8.0 / 6),
            fit.Parameters[0].StandardError,
            0.02 * fit.Parameters[0].StandardError
        );
        Assert.All(fit.Parameters.Skip(1), parameter => Assert.Equal(double.NaN, parameter.StandardError));
        Assert.Contains(fit.Warnings, warning => warning.Contains("cannot separate \"kd\" and \"foc\""));
        Assert.Contains(fit.Warnings, warning => warning.Contains("\"idle\" has no effect"));
    }

    [Fact]
    public void A_run_that_fails_is_a_rejected_step()
    {
        FitResult fit = Fit(
            Column(parameters: "'share': { 'value': 0.9, 'fit': true }", kd: "(share - 0.7) * 5 L/kg"),
            Effluent
        );

        Assert.InRange(fit.FailedRuns, 1, fit.Runs);
        Assert.Equal(0.72, fit.Parameters[0].Value, 1e-4);
    }

    [Fact]
    public void Further_starts_find_a_pulse_that_the_first_guess_misses()
    {
        string model = Column(
            parameters: "'kd': { 'value': '15 L/kg', 'fit': true, 'min': '0.001 L/kg', 'max': '20 L/kg' }"
        );

        Assert.Contains(Fit(model, Effluent, new() { Starts = 1 }).Warnings, warning =>
            warning.Contains("fits worse than the mean")
        );
        Assert.Equal(0.1, Fit(model, Effluent).Parameters[0].Value, 5e-4);
    }

    [Fact]
    public void Experiments_share_a_parameter_by_name_whatever_its_unit()
    {
        using Folder folder = new();
        ExactColumn fast = new([new(10, 0.4, 0.8, 1, 1.4)]) { Pulse = 5 };
        folder.Write("data.csv", Effluent);
        folder.Write(
            "fast.csv",
            Table("time [h],A [mg/L]", Hours.Select(t => new[] { t / 2, 10 * fast.Effluent(t / 2) }))
        );
        string second = Column(
            "{ 'file': 'fast.csv', 'at': 'outlet' }",
            "'kd': '1 mL/kg', 'v': { 'value': '3 cm/h', 'fit': true }",
            geometry: "'velocity': 'v'"
        );
        FitResult fit = Fitter.Fit(Problem(folder, Column(), second), new()).Result!;

        Assert.Equal(20, fit.Observations);
        Assert.Equal(0.1, fit.Parameters[0].Value, 5e-4);
        Assert.Equal(2, fit.Parameters[1].Value, 3e-3);
    }

    [Fact]
    public void An_interruption_keeps_the_best_so_far()
    {
        using Folder folder = new();
        using CancellationTokenSource cancellation = new();
        folder.Write("data.csv", Effluent);
        double least = double.NaN;
        FitOutcome outcome = Fitter.Fit(
            Problem(folder, Column()),
            new()
            {
                Threads = 1,
                Cancellation = cancellation.Token,
                Progress = (runs, sum) =>
                {
                    least = sum;
                    (runs == 6 ? cancellation : null)?.Cancel();
                },
            }
        );

        Assert.Equal((Ending.Interrupted, least), (outcome.Ending, outcome.Result!.SumOfSquares));
        Assert.InRange(outcome.Result.Parameters[0].Value, 0.05, 0.2);
    }
}
