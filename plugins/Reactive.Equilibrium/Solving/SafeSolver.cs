namespace Reactive.Equilibrium.Solving;

/// <summary>Solves one water at a time, from any start. An instance serves one thread.</summary>
internal sealed class SafeSolver
{
    /// <summary>In mol/kgw: a smaller total is too near underflow to be shared among species, and counts as none.</summary>
    private const double SmallestTotal = 1e-280;

    private readonly Tableau tableau;
    private readonly Basis basis;
    private readonly MassBalance balance;
    private readonly Assemblage assemblage;
    private readonly IonicMedium medium;
    private readonly bool[] isPresent;

    public SafeSolver(Tableau tableau)
    {
        this.tableau = tableau;
        basis = new Basis(tableau);
        balance = new MassBalance(basis);
        assemblage = new Assemblage(basis, balance);
        medium = new IonicMedium(tableau, basis, balance, assemblage);
        isPresent = new bool[basis.Size];
    }

    /// <summary>The equilibrium of a closed system, or null if it has none.</summary>
    public SpeciationResult? Solve(SpeciationProblem problem, SpeciationResult? guess = null) =>
        Solve(problem, guess, null);

    /// <summary>The aqueous species of an analysis, as PHREEQC's SOLUTION has them.</summary>
    /// <exception cref="ImpossibleWaterException">No water fits the analysis.</exception>
    public SpeciationResult SolveWater(WaterAnalysis water) => new AnalysedWater(tableau, this, water).Solve();

    /// <summary>Brings exchangers and surfaces to equilibrium with a water, which stays as it is.</summary>
    /// <exception cref="ImpossibleWaterException">The water has nothing that could fill an exchanger.</exception>
    public SpeciationResult LoadSolids(SpeciationResult water, double[] scales, double pe)
    {
        double[] totals = new double[basis.Size];
        double[] held = new double[basis.Size];
        for (var k = 0; k < basis.Size; k++)
        {
            var kind = tableau.Components[k].Kind;
            totals[k] = kind is ComponentKind.Exchanger or ComponentKind.Site ? scales[k] : 0;
            held[k] = kind is ComponentKind.Exchanger or ComponentKind.Site or ComponentKind.Potential
                ? double.NaN
                : water.LnActivities[k];
        }

        var problem = new SpeciationProblem(totals, scales, [], pe);
        Start(problem, water, held);
        if (!balance.Solve())
        {
            throw new ImpossibleWaterException(
                "the water has none of the ions that the exchanger holds, so nothing can fill it"
            );
        }

        var result = Result(problem) with { PhaseAmounts = water.PhaseAmounts };
        for (var i = 0; i < tableau.Species.Length && tableau.Species[i].Kind == ConstituentKind.Aqueous; i++)
        {
            result.Molalities[i] = water.Molalities[i];
        }

        return result;
    }

    /// <summary>What the species hold of each component, in mol/kgw. Phases are left out.</summary>
    public double[] TotalsOf(SpeciationResult result, bool aqueousOnly)
    {
        var totals = new double[basis.Size];
        for (
            var i = 0;
            i < tableau.Species.Length && (!aqueousOnly || tableau.Species[i].Kind == ConstituentKind.Aqueous);
            i++
        )
        {
            for (var k = 0; k < totals.Length; k++)
            {
                totals[k] += tableau.Species[i].Balance[k] * result.Molalities[i];
            }
        }

        for (var k = 0; k < totals.Length; k++)
        {
            // The diffuse layer cancels the surface's charge by definition.
            totals[k] = tableau.Components[k].Kind == ComponentKind.Potential ? 0 : totals[k];
        }

        return totals;
    }

    /// <summary>Of a phase of the tableau; −∞ if one of its elements is absent.</summary>
    public double SaturationIndex(SpeciationResult result, int phase, double pe)
    {
        var mineral = tableau.Phases[phase];
        var sum = mineral.LnK + mineral.Water * result.LnWaterActivity;
        for (var k = 0; k < basis.Size; k++)
        {
            if (mineral.Stoichiometry[k] != 0)
            {
                sum += double.IsNegativeInfinity(result.LnActivities[k])
                    ? double.NegativeInfinity
                    : mineral.Stoichiometry[k] * result.LnActivities[k];
            }
        }

        return sum / Math.Log(10) - mineral.Electrons * pe;
    }

