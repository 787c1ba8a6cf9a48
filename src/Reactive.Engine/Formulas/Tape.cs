using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;

namespace Reactive.Engine.Formulas;

/// <summary>
/// Formulas compiled to instructions that each run over a block of cells. Equal parts are computed once, and parts
/// that depend only on place or time are computed only when those change.
/// </summary>
internal sealed class Tape(Volumes volumes, Func<Symbol, Field> fieldOf)
{
    /// <summary>Cells per block: few enough for the registers to stay in the fastest cache.</summary>
    public const int Block = 128;

    private readonly Dictionary<Signature, Register> registers = [];
    private readonly List<Instruction> ofPlace = [];
    private readonly List<Instruction> ofTime = [];
    private readonly List<Instruction> ofState = [];
    private readonly List<Register> results = [];
    private Register? clock;
    private double time = double.NaN;

    /// <summary>The field that will hold the formula's value. Add all formulas before the first run.</summary>
    public Field Add(Formula formula)
    {
        Dictionary<Formula, Register> compiled = [];
        foreach (Formula node in formula.Nodes())
        {
            compiled[node] = Compile(node, Array.ConvertAll(node.Operands, operand => compiled[operand]));
        }

        Register result = compiled[formula];
        if (formula.Operation == Operation.Number)
        {
            return Field.Of(volumes.Cells, _ => formula.Number);
        }

        if (formula.Operation == Operation.Symbol)
        {
            // A copy, whose tail can be cleared.
            result = Emit(Operation.Add, formula.Varies, [result, Compile(0, [])], null);
        }

        result.Widen(volumes.Cells);
        results.Add(result);
        return result.Values;
    }

    /// <summary>Brings all that does not depend on the state up to date. Returns whether any of it may have changed.</summary>
    public bool SetTime(double now)
    {
        bool isFirst = double.IsNaN(time);
        if (!isFirst && (now == time || clock is null))
        {
            return false;
        }

        time = now;
        clock?.Fill(now);
        if (isFirst)
        {
            Run(ofPlace);
        }

        Run(ofTime);
        return true;
    }

    [MethodImpl(Field.Hot)]
    public void Run() => Run(ofState);

    /// <summary>Runs the one block that starts at this cell.</summary>
    public void RunBlock(int start) => Run(ofState, start);

    private void Run(List<Instruction> instructions)
    {
        for (int start = 0; start < volumes.Cells; start += Block)
        {
            Run(instructions, start);
        }
    }

    private void Run(List<Instruction> instructions, int start)
    {
        int count = Math.Min(Block, volumes.Cells - start);
        foreach (Instruction instruction in instructions)
        {
            instruction.Run(start, count);
        }

        for (int i = 0; i < results.Count && start + count == volumes.Cells; i++)
        {
            results[i].Values.ClearTail();
        }
    }

    private Register Compile(Formula node, Register[] operands)
    {
        Signature signature = new(
            node.Operation,
            node.Number,
            node.Payload,
            string.Join(',', operands.Select(operand => operand.Id))
        );
        if (registers.TryGetValue(signature, out Register? known))
        {
            return known;
        }

        Register register;
        if (node.Operation == Operation.Number || node.Payload == Symbol.Time)
        {
            register = new();
            register.Fill(node.Number);
            clock = node.Payload == Symbol.Time ? register : clock;
        }
        else if (node.Payload is Symbol symbol)
        {
            register = new(fieldOf(symbol));
        }
        else if (node.Operation == Operation.KernelSlope)
        {
            ((KernelCall)operands[0].Source!).AddSlope((int)node.Number, register = Allocate(node.Varies));
        }
        else
        {
            register = Emit(node.Operation, node.Varies, operands, node.Payload);
        }

        register.Id = registers.Count;
        return registers[signature] = register;
    }

    private Register Emit(Operation operation, Variation varies, Register[] operands, object? payload)
    {
        Register target = Allocate(varies);
        target.Source = payload is BoundKernel kernel
            ? new KernelCall(kernel, operands, target)
            : new Arithmetic(operation, operands, target, payload as Curve);
        (
            varies.HasFlag(Variation.State) ? ofState
            : varies.HasFlag(Variation.Time) ? ofTime
            : ofPlace
        ).Add(target.Source);
        return target;
    }

    /// <summary>What outlasts a pass over the blocks needs a value for every cell.</summary>
    private Register Allocate(Variation varies) =>
        varies.HasFlag(Variation.State) ? new() : new(new Field(volumes.Cells));

    private sealed record Signature(Operation Operation, double Number, object? Payload, string Operands);
}

/// <summary>Holds a value for every cell, or only for the block at hand.</summary>
internal sealed class Register(Field values, bool isWhole = true)
{
    public Register()
        : this(new(Tape.Block), false) { }

    public Field Values { get; private set; } = values;

    public int Id { get; set; }

    public Instruction? Source { get; set; }

    public int Offset(int start) => isWhole ? start : 0;

    public void Fill(double value) => Values.Span.Fill(value);

    public void Widen(int cells)
    {
        Values = isWhole ? Values : new(cells);
        isWhole = true;
    }
}

internal abstract class Instruction
{
    public abstract void Run(int start, int count);
}
