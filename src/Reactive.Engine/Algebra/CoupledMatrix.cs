namespace Reactive.Engine.Algebra;

/// <summary>
/// The matrix of an implicit step, solved by its structure. Variables that do not act back on each other are solved
/// in turn, as down a decay chain. Those that do not move are eliminated cell by cell. What remains of each group, most
/// often a single variable, is left to the geometry's solver.
/// </summary>
internal abstract class CoupledMatrix
{
    private readonly MatrixEntry?[,] couplings;
    private readonly List<MatrixEntry> all = [];
    private readonly int variables;
    private Group[]? groups;

    protected CoupledMatrix(int variables, int cells, Team team)
    {
        this.variables = variables;
        Cells = cells;
        Team = team;
        couplings = new MatrixEntry?[variables, variables];
        for (int k = 0; k < variables; k++)
        {
            Local(k, k);
        }
    }

    public Goal Goal { get; set; }

    public Team Team { get; }

    protected int Cells { get; }

    /// <summary>An entry. All entries must have been asked for before the first factorisation.</summary>
    public MatrixEntry Local(int row, int column)
    {
        if (couplings[row, column] is null)
        {
            all.Add(couplings[row, column] = new(row, column, Cells));
        }

        return couplings[row, column]!;
    }

    /// <summary>Makes a row's entries within a cell those of the identity.</summary>
    [MethodImpl(Field.Hot)]
    public void Reset(int row)
    {
        for (int column = 0; column < variables; column++)
        {
            if (couplings[row, column] is { } coupling)
            {
                Field local = coupling.Local;
                for (int i = 0; i < local.Padded; i += Lanes.Count)
                {
                    local.Store(i, row == column ? Lanes.One : Lanes.Zero);
                }

                coupling.HasNeighbourValues = false;
            }
        }
    }

    public void Factor()
    {
        Team.For((groups ??= FindGroups()).Length, groups, static (groups, g) => groups[g].Factor());
        foreach (Group group in groups)
        {
            group.Blocks?.Factor();
        }
    }

    /// <summary>Replaces the right-hand sides by the solution.</summary>
    public void Solve(Field[] x)
    {
        foreach (Group group in groups!)
        {
            group.Solve(x);
        }
    }

    /// <summary>The solver for variables that move and act on each other, given the entries among them.</summary>
    protected abstract IBlockSolver SolverFor(int[] moving, MatrixEntry[] entries);

    /// <summary>The strongly connected components, each after all that act on it.</summary>
    private Group[] FindGroups()
    {
        bool[][] feels =
        [
            .. Enumerable
                .Range(0, variables)
                .Select(row =>
                    Enumerable.Range(0, variables).Select(column => couplings[row, column] is not null).ToArray()
                ),
        ];
        for (int via = 0; via < variables; via++)
        {
            for (int row = 0; row < variables; row++)
            {
                for (int column = 0; column < variables && feels[row][via]; column++)
                {
                    feels[row][column] |= feels[via][column];
                }
            }
        }

        return
        [
            .. Enumerable
                .Range(0, variables)
                .GroupBy(k => Enumerable.Range(0, variables).First(m => feels[k][m] && feels[m][k]))
                .OrderBy(members => feels[members.Key].Count(felt => felt))
                .Select(members => new Group(this, [.. members])),
        ];
    }

    private sealed class Group
    {
        /// <summary>What acts on each member from outside the group.</summary>
        private readonly MatrixEntry[][] inputs;
        private readonly Team team;
        private readonly List<(
            MatrixEntry Pivot,
            MatrixEntry[] Below,
            MatrixEntry[] Beside,
            MatrixEntry[] Filled
        )> eliminations = [];
        private readonly int[] moving;
        private readonly Field[] unknowns;
        private readonly IBlockSolver? solver;
        private Field[] values = [];

        public Group(CoupledMatrix matrix, List<int> members)
        {
            team = matrix.Team;
            inputs =
            [
                .. members.ConvertAll(row =>
                    matrix.all.FindAll(entry => entry.Row == row && !members.Contains(entry.Column)).ToArray()
                ),
            ];
            moving =
            [
                .. members.Where(k =>
                    matrix.all.Exists(entry => entry.Neighbours is not null && (entry.Row == k || entry.Column == k))
                ),
            ];
            foreach (int k in members.Except(moving).ToList())
            {
                members.Remove(k);
                MatrixEntry[] below = [.. members.Select(row => matrix.couplings[row, k]).OfType<MatrixEntry>()];
                MatrixEntry[] beside = [.. members.Select(column => matrix.couplings[k, column]).OfType<MatrixEntry>()];
                eliminations.Add(
                    (
                        matrix.Local(k, k),
                        below,
                        beside,
                        [.. below.SelectMany(a => beside.Select(b => matrix.Local(a.Row, b.Column)))]
                    )
                );
            }

            unknowns = new Field[moving.Length];
            solver =
                moving.Length == 0
                    ? null
                    : matrix.SolverFor(
                        moving,
                        [.. matrix.all.Where(entry => moving.Contains(entry.Row) && moving.Contains(entry.Column))]
                    );
        }

        /// <summary>For several moving variables. It is factored after the rest, since it shares its own work.</summary>
        public IBlockSolver? Blocks => moving.Length > 1 ? solver : null;

        public void Factor()
        {
            foreach (var (pivot, below, beside, filled) in eliminations)
            {
                pivot.Local.Invert();
                for (int a = 0; a < below.Length; a++)
                {
                    below[a].Local.SetProduct(below[a].Local, pivot.Local);
                    for (int b = 0; b < beside.Length; b++)
                    {
                        filled[a * beside.Length + b].Local.AddProduct(-1, below[a].Local, beside[b].Local);
                    }
                }
            }

            if (moving.Length == 1)
            {
                solver!.Factor();
            }
        }

        public void Solve(Field[] x)
        {
            values = x;
            team.For(inputs.Length, this, static (group, member) => Subtract(group.inputs[member], group.values));
            foreach (var (_, below, _, _) in eliminations)
            {
                Subtract(below, x);
            }

            for (int k = 0; k < moving.Length; k++)
            {
                unknowns[k] = x[moving[k]];
            }

            solver?.Solve(unknowns);
            for (int i = eliminations.Count - 1; i >= 0; i--)
            {
                var (pivot, _, beside, _) = eliminations[i];
                Subtract(beside, x);
                x[pivot.Row].SetProduct(x[pivot.Row], pivot.Local);
            }
        }

        private static void Subtract(MatrixEntry[] entries, Field[] x)
        {
            foreach (MatrixEntry entry in entries)
            {
                x[entry.Row].AddProduct(-1, entry.Local, x[entry.Column]);
                entry.Neighbours?.Subtract(x[entry.Row], x[entry.Column]);
            }
        }
    }
}
