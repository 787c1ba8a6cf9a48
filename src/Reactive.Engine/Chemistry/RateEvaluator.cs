using Reactive.Engine.Algebra;
using Reactive.Engine.Formulas;
using Reactive.Engine.Grids;
using Reactive.Models.Description;

namespace Reactive.Engine.Chemistry;

/// <summary>A reaction's rate in each cell, and its slopes by the totals that it depends on.</summary>
internal sealed record RateField(Process Reaction, ReactionTerm[] Terms, Field Values, Sensitivity[] Slopes);

/// <summary>Evaluates the rates of all plugins together, with exact derivatives.</summary>
internal sealed class RateEvaluator
{
    private readonly Tape tape;
    private readonly Partition partition;
    private readonly IReadOnlyList<Species> variables;

    public RateEvaluator(
        Volumes volumes,
        IReadOnlyList<Species> variables,
        ReactionSystem chemistry,
        Partition partition,
        Exhaustion exhaustion
    )
    {
        this.variables = variables;
        this.partition = partition;
        tape = new(volumes, partition.FieldOf);
        Rates = [.. chemistry.Reactions.Select(reaction => Compile(reaction, exhaustion))];
    }

    public RateField[] Rates { get; }

    public bool IsLinear { get; private set; } = true;

    /// <summary>Returns whether the rate laws have changed.</summary>
    public bool SetTime(double time) => tape.SetTime(time);

    public void Update() => tape.Run();

    private static Formula Node(Operation operation, params Formula[] operands) =>
        Formula.Node(operation, Dimension.None, operands);

    private static Formula Plus(Formula a, Formula b) => Node(Operation.Add, a, b);

    private static Formula Times(Formula a, Formula b) => Node(Operation.Multiply, a, b);

    private RateField Compile(Process reaction, Exhaustion exhaustion)
    {
        // Inside a step a trial concentration may be negative. The rate law never sees it: the rate goes on along its tangent at zero.
        Formula law = exhaustion.Law(reaction);
        bool isLinear = law.IsLinear() && !law.Symbols().Exists(symbol => symbol.Derived is not null);
        Formula Protected(Formula formula) =>
            isLinear
                ? formula
                : formula.Replace(node =>
                    node.Payload is Symbol { Varies: Variation.State, IsSigned: false }
                        ? Node(Operation.Max, node, 0)
                        : null
                );

        Formula rate = Protected(law);
        Dictionary<int, Formula> slopes = [];
        foreach (Symbol symbol in law.Symbols().Where(symbol => symbol.Varies == Variation.State))
        {
            Formula slope = Protected(law.Derivative(symbol));
            slope = isLinear ? slope : Node(Operation.Finite, slope);
            rate =
                isLinear || symbol.IsSigned ? rate : Plus(rate, Times(slope, Node(Operation.Min, symbol.Formula, 0)));
            foreach (var (by, chain) in Chain(symbol))
            {
                slopes[by] = Plus(slopes.GetValueOrDefault(by, 0), Times(slope, chain));
            }
        }

        Formula available = Node(
            Operation.If,
            Node(Operation.Less, rate, 0),
            exhaustion.Availability(reaction, -1),
            exhaustion.Availability(reaction, 1)
        );
        if (available.Constant != 1)
        {
            slopes = slopes.ToDictionary(
                slope => slope.Key,
                slope => Times(slope.Value, Node(Operation.Max, available, 0))
            );
            foreach (Species species in reaction.Terms.Select(term => term.Species))
            {
                slopes[species.Index] = Plus(
                    slopes.GetValueOrDefault(species.Index, 0),
                    Times(rate, available.Derivative(species.Total))
                );
            }

            rate = Times(rate, available);
            isLinear = false;
        }

        IsLinear &= isLinear;
        return new(
            reaction,
            [.. reaction.Terms],
            tape.Add(rate),
            [
                .. slopes
                    .Where(slope => slope.Value.Constant != 0)
                    .Select(slope => new Sensitivity(slope.Key, tape.Add(slope.Value), isLinear)),
            ]
        );
    }

    /// <summary>How a symbol changes with each total.</summary>
    private IEnumerable<(int By, Formula Slope)> Chain(Symbol symbol) =>
        variables.FirstOrDefault(variable => variable.Total == symbol) is { } species
            ? [(species.Index, 1)]
            : partition.SlopesOf(symbol).Select(slope => (slope.By, slope.Symbol.Formula));
}
