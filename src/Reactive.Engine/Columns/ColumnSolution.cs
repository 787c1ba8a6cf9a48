using Reactive.Engine.Accuracy;
using Reactive.Engine.Algebra;
using Reactive.Engine.Columns.Recording;
using Reactive.Engine.Columns.Transport;
using Reactive.Engine.Coupling;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.States;
using Reactive.Results;

namespace Reactive.Engine.Columns;

/// <summary>The model solved once, through all its stages, on one grid.</summary>
internal sealed class ColumnSolution
{
    private readonly Mesh? mesh;
    private readonly List<double>[] steps;
    private readonly Plan plan;
    private readonly Model model;
    private readonly Field[] totals;
    private readonly SolutionState run;
    private readonly Dictionary<Stage, SteadyState> steadyStates = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Stage, SteadyState>? coarserSteadyStates;
    private ColumnObserver? observer;
    private int landing;
    private bool isReversed;

    /// <param name="plan">Of the model.</param>
    /// <param name="grid">At this resolution.</param>
    /// <param name="resolution">Of this solution.</param>
    /// <param name="coarser">The solution that this one is to be compared with.</param>
    /// <param name="mesh">Whose steps it is to take.</param>
    public ColumnSolution(Plan plan, Grid grid, Resolution resolution, ColumnSolution? coarser, Mesh? mesh = null)
    {
        this.mesh = mesh;
        steps = [.. plan.Model.Stages.Select(_ => new List<double>())];
        this.plan = plan;
        model = plan.Model;
        Grid = grid;
        Resolution = resolution;
        totals = Field.Several(model.Variables.Count, grid.Cells);
        Limits = new(plan, resolution, coarser, mesh);
        run = new(plan, grid, totals, Limits.Tolerance, mesh?.Sizes ?? coarser?.run.Sizes);
        Recorder = new(model, grid) { IsCompared = mesh is null };
        if (Recorder.EffluentPeaks is { } peaks && coarser?.Recorder.EffluentPeaks is { } earlier)
        {
            peaks.Follow(earlier, coarser.Recorder.Times, model.Numerics.Tolerance);
        }

        coarserSteadyStates = coarser?.steadyStates;
        isReversed = model.Initial.Saved?.IsReversed ?? false;
    }

    public Grid Grid { get; }

    public Resolution Resolution { get; }

    public ColumnRecorder Recorder { get; }

    public StepLimits Limits { get; }

    public BendMonitor? Monitor { get; init; }

    /// <summary>How far it has come, in s.</summary>
    public double Time => run.Time;

    /// <summary>What a plugin had to say.</summary>
    public string? Warning { get; private set; }

    public long Steps => run.Steps;

    /// <inheritdoc cref="Effort.Work"/>
    public double Work => run.Effort.Work;

    public Balance Balance => run.Ledger.ToBalance();

    /// <summary>The largest total of each variable.</summary>
    public double[] Peaks => run.Peaks;

    /// <summary>
    /// The size below which a quantity means nothing. What is left of a species that is used up as fast as it comes is
    /// only the threshold that slows its reactions.
    /// </summary>
    public double Leftover(int quantity) =>
        model.Output.Quantities[quantity].Species?.Index is { } k && Peaks[k] > 0
            ? Recorder.Peaks[quantity] * plan.Exhaustion.Leftover(k) / Peaks[k]
            : 0;

    /// <summary>The total of a variable below which it is noise.</summary>
    public double Noise(int k) => Math.Max(Prominence.Rounding * Peaks[k], plan.Exhaustion.Leftover(k));

    /// <summary>Every series that it writes.</summary>
    public List<WrittenSeries> ToSeries() => new ColumnSeries(model, this).ToList();

    /// <summary>As a file holds it, with each amount per volume of its own water.</summary>
    public SavedState State =>
        new(Grid.Faces, InitialTotals.ToSaved(model, Grid, totals), isReversed) { Shells = plan.Shells?.Shares ?? [] };

    public Mesh ToMesh(double[] breaks) =>
        new(plan.Scheme, Grid.Faces, breaks, Resolution, steps, run.Tolerance, run.Sizes) { Shells = plan.Shells };

    public SolutionTrace ToTrace(string purpose) =>
        SolutionTrace.Of(purpose, Grid.Inside, run, Steps, model, site =>
            Grid.Cells > 1
                ? $"x = {Figures.In(model.Domain.Length * site / ColumnSystem.Sites, model.Output.LengthUnit)}"
                : null
        );

    public void Compute(WorkBudget budget, RunOptions options)
    {
        run.Effort.IsTraced = options.Trace is not null;
        try
        {
            for (int s = 0; s < model.Stages.Count; s++)
            {
                ComputeStage(s, budget, options);
            }

            if (model.Duration == 0)
            {
                run.OpenBooks();
            }
        }
        finally
        {
            run.CloseBooks();
        }
    }

