namespace Reactive.Engine.Algebra.Lines;

/// <summary>
/// Solves a diagonally dominant tridiagonal system with vectors. Three rounds of parallel cyclic reduction (Hockney and
/// Jesshope 1981) leave eight interleaved systems, and Thomas' algorithm then sweeps those side by side.
/// </summary>
internal sealed class Tridiagonal(int cells)
{
    private const int Rounds = 3;
    private const int Stride = 1 << Rounds;

    // Each round keeps its rows with a diagonal of 1.
    private readonly Field[] lowers = Field.Several(Rounds + 1, cells);
    private readonly Field[] uppers = Field.Several(Rounds + 1, cells);
    private readonly Field[] scales = Field.Several(Rounds + 1, cells);
    private readonly Field even = new(cells);
    private readonly Field odd = new(cells);

    /// <summary>Past the last cell the diagonal must be 1 and the rest 0.</summary>
    [MethodImpl(Field.Hot)]
    public void Factor(Field lower, Field diagonal, Field upper)
    {
        int end = diagonal.Padded;
        Field a = lowers[0];
        Field c = uppers[0];
        Field scale = scales[0];
        for (int i = 0; i < end; i += Lanes.Count)
        {
            Lanes inverse = Lanes.One / diagonal.Load(i);
            scale.Store(i, inverse);
            a.Store(i, lower.Load(i) * inverse);
            c.Store(i, upper.Load(i) * inverse);
        }

        for (int round = 1, reach = 1; round < Rounds; round++, reach *= 2)
        {
            Field nextA = lowers[round];
            Field nextC = uppers[round];
            scale = scales[round];
            for (int i = 0; i < end; i += Lanes.Count)
            {
                Lanes left = a.Load(i);
                Lanes right = c.Load(i);
                Lanes inverse = Lanes.One / (Lanes.One - left * c.Load(i - reach) - right * a.Load(i + reach));
                scale.Store(i, inverse);
                nextA.Store(i, -left * a.Load(i - reach) * inverse);
                nextC.Store(i, -right * c.Load(i + reach) * inverse);
            }

            a = nextA;
            c = nextC;
        }

        // The last round shares a pass with the elimination.
        Field lastA = lowers[Rounds];
        Field lastC = uppers[Rounds];
        Field pivot = scales[Rounds];
        Lanes before = Lanes.Zero;
        for (int i = 0; i < end; i += Stride)
        {
            Lanes left = a.Load(i);
            Lanes right = c.Load(i);
            Lanes below = left * a.Load(i - Stride / 2);
            Lanes inverse =
                Lanes.One
                / Vector.MultiplyAddEstimate(
                    below,
                    before,
                    Lanes.One - left * c.Load(i - Stride / 2) - right * a.Load(i + Stride / 2)
                );
            pivot.Store(i, inverse);
            lastA.Store(i, below * inverse);
            lastC.Store(i, before = -right * c.Load(i + Stride / 2) * inverse);
        }
    }

    /// <summary>Replaces the right-hand side by the solution.</summary>
    [MethodImpl(Field.Hot)]
    public void Solve(Field x)
    {
        int end = x.Padded;
        Field from = even;
        Field to = odd;
        from.SetProduct(x, scales[0]);
        for (int round = 1, reach = 1; round < Rounds; round++, reach *= 2)
        {
            Field a = lowers[round - 1];
            Field c = uppers[round - 1];
            Field scale = scales[round];
            for (int i = 0; i < end; i += Lanes.Count)
            {
                to.Store(
                    i,
                    (from.Load(i) - a.Load(i) * from.Load(i - reach) - c.Load(i) * from.Load(i + reach)) * scale.Load(i)
                );
            }

            (from, to) = (to, from);
        }

        // The last round shares a pass with the forward sweep.
        Field lastA = lowers[Rounds - 1];
        Field lastC = uppers[Rounds - 1];
        Field lower = lowers[Rounds];
        Field upper = uppers[Rounds];
        Field pivot = scales[Rounds];
        Lanes last = Lanes.Zero;
        for (int i = 0; i < end; i += Stride)
        {
            Lanes reduced =
                from.Load(i) - lastA.Load(i) * from.Load(i - Stride / 2) - lastC.Load(i) * from.Load(i + Stride / 2);
            x.Store(i, last = Vector.MultiplyAddEstimate(lower.Load(i), last, reduced * pivot.Load(i)));
        }

        for (int i = end - 2 * Stride; i >= 0; i -= Stride)
        {
            x.Store(i, last = Vector.MultiplyAddEstimate(-upper.Load(i), last, x.Load(i)));
        }
    }
}
