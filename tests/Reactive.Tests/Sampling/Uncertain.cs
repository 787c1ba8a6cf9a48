using Reactive.Models;
using Reactive.Models.Plugins;
using Reactive.Models.Sampling;
using Reactive.Results;
using Reactive.Studies.Sampling;

namespace Reactive.Tests;

/// <summary>Small uncertainty studies. Single quotes stand for double ones.</summary>
internal static class Uncertain
{
    public static string Uniform(string name, string min, string max) =>
        $"'{name}': {{ 'value': '{max}', 'distribution': {{ 'type': 'uniform', 'min': '{min}', 'max': '{max}' }} }}";

    /// <summary>A batch of A that starts at a formula of the parameters, and decays at another.</summary>
    public static string Batch(
        string parameters,
        string sampling,
        string start = "1 mg/L",
        string decay = "0 1/d",
        string duration = "10 d"
    ) =>
        $$"""
            { 'format': 1, 'geometry': { 'type': 'batch' },
              'parameters': { {{parameters}} },
              'sampling': { {{sampling}} },
              'species': { 'A': { 'unit': 'mg/L' } }, 'waters': { 'start': { 'A': '{{start}}' } }, 'initial': { 'water': 'start' },
              'chemistry': [{ 'plugin': 'kinetics', 'reactions': [{ 'equation': 'A ->', 'rate': '({{decay}}) * [A]' }] }],
              'stages': [{ 'duration': '{{duration}}' }], 'output': { 'timeUnit': 'd', 'times': { 'every': '5 d' } } }
            """.Replace('\'', '"');

    public static double[][] Draw(string parameters, string sampling)
    {
        SamplingPlan plan = Lab.Model(Batch(parameters, sampling)).Sampling!;
        Design design = new(plan);
        return
        [
            .. plan.Parameters.Select(
                (_, p) => Enumerable.Range(0, design.Count).Select(row => design.Value(row, p)).ToArray()
            ),
        ];
    }

    public static SamplingResult Sample(string json)
    {
        PluginCatalog plugins = new([]);
        Models.Reading reading = ModelReader.Read(new("model.json", json.Replace('\'', '"')), new(""), plugins);
        Assert.True(reading.Model is not null, string.Join('\n', reading.Problems));
        Study study = new(new(reading, plugins, []), reading.Model.Sampling!);
        Realisation[] done = new Realisation[study.Design.Count];
        study.Run([.. Enumerable.Range(0, done.Length)], 2, one => done[one.Index] = one, CancellationToken.None);
        return StudyAnalysis.Of(study, done);
    }
}