    private void ComputeStage(int index, WorkBudget budget, RunOptions options)
    {
        Stage stage = model.Stages[index];
        ColumnSystem system = Begin(index, options.Threads);
        StageIntegrator integrator = new(
            system,
            run,
            plan,
            budget,
            stage.IsSteady ? null : Mesh.Times(mesh?.Steps[index], stage)
        )
        {
            Network = FirstOrderNetwork.For(system, stage),
            Stepped = stage.IsSteady ? null : time => AfterStep(index, time, options, isWhole: system.Water.Advects),
        };
        AdvectionSplitter? splitter = system.Water.Advects
            ? null
            : new(system, run, plan, integrator) { Stepped = () => AfterSplitStep(system) };
        observer = new(system, model, stage, observer);

        // Results at the time of a steady stage are those after it.
        bool steadyFollows = index + 1 < model.Stages.Count && model.Stages[index + 1].IsSteady;
        if (stage.IsSteady)
        {
            SolveSteady(stage, system, integrator);
            Record(options, skip: steadyFollows, isRelaxed: true);
        }
        else
        {
            Record(options, skip: index > 0, isRelaxed: false);
            run.OpenBooks();
        }

        try
        {
            while (plan.Landings[landing].Time < stage.Span.To)
            {
                AdvanceToNextLanding(stage, system, integrator, splitter);
                Record(options, skip: steadyFollows && plan.Landings[landing].Time == stage.Span.To, isRelaxed: true);
            }
        }
        finally
        {
            // A split step may have been cut short.
            system.BookEnds(run.Ledger);
        }

        isReversed = system.Water.IsReversed;
        Warning = system.Partition.Warning ?? Warning;
    }

    private ColumnSystem Begin(int index, int threads)
    {
        ColumnSystem system = new(plan, Grid, model.Stages[index], totals, isReversed, threads);
        Enter(system, model.Stages[index]);
        if (index == 0)
        {
            InitialTotals.Fill(system, model);
        }

        run.TakeUp(system);
        system.Bounds.Start();
        return system;
    }

    private void AdvanceToNextLanding(
        Stage stage,
        ColumnSystem system,
        StageIntegrator integrator,
        AdvectionSplitter? splitter
    )
    {
        if (plan.Landings[landing].IsBreak)
        {
            Enter(system, stage);
            integrator.Restart();
            if (system.Water.Sources.ReleaseAtOnce(plan.Landings[landing].Time, totals, run.Ledger))
            {
                run.Watch(system);
            }
        }

        double end = plan.Landings[landing + 1].Time - run.Origin;
        double longest = Limits.Before(landing + 1);
        Limits.Note(landing + 1, splitter?.AdvanceTo(end, longest) ?? Integrate(integrator, end, longest));
        MeterOutflow(system, end);
        run.SetTime(system, end);
        landing++;
    }

    private double Integrate(StageIntegrator integrator, double end, double longest)
    {
        if (!plan.HasBuffers || !plan.Landings[landing + 1].IsProfile)
        {
            return integrator.AdvanceTo(end, longest);
        }

        // A front that has crossed the whole path by now takes this long for the smallest cell.
        double crossing = end * Enumerable.Range(0, Grid.Inside).Min(Grid.Width) / model.Domain.Length;
        return integrator.CloseInOn(end, longest, crossing);
    }

    private void AfterStep(int stage, double time, RunOptions options, bool isWhole)
    {
        if (options.KeepsMesh)
        {
            steps[stage].Add((time - model.Stages[stage].Span.From) / model.Stages[stage].Span.Length);
        }

        if (isWhole)
        {
            WatchEffluent();
        }
    }

    private void AfterSplitStep(ColumnSystem system)
    {
        system.BookEnds(run.Ledger);
        WatchEffluent();
    }

    private void WatchEffluent()
    {
        Landing next = plan.Landings[landing + 1];
        bool isRow = next.IsOutput && run.Elapsed == next.Time - run.Origin;
        if (Recorder.EffluentPeaks is { } peaks && !isRow)
        {
            observer!.WatchEffluent(run.Time, peaks);
        }
    }

    /// <summary>Books the stretch that has led to the next landing, at <paramref name="end"/> on the state's clock.</summary>
    private void MeterOutflow(ColumnSystem system, double end)
    {
        if (Recorder.Outflow is not { } meter)
        {
            return;
        }

        meter.AddWater(plan.Landings[landing].Time - run.Origin, end, time =>
        {
            run.SetTime(system, time);
            return Math.Abs(system.Water.Flow[system.Water.IsReversed ? 0 : Grid.Inside]);
        });
        if (plan.Landings[landing + 1].IsOutput || landing + 2 == plan.Landings.Count)
        {
            meter.Read(plan.Landings[landing + 1].Time, run.Ledger);
        }
    }

    /// <summary>Starts the clock for the stretch up to the next break.</summary>
    private void Enter(ColumnSystem system, Stage stage)
    {
        run.Enter(
            stage.IsSteady ? new(plan.Landings[landing].Time, plan.Landings[landing].Time) : plan.StretchFrom(landing)
        );
        run.SetTime(system, 0);
    }

    private void SolveSteady(Stage stage, ColumnSystem system, StageIntegrator integrator)
    {
        run.CloseBooks();
        SteadySolver solver = new(system, run, integrator, model.Numerics.Tolerance);
        double step = solver.Solve(Grid.Cells > 1 ? coarserSteadyStates?[stage] : null);
        steadyStates[stage] = new(new(Grid.Faces, [.. totals.Select(total => total.Span.ToArray())], isReversed), step);
    }

    private void Record(RunOptions options, bool skip, bool isRelaxed)
    {
        Landing here = plan.Landings[landing];
        options.Progress?.Invoke(new(Resolution, Grid.Inside, model.Duration > 0 ? here.Time / model.Duration : 1));
        if (!skip && (here.IsOutput || here.IsProfile || here.IsMap))
        {
            run.Effort.Charge(Recorder.WorkAt(here, Grid.Cells));
            observer!.Update(here.Time, atStart: !isRelaxed);
            Recorder.Record(here, observer, options.DrawsMap);
            Monitor?.Watch(here, observer);
        }
    }
}
