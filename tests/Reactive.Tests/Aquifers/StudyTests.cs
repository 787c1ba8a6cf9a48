using MathNet.Numerics;
using Reactive.Results;
using Reactive.Studies;
using static Reactive.Tests.ReadingSample;

namespace Reactive.Tests;

/// <summary>Fits to data from theory, and samples whose distribution is known.</summary>
public class StudyTests
{
    /// <summary>A strip of 100 m between two heads of 12 m, with a recharge of 10 mm/d.</summary>
    private const string Strip =
        "'cells': [50, 1], 'conductivity': 'k', 'recharge': '10 mm/d', 'boundaries': { 'type': 'head', 'side': ['west', 'east'], 'head': '12 m' }";

    private const string Steady = "'species': null, 'stages': [{ 'duration': 'steady' }]";
    private const string FreeK = "'parameters': { 'k': { 'value': '10 m/d', 'fit': true } }";

    /// <summary>A well that takes all the recharge of a closed aquifer, 75 m³/d, which has the concentration c.</summary>
    private const string Basin = """
        'recharge': '10 mm/d', 'rechargeWater': 'rain', 'storativity': 0.001, 'initialHead': '20 m',
        'boundaries': { 'type': 'well', 'name': 'PW', 'at': ['40 m', '40 m'], 'flowRate': '-75 m3/d' }
        """;
    private const string Rain =
        "'species': { 'A': { 'unit': 'mg/L', 'molarMass': '50 g/mol' } }, 'waters': { 'rain': { 'A': 'c' } }, 'initial': { 'water': 'rain' }";

    [Fact]
    public void A_pumping_test_gives_conductivity_and_storativity()
    {
        // Theis (1935), for T = 100 m²/d and S = 0.001. The edges lie beyond the cone.
        static double Theis(double r, double days) =>
            500 / (4 * Math.PI * 100) * SpecialFunctions.ExponentialIntegral(r * r * 1e-3 / (4 * 100 * days), 1);
        double[] days = [0.01, 0.02, 0.03, 0.05, 0.07, 0.1];
        string data =
            "well;time [d];drawdown [cm]\n"
            + string.Join(
                '\n',
                days.SelectMany(
                    _ => new[] { ("near", 60.0), ("far", Math.Sqrt(2) * 70) },
                    (t, well) => FormattableString.Invariant($"{well.Item1};{t};{100 * Theis(well.Item2, t):F3}")
                )
            );
        string model = Aquifer(
            """
            'parameters': { 'k': { 'value': '25 m/d', 'fit': true }, 's': { 'value': 0.0004, 'fit': true, 'min': 1e-5, 'max': 0.1 } },
            'species': null, 'stages': [{ 'duration': '0.1 d' }], 'observations': [{ 'file': 'data.csv' }],
            'output': { 'probes': { 'near': ['365 m', '305 m'], 'far': ['375 m', '375 m'] } }
            """,
            """
            'size': ['610 m', '610 m'], 'cells': [61, 61], 'conductivity': 'k', 'storativity': 's', 'initialHead': '20 m',
            'boundaries': { 'type': 'well', 'at': ['305 m', '305 m'], 'flowRate': '-500 m3/d' }
            """
        );

        FitResult fit = Measured.Fit(model, data, new() { Starts = 1 });

        Assert.Equal(1, fit.Parameters[0].Value / 10, 0.02);
        Assert.Equal(1, fit.Parameters[1].Value / 1e-3, 0.02);
        Assert.Equal(["near", "far"], fit.Comparisons.Select(one => one.Site));
    }

    [Theory]
    [InlineData("x [m],y [m],head [m]", 0)]
    [InlineData("Easting (m),Northing (m),Head (m)", 4500000)]
    public void Steady_heads_give_the_conductivity(string headings, double origin)
    {
        double[] places = [71, 11, 51, 31, 91];
        string data = Measured.Table(headings, places.Select(x => new[] { origin + x, origin + 20, Mound(x, 2) }));

        FitResult fit = Measured.Fit(
            Aquifer(
                $"{Steady}, {FreeK}, 'observations': [{{ 'file': 'data.csv' }}]",
                $"{Strip}, 'origin': ['4500 km', '4500 km']"
            ),
            data
        );

        Comparison section = Assert.Single(fit.Comparisons);
        Assert.Equal(2, fit.Parameters[0].Value, 0.002);
        Assert.Equal(places.Select(x => x - 11), section.Values.Select(one => one.At));
        Assert.All(section.Axis.Values.Zip(section.Curve.Values), one =>
            Assert.Equal(Mound(11 + one.First, 2), one.Second, 1e-3)
        );
    }

