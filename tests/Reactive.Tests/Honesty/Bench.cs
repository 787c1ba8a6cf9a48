using Reactive.Engine;
using Reactive.Engine.Accuracy;
using Reactive.Models;
using Reactive.Models.Description;
using Reactive.Models.Plugins;

namespace Reactive.Tests.Honesty;

/// <summary>Runs a model with the bundled plugins, and needs no test framework.</summary>
internal static class Bench
{
    private static readonly PluginCatalog Plugins = new([]);

    /// <exception cref="InvalidDataException">The model is refused.</exception>
    public static Model Read(string json)
    {
        lock (Plugins)
        {
            var reading = ModelReader.Read(new("model.json", json), new(""), Plugins, []);
            return reading.Model ?? throw new InvalidDataException(string.Join('\n', reading.Problems));
        }
    }

    public static Outcome Solve(string json, RunOptions options) =>
        Simulation.Run(Read(json), options with { DrawsMap = false });
}
