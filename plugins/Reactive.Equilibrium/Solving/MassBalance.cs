namespace Reactive.Equilibrium.Solving;

/// <summary>
/// Solves the balances for given activity coefficients and phases, which is to minimise the convex Σm − totals·x.
/// Each balance is ln(gains / losses) = 0, with its terms sorted by sign, so traces weigh as much as majors.
/// Newton's method runs while it beats its best residual; otherwise <see cref="Relaxation"/> does, which always descends.
/// </summary>
internal sealed class MassBalance(Basis basis)
{
    private const int MaxIterations = 600;

    /// <summary>In mol/kgw: smaller terms are about to underflow.</summary>
    private const double Negligible = 1e-300;

    private readonly Relaxation relaxation = new(basis);
    private readonly LinearSystem jacobian = new(basis.Size);
    private readonly int[] slots = new int[basis.Size];
    private readonly double[] gains = new double[basis.Size];
    private readonly double[] losses = new double[basis.Size];
    private readonly double[] steps = new double[basis.Size];
    private int count;

    /// <summary>By slot: whether its level is given, as that of a phase that is present or of a fixed pH is.</summary>
    public bool[] IsHeld { get; } = new bool[basis.Size];

    /// <summary>By species, in mol/kgw.</summary>
    public double[] Molalities { get; } = new double[basis.SpeciesCount];

    /// <summary>The slot whose total no species could make up, if that is why the last solve failed; otherwise −1.</summary>
    public int Shortfall { get; private set; }

    /// <summary>False if no positive molalities add up to the totals.</summary>
    public bool Solve()
    {
        var trusted = 3.0;
        Shortfall = -1;
        for (var iteration = 0; iteration < MaxIterations; iteration++)
        {
            basis.ChooseAbundantSpecies(IsHeld);
            if (basis.Refresh() && !AreTotalsAttainable())
            {
                return false;
            }

            var worst = Evaluate();
            if (worst == 0)
            {
                return true;
            }

            if (worst < trusted && TakeNewtonStep())
            {
                trusted = 0.8 * worst;
                continue;
            }

            if (iteration > 6)
            {
                SearchNewtonDirection();
            }

            for (var j = 0; j < basis.Size; j++)
            {
                if (IsFree(j))
                {
                    relaxation.Relax([j], [1]);
                }
            }

            // Rounding can set a record that no later step beats.
            trusted = Math.Max(trusted, 1e-6);
        }

        return false;
    }

    /// <summary>What the species leave of a slot's total, in mol/kgw: the amount of a phase.</summary>
    public double Excess(int slot)
    {
        var excess = basis.Totals[slot];
        foreach (var i in basis.Terms(slot))
        {
            excess -= basis.Columns[slot][basis.BalanceRow(i)] * Molalities[i];
        }

        return excess;
    }

    /// <summary>Factorises the Jacobian at the last molalities; false if it is singular.</summary>
    public bool Linearise()
    {
        for (var a = 0; a < count; a++)
        {
            var row = jacobian.Rows[a];
            Array.Clear(row);
            foreach (var i in basis.Terms(slots[a]))
            {
                var share = Share(a, i);
                for (var b = 0; b < count; b++)
                {
                    row[b] += share * basis.Columns[slots[b]][i];
                }
            }
        }

        return jacobian.Factorise(count);
    }

    /// <summary>Turns small changes of ln m by species into those that remain once the balances hold again. Needs <see cref="Linearise"/>.</summary>
    public void Respond(double[] changes)
    {
        for (var a = 0; a < count; a++)
        {
            steps[a] = 0;
            foreach (var i in basis.Terms(slots[a]))
            {
                steps[a] -= Share(a, i) * changes[i];
            }
        }

        jacobian.Solve(steps);
        for (var a = 0; a < count; a++)
        {
            var column = basis.Columns[slots[a]];
            for (var i = 0; i < basis.SpeciesCount; i++)
            {
                changes[i] += column[i] * steps[a];
            }
        }
    }

    private bool IsFree(int slot) => !IsHeld[slot] && basis.Members[slot] < basis.SpeciesCount;

    private double Share(int equation, int species)
    {
        var term = basis.Columns[slots[equation]][basis.BalanceRow(species)] * Molalities[species];
        return term / (term > 0 ? gains[equation] : losses[equation]);
    }

    /// <summary>A balance with only positive terms needs a positive total. One that is zero but for rounding gets a trace.</summary>
    private bool AreTotalsAttainable()
    {
        for (var j = 0; j < basis.Size; j++)
        {
            var isAttainable = IsHeld[j] || (basis.Totals[j] > 0 && IsFree(j));
            foreach (var i in basis.Terms(j))
            {
                isAttainable |= basis.Columns[j][basis.BalanceRow(i)] < 0;
            }

            if (!isAttainable)
            {
                var magnitude = basis.Totals.Magnitude(j);
                if (Math.Abs(basis.Totals[j]) > 2e-13 * magnitude)
                {
                    Shortfall = j;
                    return false;
                }

                basis.Totals[j] = Math.Max(1e-25 * magnitude, 1e-290);
            }
        }

        return true;
    }

    /// <summary>The largest |ln(gains / losses)| that is more than rounding error.</summary>
    private double Evaluate()
    {
        // Far from the solution everything is scaled down from overflow, which leaves Newton's direction as it is.
        var shift = 0.0;
        for (var i = 0; i < basis.SpeciesCount; i++)
        {
            shift = Math.Max(shift, basis.Levels[i] - 600);
        }

        for (var i = 0; i < basis.SpeciesCount; i++)
        {
            Molalities[i] = Math.Exp(basis.Levels[i] - shift);
        }

        double scale = Math.Exp(-shift);
        double worst = shift > 0 ? double.PositiveInfinity : 0;
        count = 0;
        for (var j = 0; j < basis.Size; j++)
        {
            if (!IsFree(j))
            {
                continue;
            }

            double gain = scale * Math.Max(-basis.Totals[j], 0);
            double loss = scale * Math.Max(basis.Totals[j], 0);
            foreach (var i in basis.Terms(j))
            {
                var term = basis.Columns[j][basis.BalanceRow(i)] * Molalities[i];
                (gain, loss) = term > 0 ? (gain + term, loss) : (gain, loss - term);
            }

            if (gain < Negligible && loss < Negligible)
            {
                continue;
            }

            var residual = Math.Log(gain / loss);
            slots[count] = j;
            gains[count] = gain;
            losses[count] = loss;
            steps[count] = -residual;
            count++;
            if (!(Math.Abs(residual) < 3e-14 + 4e-16 * Math.Abs(basis.Levels[basis.Members[j]])))
            {
                worst = Math.Max(worst, Math.Abs(residual));
            }
        }

        return worst;
    }

    /// <summary>Descends along the valley that minerals of nearly the same composition make, across which single members would zigzag.</summary>
    private void SearchNewtonDirection()
    {
        for (var a = 0; a < count; a++)
        {
            var sum = gains[a] + losses[a];
            steps[a] = (losses[a] - gains[a]) / sum;
            gains[a] = sum;
            losses[a] = sum;
        }

        if (Linearise())
        {
            jacobian.Solve(steps);
            relaxation.Relax(slots.AsSpan(0, count), steps);
        }
    }

    private bool TakeNewtonStep()
    {
        if (!Linearise())
        {
            return false;
        }

        jacobian.Solve(steps);
        for (var a = 0; a < count; a++)
        {
            if (!(Math.Abs(steps[a]) < 10))
            {
                return false;
            }
        }

        for (var a = 0; a < count; a++)
        {
            basis.Move(slots[a], steps[a]);
        }

        return true;
    }
}