    [Fact]
    public void A_formula_of_the_place_can_be_fitted()
    {
        string model = Aquifer(
            $"{Rain}, 'parameters': {{ 'c': {{ 'value': '1 mg/L', 'fit': true }} }}, 'observations': [{{ 'file': 'data.csv' }}], 'output': {{ 'formulas': {{ 'load [g/m2]': '[A] * y' }} }}",
            Basin
        );

        Assert.Equal(
            4,
            Measured
                .Fit(model, "x [m],y [m],load [g/m2]\n30,20,80\n70,50,200", new() { Starts = 1 })
                .Parameters[0]
                .Value,
            1e-4
        );
    }

    [Fact]
    public void A_plume_gives_the_dispersivities()
    {
        // A pulse of 1 kg in uniform flow at 1 m/d is a product of two normal densities, with αL = 4 m and αT = 1 m.
        static double Plume(double x, double y, double t) =>
            1000 / (4 * Math.PI * 0.25 * 10 * t * 2) * Math.Exp(-Math.Pow(x - t, 2) / (16 * t) - y * y / (4 * t));
        string data = Measured.Table(
            "time [d],x [m],y [m],A [mg/L]",
            from t in new[] { 20.0, 30 }
            from x in new[] { 10.0, 20, 30, 40 }
            from y in new[] { 0.0, 6, 10 }
            select new[] { t, 25 + x, 25 + y, Plume(x, y, t) }
        );
        string model = Aquifer(
            """
            'parameters': { 'along': { 'value': '6 m', 'fit': true }, 'across': { 'value': '0.6 m', 'fit': true } }, 'numerics': { 'tolerance': 0.003 },
            'sources': [{ 'at': ['25 m', '25 m'], 'amounts': { 'A': '1 kg' } }], 'stages': [{ 'duration': '30 d' }], 'observations': [{ 'file': 'data.csv' }]
            """,
            """
            'size': ['100 m', '50 m'], 'cells': [50, 25], 'conductivity': '25 m/d', 'dispersivity': 'along', 'transverseDispersivity': 'across',
            'boundaries': { 'type': 'head', 'side': ['west', 'east'], 'head': '12 m - x / 100' }
            """
        );

        FitResult fit = Measured.Fit(model, data, new() { Starts = 1, DrawsCurves = false });

        Assert.Equal(1, fit.Parameters[0].Value / 4, 0.03);
        Assert.Equal(1, fit.Parameters[1].Value / 1, 0.05);
    }

    [Fact]
    public void The_water_of_a_well_can_be_fitted_in_another_unit()
    {
        string model = Aquifer(
            $"{Rain}, 'parameters': {{ 'c': {{ 'value': '1 mg/L', 'fit': true }} }}, 'observations': [{{ 'file': 'data.csv', 'at': 'PW' }}]",
            Basin
        );

        Assert.Equal(
            5,
            Measured.Fit(model, "time [d],A [umol/L]\n2,100\n7,100", new() { Starts = 1 }).Parameters[0].Value,
            1e-4
        );
    }

    [Fact]
    public void Sampled_heads_have_the_exact_distribution()
    {
        SamplingResult sample = Uncertain.Sample(
            Aquifer(
                $"{Steady}, 'parameters': {{ {Uncertain.Uniform("k", "1 m/d", "3 m/d")} }}, 'output': {{ 'probes': {{ 'P': ['51 m', '9 m'] }} }},"
                    + "'sampling': { 'size': 200, 'results': { 'h': { 'final': 'head', 'at': 'P' }, 'q [L/d]': { 'final': 'outflow', 'at': 'head 1' } } }",
                Strip
            )
        );

        // The mound goes with 1/k, whose mean is ln(3)/2.
        Assert.Equal(Mound(51, 2 / Math.Log(3)), sample.Results[0].Spread.Mean, 1e-3);
        Assert.Equal(Mound(51, 2), sample.Results[0].Spread.P50, 3e-3);
        Assert.Equal(Mound(51, 1.1), sample.Results[0].Spread.P95, 0.015);
        Assert.All(sample.Results[1].Column.Values, outflow => Assert.Equal(75000, outflow, 0.01));
        Assert.Equal(["P", "head 1"], sample.Bands.Select(band => band.Place));
    }

    [Fact]
    public void A_sample_takes_what_leaves_by_a_well()
    {
        SamplingResult sample = Uncertain.Sample(
            Aquifer(
                $"{Rain}, 'parameters': {{ {Uncertain.Uniform("c", "1 mg/L", "3 mg/L")} }}, 'output': {{ 'quantities': 'head' }}, 'sampling': {{ 'size': 4, 'results': {{"
                    + "'peak [ug/L]': { 'peak': 'A', 'at': 'PW' }, 'taken [mol]': { 'released': 'A', 'at': 'PW' }, 'pumped': { 'released': 'water', 'at': 'PW' } } }",
                Basin
            )
        );
        double[] drawn = sample.Parameters[0].Column.Values;

        Assert.InRange(Lab.Error(sample.Results[0].Column.Values, drawn.Select(c => 1000 * c)), 0, 1e-6);
        Assert.InRange(Lab.Error(sample.Results[1].Column.Values, drawn.Select(c => 750 * c / 50)), 0, 1e-6);
        Assert.InRange(Lab.Error(sample.Results[2].Column.Values, drawn.Select(_ => 750.0)), 0, 1e-6);
    }

