using Reactive.Engine.Aquifers.Flow.Sparse;
using Reactive.Engine.Grids;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>Finds, by Newton's method, the heads at which each node stores what it gains: volume = known + weight × gain.</summary>
internal sealed partial class HeadSolver
{
    /// <summary>What all nodes together may leave unbalanced, relative to the water that enters and leaves.</summary>
    private const double Closure = 1e-10;

    private const double RoundOff = 2.2e-16;
    private const double Runaway = 1e8;

    /// <summary>No head is solved more closely than this share of the largest.</summary>
    private const double LastDigits = 1e-12;

    private readonly FlowNetwork network;
    private readonly LinkMatrix matrix;
    private readonly SparseSolver solver;
    private readonly WorkBudget budget;
    private readonly HeadUpdate update;
    private readonly double[] residuals;
    private readonly double[] change;
    private readonly double[] capacities;
    private readonly bool[] isFixed;
    private (FlowEquations? Equations, int Version, bool IsSteady, Predicate<int>? Keeps) structure;
    private Islands? islands;
    private LinkMatrix? derivatives;
    private double assembledWeight;
    private bool isPrepared;

    public HeadSolver(FlowNetwork network, WorkBudget budget)
    {
        int nodes = network.Nodes;
        this.network = network;
        this.budget = budget;
        matrix = new(nodes, network.From, network.To);
        update = new(network);
        solver = new(matrix, budget);
        isFixed = new bool[nodes];
        residuals = new double[nodes];
        change = new double[nodes];
        capacities = new double[nodes];
        Volumes = new double[nodes];
    }

    /// <summary>At the heads last found with storage.</summary>
    public double[] Volumes { get; }

    public int LinearIterations => solver.Iterations;

    /// <summary>Whether single cells are balanced only as closely as their heads are solved. All together balance regardless.</summary>
    public static bool IsLoose(FlowEquations equations) =>
        equations.IsLinear && equations.StoringCells == equations.Network.Grid.Count;

    /// <summary>Solves in place, from a guess, and leaves the flows in the equations.</summary>
    /// <param name="equations">At their present time.</param>
    /// <param name="heads">For each node.</param>
    /// <param name="storage">Null for a steady state.</param>
    /// <param name="accuracy">In m.</param>
    /// <param name="mostIterations">Of Newton's method.</param>
    /// <param name="keeps">The nodes that keep their heads, besides held cells.</param>
    public bool Solve(
        FlowEquations equations,
        double[] heads,
        (double[] Known, double Weight)? storage,
        double accuracy,
        int mostIterations,
        Predicate<int>? keeps = null
    )
    {
        double weight = storage?.Weight ?? double.PositiveInfinity;
        double before = double.PositiveInfinity;
        double moved = double.PositiveInfinity;
        accuracy = Math.Max(accuracy, LastDigits * Dense.Largest(heads));
        Arrange(equations, storage is null, keeps);
        update.Begin(equations, heads, isFixed, stores: storage is not null);
        for (int iteration = 0; ; iteration++)
        {
            bool assembles = !equations.IsLinear || weight != assembledWeight;
            budget.Spend(WorkBudget.OfSweep(network.Nodes));
            equations.Impose(heads);
            equations.Evaluate(heads, assembles ? matrix : null);
            if (iteration == 0)
            {
                islands!.Check(equations.Flows);
            }

            var (imbalance, turnover, noise, offset) = Balance(equations, heads, storage?.Known, weight, assembles);
            if (assembles)
            {
                Complete(equations, heads);
                assembledWeight = weight;
                isPrepared = false;
            }

            double wanted = Closure * turnover + noise;
            bool isLoose = storage is not null && IsLoose(equations);
            bool hasStalled = imbalance > 0.5 * before && imbalance < wanted + 10 * noise;
            if (
                isLoose
                    ? imbalance <= noise || iteration > 0
                    : (imbalance <= wanted || hasStalled) && Math.Min(offset, moved) <= accuracy
            )
            {
                if (
                    !isLoose
                    && (
                        imbalance > (storage is null ? 100 : 5) * Closure * turnover
                        || Math.Abs(residuals.Sum()) > 2 * Closure * turnover
                    )
                )
                {
                    Polish(equations, heads, imbalance, turnover, storage is null);
                }

                return true;
            }

            if (
                iteration == mostIterations
                || !double.IsFinite(imbalance)
                || Math.Abs(heads[update.Restless]) > Runaway
            )
            {
                return false;
            }

            // Far from the solution a rough step serves as well. Near it, Newton's method gains what the last step did, squared.
            double enough = Math.Min(0.1 * wanted / imbalance, 0.1);
            double progress = iteration == 0 ? 0.1 : imbalance / before;
            Prepare(equations);
            if (isLoose)
            {
                if (!SolveLoosely(heads, accuracy))
                {
                    return false;
                }

                continue;
            }

            solver.Solve(
                residuals,
                change,
                equations.IsLinear
                    ? Math.Max(enough, 1e-11)
                    : Math.Max(enough, Math.Clamp(0.1 * progress * progress, 1e-5, 0.01)),
                equations.IsLinear ? 300 : 40
            );
            before = imbalance;
            moved = update.Apply(heads, change, iteration, imbalance);
        }
    }

    /// <summary>After a solve: roughly how the heads answer to these gains, which are lost.</summary>
    public void Respond(FlowEquations equations, double[] gains, double[] response)
    {
        Prepare(equations);
        for (int i = 0; i < gains.Length; i++)
        {
            gains[i] = isFixed[i] ? 0 : gains[i];
        }

        solver.Estimate(gains, response);
    }

    /// <summary>Why the last solve failed.</summary>
    public CellFailure Failure(FlowEquations equations, double[] heads)
    {
        int node = update.Restless;
        WaterExchange? water = Array.Find(equations.Exchanges, exchange => exchange.Node == node);
        return new(
            heads[node] < -Runaway
                    ? "There is no steady flow: more water is taken than the recharge, rivers and lakes can give, so the heads fall without end"
                : heads[node] > Runaway
                    ? "There is no steady flow: water enters that has no way out, so the heads rise without end"
                : $"No steady flow was found: the {(water is null ? "head" : $"level of \"{water.Boundary.Name}\"")} keeps changing",
            water?.Cells[0] ?? node
        );
    }

    private void Arrange(FlowEquations equations, bool isSteady, Predicate<int>? keeps)
    {
        if (structure != (equations, equations.Version, isSteady, keeps))
        {
            structure = (equations, equations.Version, isSteady, keeps);
            assembledWeight = double.NaN;
            for (int i = 0; i < isFixed.Length; i++)
            {
                isFixed[i] = keeps?.Invoke(i) ?? false;
            }

            equations.Held.ForEach(one => isFixed[network.Ports[one.Port]] = true);
            islands = new(equations, isFixed, !isSteady);
        }
    }

    private void Prepare(FlowEquations equations)
    {
        if (!isPrepared)
        {
            solver.Update(equations.IsSymmetric);
            isPrepared = true;
        }
    }
}
