using System.Text.Json;

namespace Reactive.Tests.Fitting;

public class FitCommandTests
{
    [Fact]
    public void Threads_change_nothing_and_the_fitted_model_runs_where_it_lies()
    {
        using Folder folder = new();
        folder.Reactive("new", "fit");
        Exit exit = folder.Reactive("fit", "fit.json", "--threads", "3", "--set", "rate=5 1/d");
        folder.Reactive("fit", "fit.json", "--threads", "1", "--set", "rate=5 1/d", "--out", "single", "--no-report");

        Assert.Equal((0, ""), (exit.Code, exit.Errors));
        Assert.StartsWith(
            "parameter,unit,value,standard error,lower 95,upper 95\nkd,L/kg,0.",
            folder.Read("fit-fit/fit.csv")
        );
        Assert.Contains("\nrate,1/d,", folder.Read("fit-fit/fit.csv"));
        Assert.All((string[])["fit.csv", "correlations.csv", "residuals.csv", "curves.csv", "fitted.json"], name =>
            Assert.Equal(folder.Read($"fit-fit/{name}"), folder.Read($"single/{name}"))
        );
        Assert.Contains("// Made-up measurements", folder.Read("fit-fit/fitted.json"));
        Assert.Contains("<polygon", folder.Read("fit-fit/report.html"));

        Assert.Equal(0, folder.Reactive("run", "fit-fit/fitted.json", "--out", "again").Code);
        Assert.Contains("<circle", folder.Read("again/report.html"));
        using var summary = JsonDocument.Parse(folder.Read("fit-fit/summary.json"));
        double squares = File.ReadLines(folder["again/residuals.csv"])
            .Skip(1)
            .Sum(line =>
                Math.Pow(double.Parse(line.Split(',')[10], System.Globalization.CultureInfo.InvariantCulture), 2)
            );
        Assert.Equal(summary.RootElement.GetProperty("sumOfSquares").GetDouble(), squares, 0.02 * squares);
    }

    [Theory]
    [InlineData("'kd': '1 L/kg'", Measured.Outlet, "--quiet", "No parameter is marked")]
    [InlineData(Measured.Kd, "", "--quiet", "no measurements")]
    [InlineData(Measured.Kd, "{ 'file': 'dta.csv' }", "--quiet", "Did you mean \"data.csv\"")]
    [InlineData(Measured.Kd, Measured.Outlet, "--starts=0", "--starts must be")]
    [InlineData(Measured.Kd, Measured.Outlet, "model.json", "named twice")]
    public void Wrong_input_ends_with_code_2(string parameters, string observations, string argument, string expected)
    {
        using Folder folder = new();
        folder.Write("data.csv", Measured.Effluent);
        folder.Write("model.json", Measured.Column(observations, parameters));
        Exit exit = folder.Reactive("fit", "model.json", argument);

        Assert.Equal(2, exit.Code);
        Assert.Contains(expected, exit.Errors);
        Assert.False(Path.Exists(folder["model-fit"]));
    }
}
