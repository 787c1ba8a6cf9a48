using Reactive.Results;

namespace Reactive.Tests;

public class OutflowTests
{
    private static string Pulse(string output) =>
        Lab.Column(
            $$"""
            'species': { 'A': { 'unit': 'mg/L', 'molarMass': '50 g/mol' } }, 'output': { 'times': ['3 h', '12 h', '20 h'], {{output}} },
            'stages': [{ 'duration': '0.1 h', 'water': 'feed' }, { 'duration': '79.9 h', 'water': 'clean' }]
            """,
            "'outlet': 'semi-infinite'"
        );

    [Fact]
    public void The_outflow_integrates_to_what_came_in_with_only_three_times()
    {
        TimeTable outflow = Lab.Run(Pulse("'outflow': 'mmol/d'")).Outflow!;
        double Integral(string name) =>
            outflow
                .Times.Zip(outflow.Times.Skip(1), outflow.Series.Of(name))
                .Sum(row => (row.Second - row.First) * row.Third);

        // 4 L/h through a square metre, with 0.2 mmol/L for 0.1 h.
        Assert.Equal(0.08, Integral("A") / 24, 1e-7);
        Assert.Equal(0.32, Integral("water flow"), 1e-12);
    }

    [Fact]
    public void A_peak_is_found_between_output_times()
    {
        // A short pulse leaves as the inverse Gaussian density, whose mode lies at τ (√(1 + 9/Pe²) − 3/Pe).
        double mode = 10 * (Math.Sqrt(1 + 9 / 400.0) - 3 / 20.0);
        double height =
            10
            / Math.Sqrt(4 * Math.PI * 0.5 * Math.Pow(mode, 3))
            * Math.Exp(-Math.Pow(10 - mode, 2) / (4 * 0.5 * mode));
        EffluentPeak peak = Assert.Single(Lab.Run(Pulse("")).Peaks);

        Assert.Equal(height, peak.Value, 2e-3 * height);
        Assert.Equal(mode + 0.05, peak.Time, 0.2);
    }

    [Fact]
    public void A_formula_is_reported_in_the_unit_of_its_heading()
    {
        RunResult result = Lab.Run(Pulse("'formulas': { 'dose [mSv/yr]': '2 Sv/g * 0.5 m3/yr * [A]' }"));

        Assert.True(Lab.Error(result.Effluent("dose"), result.Effluent().Select(c => 1000 * c)) < 1e-12);
    }

    [Theory]
    [InlineData("'formulas': { 'dose [Sv/yr]': '[A]' }", "cannot be reported in")]
    [InlineData("'formulas': { 'A [mg/L]': '[A]' }", "a name of its own")]
    [InlineData("'formulas': { 'dose [sievert]': '[A]' }", "wrong unit")]
    [InlineData("'outflow': 'mol'", "an amount per time")]
    public void Mistakes_are_refused(string output, string cause) => Assert.Contains(cause, Lab.Errors(Pulse(output)));
}
