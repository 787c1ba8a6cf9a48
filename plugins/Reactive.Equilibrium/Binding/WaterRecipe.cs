using Reactive.Equilibrium.Lanewise;
using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics;

namespace Reactive.Equilibrium.Binding;

/// <summary>
/// Speciates a water to find the total of each component. Its arguments are the pH, the pe, the alkalinity, the total of
/// each <paramref name="given"/> master species, and the target of each of the <paramref name="phases"/>.
/// </summary>
internal sealed class WaterRecipe(
    ChemicalSystem system,
    List<MasterSpecies> given,
    List<int> phases,
    bool hasAlkalinity,
    string? balancedBy
)
{
    public const int AlkalinityAt = 2;
    private const int PHAt = 0;
    private const int PeAt = 1;
    private const int FirstTotal = 3;

    private readonly Lock gate = new();
    private (double[] Arguments, double[] Totals) last = ([], []);

    /// <summary>For each followed component a constant, or a kernel if the water varies in place or time.</summary>
    /// <exception cref="ImpossibleWaterException">It is constant, and cannot exist.</exception>
    public Formula[] Formulas(Formula[] arguments)
    {
        Dimension perWater = Dimension.Moles / Dimension.Volume;
        double[]? constant = Array.TrueForAll(arguments, argument => argument.Constant is not null)
            ? Totals(Array.ConvertAll(arguments, argument => argument.Constant!.Value))
            : null;
        return
        [
            .. Enumerable
                .Range(0, system.Followed)
                .Select(k =>
                    constant is null
                        ? Formula.Of(new Total(this, k, arguments.Length), perWater, arguments)
                        : Formula.Of(constant[k] / CellSolver.PerKilogram, perWater)
                ),
        ];
    }

    /// <summary>In mol/kgw, by component.</summary>
    private double[] Totals(double[] arguments)
    {
        Tableau tableau = system.Tableau;
        SafeSolver solver = new(tableau);
        Dictionary<string, double> amounts = [];
        for (int i = 0; i < given.Count; i++)
        {
            amounts[given[i].Name] = CellSolver.PerKilogram * arguments[FirstTotal + i];
        }

        double[] totals =
            system.IsRedoxAtEquilibrium && given.Exists(master => master.IsValenceState)
                ? ByValence(amounts, arguments)
                : solver.TotalsOf(
                    solver.SolveWater(Analysis(tableau, amounts, arguments, system.IsRedoxAtEquilibrium)),
                    aqueousOnly: true
                );
        if (phases.Count == 0)
        {
            return totals;
        }

        PhaseCondition[] conditions =
        [
            .. phases.Select(
                (phase, i) => new PhaseCondition(phase, arguments[FirstTotal + given.Count + i], IsUnlimited: true)
            ),
        ];
        return solver.TotalsOf(
            solver.Solve(new(totals, new double[totals.Length], conditions, arguments[PeAt]))
                ?? throw new ImpossibleWaterException(
                    $"it cannot be in equilibrium with {string.Join(" and ", phases.Select(phase => tableau.Phases[phase].Name))} at those indices"
                ),
            aqueousOnly: true
        );
    }

    private WaterAnalysis Analysis(
        Tableau tableau,
        Dictionary<string, double> amounts,
        double[] arguments,
        bool isAtEquilibrium,
        bool isAdjusted = true
    )
    {
        int IndexOf(string name) =>
            Array.FindIndex(tableau.Components, component =>
                component.Name == system.Database.ComponentOf(name, isAtEquilibrium)
            );
        double[] totals = new double[tableau.Components.Length];
        foreach (var (name, amount) in amounts)
        {
            totals[IndexOf(name)] += amount;
        }

        return new()
        {
            Totals = totals,
            PH = arguments[PHAt],
            Pe = arguments[PeAt],
            Alkalinity = hasAlkalinity && isAdjusted ? CellSolver.PerKilogram * arguments[AlkalinityAt] : null,
            ChargeBalance = (isAdjusted ? balancedBy : null) switch
            {
                null => null,
                "pH" => ComponentBasis.ProtonIndex,
                var element => IndexOf(element),
            },
        };
    }

    /// <summary>The valence states are speciated as given, and those of a bare element as the pe has them. They react once the water is used.</summary>
    private double[] ByValence(Dictionary<string, double> amounts, double[] arguments)
    {
        ThermodynamicDatabase database = system.Database;
        Tableau tableau = system.Tableau;
        Dictionary<string, double> bare = amounts
            .Where(amount => !database.FindMaster(amount.Key)!.IsValenceState)
            .ToDictionary();
        SpeciationResult split = new SafeSolver(tableau).SolveWater(
            Analysis(tableau, bare, arguments, isAtEquilibrium: true, isAdjusted: false)
        );
        foreach (string element in bare.Keys.Where(element => database.ValenceStates(element).Any()))
        {
            amounts.Remove(element);
            foreach (string state in database.ValenceStates(element))
            {
                amounts[state] = tableau
                    .Species.Select((species, s) => split.Molalities[s] * database.ValenceShare(species.Name, state))
                    .Sum();
            }
        }

        string[] states =
        [
            .. amounts.Keys,
            .. hasAlkalinity ? ["C"] : (string[])[],
            .. balancedBy is null or "pH" ? [] : (string[])[balancedBy],
        ];
        Tableau separate = database.Build(
            new(
                [.. states.Select(state => database.ComponentOf(state, false)!).Distinct()],
                tableau.Temperature,
                IsRedoxAtEquilibrium: false
            )
        );
        SpeciationResult water = new SafeSolver(separate).SolveWater(
            Analysis(separate, amounts, arguments, isAtEquilibrium: false)
        );
        double[] totals = new double[tableau.Components.Length];
        for (int s = 0; s < separate.Species.Length; s++)
        {
            Array.ForEach(
                Entry.Of(Array.Find(tableau.Species, species => species.Name == separate.Species[s].Name)!.Balance),
                share => totals[share.Index] += share.Value * water.Molalities[s]
            );
        }

        return totals;
    }

    /// <summary>One component's total in a water that varies. All components of a water share its last solution.</summary>
    private sealed class Total(WaterRecipe recipe, int component, int count) : Kernel
    {
        public override void Evaluate(KernelArguments arguments, Span<double> value)
        {
            for (int i = 0; i < value.Length; i++)
            {
                double[] here = new double[count];
                for (int a = 0; a < count; a++)
                {
                    here[a] = arguments[a][i];
                }

                lock (recipe.gate)
                {
                    recipe.last = here.AsSpan().SequenceEqual(recipe.last.Arguments)
                        ? recipe.last
                        : (here, recipe.Totals(here));
                    value[i] = recipe.last.Totals[component] / CellSolver.PerKilogram;
                }
            }
        }
    }
}
