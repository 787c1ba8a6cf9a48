using Reactive.Engine.Algebra;

namespace Reactive.Engine.Stepping;

/// <summary>
/// What one step moves through each face and turns over in each reaction. The new totals and the ledger both follow
/// from these same numbers, which is why the balance closes.
/// </summary>
internal sealed class Transfers
{
    /// <summary>A sum is uncertain by this much of its terms.</summary>
    private const double Rounding = 1.5e-14;

    private readonly CellSystem system;
    private readonly Field inflow;

    public Transfers(CellSystem system)
    {
        int cells = system.Volumes.Cells;
        this.system = system;
        inflow = new(cells);
        Faces = [.. system.Movements.Select(ways => new Field(ways.Length > 0 ? system.Ways : cells))];
        Extents = Field.Several(system.Reactions.Rates.Length, cells);
    }

    /// <summary>For each variable, the amount that passed each way. For one that does not move it is zero, and only as long as the cells.</summary>
    public Field[] Faces { get; }

    /// <summary>For each reaction, its extent per volume of water.</summary>
    public Field[] Extents { get; }

    public CellSystem System => system;

    /// <summary>Sets the totals to those at the start plus the transfers. Returns whether any is negative.</summary>
    public bool Apply(Field[] start)
    {
        bool overdrawn = false;
        for (int k = 0; k < start.Length; k++)
        {
            if (system.Movements[k].Length > 0)
            {
                system.NetInflow(Faces[k], inflow);
            }

            overdrawn |=
                Apply(start[k], system.Movements[k].Length > 0 ? inflow : Faces[k], system.Roles[k], system.Totals[k])
                && !system.IsSigned[k];
        }

        return overdrawn;
    }

    [MethodImpl(Field.Hot)]
    private bool Apply(Field start, Field gained, Role[] roles, Field total)
    {
        Lanes lowest = Lanes.Zero;
        for (int i = 0, end = total.Padded; i < end; i += Lanes.Count)
        {
            Lanes change = gained.Load(i);
            Lanes turnover = Lanes.Zero;
            foreach (Role role in roles)
            {
                Lanes made = role.Coefficient * Extents[role.Reaction].Load(i);
                change += made;
                turnover += Vector.Abs(made);
            }

            // A short-lived species can be smaller than the rounding of its turnover. The solver's value is then the better one.
            Lanes sum = start.Load(i) + change;
            Lanes solved = total.Load(i);
            Lanes value = Vector.ConditionalSelect(
                Vector.LessThan(Vector.Abs(sum - solved), Rounding * turnover),
                solved,
                sum
            );
            total.Store(i, value);
            lowest = Vector.MinNative(lowest, value);
        }

        return Vector.LessThanAny(lowest, Lanes.Zero);
    }
}

internal sealed record Role(int Reaction, double Coefficient);
