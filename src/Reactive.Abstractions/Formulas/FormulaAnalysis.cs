namespace Reactive;

/// <summary>Looks at formulas one value at a time, which serves everything outside the time step.</summary>
internal static class FormulaAnalysis
{
    private const int BreakSamples = 2000;

    /// <summary>The value of a function of place and time alone.</summary>
    public static double At(this Formula formula, double x, double time) => Evaluate(formula, x, time, null);

    public static double At(this Formula formula, double x, double time, Func<Symbol, double> others) =>
        Evaluate(formula, x, time, others);

    /// <summary>Every node, operands first; a shared node comes once.</summary>
    public static List<Formula> Nodes(this Formula formula)
    {
        List<Formula> nodes = [];
        HashSet<Formula> seen = [];
        void Visit(Formula node)
        {
            if (seen.Add(node))
            {
                Array.ForEach(node.Operands, Visit);
                nodes.Add(node);
            }
        }

        Visit(formula);
        return nodes;
    }

    public static List<Symbol> Symbols(this Formula formula) =>
        [.. formula.Nodes().Select(node => node.Payload).OfType<Symbol>().Distinct()];

    /// <summary>The formula with every node for which <paramref name="replacement"/> gives one replaced.</summary>
    public static Formula Replace(this Formula formula, Func<Formula, Formula?> replacement)
    {
        Dictionary<Formula, Formula> replaced = [];
        foreach (Formula node in formula.Nodes())
        {
            Formula[] operands = Array.ConvertAll(node.Operands, operand => replaced[operand]);
            replaced[node] = replacement(node)
                ?? (
                    operands.SequenceEqual(node.Operands)
                        ? node
                        : Formula.Node(node.Operation, node.Dimension, operands, node.Number, node.Payload)
                );
        }

        return replaced[formula];
    }

    /// <summary>Where, between two places or two times, the formula jumps or bends: at a table's rows and where a test turns.</summary>
    public static List<double> Breaks(this Formula formula, Symbol along, double from, double to)
    {
        List<double> breaks = [];
        if ((formula.Varies & along.Varies) == 0)
        {
            return breaks;
        }

        foreach (Formula node in formula.Nodes())
        {
            if (node.Payload is Curve curve && node.Operands[0].Payload == along)
            {
                breaks.AddRange(curve.Knots);
            }
            else if (node.Operation.IsTest() && node.Symbols() is [var only] && only == along)
            {
                AddTurns(node, from, to, breaks);
            }
        }

        breaks.RemoveAll(where => where <= from || where >= to);
        return breaks;
    }

    private static void AddTurns(Formula test, double from, double to, List<double> turns)
    {
        double left = from;
        double before = test.At(from, from);
        for (int i = 1; i <= BreakSamples; i++)
        {
            double right = from + (to - from) * i / BreakSamples;
            double after = test.At(right, right);
            if (after != before)
            {
                double low = left;
                double high = right;
                for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2)
                {
                    (low, high) = test.At(middle, middle) == before ? (middle, high) : (low, middle);
                }

                turns.Add(high);
            }

            left = right;
            before = after;
        }
    }

    private static double Evaluate(Formula formula, double x, double time, Func<Symbol, double>? others)
    {
        double Operand(int index) => Evaluate(formula.Operands[index], x, time, others);
        return formula switch
        {
            { Operation: Operation.Number } => formula.Number,
            { Payload: Symbol symbol } => symbol == Symbol.X ? x
            : symbol == Symbol.Time ? time
            : others?.Invoke(symbol) ?? double.NaN,
            { Payload: Curve curve } => curve.At(Operand(0)),
            { Payload: BoundKernel kernel } => EvaluateKernel(kernel, formula.Operands, x, time, others),
            { Operation: Operation.If } => Operand(Operand(0) != 0 ? 1 : 2),
            _ => formula.Operation.Apply(Operand(0), formula.Operands.Length > 1 ? Operand(1) : 0),
        };
    }

    private static double EvaluateKernel(
        BoundKernel bound,
        Formula[] operands,
        double x,
        double time,
        Func<Symbol, double>? others
    )
    {
        ArraySegment<double>[] arguments = Array.ConvertAll(operands, operand => new ArraySegment<double>([
            Evaluate(operand, x, time, others),
        ]));
        double[] value = [0];
        try
        {
            bound.Kernel.Evaluate(new KernelArguments(arguments), value);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // These are trial values. If the run meets the fault too, it reports it with place and time.
            return double.NaN;
        }

        return value[0];
    }
}
