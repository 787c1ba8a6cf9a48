using Reactive.Engine.Grids;

namespace Reactive.Engine.Formulas;

/// <summary>Calls a plugin's kernel on a block, and takes finite differences where it has no derivative.</summary>
internal sealed class KernelCall(BoundKernel kernel, Register[] operands, Register target) : Instruction
{
    private readonly ArraySegment<double>[] columns = new ArraySegment<double>[operands.Length];
    private readonly List<(int Argument, Register Slope)> slopes = [];
    private readonly double[] nudged = new double[Tape.Block];

    public void AddSlope(int argument, Register slope) => slopes.Add((argument, slope));

    public override void Run(int start, int count)
    {
        try
        {
            Call(start, count);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw new CellFailure(
                $"The plugin \"{kernel.Plugin}\" threw {fault.GetType().Name}: {fault.Message.TrimEnd('.')}",
                FailingCell(start, count)
            );
        }
    }

    private static ArraySegment<double> Slice(Register register, int start, int count, int skip = 0) =>
        register.Values.Segment(register.Offset(start) + skip, count);

    private void Call(int start, int count, int skip = 0)
    {
        for (int i = 0; i < operands.Length; i++)
        {
            columns[i] = Slice(operands[i], start, count, skip);
        }

        Span<double> value = Slice(target, start, count, skip);
        if (slopes.Count == 0)
        {
            kernel.Kernel.Evaluate(new(columns), value);
        }

        foreach (var (argument, register) in slopes)
        {
            Span<double> slope = Slice(register, start, count, skip);
            if (!kernel.Kernel.TryDifferentiate(new(columns), argument, value, slope))
            {
                Difference(argument, value, slope);
            }
        }
    }

    private void Difference(int argument, Span<double> value, Span<double> slope)
    {
        ArraySegment<double> plain = columns[argument];
        kernel.Kernel.Evaluate(new(columns), value);
        for (int i = 0; i < value.Length; i++)
        {
            // The root of the rounding error balances it against the curvature.
            nudged[i] = plain[i] + Math.Max(1.5e-8 * Math.Abs(plain[i]), 1e-200);
        }

        columns[argument] = new(nudged, 0, value.Length);
        kernel.Kernel.Evaluate(new(columns), slope);
        columns[argument] = plain;
        for (int i = 0; i < value.Length; i++)
        {
            slope[i] = (slope[i] - value[i]) / (nudged[i] - plain[i]);
        }
    }

    private int FailingCell(int start, int count)
    {
        for (int i = 0; i < count; i++)
        {
            try
            {
                Call(start, 1, i);
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                return start + i;
            }
        }

        return start;
    }
}
