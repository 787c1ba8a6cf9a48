using Reactive.Engine;
using Reactive.Models;
using Reactive.Models.Description;
using Reactive.Models.Sampling;
using Reactive.Results;

namespace Reactive.Studies.Sampling;

/// <summary>Runs the realisations of a sampling plan. Each depends on its index alone, so they may run anywhere and in any order.</summary>
internal sealed class Study
{
    /// <summary>The bands hold at most this many values, which take 400 MB.</summary>
    private const int MostBandValues = 50_000_000;
    private const int FewestInBands = 100;

    private readonly ModelFile file;

    public Study(ModelFile file, SamplingPlan plan)
    {
        this.file = file;
        Plan = plan;
        Design = new(plan);
        Layout = new(file.Model);
        InBands = Math.Min(Design.Independent, Math.Max(FewestInBands, MostBandValues / Math.Max(1, Layout.Width)));
    }

    public Model Model => file.Model;

    public SamplingPlan Plan { get; }

    public Design Design { get; }

    public BandLayout Layout { get; }

    /// <summary>How many realisations, from the first, the bands come from.</summary>
    public int InBands { get; }

    /// <summary>Hands each realisation over as it ends, from any thread. Those that a cancellation cuts short are dropped.</summary>
    public void Run(IReadOnlyList<int> indices, int threads, Action<Realisation> keep, CancellationToken cancellation)
    {
        int taken = -1;
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        void Work()
        {
            try
            {
                while (
                    !stop.IsCancellationRequested
                    && Interlocked.Increment(ref taken) is var next
                    && next < indices.Count
                    && Attempt(indices[next], stop.Token) is { } realisation
                )
                {
                    keep(realisation);
                }
            }
            catch
            {
                stop.Cancel();
                throw;
            }
        }

        Task[] workers =
        [
            .. Enumerable
                .Range(0, Math.Min(threads, indices.Count))
                .Select(_ =>
                    Task.Factory.StartNew(
                        Work,
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    )
                ),
        ];
        Task.WhenAll(workers).GetAwaiter().GetResult();
    }

    /// <summary>The same quantity of a realisation, in the same unit: that of a rate by default follows the duration, which may be drawn.</summary>
    private static Quantity? Counterpart(Quantity nominal, List<Quantity> drawn) =>
        drawn.Find(one => one.Heading == nominal.Heading)
        ?? (
            drawn.Find(one => one.Name == nominal.Name && one.Unit.Dimension == nominal.Unit.Dimension) is { } other
                ? other with
                {
                    Unit = nominal.Unit,
                    Value = other.Value * (other.Unit.Factor / nominal.Unit.Factor),
                }
                : null
        );

    private static IEnumerable<Quantity> Reported(Model model) =>
        model.Output.Quantities.Concat(model.Sampling!.Results.Select(result => result.Quantity).OfType<Quantity>());

    /// <summary>A defect that one set of values runs into would otherwise stop the study there every time that it is resumed.</summary>
    private Realisation? Attempt(int index, CancellationToken cancellation)
    {
        try
        {
            return Realise(index, cancellation);
        }
        catch (Exception fault)
            when (fault is not (OutOfMemoryException or IOException)
                && Environment.GetEnvironmentVariable("REACTIVE_TRACE") is null
            )
        {
            return Realisation.Failed(index, $"Reactive or a plugin has a defect: {fault.Message}");
        }
    }

    private Realisation? Realise(int index, CancellationToken cancellation)
    {
        if (Plan.Parameters.Where((_, p) => !double.IsFinite(Design.Value(index, p))).FirstOrDefault() is { } huge)
        {
            return Realisation.Failed(index, $"The value drawn for {huge.Name} is too large for a number.");
        }

        // Causes go without the file's path, which depends on where the command was given.
        Reading reading = file.With(
            Plan.Parameters.Select(
                (parameter, p) => ModelFile.Assign(parameter.Name, Design.Value(index, p), parameter.Unit)
            )
        );
        if (reading.Model is not { Sampling.Results: var results } model)
        {
            return Realisation.Failed(
                index,
                string.Join(' ', reading.Problems.Where(problem => !problem.IsWarning).Select(problem => problem.Cause))
            );
        }

        List<Quantity> drawn = [.. Reported(model)];
        Output output = model.Output with
        {
            Times = Layout.TimesFor(model),
            TimeUnit = Model.Output.TimeUnit,
            ProfileTimes = model.Domain.Aquifer is null ? model.Output.ProfileTimes : [],
            PathLines = [],
            Quantities =
            [
                .. Reported(Model)
                    .Select(nominal => Counterpart(nominal, drawn))
                    .OfType<Quantity>()
                    .DistinctBy(quantity => quantity.Heading),
            ],
        };
        Outcome outcome = Simulation.Run(
            model with
            {
                Output = output,
            },
            new() { DrawsMap = false, Cancellation = cancellation }
        );
        var (ending, run, _, _) = outcome;
        if (ending != Ending.Done)
        {
            return ending == Ending.Interrupted ? null : Realisation.Failed(index, outcome.Cause!);
        }

        // Series are in the plan's own units. An amount may need a molar mass that was drawn.
        List<string> warnings = [.. run.Warnings];
        double[] values =
        [
            .. results.Select(
                (result, r) =>
                    Measures.Take(result.Measure == Measure.Released ? result : Plan.Results[r], run, warnings)
            ),
        ];
        RealisationStatus status = new(
            run.Accuracy.Estimate,
            run.Balance.WorstClosure,
            null,
            warnings.Count == 0 ? null : string.Join(' ', warnings.Distinct())
        );
        return new(index, status, values, index < InBands ? Layout.Take(run, output.TimeUnit) : []);
    }
}
