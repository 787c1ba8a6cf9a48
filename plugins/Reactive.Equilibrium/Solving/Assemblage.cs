namespace Reactive.Equilibrium.Solving;

/// <summary>
/// Finds which phases are present, for given activity coefficients. The most supersaturated one enters the basis, and
/// the first to run out on the way to the new solution leaves it. Each round lowers the Gibbs energy, so no set recurs.
/// </summary>
internal sealed class Assemblage(Basis basis, MassBalance balance)
{
    /// <summary>In ln(10) × SI.</summary>
    private const double Supersaturation = 1e-10;

    private PhaseCondition[] phases = [];

    /// <summary>By the problem's phases, in mol/kgw.</summary>
    public double[] Amounts { get; private set; } = [];

    /// <summary>Starts with the unlimited phases and those that a guess has.</summary>
    public void Reset(PhaseCondition[] conditions, double[]? guess)
    {
        phases = conditions;
        Amounts = new double[conditions.Length];
        for (var p = 0; p < phases.Length; p++)
        {
            if (phases[p].IsUnlimited)
            {
                TryAdd(p);
            }
        }

        for (var p = 0; p < phases.Length && guess?.Length == phases.Length; p++)
        {
            if (!phases[p].IsUnlimited && guess[p] > 0 && TryAdd(p))
            {
                Amounts[p] = guess[p];
            }
        }
    }

    public bool Solve()
    {
        for (var round = 0; round < 100 + 20 * phases.Length; round++)
        {
            if (!balance.Solve())
            {
                if (balance.Shortfall >= 0 && TryCover(balance.Shortfall))
                {
                    continue;
                }

                return false;
            }

            if (DropExhausted())
            {
                continue;
            }

            int entering = -1;
            double highest = Supersaturation;
            for (var p = 0; p < phases.Length; p++)
            {
                var level = basis.Levels[basis.PhaseRow(p)];
                if (phases[p].IsUnlimited && !(Math.Abs(level) < 1e-8))
                {
                    return false;
                }

                (entering, highest) = !phases[p].IsUnlimited && level > highest ? (p, level) : (entering, highest);
            }

            if (entering < 0)
            {
                return true;
            }

            if (!TryAdd(entering) && !TryReplace(entering))
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>The phase that is present in a slot, or a negative number.</summary>
    public int PresentIn(int slot) => balance.IsHeld[slot] ? basis.PhaseIn(slot) : -1;

    private bool IsLimited(int phase) => phase >= 0 && !phases[phase].IsUnlimited;

    /// <summary>Puts a phase in place of the scarcest species it is made of; false if the phases present already fix its saturation.</summary>
    private bool TryAdd(int phase)
    {
        int row = basis.PhaseRow(phase);
        int slot = -1;
        for (var j = 0; j < basis.Size; j++)
        {
            if (
                !balance.IsHeld[j]
                && basis.Columns[j][row] != 0
                && (slot < 0 || basis.Levels[basis.Members[j]] < basis.Levels[basis.Members[slot]])
            )
            {
                slot = j;
            }
        }

        if (slot >= 0)
        {
            Saturate(slot, row);
        }

        return slot >= 0;
    }

    /// <summary>A total that species alone cannot make up, as that of O(0) beside a metal, needs a phase with a coefficient of its sign.</summary>
    private bool TryCover(int slot)
    {
        int best = -1;
        double highest = double.NegativeInfinity;
        for (var p = 0; p < phases.Length; p++)
        {
            int row = basis.PhaseRow(p);
            double coefficient = basis.Columns[slot][basis.PhaseRow(p)] * Math.Sign(basis.Totals[slot]);
            (best, highest) =
                coefficient > 0 && basis.Levels[row] / coefficient > highest
                    ? (row, basis.Levels[row] / coefficient)
                    : (best, highest);
        }

        if (best >= 0)
        {
            Saturate(slot, best);
        }

        return best >= 0;
    }

    /// <summary>Forms a phase from those present until one of them is used up; false if none ever is.</summary>
    private bool TryReplace(int phase)
    {
        int row = basis.PhaseRow(phase);
        int slot = -1;
        double extent = double.PositiveInfinity;
        for (var j = 0; j < basis.Size; j++)
        {
            var coefficient = basis.Columns[j][row];
            if (IsLimited(PresentIn(j)) && coefficient > 0 && Amounts[PresentIn(j)] / coefficient < extent)
            {
                slot = j;
                extent = Amounts[PresentIn(j)] / coefficient;
            }
        }

        if (slot < 0)
        {
            return false;
        }

        for (var j = 0; j < basis.Size; j++)
        {
            if (IsLimited(PresentIn(j)))
            {
                Amounts[PresentIn(j)] =
                    j == slot ? 0 : Math.Max(0, Amounts[PresentIn(j)] - extent * basis.Columns[j][row]);
            }
        }

        Amounts[phase] = extent;
        Saturate(slot, row);
        return true;
    }

    private void Saturate(int slot, int row)
    {
        basis.Exchange(slot, row);
        basis.Move(slot, -basis.Levels[row]);
        balance.IsHeld[slot] = true;
    }

    /// <summary>Moves the amounts towards the new solution, as far as none turns negative.</summary>
    private bool DropExhausted()
    {
        int slot = -1;
        double fraction = 1.0;
        for (var j = 0; j < basis.Size; j++)
        {
            var p = PresentIn(j);
            if (
                IsLimited(p)
                && balance.Excess(j) is < 0 and var amount
                && Amounts[p] / (Amounts[p] - amount) <= fraction
            )
            {
                slot = j;
                fraction = Amounts[p] / (Amounts[p] - amount);
            }
        }

        for (var j = 0; j < basis.Size; j++)
        {
            if (PresentIn(j) is >= 0 and var p)
            {
                var amount = (1 - fraction) * Amounts[p] + fraction * balance.Excess(j);
                Amounts[p] =
                    j == slot ? 0
                    : IsLimited(p) ? Math.Max(0, amount)
                    : amount;
            }
        }

        if (slot >= 0)
        {
            balance.IsHeld[slot] = false;
        }

        return slot >= 0;
    }
}
