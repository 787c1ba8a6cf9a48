using MathNet.Numerics;
using Reactive.Formats.Text;
using Reactive.Results;

namespace Reactive.Tests;

public class SourceTests
{
    private const double Start = 39.5;

    /// <summary>Cases V10 and V11 of Reiche et al. (2011), against the solution for a steady release into an endless path.</summary>
    [Theory]
    [InlineData(double.PositiveInfinity)]
    [InlineData(150)]
    public void A_steady_release_matches_the_exact_solution(double halfLife)
    {
        double[] places = [-6, -2, 0, 1, 25, 50, 75, 100];
        string decay = double.IsFinite(halfLife)
            ? $"'chemistry': [{{ 'plugin': 'decay', 'chain': [{{ 'species': 'A', 'halfLife': '{halfLife} yr' }}] }}],"
            : "";
        RunResult result = Lab.Run(Path("'rates': { 'A': '1 mol/yr' }", places, decay));

        double gamma = Math.Sqrt(1 + 8 * Math.Log(2) / halfLife);
        double width = 2 * Math.Sqrt(2 * 75);
        double Part(double x, int sign) =>
            Math.Exp(sign * Math.Abs(x) * gamma / 4) * SpecialFunctions.Erfc((Math.Abs(x) + sign * gamma * 75) / width);
        Assert.InRange(
            Lab.Error(
                result.Profiles[^1].Series.Of("A"),
                places.Select(x => Math.Exp(x / 4) * (Part(x, -1) - Part(x, 1)) / (2 * gamma))
            ),
            0,
            1e-3
        );
        Assert.Equal(75, result.Balance.Rows[0].In, 1e-10);
    }

    [Fact]
    public void An_amount_at_once_spreads_as_a_Gaussian()
    {
        double[] places = [10, 30, 45, 55, 65, 80];
        RunResult result = Lab.Run(Path("'amounts': { 'A': '3 mol' }, 'from': '20 yr'", places));

        Assert.InRange(
            Lab.Error(
                result.Profiles[^1].Series.Of("A"),
                places.Select(x => 3 * Math.Exp(-Math.Pow(x - 55, 2) / (8 * 55)) / Math.Sqrt(8 * Math.PI * 55))
            ),
            0,
            1e-3
        );
    }

    [Theory]
    [InlineData("1 cm/h", 0.4)]
    [InlineData("0 cm/h", 0)]
    public void Water_that_comes_with_it_mixes_into_the_flow(string velocity, double flow)
    {
        RunResult result = Lab.Run(
            Lab.Column(
                "'sources': [{ 'at': '3 cm', 'rates': { 'A': '6 ug/h' }, 'flowRate': '1.2 mL/h' }], 'waters': { 'feed': { 'A': '10 mg/L' } }, 'stages': [{ 'duration': '100 h', 'water': 'feed' }]",
                $"'area': '1 cm2', 'velocity': '{velocity}'"
            )
        );

        Assert.Equal((10 * flow + 6) / (flow + 1.2), result.Effluent()[^1], 1e-3);
    }

    [Theory]
    [InlineData("")]
    [InlineData("'numerics': { 'timeStep': '300 h' },")]
    [InlineData("'numerics': { 'splitting': 'strang', 'tolerance': 0.05 },")]
    public void A_short_second_release_long_after_the_first_is_not_stepped_over(string numerics)
    {
        RunResult result = Lab.Run(
            Lab.Column(
                $"{numerics} 'waters': null, 'stages': [{{ 'duration': '2000 h' }}], 'output': {{ 'times': ['2000 h'] }}, 'sources': ["
                    + "{ 'at': '2 cm', 'rates': { 'A': '1 mg/h' }, 'until': '1 h' }, { 'at': '2 cm', 'rates': { 'A': '2 mg/min' }, 'from': '1777 h', 'until': '1777.05 h' }]",
                "'area': '1 cm2'"
            )
        );

        Assert.InRange(Lab.Error([result.Balance.Rows[0].In, result.Balance.Rows[0].Out], [7, 7]), 0, 1e-9);
    }

