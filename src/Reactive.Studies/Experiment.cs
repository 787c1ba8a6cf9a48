using System.Collections.Concurrent;
using Reactive.Engine;
using Reactive.Formats.Text;
using Reactive.Models;
using Reactive.Models.Description;
using Reactive.Models.Plugins;
using Reactive.Studies.Fitting;

namespace Reactive.Studies;

/// <summary>A checked model file. It never changes, and any thread may use it.</summary>
public sealed class Experiment
{
    /// <summary>Plugins cannot be unloaded, so each set of folders is loaded once.</summary>
    private static readonly ConcurrentDictionary<string, PluginCatalog> Catalogs = [];

    private readonly ModelFile file;
    private readonly PluginCatalog plugins;
    private readonly string[] overrides;

    private Experiment(Reading reading, PluginCatalog plugins, string[] overrides)
    {
        InputException.ThrowIfAny([.. plugins.Problems, .. reading.Problems]);
        file = new(reading, plugins, overrides);
        this.plugins = plugins;
        this.overrides = overrides;
        Warnings = [.. reading.Problems.Select(warning => warning.Brief)];
    }

    /// <summary>What is doubtful in the model and its tables, each with its file and line.</summary>
    public IReadOnlyList<string> Warnings { get; private init; }

    internal Model Model => file.Model;

    /// <summary>Reads a model and the files that it names.</summary>
    /// <param name="path">The model file.</param>
    /// <param name="pluginFolders">Folders with plugins, besides those in <c>plugins</c> beside the program.</param>
    /// <exception cref="InputException">The model is wrong, or cannot be read.</exception>
    public static Experiment Load(string path, params IEnumerable<string> pluginFolders)
    {
        string[] folders = [.. pluginFolders.Select(Path.GetFullPath)];
        using InvariantCulture culture = InvariantCulture.Enter();
        string key = string.Join('\0', folders);
        PluginCatalog plugins = Catalogs.GetOrAdd(key, _ => new(folders));
        InputFiles files = new(Path.GetDirectoryName(Path.GetFullPath(path)) ?? "");
        SourceText source = files.ReadModel(Path.GetFileName(path), out string reason, out string? hint)
            ?? throw new InputException(new Problem(null, $"The model file \"{path}\" {reason}.", hint).ToString());
        Reading reading = new ModelFile(new(null, [], source, files), plugins, []).With([]);
        if (plugins.Problems.Count > 0)
        {
            Catalogs.TryRemove(key, out _);
        }

        return new(reading, plugins, []);
    }

    /// <summary>Reads a model from its text. The files that it names are found from the working directory.</summary>
    /// <param name="json">What a model file would hold.</param>
    /// <param name="plugins">Plugins of your own program, besides those in <c>plugins</c> beside it.</param>
    /// <exception cref="InputException">The model is wrong.</exception>
    /// <exception cref="ArgumentException">A plugin has no name, or declares a key twice.</exception>
    public static Experiment Parse(string json, params IEnumerable<IPlugin> plugins)
    {
        using InvariantCulture culture = InvariantCulture.Enter();
        PluginCatalog catalog = PluginCatalog.Of(plugins);
        return new(ModelReader.Read(new("model", json), new(Directory.GetCurrentDirectory()), catalog), catalog, []);
    }

    /// <summary>Fits several experiments together. They share the parameters of one name.</summary>
    /// <exception cref="InputException">They name no measurements or nothing to fit, or disagree about a parameter.</exception>
    /// <exception cref="ComputationException">The model fails at every start.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Estimates FitTogether(IEnumerable<Experiment> experiments, CancellationToken cancellation = default)
    {
        ModelFile[] files = [.. experiments.Select(experiment => experiment.file)];
        using InvariantCulture culture = InvariantCulture.Enter();
        ArgumentOutOfRangeException.ThrowIfZero(files.Length, nameof(experiments));
        Problems problems = new();
        FitProblem? problem = FitProblem.Of(files, problems);
        InputException.ThrowIfAny(problems.All);
        FitOutcome outcome = Fitter.Fit(problem!, new() { DrawsCurves = false, Cancellation = cancellation });
        cancellation.ThrowIfCancellationRequested();
        return new(outcome.Result ?? throw new ComputationException(outcome.Cause!));
    }

    /// <summary>This experiment with another value of a parameter. For one that is to be fitted, that is the first guess.</summary>
    /// <param name="parameter">A name under <c>parameters</c>.</param>
    /// <param name="value">As in the file, such as <c>"0.5 L/kg"</c>.</param>
    /// <exception cref="InputException">There is no such parameter, or the model cannot take the value.</exception>
    public Experiment With(string parameter, string value) => With([$"{parameter}={value}"]);

    /// <summary>This experiment with the fitted values of those parameters that it has.</summary>
    /// <exception cref="InputException">The model cannot take them.</exception>
    public Experiment With(Estimates estimates) =>
        With([
            .. estimates
                .Parameters.Where(one => file.Model.Calibration.Values.ContainsKey(one.Name))
                .Select(one => ModelFile.Assign(one.Name, one.Value, Unit.Parse(one.Unit))),
        ]);

    /// <summary>Simulates it to its tolerance. No file is written.</summary>
    /// <exception cref="ComputationException">The computation failed; the message says where and when.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Prediction Run(CancellationToken cancellation = default)
    {
        using InvariantCulture culture = InvariantCulture.Enter();
        Outcome outcome = Simulation.Run(file.Model, new() { DrawsMap = false, Cancellation = cancellation });
        cancellation.ThrowIfCancellationRequested();
        return outcome.Ending == Ending.Done ? new(outcome.Result) : throw new ComputationException(outcome.Cause!);
    }

    /// <summary>Fits the parameters marked <c>"fit": true</c> to the <c>observations</c>. No file is written.</summary>
    /// <exception cref="InputException">It names no measurements or nothing to fit.</exception>
    /// <exception cref="ComputationException">The model fails at every start.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Estimates Fit(CancellationToken cancellation = default) => FitTogether([this], cancellation);

    internal bool Uses(IPlugin plugin) => plugins.Used.Any(used => used.Plugin == plugin);

    private Experiment With(string[] assignments)
    {
        string[] all =
        [
            .. overrides
                .Concat(assignments)
                .Reverse()
                .DistinctBy(assignment => assignment.Split('=')[0].Trim())
                .Reverse(),
        ];
        Reading reading = new ModelFile(file.Reading, plugins, all).With([]);

        // Tables are parsed once, and so warn once.
        return new(reading, plugins, all)
        {
            Warnings = [.. Warnings.Union(reading.Problems.Select(warning => warning.Brief))],
        };
    }
}
