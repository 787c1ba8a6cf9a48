using MathNet.Numerics;
using Reactive.Engine;
using Reactive.Engine.Accuracy;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>The rule for the error of a series, on made-up solutions and on runs.</summary>
public class OneRuleTests
{
    private const string Decay =
        "'chemistry': { 'plugin': 'kinetics', 'reactions': { 'equation': 'A ->', 'rate': '3 1/h * [A]' } }";
    private const string Steady = "'stages': { 'duration': '30 h', 'water': 'feed' }";

    private static readonly double[] Rows = Generate.LinearSpaced(1001, 0, 1);

    [Fact]
    public void A_front_that_keeps_narrowing_is_a_step_with_a_place()
    {
        SeriesError error = Compare(x => Front(x, 0.4, 0.008), x => Front(x, 0.4, 0.004));

        StepPlace step = Assert.Single(error.Steps);
        Assert.Equal(0.4, step.At, 3);
        Assert.InRange(step.Error, 0.008, 0.03);
        Assert.InRange(error.Estimate, 0, 1e-3);
    }

    [Fact]
    public void A_front_that_only_shifts_counts_in_full()
    {
        SeriesError error = Compare(x => Front(x, 0.404, 0.01), x => Front(x, 0.4, 0.01));

        Assert.Empty(error.Steps);
        Assert.Equal(SpecialFunctions.Erf(0.2), error.Estimate, 2);
    }

    [Fact]
    public void The_height_of_a_smeared_pulse_counts_in_full()
    {
        static double Pulse(double x, double width) => Math.Exp(-Math.Pow((x - 0.5) / width, 2)) / width;

        Assert.InRange(Compare(x => Pulse(x, 0.006), x => Pulse(x, 0.004)).Estimate, 1 / 3.0 - 1e-9, 1);
    }

    [Fact]
    public void A_faint_effluent_is_resolved_to_its_own_peak()
    {
        RunResult result = Lab.Run(Lab.Column($"{Decay}, {Steady}", "'outlet': 'semi-infinite'"));

        // The steady flux-averaged concentration falls as exp(x (v − √(v² + 4 k D)) / 2D).
        double exact = 10 * Math.Exp(10 * (1 - Math.Sqrt(7)));
        SeriesError error = result.Accuracy.Series.First(series => series.Table == "breakthrough");
        Assert.InRange(Math.Abs(result.Effluent()[^1] / exact - 1), 0, Math.Min(1e-3, 2 * error.Estimate));
    }

    [Fact]
    public void Below_a_detection_limit_only_that_is_claimed_and_no_work_is_spent()
    {
        RunResult resolved = Lab.Run(Lab.Column($"{Decay}, {Steady}"));
        RunResult limited = Lab.Run(
            Lab.Column($"{Decay}, {Steady}, 'output': {{ 'detectionLimits': {{ 'A': '1 ug/L' }} }}")
        );

        Assert.Equal(1e-3, limited.Accuracy.Series.First(series => series.Table == "breakthrough").Below!.Value, 12);
        Assert.Contains("below 1e-3", limited.Accuracy.Covers);
        Assert.InRange(limited.Accuracy.Reported.Cells, 1, resolved.Accuracy.Reported.Cells / 2);
    }

    [Theory]
    [InlineData("'B': '1 ug/L'", "no reported amount named \"B\"")]
    [InlineData("'A': '1 cm'", "is reported in \"mg/L\"")]
    public void A_wrong_detection_limit_is_refused(string limit, string message) =>
        Assert.Contains(message, Lab.Errors(Lab.Column($"'output': {{ 'detectionLimits': {{ {limit} }} }}")));

