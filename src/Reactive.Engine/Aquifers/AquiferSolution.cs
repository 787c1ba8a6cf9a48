using Reactive.Engine.Accuracy;
using Reactive.Engine.Aquifers.Flow;
using Reactive.Engine.Aquifers.Recording;
using Reactive.Engine.Aquifers.Transport;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Description;
using Reactive.Models.States;
using Reactive.Results;

namespace Reactive.Engine.Aquifers;

/// <summary>An aquifer solved once, through all its stages. The flow leads, and the solutes catch up with it.</summary>
internal sealed class AquiferSolution
{
    /// <summary>The solutes catch up once the mean flow may have put water this far from its place, in cells for each unit of a step's tolerance.</summary>
    private const double MostDrift = 10;

    /// <summary>Steps are no longer than this share of the run, so that their ends can be interpolated and miss no smooth input.</summary>
    private const double LongestShare = 1 / 8.0;

    /// <summary>Heads without storage jump as a cell fills or starts to drain. A step of this share of the time so far passes that, whatever its error.</summary>
    private const double Instant = 1e-6;

    private readonly Plan plan;
    private readonly Model model;
    private readonly Mesh given;
    private readonly Mesh taken;
    private readonly RunOptions options;
    private readonly BoundaryBooks books;
    private readonly Solutes? solutes;
    private readonly List<(Interval Span, FlowField Flow)> history = [];
    private readonly double longestStep;
    private GroundwaterFlow? flow;
    private Interval stretch = new(0, 0);
    private double elapsed;
    private int landing;

    /// <param name="plan">Of the model.</param>
    /// <param name="mesh">Its tolerance, and the steps to take if it has any.</param>
    /// <param name="options">Of the run.</param>
    public AquiferSolution(Plan plan, Mesh mesh, RunOptions options)
    {
        this.plan = plan;
        model = plan.Model;
        given = mesh;
        this.options = options;
        Recorder = new(plan.Model);
        List<double>[] None() => [.. model.Stages.Select(_ => new List<double>())];
        taken = mesh with { Steps = None(), FlowSteps = None(), Handovers = None(), Shells = plan.Shells };
        books = new(model.Stages[0].Aquifer!.Boundaries.Count, model.Variables.Count);
        solutes = model.Variables.Count == 0 ? null : new(plan, books, Recorder, mesh.Tolerance, mesh.Sizes);
        longestStep =
            mesh.Steps.Length > 0 ? double.PositiveInfinity : model.Numerics.TimeStep ?? LongestShare * model.Duration;
    }

    public AquiferRecorder Recorder { get; }

    /// <summary>The largest total of each variable.</summary>
    public double[] Peaks => solutes?.Run.Peaks ?? [];

    /// <summary>The steps that it has taken.</summary>
    public Mesh Mesh => taken with { Sizes = solutes?.Run.Sizes };

    /// <summary>How far it has come, in s.</summary>
    public double Time => solutes?.Run.Time ?? Math.Min(stretch.From + elapsed, stretch.To);

    public long Steps => solutes?.Run.Steps ?? taken.FlowSteps.Sum(steps => steps.Count);

    /// <summary>How closely its heads are solved, relative to their range.</summary>
    public double HeadAccuracy => Math.Min(1e-6, 0.01 * given.Tolerance);

    public IEnumerable<string> Warnings =>
        [.. flow?.Warnings ?? [], .. solutes?.Warnings ?? [], .. books.LakeWarnings(model)];

    public SavedState State =>
        (solutes?.State ?? new([], [], false)) with
        {
            Heads = flow!.Heads,
            LakeLevels = model
                .Stages[0]
                .Aquifer!.Boundaries.Index()
                .Where(one => one.Item is Lake)
                .ToDictionary(one => one.Item.Name, one => flow.LevelOf(one.Index)),
        };

    public RunResult ToResult(Results.Accuracy accuracy) =>
        new AquiferAssembler(model, Recorder, books).Assemble(solutes?.Run.Ledger, accuracy);

    public List<PathLine> TracePaths() => model.Output.PathLines.Count == 0 ? [] : PathTracer.Trace(model, history);

    /// <summary>Null if only water flows.</summary>
    public SolutionState? SoluteState => solutes?.Run;

    public void Compute(WorkBudget budget)
    {
        SoluteState?.Effort.IsTraced = options.Trace is not null;
        flow = new(model, budget) { Accuracy = HeadAccuracy };
        Recorder.Undisturbed = UndisturbedHeads.Of(model, flow, budget);
        try
        {
            foreach (var (index, stage) in model.Stages.Index())
            {
                flow.Enter(stage);
                solutes?.Enter(
                    stage,
                    Mesh.Times(given.Steps.ElementAtOrDefault(index), stage),
                    time => Note(taken.Steps, index, time),
                    budget,
                    options.Threads
                );
                if (stage.IsSteady)
                {
                    ComputeSteady(stage);
                }
                else
                {
                    ComputeTimed(index);
                }
            }
        }
        finally
        {
            solutes?.Finish();
        }
    }

    private void ComputeSteady(Stage stage)
    {
        stretch = stage.Span;
        elapsed = 0;
        flow!.SolveSteady(stretch.Within(0));
        Recorder.OfFlow.Break();
        Recorder.RecordFlow(stretch.From, flow, stage);
        if (model.Duration == 0)
        {
            books.Clear();
            books.AddWater(stage.Aquifer!.Boundaries, flow.Now, 1);
        }

        Remember(stretch, flow.Now);
        solutes?.Start(stretch, flow.Now, isSteady: true);
        solutes?.SolveSteady();
        Land(stage);
    }

