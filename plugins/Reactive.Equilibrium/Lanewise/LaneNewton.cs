using Reactive.Equilibrium.Binding;
using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Lanewise;

/// <summary>Newton's method for eight cells at a time, from their last solution, with an active set of phases in each.</summary>
internal sealed class LaneNewton
{
    private const int MostIterations = 14;

    /// <summary>In ln a. Phases are added or dropped only once steps are this small, where the linear picture holds.</summary>
    private const double Settled = 0.2;

    /// <summary>In ln a. A longer step is cut to this.</summary>
    private const double LongestStep = 2.5;

    /// <summary>In ln of the activity product. A smaller excess is rounding.</summary>
    private const double Saturated = 1e-11;

    private readonly ChemicalSystem system;
    private readonly SparseLu elimination;
    private readonly LaneArray isFree;
    private readonly Entry[][] phasePowers;
    private readonly Entry[][] phaseShares;
    private readonly int components;
    private readonly int phases;
    private readonly int size;
    private readonly int followed;
    private readonly double perIteration;

    public LaneNewton(ChemicalSystem system)
    {
        this.system = system;
        Equations = new(system);
        components = Equations.Components;
        phases = system.Phases.Count;
        size = Equations.Size;
        followed = system.Followed;
        phasePowers = new Entry[phases][];
        phaseShares = new Entry[phases][];
        for (int p = 0; p < phases; p++)
        {
            phasePowers[p] = Entry.Of(system.Phase(p).Stoichiometry);
            phaseShares[p] = Entry.Of(system.Phase(p).Balance);
            Array.ForEach(phasePowers[p], power => Equations.Pattern[(components + p) * size + power.Index] = true);
            Array.ForEach(phaseShares[p], share => Equations.Pattern[share.Index * size + components + p] = true);
        }

        // The proton and the electron touch nearly every species, so they fill in least if they come late.
        int first = system.FirstElement;
        int[] order = new int[size];
        for (int step = 0; step < size; step++)
        {
            order[step] = step < components ? (step + first) % components : step;
        }

        elimination = new(Equations.Pattern, order);
        perIteration = Lanes.Count * (Equations.Operations + elimination.Operations);
        Step = new(size);
        Aqueous = new(followed * (size + 1));
        isFree = new(followed);
    }

    public LaneEquations Equations { get; }

    /// <summary>False where a rate law reads the amount of a mineral, since it may take its root.</summary>
    public required bool MayOverdraw { get; init; }

    /// <summary>Arithmetic done so far, in all lanes.</summary>
    public double Operations { get; private set; }

    /// <summary>The last step, which has been added to the unknowns but not to the molalities.</summary>
    public LaneArray Step { get; }

    /// <summary>For each retained component: the gradient of its dissolved total, and then that total, before the last step.</summary>
    public LaneArray Aqueous { get; }

    /// <summary>Moves the last solution along its tangents to the new totals. Returns the largest move of a logarithm.</summary>
    [MethodImpl(LaneArray.Hot)]
    public double Predict(CellBlock block)
    {
        FindFreeTraces(block);
        LaneArray change = Step;
        LaneArray response = block.Response;
        for (int k = 0; k < followed; k++)
        {
            change[k] = LaneMath.Change(block.Solved[k], block.Totals[k], isFree[k]);
        }

        Lanes largest = Lanes.Zero;
        for (int u = 0; u < size; u++)
        {
            Lanes move = Lanes.Zero;
            for (int k = 0; k < followed; k++)
            {
                move = Vector.MultiplyAddEstimate(response[u * followed + k], change[k], move);
            }

            if (u < components || u == size - 1)
            {
                largest = Vector.Max(largest, Vector.Abs(move));
                move = Vector.ClampNative(move, Vector.Create(-Reach(u)), Vector.Create(Reach(u)));
            }

            block.Unknowns[u] += move;
        }

        Operations += Lanes.Count * 4.0 * size * followed;
        return LaneMath.Largest(largest);
    }

    /// <summary>Whether no mineral has run out, and none that is absent is supersaturated.</summary>
    [MethodImpl(LaneArray.Hot)]
    public bool KeepsPhases(CellBlock block, double tolerance)
    {
        Lanes changes = Lanes.Zero;
        double slack = Slack(tolerance);
        for (int p = 0; p < phases; p++)
        {
            changes |= HasRunOut(block, p, slack);
            changes |=
                Vector.AndNot(block.Allowed[p], block.Active[p])
                & Vector.GreaterThan(Supersaturation(block, p), Vector.Create(Saturated + slack));
        }

        return !changes.Any();
    }

