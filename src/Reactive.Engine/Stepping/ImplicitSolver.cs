using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;

namespace Reactive.Engine.Stepping;

/// <summary>Solves total = known + step × (d total/dt) for all cells and variables together, by Newton's method.</summary>
internal sealed class ImplicitSolver
{
    /// <summary>A residual this small against a stiff term is within that term's rounding.</summary>
    private const double StiffRounding = 1e-7;

    /// <summary>What has run out sets the pace of its reactions, so its balance must hold this closely, however short the step.</summary>
    private const double Exhausted = 1e-3;

    /// <summary>The residual that an iterative linear solver may leave, over Newton's accuracy.</summary>
    private const double Residual = 0.03;

    /// <summary>The fall in that residual which is enough in any case, where the transfers are booked.</summary>
    private const double FullReduction = 1e-12;

    /// <summary>The same where they are not.</summary>
    private const double RoughReduction = 1e-3;

    /// <summary>The same for damping an estimate of the error.</summary>
    private const double DampingReduction = 0.1;

    private readonly CellSystem system;
    private readonly CoupledMatrix matrix;
    private readonly NewtonProgress progress;
    private readonly Buffers? buffers;
    private readonly CellwiseCorrector? corrector;
    private readonly Field[] fluxes;
    private readonly Field[] correction;
    private readonly Field[] changes;
    private readonly bool[] balanced;
    private readonly double[] sizes;

    /// <summary>The arguments of the call at hand, for the work that is shared out by variable.</summary>
    private (Field[] Known, double Step, double[] Scales, double Accuracy) problem = ([], 0, [], 0);
    private (Transfers? Transfers, double Weight) booking;
    private bool assembles;
    private bool isSolved;
    private bool judgesLikeSteps;
    private (long Version, double Step) factored = (-1, 0);

    public ImplicitSolver(CellSystem system)
    {
        this.system = system;
        progress = new(system.Rules);
        buffers = system.HasBuffers ? new(system) : null;
        corrector = buffers is null ? null : new(system, buffers);
        int variables = system.Variables.Count;
        int cells = system.Volumes.Cells;
        fluxes = [.. system.Movements.Select(ways => new Field(ways.Length > 0 ? system.Ways : 0))];
        correction = Field.Several(variables, cells);
        changes = Field.Several(variables, cells);
        matrix = system.CreateMatrix();
        balanced = new bool[variables];
        sizes = new double[variables];
        for (int k = 0; k < variables; k++)
        {
            Assemble(k, 0);
        }
    }

    /// <summary>A step that takes more has carried a front across several cells, and a shorter one is cheaper.</summary>
    public int MostIterationsOfStep => corrector is null || system.IsSharpened ? 25 : 10;

    /// <summary>The last correction of each variable.</summary>
    public Field[] Corrections => correction;

    /// <summary>Linear solves so far, a measure of work.</summary>
    public long Iterations { get; private set; }

