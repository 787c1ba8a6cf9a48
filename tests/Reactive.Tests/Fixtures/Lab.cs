using System.Text.Json.Nodes;
using Reactive.Engine;
using Reactive.Models;
using Reactive.Models.Description;
using Reactive.Models.Plugins;
using Reactive.Results;

namespace Reactive.Tests;

/// <summary>Reads and runs models in process. Single quotes stand for double ones.</summary>
internal static class Lab
{
    public static readonly string StrangerFolder = Path.Combine(AppContext.BaseDirectory, "stranger");
    private static readonly PluginCatalog Plugins = Loaded();

    /// <summary>A tracer column with the given top-level keys replaced, and those of its geometry one by one.</summary>
    public static string Column(string changes = "", string geometry = "")
    {
        JsonObject model = Parse(
            """
            'format': 1,
            'geometry': { 'type': 'column', 'length': '10 cm', 'porosity': 0.4, 'bulkDensity': '1.6 kg/L', 'velocity': '1 cm/h', 'dispersivity': '5 mm' },
            'species': { 'A': { 'unit': 'mg/L' } },
            'waters': { 'feed': { 'A': '10 mg/L' }, 'clean': {} },
            'stages': [{ 'duration': '5 h', 'water': 'feed' }, { 'duration': '20 h', 'water': 'clean' }]
            """
        );
        Merge(model, changes);
        Merge(model["geometry"]!.AsObject(), geometry);
        return model.ToJsonString(
            new()
            {
                WriteIndented = true,
                Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            }
        );
    }

    public static string Sorption(string sites, string species = "'A'") =>
        $"'chemistry': [{{ 'plugin': 'sorption', 'species': {species}, 'sites': [{sites}] }}]";

    public static Models.Reading Read(string json, string folder = "", params string[] overrides)
    {
        lock (Plugins)
        {
            return ModelReader.Read(new("model.json", json.Replace('\'', '"')), new(folder), Plugins, overrides);
        }
    }

    public static Model Model(string json, string folder = "")
    {
        Models.Reading reading = Read(json, folder);
        Assert.True(reading.Model is not null, string.Join('\n', reading.Problems));
        return reading.Model;
    }

    public static Outcome Solve(string json, string folder = "")
    {
        Outcome outcome = Simulation.Run(Model(json, folder), new() { DrawsMap = false });
        Assert.True(outcome.Ending == Ending.Done, $"{outcome.Result.Incomplete}\n{json}");
        return outcome;
    }

    public static RunResult Run(string json, string folder = "") => Solve(json, folder).Result;

    public static string Errors(string json, string folder = "") =>
        string.Join('\n', Read(json, folder).Problems.Where(problem => !problem.IsWarning));

    public static double[] Of(this IEnumerable<Series> series, string name) =>
        series.First(one => one.Name == name).Values;

    public static double[] Effluent(this RunResult result, string name = "A") => result.Breakthrough!.Series.Of(name);

    /// <summary>Every concentration that the run reports.</summary>
    public static IEnumerable<Series> AllSeries(this RunResult result) =>
        result
            .Profiles.SelectMany(profile => profile.Series)
            .Concat(result.Probes.SelectMany(probe => probe.Table.Series))
            .Concat(result.Breakthrough?.Series ?? [])
            .Concat(result.Batch?.Series ?? []);

    /// <summary>The largest difference, relative to the peak of what is expected.</summary>
    public static double Error(IEnumerable<double> actual, IEnumerable<double> expected)
    {
        double[] got = [.. actual];
        double[] wanted = [.. expected];
        Assert.Equal(wanted.Length, got.Length);
        return got.Zip(wanted, (a, b) => Math.Abs(a - b)).Max() / Math.Max(wanted.Max(Math.Abs), 1e-300);
    }

    private static PluginCatalog Loaded()
    {
        PluginCatalog catalog = new([StrangerFolder]);
        catalog.LoadAll();
        return catalog;
    }

    public static JsonObject Parse(string members) =>
        JsonNode
            .Parse($"{{{members.Replace('\'', '"')}}}", documentOptions: new() { AllowTrailingCommas = true })!
            .AsObject();

    public static void Merge(JsonObject target, string changes)
    {
        foreach (var (key, value) in Parse(changes))
        {
            target.Remove(key);
            if (value is not null)
            {
                target[key] = value.DeepClone();
            }
        }
    }
}