    /// <summary>Returns a mask of the lanes whose last step was within the tolerance. Those of <paramref name="frozen"/> are taken as solved.</summary>
    [MethodImpl(LaneArray.Hot)]
    public Lanes Iterate(CellBlock block, double tolerance, Lanes frozen)
    {
        Lanes solved = Lanes.Zero;
        LaneArray step = Step;
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            Lanes lnWater = Linearise(block);
            Lanes largest = Lanes.Zero;
            Lanes damping = Lanes.One;
            Lanes poison = Lanes.Zero;
            Operations += perIteration;
            elimination.Factor(Equations.Matrix);
            elimination.Solve(Equations.Matrix, step, 1);
            for (int u = 0; u < size; u++)
            {
                step[u] = Vector.AndNot(step[u], frozen);
                poison += step[u] - step[u];
                largest = u < components || u == size - 1 ? Vector.MaxNative(largest, Vector.Abs(step[u])) : largest;
            }

            for (int u = 0; u < size && Vector.GreaterThanAny(largest, Vector.Create(LongestStep)); u++)
            {
                damping =
                    u < components || u == size - 1
                        ? Vector.MinNative(damping, Vector.Create(Reach(u)) / Vector.Abs(step[u]))
                        : damping;
            }

            for (int u = 0; u < size; u++)
            {
                block.Unknowns[u] += damping * step[u];
            }

            // Water's activity lags one iteration, since it hardly moves. Its error is not squared by the last step.
            Lanes lag = Vector.AndNot(Vector.Abs(lnWater - block.Water[0]), frozen);
            Lanes isSound = Vector.IsFinite(poison);
            block.Water[0] = Vector.ConditionalSelect(frozen, block.Water[0], lnWater);
            Lanes changed =
                phases == 0
                    ? Lanes.Zero
                    : ChoosePhases(
                        block,
                        Vector.AndNot(Vector.LessThan(largest, Vector.Create(Settled)), frozen),
                        tolerance
                    );
            solved = Vector.AndNot(
                isSound
                    & Vector.LessThanOrEqual(largest, Vector.Create(tolerance))
                    & Vector.LessThanOrEqual(lag, Vector.Create(0.01 * tolerance)),
                changed
            );
            if ((solved | ~isSound).All())
            {
                break;
            }
        }

