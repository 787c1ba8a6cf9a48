using Reactive.Equilibrium.Binding;
using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Lanewise;

/// <summary>Hands single lanes to the safe solver: all of them at the start, and later those that Newton's method lost.</summary>
internal sealed class LaneRescue(ChemicalSystem system)
{
    /// <summary>What the safe solver typically takes for each species and component, counted as operations in lanes.</summary>
    private const double PerCoefficient = 4000;

    private readonly int components = system.Tableau.Components.Length;
    private SafeSolver? solver;
    private SpeciationProblem? lastProblem;
    private SpeciationResult? lastResult;

    public double Operations { get; private set; }

    /// <summary>Returns whether the lane has an equilibrium, which it then holds.</summary>
    public bool Solve(CellBlock block, int lane)
    {
        double[] totals = new double[components];
        double[] scales = new double[components];
        for (int k = 0; k < components; k++)
        {
            totals[k] = block.Totals[k, lane];
            scales[k] = block.Scales[k, lane];
        }

        List<PhaseCondition> phases = [];
        for (int p = 0; p < system.Phases.Count; p++)
        {
            if (block.Allowed[p, lane] != 0)
            {
                phases.Add(system.Phases[p] with { Target = block.Targets[p, lane] / Math.Log(10) });
            }
        }

        SpeciationProblem problem = new(totals, scales, [.. phases], system.Pe);
        if (!IsLast(problem))
        {
            Operations += PerCoefficient * components * system.Tableau.Species.Length;
            SpeciationResult? guess = lastProblem?.Phases.Length == phases.Count ? lastResult : null;
            lastProblem = problem;
            lastResult = (solver ??= new(system.Tableau)).Solve(problem, guess);
        }

        if (lastResult is not null)
        {
            Put(lastResult, block, lane);
        }

        return lastResult is not null;
    }

    private bool IsLast(SpeciationProblem problem) =>
        lastProblem is not null
        && lastProblem.Totals.AsSpan().SequenceEqual(problem.Totals)
        && lastProblem.Scales.AsSpan().SequenceEqual(problem.Scales)
        && lastProblem.Phases.AsSpan().SequenceEqual(problem.Phases);

    private void Put(SpeciationResult result, CellBlock block, int lane)
    {
        for (int k = 0; k < components; k++)
        {
            block.Unknowns[k, lane] = double.IsFinite(result.LnActivities[k]) ? result.LnActivities[k] : 0;
        }

        for (int p = 0, listed = 0; p < system.Phases.Count; p++)
        {
            bool isAllowed = block.Allowed[p, lane] != 0;
            double amount = block.Unknowns[components + p, lane] = isAllowed ? result.PhaseAmounts[listed++] : 0;
            block.Active[p, lane] =
                amount > 0 || (isAllowed && system.Phases[p].IsUnlimited) ? BitConverter.Int64BitsToDouble(-1) : 0;
        }

        block.Unknowns[components + system.Phases.Count, lane] = Math.Log(result.IonicStrength);
        block.Water[0, lane] = result.LnWaterActivity;
    }
}