    [Fact]
    public void The_API_gives_heads_boundaries_and_path_lines()
    {
        using Folder folder = new();
        folder.Write(
            "model.json",
            Aquifer($"{Steady}, {FreeK}, 'output': {{ 'pathLines': [{{ 'at': ['75 m', '9 m'] }}] }}", Strip)
        );

        Prediction run = Experiment.Load(folder["model.json"]).With("k", "2 m/d").Run();

        Assert.All(run.Profiles[0]["x [m]"].Zip(run.Profiles[0]["head [m]"]), cell =>
            Assert.Equal(Mound(cell.First, 2), cell.Second, 1e-3)
        );
        Assert.Equal(75, run.Boundaries["head 1"]["outflow"][^1], 1e-5);

        // The velocity grows with the distance from the divide, which doubles in ln(2) n b / recharge.
        Assert.Equal(Math.Log(2) * 250, run.PathLines[0].Points["travel time [d]"][^1], 0.01);
    }

    [Fact]
    public void A_run_draws_its_measurements_and_a_fit_scales_a_raster()
    {
        using Folder folder = new();
        folder.Write(
            "k.asc",
            "ncols 50\nnrows 1\nxllcorner 0\nyllcorner 0\ndx 2\ndy 75\n" + string.Join(' ', Enumerable.Repeat(8, 50))
        );
        folder.Write(
            "data.csv",
            Measured.Table(
                "x [m],y [m],head [m]",
                [
                    [21, 9, Mound(21, 2)],
                    [51, 60, Mound(51, 2)],
                    [500, 9, 1],
                ]
            )
        );
        folder.Write(
            "model.json",
            Aquifer(
                $"{Steady}, 'observations': [{{ 'file': 'data.csv' }}], 'parameters': {{ 'map': {{ 'file': 'k.asc', 'unit': 'm/d' }}, 'f': {{ 'value': 1, 'fit': true, 'min': 0.01 }}, 'k': 'f * map' }}",
                Strip
            )
        );

        Exit fit = folder.Reactive("fit", "model.json", "--out", "fit", "--no-report");
        Exit run = folder.Reactive("run", "fit/fitted.json", "--out", "run");

        Assert.True(fit.Code == 0 && run.Code == 0, fit.Errors + run.Errors);
        Assert.Contains("1 outside the active cells", fit.Errors);
        Assert.Equal(
            0.25,
            double.Parse(
                folder.Read("fit/fit.csv").Split('\n')[1].Split(',')[2],
                System.Globalization.CultureInfo.InvariantCulture
            ),
            5e-4
        );
        Assert.Equal(3, folder.Read("run/residuals.csv").Trim().Split('\n').Length);
    }

    [Theory]
    [InlineData("", "time [d],head [m]\n1,2", "does not say where it was measured")]
    [InlineData("", "x [m],head [m]\n1,2", "needs both an x and a y column")]
    [InlineData("", "x,y [m],head [m]\n1,2,3", "needs the unit of a length")]
    [InlineData(", 'at': 'outlet'", "time [d],head [m]\n1,2", "names the unknown place")]
    [InlineData(", 'at': 'head 1'", "time [d],drawdown [m]\n1,2", "which has none")]
    [InlineData("", "probe,time [d],head [m]\nhead 9,1,2", "1 at \"head 9\", which is no probe")]
    public void Measurements_without_a_place_are_refused(string keys, string data, string message)
    {
        using Folder folder = new();
        folder.Write("data.csv", data);
        Models.Reading reading = Lab.Read(Aquifer($"'observations': [{{ 'file': 'data.csv'{keys} }}]"), folder.Path);

        Assert.Null(reading.Model);
        Assert.Contains(message, string.Join('\n', reading.Problems));
    }

    [Theory]
    [InlineData("'peak': 'A'", "does not say where in the aquifer")]
    [InlineData("'peak': 'A', 'at': 'head 2'", "unknown probe or boundary")]
    [InlineData("'final': 'head', 'at': 'head 1'", "which has none")]
    [InlineData("'released': 'A', 'at': 'P'", "unknown boundary")]
    public void A_result_without_a_place_is_refused(string result, string message) =>
        Assert.Contains(
            message,
            Lab.Errors(
                Aquifer(
                    $"'parameters': {{ {Uncertain.Uniform("k", "1 m/d", "3 m/d")} }}, 'sampling': {{ 'size': 4, 'results': {{ 'r': {{ {result} }} }} }}",
                    Strip
                )
            )
        );

    /// <summary>The head in the strip, for a conductivity in m/d.</summary>
    private static double Mound(double x, double k) => 12 + 0.01 * x * (100 - x) / (2 * k * 10);
}
