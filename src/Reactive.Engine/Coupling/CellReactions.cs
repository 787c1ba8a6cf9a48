using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;
using Reactive.Engine.Stepping;

namespace Reactive.Engine.Coupling;

/// <summary>
/// The reactions' half of an iteration: I − step × J within each cell, with J the Jacobian of the rates. Slow reactions
/// need no matrix, since iterating on their rates converges as fast.
/// </summary>
internal sealed class CellReactions
{
    /// <summary>Below this norm of step × J, the rates are taken as they are.</summary>
    private const double Slow = 0.1;

    /// <summary>A residual this small against a stiff term is within that term's rounding.</summary>
    private const double StiffRounding = 1e-7;

    /// <summary>What has run out sets the pace of its reactions, so its balance must hold this closely.</summary>
    private const double Exhausted = 1e-3;

    private readonly CellSystem system;
    private readonly RateField[] rates;
    private readonly CellMatrix matrix;
    private readonly Field[] ownSlopes;
    private readonly Field[] uptakes;
    private readonly bool[] takesUp;
    private readonly double[] rateNorms;
    private double step;
    private long version;

    public CellReactions(CellSystem system)
    {
        this.system = system;
        rates = system.Reactions.Rates;
        matrix = new CellMatrix(system.Variables.Count, system.Volumes.Cells, system.Team);
        ownSlopes = Field.Several(system.Variables.Count, system.Volumes.Cells);
        uptakes = Field.Several(system.Variables.Count, system.Volumes.Cells);
        rateNorms = new double[rates.Length];
        takesUp = [.. system.Movements.Select((ways, k) => ways.Length > 0 && system.Roles[k].Length > 0)];
        for (int k = 0; k < system.Variables.Count; k++)
        {
            Assemble(k);
        }
    }

    /// <summary>Whether the last update factored a matrix.</summary>
    public bool IsStiff { get; private set; }

    /// <summary>Brings the rates up to date with the concentrations.</summary>
    public void Update(double step, double[] scales)
    {
        system.Reactions.Update();
        if (system.HasConstantSlopes && step == this.step && version == system.Version)
        {
            return;
        }

        this.step = step;
        version = system.Version;
        IsStiff = !(step * JacobianNorm(scales) < Slow);
        if (IsStiff)
        {
            system.Team.For(ownSlopes.Length, this, static (reactions, k) => reactions.Assemble(k));
            matrix.Factor();
            FindUptakes(scales);
        }
    }

    /// <summary>Adds step × what the reactions make of a variable.</summary>
    public void AddProduction(int k, Field residual)
    {
        foreach (Role role in system.Roles[k])
        {
            residual.Add(step * role.Coefficient, rates[role.Reaction].Values);
        }
    }

    /// <summary>
    /// What the reactions take of a change in a total, over what they leave; null if that is little. Transport must
    /// feel it, or each pass would spread a reactant far into cells that take it at once.
    /// </summary>
    public Field? Uptake(int k) => IsStiff && takesUp[k] ? uptakes[k] : null;

    /// <summary>Applies the inverse of the matrix.</summary>
    public void Solve(Field[] values)
    {
        if (IsStiff)
        {
            matrix.Solve(values);
        }
    }

    /// <summary>
    /// Whether the reactions changed a variable's correction by little enough. Where transport and reactions are both
    /// stiff, the correction itself is small even far from the solution.
    /// </summary>
    [MethodImpl(Field.Hot)]
    public bool Agrees(int k, Field before, Field after, double allowed)
    {
        Lanes threshold = Vector.Create(system.Thresholds[k] > 0 ? system.Thresholds[k] : double.NegativeInfinity);
        Lanes agrees = Lanes.AllBitsSet;
        for (int i = 0, end = before.Padded; i < end; i += Lanes.Count)
        {
            Lanes total = system.Totals[k].Load(i);
            Lanes stiff = Vector.Abs(ownSlopes[k].Load(i) * total);
            Lanes limit = Vector.ConditionalSelect(
                Vector.LessThan(total, threshold),
                Exhausted * (Vector.Create(allowed) + stiff),
                Vector.Create(allowed) + StiffRounding * stiff
            );
            agrees &= Vector.LessThanOrEqual(Vector.Abs(before.Load(i) - after.Load(i)), limit);
        }

        return agrees.All();
    }

    /// <summary>Adds weight × the rates that account for a correction.</summary>
    public void AddExtents(Field[] extents, Field[] correction, double weight)
    {
        for (int r = 0; r < rates.Length; r++)
        {
            extents[r].Add(weight, rates[r].Values);
            foreach (Sensitivity slope in IsStiff ? rates[r].Slopes : [])
            {
                extents[r].AddProduct(weight, slope.Values, correction[slope.By]);
            }
        }
    }

    /// <summary>A bound on the largest row sum of |J| in any cell, with each variable in units of its scale.</summary>
    private double JacobianNorm(double[] scales)
    {
        for (int r = 0; r < rates.Length; r++)
        {
            rateNorms[r] = 0;
            foreach (Sensitivity slope in rates[r].Slopes)
            {
                rateNorms[r] += slope.Values.Peak() * scales[slope.By];
            }
        }

        double largest = 0;
        for (int k = 0; k < scales.Length; k++)
        {
            double row = 0;
            foreach (Role role in system.Roles[k])
            {
                row += Math.Abs(role.Coefficient) * rateNorms[role.Reaction];
            }

            largest = Math.Max(largest, row / scales[k]);
        }

        return largest;
    }

    /// <summary>
    /// Raises each total that moves by its scale, and sees what the reactions leave of that. The uptake is kept between
    /// zero and what it would be if no other total changed.
    /// </summary>
    [MethodImpl(Field.Hot)]
    private void FindUptakes(double[] scales)
    {
        for (int k = 0; k < uptakes.Length; k++)
        {
            uptakes[k].Span.Fill(takesUp[k] ? scales[k] : 0);
        }

        matrix.Solve(uptakes);
        for (int k = 0; k < uptakes.Length; k++)
        {
            Field uptake = uptakes[k];
            for (int i = 0, end = uptake.Padded; i < end; i += Lanes.Count)
            {
                Lanes most = Vector.MaxNative(ownSlopes[k].Load(i), Lanes.Zero);
                Lanes left = Vector.MaxNative(uptake.Load(i) / scales[k], Lanes.One / (Lanes.One + most));
                uptake.Store(i, Vector.MaxNative(Lanes.One / left - Lanes.One, Lanes.Zero));
            }
        }
    }

    private void Assemble(int k)
    {
        matrix.Reset(k);
        ownSlopes[k].Clear();
        foreach (Role role in system.Roles[k])
        {
            foreach (Sensitivity slope in rates[role.Reaction].Slopes)
            {
                Field entry = slope.By == k ? ownSlopes[k] : matrix.Local(k, slope.By).Local;
                entry.Add(-step * role.Coefficient, slope.Values);
            }
        }

        matrix.Local(k, k).Local.Add(1, ownSlopes[k]);
    }
}