    [Fact]
    public void A_source_may_bring_components_of_an_equilibrium()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                "'species': null, 'waters': { 'feed': { 'Na': '1 mM', 'Cl': '1 mM' } }, 'initial': { 'water': 'feed' }, 'chemistry': [{ 'plugin': 'equilibrium', 'exchangers': { 'X': '1 meq/kgw' } }], "
                    + "'sources': [{ 'at': '3 cm', 'rates': { 'Br': '0.4 umol/h', 'Na': '0.4 umol/h' } }], 'stages': [{ 'duration': '60 h' }], 'output': { 'quantities': ['Br [mM]', 'Na [mM]'] }, 'numerics': { 'tolerance': 0.01 }",
                "'area': '1 cm2'"
            )
        );

        Assert.InRange(Lab.Error([result.Effluent("Br")[^1], result.Effluent("Na")[^1]], [1, 2]), 0, 1e-3);
    }

    [Fact]
    public void One_runs_outflow_is_the_next_ones_source()
    {
        using Folder folder = new();
        folder.Write(
            "near.json",
            Lab.Column(
                "'stages': [{ 'duration': '5 h', 'water': 'feed' }, { 'duration': '95 h', 'water': 'clean' }], 'output': { 'times': { 'every': '10 h' }, 'outflow': 'mg/h' }",
                "'area': '1 cm2'"
            )
        );
        Assert.Equal(0, folder.Reactive("run", "near.json", "--no-report").Code);
        string Table(string column) => $"{{ 'file': 'near-results/outflow.csv', 'column': '{column}' }}";

        RunResult far = Lab.Run(
            Lab.Column(
                $"'waters': null, 'stages': [{{ 'duration': '200 h' }}], 'sources': [{{ 'at': '1 cm', 'rates': {{ 'A': {Table("A")} }}, 'flowRate': {Table("water flow")} }}]",
                "'area': '1 cm2'"
            ),
            folder.Path
        );

        // 5 h of 0.4 mL/h at 10 mg/L.
        Assert.Equal(0.02, far.Balance.Rows[0].In, 1e-9);
    }

    [Fact]
    public void A_series_that_runs_backwards_is_refused()
    {
        using Folder folder = new();
        folder.Write("rates.csv", "time [h],A [mg/h]\n0,1\n2,3\n1,2\n4,0\n");

        Assert.Contains(
            "rates.csv:4",
            Lab.Errors(
                Lab.Column(
                    "'sources': [{ 'at': '1 cm', 'rates': { 'A': { 'file': 'rates.csv', 'column': 'A' } } }]",
                    "'area': '1 cm2'"
                ),
                folder.Path
            )
        );
    }

    [Fact]
    public void A_tributary_with_solutes_mixes_into_a_river()
    {
        RunResult result = Lab.Run(
            Lab.Column(
                "'geometry': { 'type': 'river', 'flowRate': '3 m3/s', 'dispersion': '20 m2/s', 'reaches': [{ 'length': '5 km', 'width': '10 m', 'depth': '1 m' }] }, "
                    + "'stages': [{ 'duration': '20 h', 'water': 'feed' }], 'sources': [{ 'at': '1 km', 'rates': { 'A': '50 g/s' }, 'flowRate': '1 m3/s' }]"
            )
        );

        Assert.Equal(20, result.Effluent()[^1], 1e-3);
    }

    [Theory]
    [InlineData("'at': '11 cm', 'rates': { 'A': '1 mg/h' }", "lies outside the path")]
    [InlineData("'at': '1 cm', 'rates': { 'A': '1 mg' }", "must be an amount per time")]
    [InlineData("'at': '1 cm', 'rates': { 'B': '1 mg/h' }", "\"B\"")]
    [InlineData("'at': '1 cm', 'amounts': { 'A': '1 mg/L' }", "must be an amount")]
    [InlineData("'at': '1 cm', 'amounts': { 'A': '1 mg' }, 'from': '2 h', 'until': '1 h'", "must be later")]
    [InlineData("'at': '1 cm'", "needs \"rates\"")]
    public void A_wrong_source_is_refused_with_the_reason(string source, string reason) =>
        Assert.Contains(reason, Lab.Errors(Lab.Column($"'sources': [{{ {source} }}]", "'area': '1 cm2'")));

    [Theory]
    [InlineData("0 cm", "'inlet': 'fixed'", "lies on the fixed inlet")]
    [InlineData("10 cm", "'outlet': 'transmissive'", "lies on an outlet")]
    public void A_source_cannot_lie_on_an_end_that_is_given(string at, string end, string reason) =>
        Assert.Contains(
            reason,
            Lab.Errors(
                Lab.Column($"'sources': [{{ 'at': '{at}', 'amounts': {{ 'A': '1 mg' }} }}]", $"'area': '1 cm2', {end}")
            )
        );

    [Theory]
    [InlineData("'at': '10 cm', 'amounts': { 'A': '1 mg' }", 1)]
    [InlineData("'at': '9 cm', 'amounts': { 'A': '1 mg' }", 0)]
    [InlineData("'at': '10 cm', 'rates': { 'A': '1 mg/h' }", 0)]
    public void An_amount_at_once_on_the_outlet_is_warned_of(string source, int warnings)
    {
        IReadOnlyList<Problem> problems = Lab.Read(
            Lab.Column($"'sources': [{{ {source} }}]", "'area': '1 cm2'")
        ).Problems;

        Assert.Equal(warnings, problems.Count);
        Assert.All(problems, problem =>
            Assert.True(
                problem.IsWarning && problem.Cause.Contains("no finite peak", StringComparison.Ordinal),
                problem.Cause
            )
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("'output': { 'times': ['10000 h'] },")]
    public void The_peak_of_a_late_pulse_meets_the_tolerance(string output)
    {
        RunResult result = Lab.Run(
            Lab.Column(
                $"{output} 'waters': null, 'stages': [{{ 'duration': '10000 h' }}], 'sources': [{{ 'at': '6 cm', 'amounts': {{ 'A': '0.4 ug' }}, 'from': '503 h' }}]",
                "'area': '1 cm2', 'outlet': 'semi-infinite'"
            )
        );

        // The flux-averaged Gaussian 4 cm on, with v = 1 cm/h and D = 0.5 cm²/h.
        double exact = Enumerable
            .Range(1, 8000)
            .Select(i => i / 1000.0)
            .Max(t => (4 + t) / (2 * t) * Math.Exp(-(4 - t) * (4 - t) / (2 * t)) / Math.Sqrt(2 * Math.PI * t));
        Assert.InRange(Math.Abs(result.Peaks[0].Value / exact - 1), 0, 1e-3);
    }

    [Fact]
    public void A_source_needs_the_cross_section() =>
        Assert.Contains(
            "cross-section",
            Lab.Errors(Lab.Column("'sources': [{ 'at': '1 cm', 'amounts': { 'A': '1 mg' } }]"))
        );

    private static string Path(string source, double[] places, string more = "") =>
        Lab.Column(
            $"{more} 'species': {{ 'A': {{ 'unit': 'mol/m3' }} }}, 'waters': null, 'sources': [{{ 'at': '{Start} m', {source} }}], 'stages': [{{ 'duration': '75 yr' }}], "
                + $"'output': {{ 'profiles': {{ 'positions': [{string.Join(", ", places.Select(x => $"'{Start + x} m'"))}] }} }}",
            "'length': '220 m', 'area': '1 m2', 'porosity': 1, 'bulkDensity': null, 'velocity': '1 m/yr', 'dispersivity': '2 m'"
        );
}