    /// <summary>The equilibrium of a system in which some components have a given ln a in place of a total. The others' is NaN.</summary>
    public SpeciationResult? Solve(SpeciationProblem problem, SpeciationResult? guess, double[]? held)
    {
        if (guess is not null && Start(problem, guess, held) && medium.Solve())
        {
            return Result(problem);
        }

        return (Start(problem, null, held) && medium.Solve()) || (Start(problem, null, held) && medium.Bracket())
            ? Result(problem)
            : null;
    }

    /// <summary>False if a total is not a number.</summary>
    private bool Start(SpeciationProblem problem, SpeciationResult? guess, double[]? held)
    {
        var isValid = true;
        for (var k = 0; k < basis.Size; k++)
        {
            var isHeld = held is not null && !double.IsNaN(held[k]);
            isPresent[k] = isHeld ? held![k] > double.NegativeInfinity : IsPresent(problem, k);
            balance.IsHeld[k] = isHeld || !isPresent[k];
            isValid &= double.IsFinite(problem.Totals[k]);
        }

        basis.Reset(problem, isPresent);
        for (var k = 0; k < basis.Size; k++)
        {
            basis.Levels[basis.ComponentRow(k)] = guess?.LnActivities[k] switch
            {
                _ when !isPresent[k] => double.NegativeInfinity,
                _ when balance.IsHeld[k] => held![k],
                > -2000 and < 2000 and double guessed => guessed,
                _ => ColdStart(problem, k),
            };
        }

        var hasMedium = guess is { IonicStrength: > 0 and < 1e3, LnWaterActivity: > -10 and <= 0 };
        medium.Reset(problem, hasMedium ? guess!.IonicStrength : 0.01, hasMedium ? guess!.LnWaterActivity : 0);
        assemblage.Reset(problem.Phases, guess?.PhaseAmounts);
        return isValid;
    }

    private bool IsPresent(SpeciationProblem problem, int component)
    {
        var hasTotal = problem.Totals[component] > SmallestTotal;
        foreach (var phase in problem.Phases)
        {
            var coefficient = tableau.Phases[phase.Phase].Stoichiometry[component];
            hasTotal |= phase.IsUnlimited
                ? coefficient != 0
                : coefficient < 0 && problem.Totals[component] < -SmallestTotal;
        }

        return tableau.Components[component].Kind switch
        {
            ComponentKind.Proton or ComponentKind.Electron => true,
            ComponentKind.Element => hasTotal,
            ComponentKind.Potential => problem.Scales[component] > 0,
            _ => hasTotal && problem.Scales[component] > 0,
        };
    }

    private double ColdStart(SpeciationProblem problem, int component) =>
        tableau.Components[component].Kind switch
        {
            ComponentKind.Proton => -7 * Math.Log(10),
            ComponentKind.Electron => -4 * Math.Log(10),
            ComponentKind.Element => problem.Totals[component] > 0 ? Math.Log(problem.Totals[component]) - 3 : -10,
            _ => 0,
        };

    private SpeciationResult Result(SpeciationProblem problem)
    {
        var result = new SpeciationResult(
            basis.Levels.AsSpan(basis.ComponentRow(0), basis.Size).ToArray(),
            (double[])balance.Molalities.Clone(),
            assemblage.Amounts,
            medium.IonicStrength,
            medium.LnWaterActivity
        );
        for (var k = 0; k < basis.Size && problem.Phases.Length > 0; k++)
        {
            if (isPresent[k])
            {
                RefineAmounts(problem, result, k);
            }
        }

        return result;
    }

    /// <summary>Two minerals of a trace element may each carry the rounding error of a major one. This closes the trace's balance again.</summary>
    private void RefineAmounts(SpeciationProblem problem, SpeciationResult result, int component)
    {
        double remainder = problem.Totals[component];
        double magnitude = Math.Abs(problem.Totals[component]);
        for (var i = 0; i < tableau.Species.Length + problem.Phases.Length; i++)
        {
            var p = i - tableau.Species.Length;
            var term =
                p < 0
                    ? tableau.Species[i].Balance[component] * result.Molalities[i]
                    : tableau.Phases[problem.Phases[p].Phase].Balance[component] * result.PhaseAmounts[p];
            remainder -= term;
            magnitude += Math.Abs(term);
        }

        for (var j = 0; j < basis.Size && Math.Abs(remainder) > 2e-13 * magnitude; j++)
        {
            if (assemblage.PresentIn(j) is >= 0 and var p)
            {
                var amount = result.PhaseAmounts[p] + remainder * basis.Totals.PerTotal(j, component);
                result.PhaseAmounts[p] = problem.Phases[p].IsUnlimited ? amount : Math.Max(0, amount);
            }
        }
    }
}
