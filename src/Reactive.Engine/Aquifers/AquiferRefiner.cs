using Reactive.Engine.Accuracy;
using Reactive.Engine.Aquifers.Recording;
using Reactive.Engine.Coupling;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Formats.Text;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Models.States;
using Reactive.Results;

namespace Reactive.Engine.Aquifers;

/// <summary>Solves an aquifer on the user's grid, with every step halved each time.</summary>
internal sealed class AquiferRefiner(Plan plan, RunOptions options) : IRefiner
{
    /// <summary>The user chose the grid, so a solution once begun may take this many times the work limit.</summary>
    private const double Patience = 100;

    private readonly Model model = plan.Model;
    private readonly WorkBudget budget = options.BudgetFor(plan.Model, Patience);
    private readonly ErrorHistory history = new(plan);
    private AquiferSolution? best;
    private AquiferSolution? current;
    private double lastWork;

    public bool HasSolution => best is not null;

    public Shortfall? Shortfall { get; private set; }

    public double Time => current!.Time;

    public int Cells => model.Domain.Aquifer!.Grid.Count;

    public SavedState? State => best?.State;

    public Mesh? Mesh => options.KeepsMesh ? best?.Mesh : null;

    /// <summary>No steps, and the error allowed in one of the first solution. At second order that goes as the tolerance to the 3/2.</summary>
    public static Mesh Coarsest(Plan plan) =>
        new(plan.Scheme, [], [], default, [], Math.Min(2e-3, 12 * Math.Pow(plan.Model.Numerics.Tolerance, 1.5)), null);

    public void Run()
    {
        Keep(Solve(options.Mesh ?? Coarsest(plan)));
        if (options.Mesh is not null)
        {
            return;
        }

        if (model.Duration == 0)
        {
            HashSet<string> heads =
            [
                .. model.Output.Quantities.Where((_, q) => best!.Recorder.IsHydraulic[q]).Select(head => head.Heading),
            ];
            double ofSolutes =
                model.Variables.Count > 0 ? SteadySolver.Calm * model.Numerics.Tolerance : best!.HeadAccuracy;
            history.Assume(series => heads.Contains(series.Heading) ? best!.HeadAccuracy : ofSolutes);
        }
        else if (model.Numerics.TimeStep is not null)
        {
            // What was fixed is halved once, only to learn its error.
            history.AddCheck(new AquiferSeries(plan, Solve(best!.Mesh.Halved())).ToList());
        }
        else
        {
            Converge();
        }
    }

    public RunResult Assemble()
    {
        history.Finish();
        AquiferSolution solution = best ?? current!;
        string caveat =
            $"The estimate covers {(model.Duration > 0 ? "the time steps and " : "")}the solvers' iterations, but not the grid. "
            + "To learn its error, run again with twice as many cells along each axis.";
        const string Method = "flow, then transport and reactions in one implicit step of second order";
        RunResult result = solution.ToResult(history.ToAccuracy(Method, Cells, solution.Steps, caveat));
        return result with
        {
            Aquifer = result.Aquifer! with { PathLines = best?.TracePaths() ?? [] },
            Warnings = [.. solution.Warnings],
        };
    }

    public string? PlaceOf(int cell)
    {
        AquiferGrid grid = model.Domain.Aquifer!.Grid;
        Unit unit = model.Output.LengthUnit;
        return cell >= 0 && grid.Centre(cell) is var (x, y, z)
            ? $"x = {Figures.In(x, unit)}, y = {Figures.In(y, unit)}{(grid.Levels > 1 ? $", z = {Figures.In(z!.Value, unit)}" : "")}"
            : null;
    }

    private void Converge()
    {
        double tolerance = Math.Max(model.Numerics.Tolerance / 2, model.Numerics.Tolerance - plan.UnseenError);
        RefinementPolicy policy = new(history, budget, tolerance, fewest: 2);
        while (history.Count < 2 || policy.GoesOn(new(lastWork, Growth: 2)))
        {
            Keep(Solve(best!.Mesh.Halved()));
        }

        Shortfall = policy.Shortfall;
    }

    private AquiferSolution Solve(Mesh mesh)
    {
        double spent = budget.Spent;
        current = new(plan, mesh, options);
        try
        {
            current.Compute(budget);
        }
        finally
        {
            options.Trace?.Invoke(
                SolutionTrace.Of(
                    $"Solution {history.Count + 1}",
                    Cells,
                    current.SoluteState,
                    current.Steps,
                    model,
                    PlaceOf
                )
            );
        }

        lastWork = budget.Spent - spent;
        return current;
    }

    private void Keep(AquiferSolution solution)
    {
        best = solution;
        history.Add(Cells, solution.Steps, options.Mesh is null ? new AquiferSeries(plan, solution).ToList() : []);
    }
}
