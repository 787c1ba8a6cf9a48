using System.Globalization;
using MathNet.Numerics.Distributions;
using Reactive.Engine;
using Reactive.Formats.Text;
using Reactive.Models;
using Reactive.Models.Plugins;
using Reactive.Results;
using Reactive.Studies;
using Reactive.Studies.Fitting;

namespace Reactive.Tests;

/// <summary>Made-up measurements of the usual test column, whose true kd is 0.1 L/kg, and fits in process.</summary>
internal static class Measured
{
    public const string Kd = "'kd': { 'value': '0.3 L/kg', 'fit': true }";
    public const string Outlet = "{ 'file': 'data.csv', 'at': 'outlet' }";

    public static readonly ExactColumn Exact = new([new(10, 0.4, 0.4, 0.5, 1.4)]) { Pulse = 5 };

    public static readonly double[] Hours = [.. Enumerable.Range(4, 10).Select(i => 2.0 * i - 1)];

    public static string Effluent => Table("time [h],A [mg/L]", Hours.Select(t => new[] { t, 10 * Exact.Effluent(t) }));

    public static string Column(
        string observations = Outlet,
        string parameters = Kd,
        string kd = "kd",
        string geometry = "",
        string more = ""
    ) =>
        Lab.Column(
            $"'parameters': {{ {parameters} }}, {Lab.Sorption($"{{ 'isotherm': 'henry', 'kd': '{kd}' }}")}, 'observations': [{observations}], {more}",
            geometry
        );

    /// <summary>First-order loss in a batch, from c0 at the rate k.</summary>
    public static string Batch(string parameters, string observation = "", string unit = "mg/L") =>
        $$"""
            { 'format': 1, 'parameters': { {{parameters}} }, 'geometry': { 'type': 'batch' }, 'species': { 'A': { 'unit': '{{unit}}' } },
              'waters': { 'w': { 'A': 'c0' } }, 'initial': { 'water': 'w' }, 'stages': [{ 'duration': '10 h' }],
              'chemistry': [{ 'plugin': 'kinetics', 'reactions': [{ 'equation': 'A ->', 'rate': 'k * [A]' }] }],
              'observations': [{ 'file': 'data.csv', {{observation}} }] }
            """;

    public static string Table(string headings, IEnumerable<double[]> rows) =>
        string.Join(
            '\n',
            rows.Select(row => string.Join(',', row.Select(cell => cell.ToString("R", CultureInfo.InvariantCulture))))
                .Prepend(headings)
        );

    public static Normal Noise(int seed, double sd) => new(0, sd, new MathNet.Numerics.Random.MersenneTwister(seed));

    public static FitProblem Problem(Folder folder, params string[] models)
    {
        PluginCatalog plugins = new([]);
        List<ModelFile> files =
        [
            .. models.Select(json => new ModelFile(
                ModelReader.Read(new(folder["model.json"], json.Replace('\'', '"')), new(folder.Path), plugins),
                plugins,
                []
            )),
        ];
        Assert.All(files, file =>
            Assert.True(file.Reading.Model is not null, string.Join('\n', file.Reading.Problems))
        );
        Problems problems = new();
        return FitProblem.Of(files, problems) ?? throw new InvalidOperationException(string.Join('\n', problems.All));
    }

    public static FitResult Fit(string model, string data, FitOptions? options = null)
    {
        using Folder folder = new();
        folder.Write("data.csv", data);
        FitOutcome outcome = Fitter.Fit(Problem(folder, model), options ?? new());
        Assert.True(outcome.Ending == Ending.Done, outcome.Cause);
        return outcome.Result!;
    }
}
