using MathNet.Numerics;

namespace Reactive.Tests;

public class FlowWellTests
{
    private const string TwoAquifers = """
        'size': ['210 m', '210 m'], 'cells': [21, 21], 'top': '0 m',
        'layers': [{ 'name': 'upper', 'thickness': '10 m', 'conductivity': '5 m/d' }, { 'name': 'clay', 'thickness': '5 m', 'conductivity': '0 m/d' },
          { 'name': 'lower', 'thickness': '10 m', 'conductivity': '15 m/d' }]
        """;

    /// <summary>Case G1: Gebbert's (2007) heads for example 6.1 of Kinzelbach and Rausch (1995), printed to the centimetre.</summary>
    [Fact]
    public void A_well_between_fixed_heads_gives_the_published_heads()
    {
        double[][] published =
        [
            [50, 49.47, 49.05, 48.87],
            [50, 49.36, 48.81, 48.51],
            [50, 49.17, 48.30, 47.56],
            [50, 49.00, 47.68, 45.12],
        ];
        FlowRun run = new FlowRun(
            """
            'size': ['700 m', '700 m'], 'cells': [7, 7], 'top': '20 m', 'bottom': '0 m', 'conductivity': '5e-4 m/s', 'storativity': 0.0001, 'initialHead': '50 m',
            'boundaries': [{ 'type': 'head', 'where': 'x < 100 m or x > 600 m', 'head': '50 m' }, { 'type': 'well', 'at': ['350 m', '350 m'], 'flowRate': '-0.1 m3/s' }]
            """,
            "{ 'duration': '10000 s' }"
        ).Run(steps: 20);

        Assert.InRange(
            run.WorstHead(at => published[3 - (int)Math.Abs(at.Y - 350) / 100][3 - (int)Math.Abs(at.X - 350) / 100]),
            0,
            0.0051
        );
    }

    /// <summary>With anisotropy (Papadopulos 1965), T is √(Tx Ty) and r² is x² √(Ty/Tx) + y² √(Tx/Ty).</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Drawdown_follows_Theis(double stretch)
    {
        FlowRun run = new FlowRun(
            $$"""
            'size': ['1620 m', '{{1620
                / stretch}} m'], 'cells': [81, 81], 'top': '-20 m', 'bottom': '-30 m', 'conductivity': ['{{2e-4
                * stretch}} m/s', '{{2e-4 / stretch}} m/s'],
            'storativity': 0.0002, 'initialHead': '0 m', 'boundaries': [{ 'type': 'well', 'name': 'PW', 'at': ['810 m', '{{810
                / stretch}} m'], 'flowRate': '-10 L/s' }]
            """,
            "{ 'duration': '0.5 h' }"
        ).Run();
        double Theis(double x, double y) =>
            -0.01
            / (4 * Math.PI * 2e-3)
            * SpecialFunctions.ExponentialIntegral((x * x / stretch + y * y * stretch) * 2e-4 / (4 * 2e-3 * 1800), 1);

        Assert.All(new (double X, double Y)[] { (140, 0), (200, 0), (0, 140), (140, 140) }, at =>
            Assert.Equal(Theis(at.X, at.Y / stretch), run.Head(810 + at.X, (810 + at.Y) / stretch), 0.003)
        );

        // A round bore is an ellipse in the stretched plane, with the mean of its half axes as its radius.
        double radius = 0.1 * (Math.Sqrt(stretch) + 1 / Math.Sqrt(stretch)) / 2;
        Assert.Equal(Theis(radius * Math.Sqrt(stretch), 0), run.Level("PW"), 0.01);
    }

    /// <summary>Hantush and Jacob (1955), under a layer whose head is held. B² = T × the resistance between the layers' centres.</summary>
    [Fact]
    public void A_leaky_aquifer_follows_Hantush()
    {
        FlowRun run = new FlowRun(
            """
            'size': ['1220 m', '1220 m'], 'cells': [61, 61], 'top': '-10 m', 'initialHead': '0 m', 'storativity': 0.0005,
            'layers': [{ 'name': 'cover', 'thickness': '10 m', 'conductivity': '0.025 m/d' }, { 'name': 'sand', 'thickness': '10 m', 'conductivity': '10 m/d' }],
            'boundaries': [{ 'type': 'head', 'in': 'cover', 'where': 'x > 0 m', 'head': '0 m' }, { 'type': 'well', 'in': 'sand', 'at': ['610 m', '610 m'], 'flowRate': '-500 m3/d' }]
            """,
            "{ 'duration': '0.1 d' }"
        ).Run();
        static double Hantush(double r) =>
            -500
            / (4 * Math.PI * 100)
            * Integrate.OnClosedInterval(
                y => Math.Exp(-y - r * r / (4 * 100 * 200.5 * y)) / y,
                r * r * 0.0005 / (4 * 100 * 0.1),
                40
            );

        Assert.All([100, 160, 240], (int r) =>
            Assert.Equal(Hantush(r), run.Head(610 + r, 610, level: 1), 0.01 * -Hantush(100))
        );
    }

    /// <summary>At the centre of a square whose edge is held, Thiem's radius of influence is 0.53935 of the side.</summary>
    [Theory]
    [InlineData(-400, 10)]
    [InlineData(0, 14)]
    public void Screens_share_one_level_and_pass_water_while_idle(double rate, double lowerHead)
    {
        FlowRun run = new FlowRun(
            $$"""
            {{TwoAquifers}}, 'boundaries': [{ 'type': 'head', 'side': 'all', 'in': 'upper', 'head': '10 m' }, { 'type': 'head', 'side': 'all', 'in': 'lower', 'head': '{{lowerHead}} m' },
              { 'type': 'well', 'name': 'PW', 'at': ['105 m', '105 m'], 'flowRate': '{{rate}} m3/d' }]
            """
        ).Run();
        double thiem = 2 * Math.PI / Math.Log(0.53935 * 210 / 0.1);
        double level = (50 * 10 + 150 * lowerHead + rate / thiem) / 200;

        Assert.Equal(level, run.Level("PW"), 0.005);
        Assert.InRange(
            Lab.Error(run.Inflows("PW"), [50 * thiem * (level - 10), 0, 150 * thiem * (level - lowerHead)]),
            0,
            0.002
        );
    }

    /// <summary>By Dupuit and Thiem, a well gives π K (H² − h²)/ln(R/r), and so at most that with h = 0.</summary>
    [Theory]
    [InlineData(100)]
    [InlineData(5000)]
    public void A_well_gives_no_more_than_reaches_it(double rate)
    {
        FlowRun run = new FlowRun(
            $$"""
            'size': ['210 m', '210 m'], 'cells': [21, 21], 'top': '12 m', 'bottom': '0 m', 'confined': false, 'conductivity': '5 m/d',
            'boundaries': [{ 'type': 'head', 'side': 'all', 'head': '10 m' }, { 'type': 'well', 'name': 'PW', 'at': ['105 m', '105 m'], 'flowRate': '-{{rate}} m3/d' }]
            """
        ).Run();
        double most = Math.PI * 5 * 100 / Math.Log(0.53935 * 210 / 0.1);

        Assert.Equal(-Math.Min(rate, most), run.Inflows("PW")[0], 0.002 * most);
        Assert.Equal(10 * Math.Sqrt(Math.Max(1 - rate / most, 0)), run.Level("PW"), 0.01);
        Assert.Equal(rate > most, run.Flow.Warnings.Any(warning => warning.Contains("\"PW\" runs out of water")));
    }
}
