using Reactive.Engine.Algebra;

namespace Reactive.Engine.Formulas;

/// <summary>One operation of a formula over a block of cells.</summary>
internal sealed class Arithmetic(Operation operation, Register[] operands, Register target, Curve? curve) : Instruction
{
    private readonly Register first = operands[0];
    private readonly Register middle = operands[operands.Length / 2];
    private readonly Register last = operands[^1];

    [MethodImpl(Field.Hot)]
    public override void Run(int start, int count)
    {
        Field x = first.Values;
        Field y = last.Values;
        Field z = target.Values;
        int i = first.Offset(start);
        int j = last.Offset(start);
        int k = target.Offset(start);
        int end = k + count;
        int width = Lanes.Count;
        switch (operation)
        {
            case Operation.Add:
                for (; k < end; i += width, j += width, k += width)
                {
                    z.Store(k, x.Load(i) + y.Load(j));
                }

                break;
            case Operation.Subtract:
                for (; k < end; i += width, j += width, k += width)
                {
                    z.Store(k, x.Load(i) - y.Load(j));
                }

                break;
            case Operation.Multiply:
                for (; k < end; i += width, j += width, k += width)
                {
                    z.Store(k, x.Load(i) * y.Load(j));
                }

                break;
            case Operation.Divide:
                for (; k < end; i += width, j += width, k += width)
                {
                    z.Store(k, x.Load(i) / y.Load(j));
                }

                break;
            case Operation.If:
                for (int m = middle.Offset(start); k < end; i += width, j += width, k += width, m += width)
                {
                    z.Store(
                        k,
                        Vector.ConditionalSelect(Vector.Equals(x.Load(i), Lanes.Zero), y.Load(j), middle.Values.Load(m))
                    );
                }

                break;
            case Operation.Power or Operation.Exp or Operation.Ln:
                RunTranscendental(start, count);
                break;
            case Operation.Sin or Operation.Cos or Operation.Tanh or Operation.Curve:
                RunEachCell(start, count);
                break;
            default:
                for (; k < end; i += width, j += width, k += width)
                {
                    z.Store(k, Apply(operation, x.Load(i), y.Load(j)));
                }

                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Apply(Operation operation, Lanes a, Lanes b) =>
        operation switch
        {
            Operation.Min => Vector.Min(a, b),
            Operation.Max => Vector.Max(a, b),
            Operation.Less => Vector.LessThan(a, b) & Lanes.One,
            Operation.LessOrEqual => Vector.LessThanOrEqual(a, b) & Lanes.One,
            Operation.Equal => Vector.Equals(a, b) & Lanes.One,
            Operation.Finite => Vector.IsFinite(a) & a,
            _ => Vector.Sqrt(a),
        };

    [MethodImpl(Field.Hot)]
    private void RunTranscendental(int start, int count)
    {
        Field x = first.Values;
        Field y = last.Values;
        Field z = target.Values;
        int i = first.Offset(start);
        int j = last.Offset(start);
        int k = target.Offset(start);
        for (int n = 0; n < count; n += Lanes.Count)
        {
            Lanes a = x.Load(i + n);
            if (operation == Operation.Power && !Vector.GreaterThanAll(a, Lanes.Zero))
            {
                for (int lane = n; lane < n + Lanes.Count; lane++)
                {
                    z[k + lane] = Math.Pow(x[i + lane], y[j + lane]);
                }

                continue;
            }

            a = operation == Operation.Exp ? a : Vector.Log(a);
            z.Store(
                k + n,
                operation == Operation.Ln ? a : Vector.Exp(operation == Operation.Power ? a * y.Load(j + n) : a)
            );
        }
    }

    /// <summary>These mostly take the time, which is the same in every cell.</summary>
    private void RunEachCell(int start, int count)
    {
        Field x = first.Values;
        Field z = target.Values;
        for (int i = first.Offset(start), k = target.Offset(start), n = 0; n < count; n++)
        {
            z[k + n] =
                n > 0 && x[i + n] == x[i + n - 1] ? z[k + n - 1] : curve?.At(x[i + n]) ?? operation.Apply(x[i + n], 0);
        }
    }
}