    /// <summary>
    /// Iterates from the present totals until they are within <paramref name="accuracy"/> of each variable's scale,
    /// and returns whether that was reached. Where the transfers are to be booked, they must also account for the totals.
    /// </summary>
    public bool Solve(Field[] known, double step, double[] scales, double accuracy, int mostIterations, bool isBooked)
    {
        progress.Start();
        problem = (known, step, scales, accuracy);
        judgesLikeSteps = isBooked && system.Rules.IsIterative;
        matrix.Goal = new(scales, Residual * accuracy, isBooked ? FullReduction : RoughReduction);
        for (int iteration = 0; iteration < mostIterations; iteration++, Iterations++)
        {
            double largest = FindCorrection();
            if (double.IsNaN(largest))
            {
                return false;
            }

            isSolved =
                progress.Remaining(largest, system.IsSharpened) <= accuracy
                && (system.IsLinear || Array.IndexOf(balanced, false) < 0);
            CellwiseCorrector? cellwise = isBooked && !isSolved ? corrector : null;
            cellwise?.Predict(correction, scales, Math.Min(accuracy, largest));
            system.Team.For(known.Length, this, static (solver, k) => solver.ApplyCorrection(k));
            cellwise?.Correct(correction, scales, largest, step);
            if (isSolved)
            {
                Iterations++;
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Adds weight × the fluxes and rates of the solution. They are taken along the tangents of the last iteration,
    /// so that they account for its totals exactly however stiff the system is.
    /// </summary>
    public void AddTransfers(Transfers transfers, double weight)
    {
        booking = (transfers, weight);
        system.Team.For(fluxes.Length, this, static (solver, k) => solver.AddFluxes(k));
        RateField[] rates = system.Reactions.Rates;
        for (int r = 0; r < rates.Length; r++)
        {
            transfers.Extents[r].Add(weight, rates[r].Values);
            foreach (Sensitivity slope in rates[r].Slopes)
            {
                transfers.Extents[r].AddProduct(weight, slope.Values, correction[slope.By]);
            }
        }
    }

    /// <summary>Applies the inverse of the last matrix, which damps what is stiff.</summary>
    public void Damp(Field[] values)
    {
        matrix.Goal = matrix.Goal with { Reduction = DampingReduction };
        matrix.Solve(values);
        buffers?.Dilute(values, problem.Step);
    }

    [MethodImpl(Field.Hot)]
    private static bool IsSmall(
        Field residual,
        Field diagonal,
        Field total,
        double threshold,
        double allowed,
        double allowedIfExhausted
    )
    {
        Lanes small = Lanes.AllBitsSet;
        Lanes limit = Vector.Create(threshold > 0 ? threshold : double.NegativeInfinity);
        for (int i = 0, end = total.Padded; i < end; i += Lanes.Count)
        {
            Lanes left = total.Load(i);
            Lanes stiff = Vector.Abs(diagonal.Load(i) * left);
            small &= Vector.LessThanOrEqual(
                Vector.Abs(residual.Load(i)),
                Vector.ConditionalSelect(
                    Vector.LessThan(left, limit),
                    Vector.Create(allowedIfExhausted) + Exhausted * stiff,
                    Vector.Create(allowed) + StiffRounding * stiff
                )
            );
        }

        return small.All();
    }

    /// <summary>Solves the equations' tangent at the present totals. Returns the size of the correction, or zero if no other will follow.</summary>
    private double FindCorrection()
    {
        system.Update();
        assembles =
            !system.HasConstantSlopes
            || factored.Version != system.Version
            || Math.Abs(factored.Step / problem.Step - 1) > 1e-12;
        system.Team.For(correction.Length, this, static (solver, k) => solver.Linearise(k));
        if (assembles)
        {
            matrix.Factor();
            factored = (system.Version, problem.Step);
        }

        matrix.Solve(correction);
        system.Team.For(system.IsLinear ? 0 : correction.Length, this, static (solver, k) =>
            solver.sizes[k] = solver.SizeOfCorrection(k)
        );
        double largest = 0;
        for (int k = 0; k < sizes.Length && !system.IsLinear; k++)
        {
            largest = Math.Max(largest, sizes[k]);
        }

        return largest;
    }

    /// <summary>What a lagging limiter leaves must also be small in the measure of the step's error, or it would pass for that error and keep steps short.</summary>
    private double SizeOfCorrection(int k) =>
        Math.Max(
            correction[k].Peak() / problem.Scales[k],
            judgesLikeSteps && system.IsSharpened
                ? SolutionState.NewtonSlack * system.Rules.Measure(correction[k], problem.Scales[k], system.Totals[k])
                : 0
        );

    private void ApplyCorrection(int k) =>
        Guess.Move(system, k, correction[k], isSolved ? 1 : progress.Relaxation, stopAtZero: !isSolved);

    private void AddFluxes(int k)
    {
        foreach (var (flux, _, slopes) in system.Movements[k])
        {
            changes[k].SetProduct(slopes[0].Values, correction[slopes[0].By]);
            for (int m = 1; m < slopes.Length; m++)
            {
                changes[k].AddProduct(1, slopes[m].Values, correction[slopes[m].By]);
            }

            flux.EvaluateTangent(fluxes[k], changes[k], adds: true);
        }

        if (system.Movements[k].Length > 0)
        {
            booking.Transfers!.Faces[k].Add(booking.Weight, fluxes[k]);
        }
    }

    /// <summary>One variable's residual, its row of the matrix if that is due, and whether its balance holds.</summary>
    private void Linearise(int k)
    {
        var (known, step, scales, accuracy) = problem;
        FindResidual(k, known[k], step);
        if (assembles)
        {
            Assemble(k, step);
        }

        double allowed = Math.Max(accuracy, 0.03 * Math.Sqrt(accuracy)) * scales[k];
        balanced[k] =
            system.HasConstantSlopes
            || IsSmall(
                correction[k],
                matrix.Local(k, k).Local,
                system.Totals[k],
                system.Thresholds[k],
                allowed,
                Exhausted * accuracy * scales[k]
            );
    }

    [MethodImpl(Field.Hot)]
    private void FindResidual(int k, Field start, double step)
    {
        Field total = system.Totals[k];
        Field residual = correction[k];
        Movement[] ways = system.Movements[k];
        for (int way = 0; way < ways.Length; way++)
        {
            ways[way].Flux.Evaluate(fluxes[k], ways[way].Concentration, adds: way > 0);
        }

        if (ways.Length > 0)
        {
            system.NetInflow(fluxes[k], residual);
        }

        for (int i = 0, end = total.Padded; i < end; i += Lanes.Count)
        {
            residual.Store(i, start.Load(i) - total.Load(i) + (ways.Length > 0 ? step * residual.Load(i) : Lanes.Zero));
        }

        foreach (Role role in system.Roles[k])
        {
            residual.Add(step * role.Coefficient, system.Reactions.Rates[role.Reaction].Values);
        }
    }

    /// <summary>A row of I − step × Jacobian.</summary>
    private void Assemble(int k, double step)
    {
        matrix.Reset(k);
        foreach (Movement way in system.Movements[k])
        {
            foreach (Sensitivity slope in way.Slopes)
            {
                way.Flux.Linearise(matrix.Local(k, slope.By), step, slope.Values);
            }
        }

        foreach (Role role in system.Roles[k])
        {
            foreach (Sensitivity slope in system.Reactions.Rates[role.Reaction].Slopes)
            {
                matrix.Local(k, slope.By).Local.Add(-step * role.Coefficient, slope.Values);
            }
        }
    }
}
