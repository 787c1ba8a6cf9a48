using Reactive.Engine.Accuracy;
using Reactive.Engine.Columns.Grids;
using Reactive.Engine.Columns.Recording;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.States;
using Reactive.Results;

namespace Reactive.Engine.Columns;

/// <summary>Solves a row of cells on ever finer grids and steps.</summary>
internal sealed class ColumnRefiner(Plan plan, RunOptions options) : IRefiner
{
    private const int MostPilots = 9;
    private const double MostValues = 8e6;

    /// <summary>The share of the work limit for finding where to crowd cells.</summary>
    private const double PilotShare = 0.02;

    /// <summary>The share of the work limit for the first solution.</summary>
    private const double FirstShare = 0.04;

    /// <summary>Once there is a whole solution, a finer one is given up at this multiple of the work limit.</summary>
    private const double OnceWhole = 1;

    /// <summary>An estimate this many times the tolerance takes two more halvings at least.</summary>
    private const double Far = 8;

    /// <summary>Fronts cross more cells in more iterations, so the work grows by this much more.</summary>
    private const double WithFronts = 1.6;

    private readonly WorkBudget budget = options.BudgetFor(plan.Model);
    private readonly ErrorHistory history = new(plan);
    private readonly Numerics numerics = plan.Model.Numerics;
    private GridPlan grids = new(plan.Model, plan.Scheme);
    private List<Front> fronts = [];
    private int begun;

    /// <summary>What the length of the steps was last seen to do to each series.</summary>
    private List<SeriesDifference> ofSteps = [];

    /// <summary>Whether the best solution kept the steps of the one before, so that their difference misses the error of those.</summary>
    private bool keptSteps;

    /// <summary>The finest solution that is whole.</summary>
    public ColumnSolution? Best { get; private set; }

    /// <summary>The solution last begun.</summary>
    public ColumnSolution? Current { get; private set; }

    public bool HasSolution => Best is not null;

    public double Time => Current!.Time;

    public int Cells => Current!.Grid.Inside;

    public SavedState? State => Best?.State;

    public Shortfall? Shortfall { get; private set; }

    public Mesh? Mesh => options.KeepsMesh ? Best?.ToMesh(grids.Breaks) : null;

    /// <summary>Mineral fronts are steps on every grid.</summary>
    private bool HasFronts =>
        plan.Model.Duration > 0 && plan.Model.Stages[0].Chemistry.Equilibrium is { HasFronts: true };

    public void Run()
    {
        if (options.Mesh is { } mesh)
        {
            Current = new(plan, grids.Build(mesh), mesh.Resolution, null, mesh);
            Current.Compute(budget, options);
            Keep(Current);
            return;
        }

        Resolution free = new(numerics.Cells is null ? 1 : 0, numerics.TimeStep is null ? 1 : 0);
        bool isAllFree = free == new Resolution(1, 1);
        Keep(Pilot());
        budget.Patience = OnceWhole;
        if (free != default)
        {
            Converge(free, Math.Max(numerics.Tolerance / 2, isAllFree ? numerics.Tolerance - plan.UnseenError : 0));
        }

        // A split that an expert chose errs at the inlet in a way that its own refinement hardly shows.
        bool checksSplit =
            plan.Scheme is { IsSplit: true, EndError: 0 } && FlowScales.Peclet(plan.Model) <= 4 * Best!.Grid.Inside;
        if (!isAllFree || checksSplit)
        {
            // What was fixed is halved once, only to learn its error.
            Resolution next = new(
                Best!.Resolution.Space + (checksSplit ? 1 : 1 - free.Space),
                Best.Resolution.Time + 1 - free.Time
            );
            ColumnSolution finer = Solve(checksSplit ? plan with { Scheme = Scheme.Unsplit } : plan, next, Best);
            history.AddCheck(finer.ToSeries());
        }
    }

    public RunResult Assemble()
    {
        if (keptSteps)
        {
            history.Include(ofSteps);
        }

        history.Finish(isPreliminary: history.Count == 2);
        ColumnSolution solution = Best ?? Current!;
        Results.Accuracy accuracy = history.ToAccuracy(plan.Scheme.ToString(), solution.Grid.Inside, solution.Steps);
        string?[] warnings = [solution.Warning, BoundaryLayers.Warning(plan.Model, solution.Grid)];
        return ColumnAssembler.Assemble(plan.Model, solution, accuracy) with
        {
            Warnings = [.. warnings.OfType<string>()],
        };
    }

    public string? PlaceOf(int cell) =>
        Current!.Grid.Cells > 1 ? $"x = {Figures.In(Current.Grid.Centres[cell], plan.Model.Output.LengthUnit)}" : null;