    [Fact]
    public void A_run_that_stops_short_names_the_series_and_a_higher_limit_gets_closer()
    {
        static RunResult Within(string limit) =>
            Lab.Run(Lab.Column($"'numerics': {{ 'tolerance': 1e-8, 'workLimit': '{limit}' }}"));
        RunResult rough = Within("0.02 s");

        Assert.Contains($"({rough.Accuracy.Worst}), above the tolerance", Assert.Single(rough.Warnings));
        Assert.InRange(Within("0.4 s").Accuracy.Estimate!.Value, 0, rough.Accuracy.Estimate!.Value / 2);
    }

    [Fact]
    public void A_grid_too_dear_for_the_limit_gives_way_to_a_whole_coarse_answer()
    {
        List<SolutionTrace> traces = [];
        Model model = Lab.Model(Lab.Column("'numerics': { 'workLimit': '0.02 s' }", "'dispersivity': '0.1 mm'"));

        Outcome outcome = Simulation.Run(model, new() { Trace = traces.Add });

        Assert.Equal(Ending.Done, outcome.Ending);
        Assert.InRange(outcome.Result.Accuracy.Refinements[0].Cells, 1, traces[0].Cells / 2);
        Assert.NotNull(outcome.Result.Accuracy.Estimate);
        Assert.InRange(traces.Sum(trace => trace.Effort.Work), 0, 0.023);
    }

    [Fact]
    public void The_toe_of_a_front_that_nobody_asked_for_is_not_refined_and_the_run_says_so()
    {
        const string Early = "'stages': { 'duration': '2 h', 'water': 'feed' }";
        RunResult unasked = Lab.Run(Lab.Column(Early));
        RunResult asked = Lab.Run(Lab.Column($"{Early}, 'output': {{ 'times': ['2 h'] }}"));

        Assert.Contains("breakthrough, A", unasked.Accuracy.Covers);
        Assert.InRange(unasked.Accuracy.Reported.Cells, 1, asked.Accuracy.Reported.Cells / 2);
    }

    [Fact]
    public void A_run_says_that_low_logarithms_have_no_estimate()
    {
        RunResult result = Lab.Run(
            """
            { 'format': 1, 'geometry': { 'type': 'batch' },
              'waters': { 'acid': { 'pH': 2, 'Ca': '1 umol/kgw', 'C(4)': '1 umol/kgw' } }, 'initial': { 'water': 'acid' },
              'chemistry': { 'plugin': 'equilibrium' }, 'stages': { 'duration': '1 h' },
              'output': { 'quantities': ['si(Calcite)'] } }
            """
        );

        Assert.Contains("si(Calcite) is below -10", result.Accuracy.Covers);
    }

    [Fact]
    public void A_probe_on_a_confluence_has_the_mixed_water_however_thin_the_boundary_layer()
    {
        RunResult result = Lab.Run(Confluence(""));

        // Steady and without reactions, all that flows in is mixed from the confluence on.
        Assert.Equal(12 / 18.0, result.Probes[0].Table.Series[0].Values[^1], 3);
    }

    [Fact]
    public void A_boundary_layer_that_fixed_cells_miss_is_warned_of() =>
        Assert.Contains(Lab.Run(Confluence("'cells': 50,")).Warnings, warning =>
            warning.Contains("cells do not resolve", StringComparison.Ordinal)
        );

    [Fact]
    public void A_rate_may_take_the_root_of_a_mineral_that_runs_out()
    {
        RunResult result = Lab.Run(
            """
            { 'format': 1,
              'geometry': { 'type': 'column', 'length': '0.5 m', 'porosity': 0.3, 'velocity': '1 m/d', 'dispersivity': '2 cm' },
              'species': { 'Tr': { 'unit': 'mmol/L' } },
              'waters': {
                'pore': { 'chargeBalance': 'pH', 'equilibrateWith': { 'Calcite': 0, 'CO2(g)': -2 } },
                'acid': { 'pH': 3, 'Na': '1 mmol/kgw', 'chargeBalance': 'Cl', 'Tr': '1 mmol/L' } },
              'initial': { 'water': 'pore' },
              'chemistry': [
                { 'plugin': 'equilibrium', 'minerals': { 'Calcite': 'if(x < 0.25 m, 2 mmol/kgw, 0 mmol/kgw)' } },
                { 'plugin': 'kinetics', 'reactions': { 'equation': 'Tr ->', 'rate': '3 1/d * [Tr] * sqrt([Calcite] / (2 mmol/kgw))' } }],
              'stages': { 'duration': '2 PV', 'water': 'acid' },
              'numerics': { 'cells': 100 } }
            """
        );

        Assert.InRange(result.Balance.WorstClosure, 0, 1e-10);
    }

