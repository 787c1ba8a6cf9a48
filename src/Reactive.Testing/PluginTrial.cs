using Reactive.Formats.Text;
using Reactive.Studies;
using Reactive.Testing.Cells;
using Reactive.Testing.Laws;

namespace Reactive.Testing;

/// <summary>
/// Holds a plugin to the laws that every plugin must keep, in a small model of its author's. Each check returns, or throws
/// <see cref="BrokenLawException"/>, so it works with any test framework.
/// </summary>
public sealed class PluginTrial
{
    private readonly IPlugin plugin;
    private readonly string json;
    private readonly Lazy<StageCells[]> stages;
    private readonly Lazy<TrialRun> run;

    /// <summary>Reads a model that uses the plugin.</summary>
    /// <param name="plugin">What is on trial.</param>
    /// <param name="model">
    /// JSON with <c>species</c>, <c>waters</c> and <c>chemistry</c>, or a whole model. Without a <c>geometry</c> it is a column
    /// that starts with the last water, or clean if there is only one, and takes two pore volumes of each water in turn.
    /// </param>
    /// <exception cref="InputException">The model is wrong, or the plugin threw while reading it.</exception>
    /// <exception cref="ArgumentException">The model does not use the plugin.</exception>
    public PluginTrial(IPlugin plugin, string model)
    {
        this.plugin = plugin;
        json = TrialModel.Complete(model);
        Experiment = Experiment.Parse(json, plugin);
        if (!Experiment.Uses(plugin))
        {
            throw new ArgumentException(
                $"The model has no entry {{ \"plugin\": \"{plugin.Name}\" }} under \"chemistry\", so there is nothing to check.",
                nameof(model)
            );
        }

        stages = new(() => StageCells.Of(Experiment.Model));
        run = new(() => new(Experiment.Model));
    }

    /// <summary>The model with this plugin, to run and compare with theory.</summary>
    public Experiment Experiment { get; }

    /// <summary>Makes every check, also those that later versions add.</summary>
    /// <exception cref="BrokenLawException">The first that fails.</exception>
    public void CheckAll()
    {
        CheckBlockSize();
        CheckNonNegativity();
        CheckDerivatives();
        CheckConservation();
        CheckThreads();
    }

    /// <summary>Reactions keep elements and charge, decay makes no matter, an equilibrium keeps its totals, and a run closes its ledger.</summary>
    /// <exception cref="BrokenLawException">One does not.</exception>
    public void CheckConservation() =>
        Check("conservation", () =>
            stages.Value.SelectMany(stage => Conservation.Breaches(stage, plugin)).Concat(Conservation.Breaches(run))
        );

    /// <summary>No amount is negative, an isotherm starts at zero and never falls, nothing leaves an empty pool, and every rate is a number.</summary>
    /// <exception cref="BrokenLawException">One is not so.</exception>
    public void CheckNonNegativity() => Check("non-negativity", () => stages.Value.SelectMany(NonNegativity.Breaches));

    /// <summary>The slopes that kernels and equilibrium solvers give agree with finite differences, over many decades of concentration.</summary>
    /// <exception cref="BrokenLawException">One does not.</exception>
    public void CheckDerivatives() => Check("right derivatives", () => stages.Value.SelectMany(Derivatives.Breaches));

    /// <summary>A cell's result depends neither on the block that holds it nor on earlier calls, and a second reading gives the same chemistry.</summary>
    /// <exception cref="BrokenLawException">It does.</exception>
    public void CheckBlockSize() =>
        Check("independence of block size and of earlier calls", () =>
            stages
                .Value.SelectMany(BlockIndependence.Breaches)
                .Concat(BlockIndependence.Breaches(Experiment.Model, () => Experiment.Parse(json, plugin).Model))
        );

    /// <summary>Kernels, equilibrium solvers and whole runs give the same bits side by side as alone.</summary>
    /// <exception cref="BrokenLawException">One does not.</exception>
    public void CheckThreads() =>
        Check("independence of threads", () =>
            stages.Value.SelectMany(ThreadIndependence.Breaches).Concat(ThreadIndependence.Breaches(run))
        );

    private void Check(string law, Func<IEnumerable<string>> breaches)
    {
        using InvariantCulture culture = InvariantCulture.Enter();
        string? breach;
        try
        {
            breach = breaches().FirstOrDefault();
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw new BrokenLawException(
                $"The plugin \"{plugin.Name}\" threw {fault.GetType().Name} in the check of {law}: {fault.Message}",
                fault
            );
        }

        if (breach is not null)
        {
            throw new BrokenLawException($"The plugin \"{plugin.Name}\" breaks the law of {law}. {breach}", null);
        }
    }
}
