using System.Globalization;
using Reactive.Studies;

namespace Reactive.Tests.Fitting;

public class ApiTests
{
    private static readonly string Example = Path.Combine(ExampleTests.Folder, "fit.json");

    [Fact]
    public void Parsing_again_loads_no_second_copy_of_a_plugin()
    {
        string model = Lab.Column(
            "'chemistry': { 'plugin': 'kinetics', 'reactions': { 'equation': 'A ->', 'rate': '1 1/h * [A]' } }"
        );
        string bundled = Path.Combine(
            AppContext.BaseDirectory,
            "plugins",
            "Reactive.Kinetics",
            "Reactive.Kinetics.dll"
        );

        Parallel.For(0, 8, _ => Experiment.Parse(model));

        Assert.Single(AppDomain.CurrentDomain.GetAssemblies(), assembly =>
            !assembly.IsDynamic && assembly.Location == bundled
        );
    }

    [Fact]
    public void A_prediction_has_its_mass_balance()
    {
        MassBalance balance = Experiment.Parse(Lab.Column()).Run().Balance["A"];

        // 5 h of 0.4 cm/h at 10 mg/L, through a square metre.
        Assert.Equal(("mg", 200), (balance.Unit, Math.Round(balance.In, 9)));
        Assert.Equal(200, balance.Out + balance.Final, 1e-9);
    }

    [Fact]
    public void The_sample_recovers_the_values_behind_the_example()
    {
        string path = Example;

        // The sample begins.
        Experiment column = Experiment.Load(path);

        Prediction stronger = column.With("kd", "0.8 L/kg").Run();
        double peak = stronger.Breakthrough!["Atrazine [ug/L]"].Max();

        Estimates fit = column.Fit();
        Estimate kd = fit["kd"];
        Console.WriteLine($"kd = {kd.Value:G3} ± {kd.StandardError:G2} {kd.Unit}");

        Prediction fitted = column.With(fit).Run();
        // The sample ends.

        ExactColumn exact = new([new ExactLayer(10, 0.4, 0.8, 0.8, p => p * (1 + 3.2 * (0.7 + 0.3 * 0.5 / (p + 0.5))))])
        {
            Pulse = 20,
        };
        Assert.Equal(stronger.Breakthrough["time"].Max(t => 20 * exact.Effluent(t)), peak, 0.02);
        Assert.All(fit.Parameters.Zip([0.5, 0.4, 0.08]), pair =>
            Assert.Equal(pair.Second, pair.First.Value, 3 * pair.First.StandardError)
        );
        Assert.NotEqual(column.Run().Breakthrough!["Atrazine"], fitted.Breakthrough!["Atrazine"]);
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void The_manual_shows_that_sample()
    {
        string[] Lines(string name) =>
            [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "api", name)).Select(line => line.Trim())];
        IEnumerable<string> sample = Lines("ApiTests.cs")
            .SkipWhile(line => line != "// The sample begins.")
            .Skip(1)
            .TakeWhile(line => line != "// The sample ends.");

        Assert.Contains(string.Join('\n', sample), string.Join('\n', Lines("api.md")));
    }

    [Fact]
    public void A_hosts_decimal_comma_changes_nothing()
    {
        double Fitted() => Experiment.Load(Example).With("kd", "0.45 L/kg").Fit()["kd"].Value;
        double usual = Fitted();
        var german = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        german.NumberFormat.NumberDecimalSeparator = ",";
        german.NumberFormat.NumberGroupSeparator = ".";
        CultureInfo.CurrentCulture = german;
        try
        {
            Assert.Equal(usual, Fitted());
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }
    }

    [Fact]
    public void Faults_are_exceptions_with_their_cause()
    {
        Experiment column = Experiment.Load(Example);

        Assert.Contains("does not exist", Assert.Throws<InputException>(() => Experiment.Load("absent.json")).Message);
        Assert.Contains(
            "Did you mean \"rate\"",
            Assert.Throws<InputException>(() => column.With("rat", "1 1/h")).Message
        );
        Assert.Contains(
            "outside its bounds",
            Assert.Throws<InputException>(() => column.With("rate", "99 1/h").Fit()).Message
        );
        Assert.Throws<OperationCanceledException>(() => column.Fit(new(canceled: true)));
    }
}