    [Fact]
    public void The_trace_names_what_limits_the_steps()
    {
        using Folder folder = new();
        folder.Write("m.json", Lab.Column());

        Exit exit = folder.Reactive("run", "m.json", "--trace", "--no-report");

        Assert.Matches(
            @"Solution 1: \d+ cells, \d+ steps, \d+ rejected, \d+ iterations, .* limited by A near x = [\d.]+ cm",
            exit.Errors
        );
    }

    [Fact]
    public void A_narrow_pulse_of_fallout_is_buried_at_its_height()
    {
        RunResult result = Lab.Run(
            """
            { 'format': 1,
              'geometry': { 'type': 'sediment', 'depth': '50 cm', 'porosity': 0.8, 'grainDensity': '2.5 g/cm3', 'burial': '0.5 cm/yr' },
              'species': { 'Cs-137': { 'unit': 'Bq/kg', 'phase': 'solid' } },
              'chemistry': { 'plugin': 'decay', 'chain': { 'species': 'Cs-137', 'halfLife': '30.08 yr' } },
              'stages': { 'duration': '70 yr', 'deposition': { 'Cs-137': '500 Bq/m2/yr * exp(-((t - 9 yr) / (1 yr))^2 / 2)' } },
              'numerics': { 'tolerance': 0.03 } }
            """
        );

        // Each layer keeps what fell on its 2.5 kg/m²/yr of solid, less its decay.
        static double Exact(double age) => 200 * Math.Exp(-Math.Pow(70 - age - 9, 2) / 2) * Math.Pow(0.5, age / 30.08);
        Profile profile = result.Profiles[0];
        double error = Lab.Error(profile.Series[0].Values, profile.Positions.Select(depth => Exact(depth / 0.5)));
        Assert.InRange(error, 0, Math.Min(0.03, 2 * result.Accuracy.Estimate!.Value));
    }

    private static string Confluence(string numerics) =>
        $$"""
            { 'format': 1,
              'geometry': { 'type': 'river', 'flowRate': '12 m3/s', 'reaches': [
                { 'length': '20 km', 'width': '20 m', 'depth': '1 m', 'dispersion': '0.5 m2/s' },
                { 'length': '15 km', 'width': '30 m', 'depth': '1 m', 'dispersion': '0.5 m2/s', 'inflow': '6 m3/s' }] },
              'species': { 'A': { 'unit': 'mg/L' } }, 'waters': { 'feed': { 'A': '1 mg/L' } },
              'stages': { 'duration': '30 h', 'water': 'feed' },
              'output': { 'times': ['30 h'], 'probes': { 'confluence': '20 km' } },
              'numerics': { {{numerics}} 'tolerance': 0.01 } }
            """;

    private static double Front(double x, double at, double width) => SpecialFunctions.Erfc((x - at) / width) / 2;

    private static SeriesError Compare(Func<double, double> coarse, Func<double, double> fine)
    {
        Axis axis = new(Rows, 1, "h");
        WrittenSeries Written(Func<double, double> curve) =>
            new("breakthrough", "A", [new SeriesPart([.. Rows.Select(curve)]) { Axis = axis }]);
        SeriesDifference difference = new(Written(coarse), Written(fine), 1e-3, null);
        return difference.ToError(difference.Size);
    }
}
