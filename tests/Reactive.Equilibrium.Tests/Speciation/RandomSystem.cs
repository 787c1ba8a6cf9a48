using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics;

namespace Reactive.Equilibrium.Tests.Speciation;

/// <summary>A water as analysed, with the solids and phases that it then meets. Amounts are in mol/kgw.</summary>
internal sealed record RandomWater(WaterAnalysis Analysis, double[] Scales, PhaseCondition[] Phases, double[] Amounts);

/// <summary>What is drawn from. Totals and amounts are spread evenly over the logarithms between their bounds, in mol/kgw.</summary>
internal sealed record WaterRange(
    string[] Elements,
    string[] RedoxElements,
    double LowestTotal,
    double HighestTotal,
    double HighestAmount
)
{
    public static WaterRange Wide { get; } =
        new(
            [
                "K",
                "Ca",
                "Mg",
                "Sr",
                "Ba",
                "Al",
                "Si",
                "F",
                "P",
                "Zn",
                "Cd",
                "Pb",
                "C(4)",
                "S(6)",
                "S(-2)",
                "Fe(2)",
                "Fe(3)",
                "Mn(2)",
                "N(5)",
                "N(-3)",
                "N(0)",
                "O(0)",
                "Cu(2)",
                "As(3)",
                "As(5)",
                "U(6)",
            ],
            [
                "K",
                "Ca",
                "Mg",
                "Sr",
                "Ba",
                "Al",
                "Si",
                "F",
                "P",
                "Zn",
                "Cd",
                "Pb",
                "C",
                "S",
                "Fe",
                "Mn",
                "N",
                "Cu",
                "As",
                "U",
            ],
            1e-15,
            1,
            10
        );

    /// <summary>Without the elements that a database lacks.</summary>
    public WaterRange Within(ThermodynamicDatabase database) =>
        this with
        {
            Elements = [.. Elements.Where(name => database.FindMaster(name) is not null)],
            RedoxElements = [.. RedoxElements.Where(name => database.FindMaster(name) is not null)],
        };
}

/// <summary>A seeded choice of elements, temperature and solids, and the random waters made of them.</summary>
internal sealed class RandomSystem
{
    private readonly Random random;
    private readonly WaterRange range;

    public RandomSystem(ThermodynamicDatabase database, WaterRange range, int seed)
    {
        random = new Random(seed);
        this.range = range;
        bool isRedox = random.Next(3) == 0;
        double share = 0.2 + 0.8 * random.NextDouble();
        string[] elements =
        [
            "Na",
            "Cl",
            .. (isRedox ? range.RedoxElements : range.Elements).Where(_ => random.NextDouble() < share),
        ];
        Request = new SystemRequest(elements, 278.15 + 55 * random.NextDouble(), isRedox)
        {
            Exchangers = random.Next(2) == 0 && database.FindMaster("X") is not null ? ["X"] : [],
            Surfaces =
                random.Next(3) is > 0 and var model && database.FindMaster("Hfo_w") is not null
                    ? [new SurfaceRequest("Hfo", ["Hfo_s", "Hfo_w"], model == 2)]
                    : [],
        };
        Tableau = database.Build(Request);
        Solver = new SafeSolver(Tableau);
    }

    public SystemRequest Request { get; }

    public Tableau Tableau { get; }

    public SafeSolver Solver { get; }

    public RandomWater Draw()
    {
        var components = Tableau.Components;
        double[] totals = new double[components.Length];
        double[] scales = new double[components.Length];
        var iron = random.Next(8) == 0 ? 0 : Between(1e-7, 0.1 * range.HighestTotal);
        for (var k = 0; k < components.Length; k++)
        {
            // Sodium is always there, since an exchanger cannot be empty.
            var isPresent =
                components[k].Kind == ComponentKind.Element && (components[k].Name == "Na" || random.Next(6) > 0);
            totals[k] = isPresent ? Between(range.LowestTotal, range.HighestTotal) : 0;

            // Sites and area per mole of iron are Dzombak and Morel's.
            scales[k] = components[k].Kind switch
            {
                ComponentKind.Exchanger => random.Next(8) == 0 ? 0 : Between(1e-6, range.HighestTotal),
                ComponentKind.Site => iron * (components[k].Name == "Hfo_s" ? 0.005 : 0.2),
                ComponentKind.Potential => iron * 53400,
                _ => 0,
            };
        }

        // The pe keeps within the field in which water is stable at every temperature drawn.
        var pH = 2 + 10 * random.NextDouble();
        var analysis = new WaterAnalysis
        {
            Totals = totals,
            PH = pH,
            Pe = Request.IsRedoxAtEquilibrium ? 1 - pH + 16 * random.NextDouble() : 4,
        };
        var all = Enumerable.Range(0, Tableau.Phases.Length).ToArray();
        random.Shuffle(all);
        var minerals = all.Where(p =>
            !Tableau.Phases[p].IsGas && (Request.IsRedoxAtEquilibrium || Tableau.Phases[p].Electrons == 0)
        );
        var gases = all.Where(p =>
            Tableau.Phases[p].Name is "CO2(g)" or "O2(g)" && Tableau.Phases[p].Electrons == 0 && random.Next(5) == 0
        );
        PhaseCondition[] phases =
        [
            .. minerals.Take(random.Next(13)).Select(p => new PhaseCondition(p, 0, false)),
            .. gases.Select(p => new PhaseCondition(p, -0.5 - 4 * random.NextDouble(), true)),
        ];
        var amounts = phases
            .Select(phase => phase.IsUnlimited || random.Next(2) == 0 ? 0 : Mineral(phase.Phase))
            .ToArray();
        return new RandomWater(analysis, scales, phases, amounts);
    }

    /// <summary>The closed system of a water with its loaded solids and its phases.</summary>
    public SpeciationProblem Close(RandomWater water, SpeciationResult speciated)
    {
        var totals = Solver.TotalsOf(Solver.LoadSolids(speciated, water.Scales, water.Analysis.Pe), aqueousOnly: false);
        for (var k = 0; k < totals.Length; k++)
        {
            totals[k] += water
                .Phases.Select((phase, p) => Tableau.Phases[phase.Phase].Balance[k] * water.Amounts[p])
                .Sum();
        }

        return new SpeciationProblem(totals, water.Scales, water.Phases, water.Analysis.Pe);
    }

    /// <summary>An amount that leaves some water even if all of it dissolves, since the bound is on its elements.</summary>
    private double Mineral(int phase) =>
        Between(1e-9, range.HighestAmount) / Math.Max(1, Tableau.Phases[phase].Balance.Sum(Math.Abs));

    private double Between(double low, double high) => low * Math.Pow(high / low, random.NextDouble());
}
