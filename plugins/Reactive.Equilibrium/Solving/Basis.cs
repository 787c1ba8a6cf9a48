namespace Reactive.Equilibrium.Solving;

/// <summary>
/// A tableau rewritten in terms of whichever phases and species are most abundant, so that no balance is a small
/// difference of large terms. Its rows are the species, the components, the balances that differ from mass action,
/// and the problem's phases. Each slot holds one row as a member of the basis.
/// </summary>
internal sealed class Basis
{
    /// <summary>A coefficient below this is the rounding error of a zero.</summary>
    private const double Zero = 1e-9;

    private readonly Tableau tableau;
    private readonly int firstPhase;
    private readonly int[] balanceRows;
    private readonly int[] termCounts;
    private readonly int[][] terms;
    private double[][] original;
    private int rows;
    private int exchanges;
    private bool isStale;

    public Basis(Tableau tableau)
    {
        this.tableau = tableau;
        SpeciesCount = tableau.Species.Length;
        Size = tableau.Components.Length;
        Totals = new BasisTotals(tableau, this);
        terms = new int[Size][];
        for (var k = 0; k < Size; k++)
        {
            terms[k] = new int[SpeciesCount];
        }

        var list = new List<double[]>();
        foreach (var species in tableau.Species)
        {
            list.Add(species.Stoichiometry);
        }

        for (var k = 0; k < Size; k++)
        {
            list.Add(new double[Size]);
            list[^1][k] = 1;
        }

        balanceRows = new int[SpeciesCount];
        for (var i = 0; i < SpeciesCount; i++)
        {
            var balance = new double[Size];
            balanceRows[i] = i;
            for (var k = 0; k < Size; k++)
            {
                balance[k] = tableau.Species[i].Balance[k] / Totals.Atoms[k];
                balanceRows[i] = Math.Abs(balance[k] - list[i][k]) > 1e-14 ? list.Count : balanceRows[i];
            }

            if (balanceRows[i] != i)
            {
                list.Add(balance);
            }
        }

        original = list.ToArray();
        firstPhase = list.Count;
        Columns = new double[Size][];
        Members = new int[Size];
        termCounts = new int[Size];
    }

    public int SpeciesCount { get; }

    /// <summary>The number of components, and so of slots.</summary>
    public int Size { get; }

    /// <summary>The coefficients, by slot and then by row.</summary>
    public double[][] Columns { get; }

    /// <summary>The row in each slot.</summary>
    public int[] Members { get; }

    /// <summary>By row: ln m of a species (−∞ if absent), ln a of a component, or ln(10) × (SI − target) of a phase.</summary>
    public double[] Levels { get; private set; } = [];

    /// <summary>By slot, in mol/kgw of its member. Valid after <see cref="Refresh"/>.</summary>
    public BasisTotals Totals { get; }

    public int ComponentRow(int component) => SpeciesCount + component;

    public int PhaseRow(int condition) => firstPhase + condition;

    /// <summary>The row of what one mole of a species adds to the totals.</summary>
    public int BalanceRow(int species) => balanceRows[species];

    /// <summary>The problem's phase in a slot; negative if the slot holds something else.</summary>
    public int PhaseIn(int slot) => Members[slot] - firstPhase;

    /// <summary>The species that count in a slot's balance. Valid after <see cref="Refresh"/>.</summary>
    public ReadOnlySpan<int> Terms(int slot) => terms[slot].AsSpan(0, termCounts[slot]);

    /// <summary>A row as the tableau has it, by component.</summary>
    public double[] Original(int row) => original[row];

    /// <summary>Goes back to the components as the basis, leaving out whatever needs an absent one.</summary>
    public void Reset(SpeciationProblem problem, bool[] isPresent)
    {
        rows = firstPhase + problem.Phases.Length;
        if (Levels.Length < rows)
        {
            Levels = new double[rows];
            Array.Resize(ref original, rows);
            for (var k = 0; k < Size; k++)
            {
                Columns[k] = new double[rows];
            }
        }

        for (var p = 0; p < problem.Phases.Length; p++)
        {
            original[PhaseRow(p)] = tableau.Phases[problem.Phases[p].Phase].Stoichiometry;
        }

        for (var row = 0; row < rows; row++)
        {
            var scale = row < SpeciesCount ? tableau.Species[row].Scale : -1;
            var exists = scale < 0 || problem.Scales[scale] > 0;
            var counted = original[row < SpeciesCount ? balanceRows[row] : row];
            for (var k = 0; k < Size && exists; k++)
            {
                exists = isPresent[k] || (original[row][k] == 0 && counted[k] == 0);
            }

            Levels[row] = exists ? 0 : double.NegativeInfinity;
        }

        Totals.Reset(problem.Totals, isPresent);
        ReturnToComponents();
    }

