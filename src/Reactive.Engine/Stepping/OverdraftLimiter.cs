using Reactive.Engine.Algebra;
using Reactive.Models.Description;

namespace Reactive.Engine.Stepping;

/// <summary>
/// Lets no cell give more than it has. All that draws on an overdrawn total, its outgoing fluxes and whole reactions,
/// is scaled down by one factor, so mass and stoichiometry hold.
/// </summary>
internal sealed class OverdraftLimiter(CellSystem system, Transfers transfers)
{
    private readonly double[] dust = new double[system.Variables.Count];

    /// <summary>Returns the root mean square of the overdrafts, relative to each variable's scale.</summary>
    [MethodImpl(Field.Hot)]
    public double Limit(double[] scales)
    {
        int cells = system.Volumes.Cells;
        Field[] totals = system.Totals;
        int patientPasses = system.Rules.PatientPasses;
        double dustShare = system.Rules.Dust;
        double water = dustShare > 0 ? system.Volumes.Water.Sum() : 0;
        for (int k = 0; k < totals.Length && dustShare > 0; k++)
        {
            var (positive, negative) = totals[k].WeightedSums(system.Volumes.Water);
            dust[k] = dustShare * Math.Max(0, positive - negative) / water;
        }

        double squares = 0;
        double depth = 1;
        for (int pass = 0, found = 1; found > 0; pass++, depth *= pass > patientPasses ? 2 : 1)
        {
            found = 0;
            for (int k = 0; k < totals.Length; k++)
            {
                Field total = totals[k];
                for (
                    int along = pass % 2 == 0 ? 1 : -1, i = along > 0 ? 0 : cells - 1;
                    (uint)i < cells && !system.IsSigned[k];
                    i += along
                )
                {
                    if (total[i] < -dust[k])
                    {
                        squares += total[i] / scales[k] * (total[i] / scales[k]);
                        Recall(k, i, depth);
                        found++;
                    }
                    else if (
                        i % Lanes.Count == (along > 0 ? 0 : Lanes.Count - 1)
                        && !Vector.LessThanAny(total.Load(i & -Lanes.Count), Vector.Create(-dust[k]))
                    )
                    {
                        i += (Lanes.Count - 1) * along;
                    }
                }
            }
        }

        for (int k = 0; k < totals.Length; k++)
        {
            if (dust[k] > 0 && !system.IsSigned[k])
            {
                SpreadDust(totals[k]);
            }
        }

        return Math.Sqrt(squares / cells);
    }

    /// <summary>Every cell pays for what is left, in proportion to what it holds.</summary>
    [MethodImpl(Field.Hot)]
    private void SpreadDust(Field total)
    {
        var (positive, negative) = total.WeightedSums(system.Volumes.Water);
        for (int i = 0, end = negative > 0 ? total.Padded : 0; i < end; i += Lanes.Count)
        {
            total.Store(i, Math.Max(0, 1 - negative / positive) * Vector.MaxNative(total.Load(i), Lanes.Zero));
        }
    }

    private void Recall(int k, int i, double depth)
    {
        Field total = system.Totals[k];
        Field passed = transfers.Faces[k];
        double overdraft = -total[i];
        double outflow = system.Movements[k].Length > 0 ? system.Outflow(passed, i) : 0;
        double given = outflow * system.Volumes.InverseWater[i];
        foreach (Role role in system.Roles[k])
        {
            given += Math.Max(0, -role.Coefficient * transfers.Extents[role.Reaction][i]);
        }

        double share = Math.Min(1, depth * overdraft / given);
        if (outflow > 0)
        {
            system.Recall(passed, total, i, share);
        }

        foreach (Role role in system.Roles[k])
        {
            ref double extent = ref transfers.Extents[role.Reaction][i];
            if (role.Coefficient * extent < 0)
            {
                double undone = share * extent;
                extent -= undone;
                foreach (ReactionTerm term in system.Reactions.Rates[role.Reaction].Terms)
                {
                    system.Totals[term.Species.Index][i] -= term.Coefficient * undone;
                }
            }
        }

        // What was given covers the overdraft, up to rounding.
        total[i] = Math.Max(0, share * given - overdraft);
    }
}
