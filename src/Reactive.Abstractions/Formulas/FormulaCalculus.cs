namespace Reactive;

/// <summary>Exact derivatives. They serve the solver alone, so they carry no dimension.</summary>
internal static class FormulaCalculus
{
    public static Formula Derivative(this Formula formula, Symbol by)
    {
        Dictionary<Formula, Formula> slopes = [];
        foreach (Formula node in formula.Nodes())
        {
            Formula[] inner = Array.ConvertAll(node.Operands, operand => slopes[operand]);
            slopes[node] =
                node.Payload == by ? 1
                : Array.TrueForAll(inner, slope => slope.Constant == 0) ? 0
                : ChainRule(node, inner);
        }

        return slopes[formula];
    }

    /// <summary>Whether it is a straight line in every concentration, with no test on one.</summary>
    public static bool IsLinear(this Formula formula) =>
        !formula.Nodes().Exists(node => node.Operation.IsTest() && node.Varies.HasFlag(Variation.State))
        && formula
            .Symbols()
            .TrueForAll(symbol =>
                symbol.Varies != Variation.State || !formula.Derivative(symbol).Varies.HasFlag(Variation.State)
            );

    private static Formula ChainRule(Formula f, Formula[] slopes)
    {
        Formula a = f.Operands[0];
        Formula b = f.Operands[^1];
        Formula da = slopes[0];
        Formula db = slopes[^1];
        return f.Operation switch
        {
            Operation.Add or Operation.Subtract => Node(f.Operation, da, db),
            Operation.Multiply => Plus(Times(da, b), Times(a, db)),
            Operation.Divide => Over(Node(Operation.Subtract, da, Times(f, db)), b),
            Operation.Power => Plus(
                Times(da, Times(b, Node(Operation.Power, a, Plus(b, -1)))),
                Times(db, Times(f, Node(Operation.Ln, a)))
            ),
            Operation.Min => Node(Operation.If, Node(Operation.LessOrEqual, a, b), da, db),
            Operation.Max => Node(Operation.If, Node(Operation.Less, a, b), db, da),
            Operation.If => Node(Operation.If, a, slopes[1], db),
            Operation.Exp => Times(da, f),
            Operation.Ln => Over(da, a),
            Operation.Sqrt => Over(da, Times(2, f)),
            Operation.Sin => Times(da, Node(Operation.Cos, a)),
            Operation.Cos => Times(da, Times(-1, Node(Operation.Sin, a))),
            Operation.Tanh => Times(da, Node(Operation.Subtract, 1, Times(f, f))),
            Operation.Kernel => slopes
                .Select(
                    (slope, argument) =>
                        Times(slope, Formula.Node(Operation.KernelSlope, Dimension.None, [f], argument))
                )
                .Aggregate(Plus),
            _ => 0,
        };
    }

    private static Formula Node(Operation operation, params Formula[] operands) =>
        Formula.Node(operation, Dimension.None, operands);

    private static Formula Plus(Formula a, Formula b) => Node(Operation.Add, a, b);

    private static Formula Times(Formula a, Formula b) => Node(Operation.Multiply, a, b);

    private static Formula Over(Formula a, Formula b) => Node(Operation.Divide, a, b);
}