    /// <summary>Gives each slot that is not held the species with the largest m ν², which keeps the Hessian near its diagonal.</summary>
    public void ChooseAbundantSpecies(bool[] isHeld)
    {
        for (var (pass, isSettled) = (0, false); !isSettled && pass < 50; pass++)
        {
            isSettled = true;
            for (var j = 0; j < Size; j++)
            {
                if (!isHeld[j] && Challenger(j) is >= 0 and var species)
                {
                    Exchange(j, species);
                    isSettled = false;
                }
            }

            if (exchanges > Size)
            {
                Renew();
            }
        }
    }

    /// <summary>Puts a row into a slot in which it has a coefficient.</summary>
    public void Exchange(int slot, int row)
    {
        var pivots = Columns[slot];
        var pivot = pivots[row];
        for (var r = 0; r < rows; r++)
        {
            pivots[r] /= pivot;
        }

        for (var k = 0; k < Size; k++)
        {
            var column = Columns[k];
            var factor = column[row];
            if (k == slot || factor == 0)
            {
                continue;
            }

            for (var r = 0; r < rows; r++)
            {
                var value = column[r] - factor * pivots[r];
                column[r] = Math.Abs(value) < Zero ? 0 : value;
            }
        }

        Members[slot] = row;
        exchanges++;
        isStale = true;
    }

    /// <summary>Changes the level of one member, and by mass action those of all rows outside the basis.</summary>
    public void Move(int slot, double step)
    {
        double[] column = Columns[slot];
        double[] levels = Levels;
        for (var r = 0; r < rows; r++)
        {
            levels[r] += column[r] * step;
        }
    }

    /// <summary>Brings the terms and totals up to date, and says whether the basis had changed.</summary>
    public bool Refresh()
    {
        if (!isStale)
        {
            return false;
        }

        for (var j = 0; j < Size; j++)
        {
            var count = 0;
            for (var i = 0; i < SpeciesCount; i++)
            {
                if (Columns[j][balanceRows[i]] != 0 && Levels[i] > double.NegativeInfinity)
                {
                    terms[j][count++] = i;
                }
            }

            termCounts[j] = count;
        }

        Totals.Transform();
        isStale = false;
        return true;
    }

    /// <summary>A species whose balance differs from its mass action, as a polysulfide's may, would mix unlike balances and so comes last.</summary>
    private double Rank(int species) => balanceRows[species] == species ? Levels[species] : Levels[species] - 1e6;

    private int Challenger(int slot)
    {
        // The margin keeps species of like abundance from taking turns.
        double[] column = Columns[slot];
        int best = -1;
        var highest = Members[slot] < SpeciesCount ? Rank(Members[slot]) + 0.5 : double.NegativeInfinity;
        for (var i = 0; i < SpeciesCount; i++)
        {
            if (
                column[i] != 0
                && Rank(i) + 2 * Math.Abs(column[i]) - 2 > highest
                && Rank(i) + 2 * Math.Log(Math.Abs(column[i])) is var weight
                && weight > highest
            )
            {
                best = i;
                highest = weight;
            }
        }

        return best;
    }

    /// <summary>Derives the same basis afresh before rounding builds up. Members keep their slots.</summary>
    private void Renew()
    {
        var members = (int[])Members.Clone();
        ReturnToComponents();
        for (var j = 0; j < Size; j++)
        {
            if (members[j] == ComponentRow(j))
            {
                continue;
            }

            var best = j;
            for (var k = j + 1; k < Size; k++)
            {
                best =
                    members[k] != ComponentRow(k)
                    && Math.Abs(Columns[k][members[j]]) > Math.Abs(Columns[best][members[j]])
                        ? k
                        : best;
            }

            (Columns[j], Columns[best]) = (Columns[best], Columns[j]);
            Exchange(j, members[j]);
        }

        exchanges = 0;
    }

    private void ReturnToComponents()
    {
        for (var k = 0; k < Size; k++)
        {
            var column = Columns[k];
            for (var row = 0; row < rows; row++)
            {
                column[row] = Levels[row] > double.NegativeInfinity ? original[row][k] : 0;
            }

            Members[k] = ComponentRow(k);
        }

        exchanges = 0;
        isStale = true;
    }
}