        return solved;
    }

    /// <summary>Finds how the unknowns respond to each total, with the last matrix.</summary>
    [MethodImpl(LaneArray.Hot)]
    public void FindResponse(CellBlock block)
    {
        LaneArray response = block.Response;
        for (int i = 0; i < size * followed; i++)
        {
            response[i] = Lanes.Zero;
        }

        for (int k = 0; k < followed; k++)
        {
            response[k * followed + k] = Lanes.One;
            block.Solved[k] = block.Totals[k];
        }

        elimination.Solve(Equations.Matrix, response, followed);
        block.HasResponse = true;
        Operations += Lanes.Count * 4.0 * followed * elimination.Entries;
    }

    /// <summary>
    /// By how much a mineral may be supersaturated or overdrawn. Water that has left a mineral is just saturated with it,
    /// and would otherwise gain and lose it in every solve. A solve for results allows none.
    /// </summary>
    private static double Slack(double tolerance) => tolerance > CellSolver.ForResults ? tolerance * tolerance : 0;

    /// <summary>A mask of the lanes in which a phase is overdrawn by more than a share of what the water holds of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes HasRunOut(CellBlock block, int p, double slack)
    {
        Lanes amount = block.Unknowns[components + p];
        if (system.Phases[p].IsUnlimited || !Vector.LessThanAny(amount, Lanes.Zero))
        {
            return Lanes.Zero;
        }

        Lanes gone = Lanes.Zero;
        foreach (Entry share in phaseShares[p])
        {
            Lanes allowed = MayOverdraw ? slack * Vector.Abs(block.Result(share.Index)[followed]) : Lanes.Zero;
            gone |= Vector.GreaterThan(-Math.Abs(share.Value) * amount, allowed);
        }

        return gone;
    }

    /// <summary>An element's step may be long, since it is exact for a trace.</summary>
    private double Reach(int unknown) => unknown >= system.FirstElement && unknown < followed ? 60 : LongestStep;

    /// <summary>An element that no phase holds follows the logarithm of its total.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindFreeTraces(CellBlock block)
    {
        for (int k = 0; k < followed; k++)
        {
            isFree[k] = k < system.FirstElement ? Lanes.Zero : Lanes.AllBitsSet;
        }

        for (int p = 0; p < phases; p++)
        {
            foreach (Entry share in phaseShares[p])
            {
                isFree[share.Index] = Vector.AndNot(isFree[share.Index], block.Active[p]);
            }
        }
    }

    /// <summary>Fills the matrix, and the step with what is missing. Returns ln a of water for these molalities.</summary>
    [MethodImpl(LaneArray.Hot)]
    private Lanes Linearise(CellBlock block)
    {
        LaneArray matrix = Equations.Matrix;
        LaneArray sums = Equations.Sums;
        LaneArray missing = Step;
        Lanes solutes = Equations.AddAqueous(block.Unknowns, block.Water[0], block.Molalities);
        foreach (int k in system.Retained)
        {
            LaneArray copy = Aqueous.From(k * (size + 1));
            for (int u = 0; u < size; u++)
            {
                copy[u] = matrix[k * size + u];
            }

            copy[size] = sums[k];
        }

        Equations.AddSorbed(block.Unknowns, block.Water[0], block.Molalities, block.Scales);
        for (int p = 0, row = components; p < phases; p++, row++)
        {
            Lanes active = block.Active[p];
            foreach (Entry share in phaseShares[p])
            {
                sums[share.Index] += share.Value * block.Unknowns[row];
                matrix[share.Index * size + row] = active & Vector.Create(share.Value);
            }

            foreach (Entry power in phasePowers[p])
            {
                matrix[row * size + power.Index] = active & Vector.Create(power.Value);
            }

            matrix[row * size + row] = Vector.AndNot(Lanes.One, active);
            missing[row] = active & -Supersaturation(block, p);
        }

        FindFreeTraces(block);
        for (int k = 0; k < components; k++)
        {
            missing[k] =
                k < followed ? LaneMath.Change(sums[k], block.Totals[k], isFree[k]) : block.Totals[k] - sums[k];
            matrix[k * size + k] += k < followed ? Lanes.Zero : Vector.Equals(block.Scales[k], Lanes.Zero) & Lanes.One;
        }

        Lanes ionic = LaneMath.Exp(block.Unknowns[size - 1]);
        missing[size - 1] = ionic - sums[size - 1];
        return LaneMath.Ln(Vector.MaxNative(Lanes.One - Tableau.WaterLowering * solutes, Vector.Create(0.01)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Lanes Supersaturation(CellBlock block, int p)
    {
        PurePhase phase = system.Phase(p);
        Lanes ln = Vector.Create(phase.LnK) + phase.Water * block.Water[0] - block.Targets[p];
        foreach (Entry power in phasePowers[p])
        {
            ln += power.Value * block.Unknowns[power.Index];
        }

        return ln;
    }

    /// <summary>Drops the minerals that have run out, or else adds the most supersaturated. Returns a mask of the lanes that changed.</summary>
    [MethodImpl(LaneArray.Hot)]
    private Lanes ChoosePhases(CellBlock block, Lanes open, double tolerance)
    {
        Lanes changed = Lanes.Zero;
        Lanes most = Vector.Create(Saturated + Slack(tolerance));
        Lanes best = Vector.Create(-1.0);
        for (int p = 0; p < phases; p++)
        {
            Lanes gone = open & HasRunOut(block, p, Slack(tolerance));
            Lanes excess = Supersaturation(block, p);
            Lanes leads = Vector.AndNot(block.Allowed[p], block.Active[p]) & Vector.GreaterThan(excess, most);
            block.Active[p] = Vector.AndNot(block.Active[p], gone);
            block.Unknowns[components + p] = Vector.AndNot(block.Unknowns[components + p], gone);
            most = Vector.ConditionalSelect(leads, excess, most);
            best = Vector.ConditionalSelect(leads, Vector.Create<double>(p), best);
            changed |= gone;
        }

        open = Vector.AndNot(open, changed);
        for (int p = 0; p < phases; p++)
        {
            Lanes added = open & Vector.Equals(best, Vector.Create<double>(p));
            block.Active[p] = block.Active[p] | added;
            changed |= added;
        }

        return changed;
    }
}
