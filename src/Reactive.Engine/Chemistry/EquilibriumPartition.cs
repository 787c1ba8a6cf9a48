using Reactive.Engine.Algebra;
using Reactive.Engine.Formulas;
using Reactive.Engine.Grids;
using Reactive.Models.Description;

namespace Reactive.Engine.Chemistry;

/// <summary>Lends an equilibrium plugin the fields of a grid, and calls its solver for each piece of them.</summary>
internal sealed class EquilibriumPartition
{
    /// <summary>For each cell and pair of components.</summary>
    private const double GuessedOperations = 500;

    private readonly Tape tape;
    private readonly Field[] held;
    private readonly Field[] escaped;
    private readonly (Field Share, Field Inverse)? shares;
    private readonly Sensitivity[][] dissolvedSlopes;
    private readonly Sensitivity[][] quantitySlopes;
    private readonly List<Symbol> read;
    private readonly List<(string Id, Field Values)> reported = [];
    private readonly CellWindow[] windows;
    private readonly EquilibriumSolver[] solvers;
    private readonly Team team;
    private double accuracy;
    private long solves;

    /// <param name="equilibrium">The plugin's chemistry.</param>
    /// <param name="volumes">Its cells.</param>
    /// <param name="variables">All of the model's.</param>
    /// <param name="totals">Of every variable.</param>
    /// <param name="dissolved">The same.</param>
    /// <param name="read">The quantities that rate laws read.</param>
    /// <param name="region">Its part of each cell; null for the whole.</param>
    /// <param name="team">Shares the pieces.</param>
    public EquilibriumPartition(
        EquilibriumSystem equilibrium,
        Volumes volumes,
        IReadOnlyList<Species> variables,
        Field[] totals,
        Field[] dissolved,
        List<Symbol> read,
        Region? region,
        Team team
    )
    {
        Count = volumes.Cells;
        this.read = read;
        tape = new(volumes, volumes.Medium);
        Components =
        [
            .. equilibrium.Components.Select(one =>
                region is null
                    ? one
                    : one.For(
                        variables[region.Offset + one.Species.Index],
                        region.Localise(one.InSolids) * region.Share
                    )
            ),
        ];
        Properties = [.. equilibrium.Properties.Select(property => tape.Add(region?.Localise(property) ?? property))];
        held = Array.ConvertAll(Components, one => totals[one.Species.Index]);
        Dissolved = Array.ConvertAll(Components, one => dissolved[one.Species.Index]);
        escaped = Field.Several(Components.Length, Count);
        Quantities = Field.Several(read.Count, Count);
        Sensitivity[] ByEach() =>
            Array.ConvertAll(Components, by => new Sensitivity(by.Species.Index, new(Count), IsConstant: false));
        dissolvedSlopes = Array.ConvertAll(Components, one => one.IsRetained ? ByEach() : []);
        quantitySlopes = [.. read.Select(_ => ByEach())];

        // The plugin counts per volume of its own water, and so gets fields of its own where that is only a part.
        shares =
            region is null || region.Share.Constant == 1 ? null : (tape.Add(region.Share), tape.Add(1 / region.Share));
        Field[] Own(Field[] fields) => shares is null ? fields : Field.Several(fields.Length, Count);
        Totals = Own(held);
        Escaped = Own(escaped);
        Slopes =
        [
            .. dissolvedSlopes
                .Concat(quantitySlopes)
                .Select(slopes => Own(Array.ConvertAll(slopes, slope => slope.Values))),
        ];
        IsNeededInSteps = read.Count > 0 || Array.Exists(Components, one => one.IsRetained);
        this.team = team;
        windows =
        [
            .. Enumerable.Range(0, Team.Pieces(Count)).Select(piece => new CellWindow(this, piece * Team.Piece)),
        ];
        solvers = Guarded(() =>
            Array.ConvertAll(windows, window =>
                equilibrium.CreateSolver(window, read.ConvertAll(symbol => symbol.Derived!.Id))
            )
        );
    }

    public EquilibriumComponent[] Components { get; }

    public int Count { get; }

    public long Version { get; private set; }

    /// <summary>False where there are no solids and no rate law asks for a species, so that only results do.</summary>
    public bool IsNeededInSteps { get; }

    public string? Warning => Array.Find(solvers, solver => solver.Warning is not null)?.Warning;

