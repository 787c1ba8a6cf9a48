using Reactive.Formats.Text;
using Reactive.Results;

namespace Reactive.Tests;

public class SolubilityTests
{
    /// <summary>The first 2 cm hold waste, and a pore volume of the column passes in 10 h.</summary>
    private static string Waste(string entry, string times) =>
        Lab.Column(
            $$"""
            'species': { 'A': { 'unit': 'mmol/L' }, 'B': { 'unit': 'umol/L' } }, 'waters': null, 'stages': [{ 'duration': '600 h' }],
            'chemistry': [{ 'plugin': 'solubility', {{entry}} }], 'output': { 'times': {{times}} }
            """
        );

    [Fact]
    public void The_effluent_stays_at_the_limit_until_the_inventory_is_used_up()
    {
        // 200 mmol/L over 2 cm, carried off at 1 mmol/L × 1 cm/h, last 400 h.
        RunResult result = Lab.Run(
            Waste(
                "'species': 'A', 'limit': '1 mM', 'inventory': { 'A': 'if(x < 2 cm, 200 mM, 0)' }",
                "{ 'every': '1 h' }"
            )
        );
        double[] effluent = result.Effluent();

        Assert.All(effluent[50..380], c => Assert.Equal(1, c, 1e-3));
        Assert.InRange(Array.FindLastIndex(effluent, c => c > 0.5), 400, 410);
        Assert.Equal(400, effluent.Sum(), 0.4);
        Assert.Equal(0.02 * 400 * 200, result.Balance.Rows[0].Initial, 1e-6);
        Assert.True(result.Balance.WorstClosure < 1e-10);
    }

    [Theory]
    [InlineData("'A': '1.5 mM', 'B': '500 uM'", "", "stages[0].water brings A + B at 2 times its solubility limit")]
    [InlineData("'A': '3 mM * t / (5 h)'", "", "at 3 times its solubility limit")]
    [InlineData(
        "'A': '2 mM'",
        "'velocity': 0, 'inlet': 'fixed', 'poreDiffusion': '1 cm2/d'",
        "at 2 times its solubility limit"
    )]
    [InlineData("'A': '0.5 mM', 'B': '500 uM'", "", null)]
    public void A_feed_above_the_limit_is_warned_of(string feed, string geometry, string? warning)
    {
        IReadOnlyList<Problem> problems = Lab.Read(
            Lab.Column(
                $$"""
                'species': { 'A': { 'unit': 'mmol/L' }, 'B': { 'unit': 'umol/L' } }, 'waters': { 'feed': { {{feed}} }, 'clean': {} },
                'chemistry': [{ 'plugin': 'solubility', 'species': ['A', 'B'], 'limit': '1 mM' }]
                """,
                geometry
            )
        ).Problems;

        Assert.Equal(warning is null ? 0 : 1, problems.Count);
        Assert.All(problems, problem =>
            Assert.True(problem.IsWarning && problem.Cause.Contains(warning!, StringComparison.Ordinal), problem.Cause)
        );
    }

    [Fact]
    public void Isotopes_share_the_limit_by_their_moles()
    {
        RunResult result = Lab.Run(
            Waste(
                "'species': ['A', 'B'], 'limit': '1 mM', 'inventory': { 'A': 'if(x < 2 cm, 3e6 mM, 0)', 'B': 'if(x < 2 cm, 1e6 mM, 0)' }",
                "['100 h', '600 h']"
            )
        );

        Assert.All(result.Effluent("A"), c => Assert.Equal(0.75, c, 0.75e-3));
        Assert.All(result.Effluent("B"), c => Assert.Equal(250, c, 0.25));
        Assert.True(result.Balance.WorstClosure < 1e-10);
    }

    [Fact]
    public void A_precipitate_decays_and_its_product_grows_into_it()
    {
        RunResult result = Lab.Run(
            """
            { 'format': 1, 'geometry': { 'type': 'batch' }, 'species': { 'A': { 'unit': 'mM' }, 'B': { 'unit': 'mM' } },
              'chemistry': [{ 'plugin': 'solubility', 'species': ['A', 'B'], 'limit': '2 mM', 'inventory': { 'A': '1 M' } },
                            { 'plugin': 'decay', 'chain': [{ 'species': 'A', 'halfLife': '1 d', 'products': { 'B': 1 } }] }],
              'stages': [{ 'duration': '4 d' }], 'output': { 'times': { 'every': '1 d' } } }
            """
        );

        Assert.True(Lab.Error(result.Batch!.Series.Of("A"), [2, 1, 0.5, 0.25, 0.125]) < 1e-3);
        Assert.True(Lab.Error(result.Batch.Series.Of("B"), [0, 1, 1.5, 1.75, 1.875]) < 1e-3);
        Assert.Equal(998 / 16.0, result.Batch.Series.Of("sorbed(A)")[^1], 1.0);
    }

    [Theory]
    [InlineData("'species': 'A'", "needs a \"limit\"")]
    [InlineData("'species': 'A', 'limit': '1 cm'", "must be a concentration")]
    [InlineData("'species': 'A', 'limit': '0 mM'", "limit must be")]
    [InlineData("'species': 'A', 'inventory': { 'B': '1 mM' }", "is not among")]
    [InlineData(
        "'species': 'A', 'limit': '1 mM' }, { 'plugin': 'solubility', 'species': ['A', 'B'], 'limit': '1 mM'",
        "an earlier entry"
    )]
    public void Mistakes_are_refused(string entry, string cause) =>
        Assert.Contains(cause, Lab.Errors(Waste(entry, "'1 h'")));
}
