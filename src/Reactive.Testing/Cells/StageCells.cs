using Reactive.Models.Description;

namespace Reactive.Testing.Cells;

/// <summary>One stage's chemistry, with cells that span many decades of concentration around the model's waters. They are the same in every trial.</summary>
internal sealed class StageCells
{
    /// <summary>A prime, and more than two of the host's blocks.</summary>
    private const int Count = 257;

    /// <summary>Powers of ten, relative to the most that a water holds.</summary>
    private const double Lowest = -12;
    private const double Highest = 3;

    private readonly Model model;

    private StageCells(Model model, Stage stage)
    {
        this.model = model;
        Chemistry = stage.Chemistry;
        Random random = new(1);
        Cell[] places =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(i => Place(stage, model.Domain.Layers[i % model.Domain.Layers.Count], random)),
        ];
        Equilibrium = Chemistry.Equilibrium is null ? null : new(model, Chemistry, places);

        // The first cell is empty. In the first third all concentrations rise together, and in the rest each is drawn on its own.
        double Share(int i) =>
            i == 0
                ? 0
                : Math.Pow(
                    10,
                    Lowest + (Highest - Lowest) * (i <= Count / 3 ? (double)i / (Count / 3) : random.NextDouble())
                );
        double[] scales = [.. model.Variables.Select(variable => Scale(variable, places))];
        Cells =
        [
            .. places.Select(
                (place, i) => place with { State = State(Array.ConvertAll(scales, scale => scale * Share(i)), i) }
            ),
        ];
        Ladders = Chemistry.Isotherms.ToDictionary(
            isotherm => isotherm.Sum,
            isotherm =>
                (double[])
                    [
                        0,
                        .. Enumerable
                            .Range(0, 301)
                            .Select(rung =>
                                scales[isotherm.Members[0].Index]
                                * Math.Pow(10, Lowest + (Highest - Lowest) * rung / 300)
                            ),
                    ]
        );
        Kernels =
        [
            .. Formulas(Chemistry)
                .SelectMany(formula => formula.Nodes())
                .Where(node => node.Operation == Operation.Kernel)
                .Distinct()
                .Select(node => new KernelRow(node, Cells)),
        ];
    }

    public Model Model => model;

    public ReactionSystem Chemistry { get; }

    public Cell[] Cells { get; }

    /// <summary>For each isotherm, rising values of its argument from zero on.</summary>
    public Dictionary<Symbol, double[]> Ladders { get; }

    public KernelRow[] Kernels { get; }

    public EquilibriumRow? Equilibrium { get; }

    public static StageCells[] Of(Model model) =>
        [
            .. model
                .Stages.DistinctBy(stage => (object)stage.Chemistry, ReferenceEqualityComparer.Instance)
                .Select(stage => new StageCells(model, stage)),
        ];

    public static IEnumerable<Formula> Formulas(ReactionSystem chemistry) =>
        chemistry.Formulas().Concat(chemistry.Pools.Values).Distinct();

    /// <summary>The initial water and all that flow in, each with a concentration for every species.</summary>
    public static IReadOnlyList<Formula>[] Waters(Model model) =>
        [model.Initial.Concentrations, .. model.Stages.Select(stage => stage.Water).OfType<IReadOnlyList<Formula>>()];

    private Cell Place(Stage stage, Layer layer, Random random)
    {
        double Within(Interval span) => span.From + (span.To - span.From) * random.NextDouble();
        return new(model, Within(layer.Span), Within(stage.Span), new Dictionary<Symbol, double>());
    }

    /// <summary>The most that any water holds, or else 1 in the species' unit.</summary>
    private double Scale(Species variable, Cell[] places)
    {
        Species species = variable.Owner ?? variable;
        double most = Waters(model)
            .Where(water => species.Index < water.Count)
            .SelectMany(water => places.Select(place => place[water[species.Index]]))
            .Append(0)
            .Max();
        return most > 0
            ? most
            : places[0][
                species.IsPerSolid ? species.UnitConcentration * Formula.SolidToWater : species.UnitConcentration
            ];
    }

    private Dictionary<Symbol, double> State(double[] amounts, int cell)
    {
        Dictionary<Symbol, double> state = Equilibrium?.Quantities(cell) ?? [];
        foreach (Species variable in model.Variables)
        {
            state[variable.Total] = state[variable.Dissolved ?? variable.Total] = amounts[variable.Index];
        }

        Chemistry.Isotherms.ForEach(isotherm => state[isotherm.Sum] = amounts[isotherm.Members[0].Index]);
        return state;
    }
}
