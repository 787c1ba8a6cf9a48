using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;
using Reactive.Engine.Stepping;
using Reactive.Models.Aquifers;
using Reactive.Models.Description;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>The heads and flows of an aquifer, as they go through the stages. Failures are <see cref="CellFailure"/>s.</summary>
internal sealed partial class GroundwaterFlow
{
    /// <summary>The least range of heads, in m, to which errors are referred.</summary>
    private const double LeastRange = 1e-4;

    private readonly FlowNetwork network;
    private readonly HeadSolver solver;
    private readonly List<string> warnings = [];

    /// <summary>For each node: its head, the water in its store, and what the present flows bring it.</summary>
    private readonly double[] levels;
    private readonly double[] volumes;
    private readonly double[] gains;
    private FlowEquations equations;
    private (double Low, double High) seen = (double.PositiveInfinity, double.NegativeInfinity);

    public GroundwaterFlow(Model model, WorkBudget budget)
    {
        Aquifer aquifer = model.Domain.Aquifer!;
        Stage stage = model.Stages[0];
        network = new(aquifer, stage.Aquifer!.Boundaries);
        solver = new(network, budget);
        levels = new double[network.Nodes];
        volumes = new double[network.Nodes];
        gains = new double[network.Nodes];
        equations = new(network, new(network, stage.Aquifer), stage.Aquifer.Boundaries, hasWells: false);
        equations.SetTime(stage.Span.From);
        foreach (LakeExchange lake in equations.Lakes)
        {
            levels[lake.Node] = Math.Max(
                model.Initial.Saved?.LakeLevels.GetValueOrDefault(lake.Lake.Name, lake.Lake.Level) ?? lake.Lake.Level,
                lake.Floor
            );
        }

        if (
            (
                model.Initial.Saved?.Heads is { Length: > 0 } saved ? saved
                : aquifer.InitialHead is { } formula ? network.Grid.Evaluate(formula, stage.Span.From)
                : null
            ) is
            { } given
        )
        {
            given.CopyTo(levels, 0);
            if (Array.FindIndex(given, head => !double.IsFinite(head)) is >= 0 and var cell)
            {
                throw new CellFailure("The initial head is not a finite number", cell);
            }
        }
        else
        {
            Guess(levels);
            if (Stores && !stage.IsSteady)
            {
                Balance(levels, IsLake);
            }
        }

        Heads = levels[..network.Grid.Count];
        Enter(stage);
    }

    /// <summary>How closely heads are solved, relative to their range. The water's budget closes regardless.</summary>
    public double Accuracy { get; set; } = 1e-6;

    /// <summary>Whether anything has storage in this stage. If not, the heads follow the boundaries at once.</summary>
    public bool Stores => equations.StoringCells > 0 || equations.Lakes.Length > 0;

    /// <summary>Whether any boundary of this stage changes the flow with time.</summary>
    public bool Varies => equations.Exchanges.Any(exchange => exchange.Varies);

    public FlowField Now { get; private set; } = null!;

    /// <summary>Over the last step.</summary>
    public FlowField Mean { get; private set; } = null!;

    /// <summary>For each cell; a new array after each change. That of a dry cell is at or under its bottom.</summary>
    public double[] Heads { get; private set; }

    public IReadOnlyList<string> Warnings => warnings;

    public int LinearIterations => solver.LinearIterations;

    private double Range => Math.Max(seen.High - seen.Low, LeastRange);

    /// <summary>The water level of a well or a lake; NaN for other boundaries.</summary>
    public double LevelOf(int boundary) => network.NodeOf[boundary] is >= 0 and var node ? levels[node] : double.NaN;

    public void Enter(Stage stage) =>
        equations = new(network, equations.Medium.For(stage.Aquifer!), stage.Aquifer!.Boundaries);

    /// <summary>Ignores storage.</summary>
    public void SolveSteady(double time)
    {
        equations.SetTime(time);
        Balance(levels);
        Publish(_ => false);
        Mean = Now;
    }

    /// <summary>After <see cref="Enter"/> or a jump in the inputs: whatever stores water keeps its head, and the rest follows.</summary>
    public void Start(double time)
    {
        if (!Stores)
        {
            SolveSteady(time);
            return;
        }

        equations.SetTime(time);
        if (equations.StoringCells < network.Grid.Count)
        {
            Balance(levels, node => node < network.Grid.Count ? equations.Medium.Stores(node) : IsLake(node));
        }

        equations.Impose(levels);
        equations.Evaluate(levels);
        Publish(equations.Medium.Stores);
        Mean = Now;
    }

    /// <summary>Takes the equations' flows as the present ones. The cells that are named store what they gain.</summary>
    private void Publish(Predicate<int> stores)
    {
        equations.Flows.Net(gains);
        double[] stored = new double[network.Grid.Count];
        for (int cell = 0; cell < stored.Length; cell++)
        {
            stored[cell] = stores(cell) ? gains[cell] : 0;
        }

        equations.Held.ForEach(one => stored[network.Ports[one.Port]] = 0);
        equations.Store(levels, volumes, new double[network.Nodes]);
        Publish(stored);
        hasSlope = false;
    }

    private void Publish(double[] stored)
    {
        Now = FlowFields.Of(equations, equations.Flows, gains, FlowFields.Saturated(equations, levels), stored);
        Heads = levels[..stored.Length];
        seen = Widened(levels);
        warnings.AddRange([
            .. equations.Exchanges.Select(exchange => exchange.Warning(levels)).OfType<string>().Except(warnings),
        ]);
    }

    /// <summary>The lowest and the highest head so far, in wet cells and lakes, with these.</summary>
    [MethodImpl(Field.Hot)]
    private (double Low, double High) Widened(double[] heads)
    {
        var (low, high) = seen;
        for (int cell = 0; cell < network.IsConvertible.Length; cell++)
        {
            if ((heads[cell] < low || heads[cell] > high) && IsWet(cell, heads))
            {
                low = Math.Min(low, heads[cell]);
                high = Math.Max(high, heads[cell]);
            }
        }

        foreach (LakeExchange lake in equations.Lakes)
        {
            low = Math.Min(low, heads[lake.Node]);
            high = Math.Max(high, heads[lake.Node]);
        }

        return (low, high);
    }

    private bool IsLake(int node) => node >= network.Grid.Count && equations.Lakes.Any(lake => lake.Node == node);

    private bool IsWet(int cell, double[] heads) =>
        !network.IsConvertible[cell] || heads[cell] > equations.Medium.Bottoms[cell];
}