    /// <summary>The plugin's arithmetic so far. For one that does not count, a dense Newton solve of each cell is assumed.</summary>
    public double Operations
    {
        get
        {
            double operations = 0;
            for (int piece = 0; piece < solvers.Length; piece++)
            {
                operations += solvers[piece].Operations
                    ?? (double)solves
                        * windows[piece].Count
                        * GuessedOperations
                        * Components.Length
                        * Components.Length;
            }

            return operations;
        }
    }

    public Field[] Properties { get; }

    /// <summary>Per volume of the plugin's own water, like <see cref="Escaped"/> and <see cref="Slopes"/>.</summary>
    public Field[] Totals { get; }

    public Field[] Dissolved { get; }

    public Field[] Escaped { get; }

    public Field[] Quantities { get; }

    /// <summary>Of each component and then each quantity, by each total.</summary>
    public Field[][] Slopes { get; }

    public Sensitivity[] MobilitiesOf(int component) => dissolvedSlopes[component];

    public Sensitivity[] SlopesOf(Symbol quantity) => quantitySlopes[read.IndexOf(quantity)];

    public Field EscapedOf(int component) => escaped[component];

    /// <summary>The field of a quantity. One that no rate law reads is filled only by <see cref="Report"/>.</summary>
    public Field FieldOf(Symbol quantity, bool forResults)
    {
        if (!forResults)
        {
            return Quantities[read.IndexOf(quantity)];
        }

        reported.Add((quantity.Derived!.Id, new(Count)));
        return reported[^1].Values;
    }

    public bool SetTime(double time)
    {
        bool changed = tape.SetTime(time);
        Version += changed ? 1 : 0;
        return changed;
    }

    public void Solve(double accuracy)
    {
        for (int j = 0; j < Components.Length && shares is var (_, inverse); j++)
        {
            Totals[j].SetProduct(held[j], inverse);
        }

        try
        {
            this.accuracy = accuracy;
            solves++;
            team.For(solvers.Length, this, static (row, piece) => row.solvers[piece].Solve(row.accuracy));
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw Failure(fault);
        }

        if (shares is var (share, perShare))
        {
            Rescale(share, perShare);
        }

        for (int j = 0; j < Components.Length; j++)
        {
            Dissolved[j].ClearTail();
            escaped[j].ClearTail();
            foreach (Sensitivity slope in dissolvedSlopes[j])
            {
                slope.Values.ClearTail();
            }
        }
    }

    /// <summary>Whether the plugin did so. See <see cref="EquilibriumSolver.SolveDiluted"/>.</summary>
    public bool SolveDiluted(Field volumes) =>
        shares is null
        && Guarded(() =>
        {
            bool[] isDone = new bool[solvers.Length];
            team.For(solvers.Length, this, (row, piece) =>
                isDone[piece] = row.solvers[piece].SolveDiluted(row.windows[piece].Of(volumes))
            );
            return Array.TrueForAll(isDone, done => done);
        });

    public void Load()
    {
        Guarded(() =>
        {
            Array.ForEach(solvers, solver => solver.FillSorbents());
            return Totals;
        });
        for (int j = 0; j < Components.Length && shares is var (share, _); j++)
        {
            held[j].SetProduct(Totals[j], share);
        }
    }

    /// <summary>Solves closely, and fills the fields of the quantities that results show.</summary>
    public void Report()
    {
        Solve(1e-12);
        foreach (var (id, values) in reported)
        {
            Guarded(() =>
                {
                    for (int piece = 0; piece < solvers.Length; piece++)
                    {
                        solvers[piece].Report(id, windows[piece].Of(values));
                    }

                    return values;
                })
                .ClearTail();
        }
    }

    private void Rescale(Field share, Field inverse)
    {
        for (int j = 0; j < Components.Length; j++)
        {
            escaped[j].SetProduct(Escaped[j], share);
        }

        for (int i = 0; i < Slopes.Length; i++)
        {
            for (int by = 0; by < Slopes[i].Length; by++)
            {
                (i < Components.Length ? dissolvedSlopes[i] : quantitySlopes[i - Components.Length])[by]
                    .Values.SetProduct(Slopes[i][by], inverse);
            }
        }
    }

    private static CellFailure Failure(Exception fault) =>
        new($"The equilibrium plugin threw {fault.GetType().Name}: {fault.Message.TrimEnd('.')}", 0);

    private static T Guarded<T>(Func<T> plugin)
    {
        try
        {
            return plugin();
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            throw Failure(fault);
        }
    }
}