    private void ComputeTimed(int index)
    {
        Stage stage = model.Stages[index];
        StepControl control = new(
            Mesh.Times(given.FlowSteps.ElementAtOrDefault(index), stage),
            model.Numerics.TimeStep is not null
        );
        double[]? handovers = Mesh.Times(given.Handovers.ElementAtOrDefault(index), stage);
        for (; plan.Landings[landing].Time < stage.Span.To; Land(stage))
        {
            if (plan.Landings[landing].IsBreak)
            {
                Start(stage, isFirst: index == 0 && landing == 0);
            }

            double end = plan.Landings[landing + 1].Time - stretch.From;
            if (flow!.Stores || flow.Varies)
            {
                FollowFlow(index, end, control, handovers);
            }
            else
            {
                Pass(stage, end, flow.Now);
                solutes?.AdvanceTo(end, flow.Now, flow.Now.Saturated, longestStep);
            }

            landing++;
        }
    }

    /// <summary>Starts the clock for the stretch up to the next break.</summary>
    private void Start(Stage stage, bool isFirst)
    {
        stretch = plan.StretchFrom(landing);
        elapsed = 0;
        flow!.Start(stretch.Within(0));
        Recorder.OfFlow.Break();
        Recorder.RecordFlow(stretch.From, flow, stage);
        solutes?.Start(stretch, flow.Now, isSteady: false);
        solutes?.Jump(flow.Now.Saturated);
        if (isFirst)
        {
            Land(stage);
        }
    }

    private void FollowFlow(int index, double end, StepControl control, double[]? handovers)
    {
        FlowMean mean = new();
        while (elapsed < end)
        {
            double step = StepFlow(control, end);
            Pass(model.Stages[index], step == end - elapsed ? end : elapsed + step, flow!.Mean);
            double time = stretch.From + elapsed;
            double slack = 1 + Timeline.Rounding;
            Note(taken.FlowSteps, index, time);
            if (solutes is null)
            {
                continue;
            }

            mean.Add(flow.Mean, step);
            bool isDue = handovers is not null
                ? Sorted.CountUpTo(handovers, time * slack) > Sorted.CountUpTo(handovers, solutes.Run.Time * slack)
                : model.Numerics.TimeStep is not null
                    || mean.Drift(flow.Now, solutes.Volumes) > MostDrift * given.Tolerance;
            if (isDue || elapsed == end)
            {
                Note(taken.Handovers, index, time);
                solutes.AdvanceTo(elapsed, mean.Take(), flow.Now.Saturated, longestStep);
            }
        }
    }

    /// <summary>Takes one step towards a time on the stretch's clock, and returns its length.</summary>
    private double StepFlow(StepControl control, double end)
    {
        double longest = Math.Min(longestStep, LongestAfterJump());
        while (!control.HasCollapsed(elapsed, end))
        {
            double step = control.Next(stretch.From + elapsed, end - elapsed, longest);
            bool isInstant = step < Instant * elapsed;
            double error = flow!.TryStep(
                stretch.Within,
                elapsed,
                step,
                given.Tolerance,
                isInstant ? double.MaxValue : control.Acceptable
            );
            if (control.Judge(step, isInstant && error < double.MaxValue ? 0 : error))
            {
                return step;
            }
        }

        throw new CellFailure("The time step of the flow shrinks to nothing", -1);
    }

    /// <summary>After a jump, heads follow the logarithm of time. To interpolate that, a step may no more than double the time from the first output on.</summary>
    private double LongestAfterJump()
    {
        double next =
            model.Output.Times.ElementAtOrDefault(
                Sorted.CountUpTo(model.Output.Times, (stretch.From + elapsed) * (1 + Timeline.Rounding))
            ) - stretch.From;
        return
            flow!.Stores
            && given.Steps.Length == 0
            && model.Numerics.TimeStep is null
            && next > 0
            && next < stretch.Length * (1 - 1e-9)
            ? Math.Max(elapsed, next / 2)
            : double.PositiveInfinity;
    }

    /// <summary>Books the water that has moved up to a time on the stretch's clock.</summary>
    private void Pass(Stage stage, double until, FlowField mean)
    {
        books.AddWater(stage.Aquifer!.Boundaries, mean, until - elapsed);
        Remember(new(stretch.From + elapsed, stretch.From + until), mean);
        Recorder.RecordFlow(stretch.From + (elapsed = until), flow!, stage);
    }

    private void Remember(Interval span, FlowField field)
    {
        if (model.Output.PathLines.Count > 0)
        {
            history.Add((span, field));
        }
    }

    private void Note(List<double>[] shares, int stage, double time)
    {
        shares[stage].Add((time - model.Stages[stage].Span.From) / model.Stages[stage].Span.Length);
        options.Progress?.Invoke(new(given.Resolution, model.Domain.Aquifer!.Grid.Count, Time / model.Duration));
    }

    private void Land(Stage stage)
    {
        if (plan.Landings[landing].IsProfile)
        {
            Recorder.TakeSnapshot(plan.Landings[landing].Time, flow!.Now, stage);
        }
    }
}