    /// <summary>The coarsest solution, repeated while it shows places that need smaller cells.</summary>
    private ColumnSolution Pilot()
    {
        // Where buffered fronts pass along a column, smaller cells where they have been would never end.
        bool passes = plan.HasBuffers && plan.Model.Duration > 0 && plan.Model.Domain.Kind == GeometryKind.Column;
        for (int round = 1; ; round++)
        {
            bool crowds = grids.Adapts && !passes && budget.Spent < PilotShare * budget.Limit;
            ColumnSolution pilot = Coarsest(watches: crowds && round < MostPilots);
            if (
                pilot.Monitor?.FinePlaces([
                    .. pilot.Recorder.Peaks.Select((peak, q) => Math.Max(peak, pilot.Leftover(q))),
                ])
                is not { Count: > 0 } places
            )
            {
                return pilot;
            }

            grids = grids.With(places);
        }
    }

    /// <summary>A whole answer comes first. If the planned grid would leave no work for an estimate, a coarser one is tried.</summary>
    private ColumnSolution Coarsest(bool watches)
    {
        double patience = budget.Patience;
        while (grids.Coarsened() is { } coarser)
        {
            budget.Patience = budget.Spent / budget.Limit + FirstShare;
            try
            {
                return Solve(plan, default, null, watches);
            }
            catch (WorkLimitException)
            {
                grids = coarser;
            }
            finally
            {
                budget.Patience = patience;
            }
        }

        return Solve(plan, default, null, watches);
    }

    private void Converge(Resolution halving, double tolerance)
    {
        RefinementPolicy policy = new(history, budget, tolerance, fewest: 3);
        int spare = 0;
        while (policy.GoesOn(OutlookFor(halving), isPartial: keptSteps))
        {
            ColumnSolution coarse = Best!;

            // The last halving is always of both, so that the estimate covers both.
            bool keepsSteps =
                history.Estimate > Far * tolerance && spare-- > 0 && policy.AffordsTwo(OutlookFor(halving));
            Resolution finer = new(
                coarse.Resolution.Space + halving.Space,
                coarse.Resolution.Time + (keepsSteps ? 0 : halving.Time)
            );
            ColumnSolution fine = Solve(plan, finer, coarse);
            Keep(fine);
            keptSteps = keepsSteps;

            // Among fronts the last solution may come at any time, so the steps are tried only while that is cheap.
            bool triesSteps =
                history.Count == 2 || (!keptSteps && !plan.HasBuffers && budget.Spent < PilotShare * budget.Limit);
            if (triesSteps && halving == new Resolution(1, 1) && history.Estimate > Far * tolerance)
            {
                spare = SpareHalvings(coarse, fine);
            }
        }

        Shortfall = policy.Shortfall;
    }

    private Outlook OutlookFor(Resolution halving)
    {
        double growth = (Best!.Grid.Cells > 1 ? 1 + halving.Space : 1) * (1 + halving.Time);
        bool hasRoom = 2.0 * Best.Grid.Cells * plan.Typical.Length <= MostValues;
        return new(Best.Work, fronts.Count > 0 ? WithFronts * growth : growth, hasRoom, fronts.Count > 0);
    }

    /// <summary>How often the cells may be halved before their error falls to that of the steps, from the finer grid with the coarser steps.</summary>
    private int SpareHalvings(ColumnSolution coarse, ColumnSolution fine)
    {
        if (fine.Grid.Cells == 1 || plan.Scheme.IsSplit || plan.Model.Duration == 0)
        {
            return 0;
        }

        ColumnSolution mixed = Solve(plan, new(fine.Resolution.Space, coarse.Resolution.Time), coarse);
        ofSteps = history.CompareWith(mixed.ToSeries());
        double largest = ErrorHistory.Largest(ofSteps);

        // A later estimate is closer to the tolerance, and among fronts the steps' error also falls more slowly.
        double margin =
            history.Count > 2 ? 0.25
            : plan.HasBuffers ? 1
            : 2;
        return (int)Math.Clamp(Math.Log(margin * history.Estimate!.Value / (largest + 1e-300), 4), 0, 2);
    }

    private ColumnSolution Solve(Plan by, Resolution resolution, ColumnSolution? coarser, bool watches = false)
    {
        Grid grid = resolution.Space == Best?.Resolution.Space ? Best.Grid : grids.Build(resolution.Space, fronts);
        Current = new(by, grid, resolution, coarser)
        {
            Monitor = watches ? new(grid, plan.Model.Output.Quantities, HasFronts) : null,
        };
        bool isWhole = false;
        try
        {
            Current.Compute(budget, options);
            isWhole = true;
        }
        finally
        {
            string cause = history.Errors.Where(error => error.IsControlled).MaxBy(error => error.Estimate) is { } worst
                ? $" (after an error of {worst.Estimate:0.0e0} in {worst})"
                : "";
            options.Trace?.Invoke(Current.ToTrace($"Solution {++begun}{cause}{(isWhole ? "" : ", given up")}"));
        }

        return Current;
    }

    /// <summary>The coarsest grid is too rough to show fronts, and a solution on a given mesh is compared with none.</summary>
    private void Keep(ColumnSolution solution)
    {
        List<WrittenSeries> written = options.Mesh is null ? solution.ToSeries() : [];
        fronts = Best is not null && grids.Adapts ? Fronts.In(solution, written, numerics.Tolerance) : [];
        Best = solution;
        history.Add(solution.Grid.Inside, solution.Steps, written, isErratic: fronts.Count > 0 || grids.IsCoarsened);
    }
}
