using Reactive.Models.Description;

namespace Reactive.Testing.Cells;

/// <summary>
/// An equilibrium, with totals such as transport makes: the initial solids, in mixtures of two of the model's waters
/// from one part in 1e9 to equal parts.
/// </summary>
internal sealed class EquilibriumRow
{
    /// <summary>What the solver is asked for, as it is for results.</summary>
    private const double Accuracy = 1e-12;

    private readonly EquilibriumSystem system;
    private readonly Symbol[] quantities;
    private readonly double[][] properties;

    public EquilibriumRow(Model model, ReactionSystem chemistry, Cell[] places)
    {
        system = chemistry.Equilibrium!;
        Count = places.Length;
        Components = [.. system.Components];
        quantities =
        [
            .. chemistry
                .Formulas()
                .Concat(model.Output.Quantities.Select(quantity => quantity.Value))
                .SelectMany(formula => formula.Symbols())
                .Where(symbol => symbol.Derived is not null)
                .Distinct(),
        ];
        double[] Along(Formula formula) => Array.ConvertAll(places, place => place[formula]);
        properties = [.. system.Properties.Select(Along)];
        double[][][] waters = Array.ConvertAll(StageCells.Waters(model), water =>
            Array.ConvertAll(Components, component => Along(water[component.Species.Index]))
        );
        InitialWater = waters[0];
        Loaded = FillSorbents(waters[0]);

        Random random = new(2);
        var mixtures = Array.ConvertAll(places, _ =>
            (
                Most: waters[random.Next(waters.Length)],
                Other: waters[random.Next(waters.Length)],
                Share: 0.5 * Math.Pow(1e-9, random.NextDouble())
            )
        );
        Totals =
        [
            .. Components.Select(
                (component, k) =>
                    mixtures
                        .Select(
                            (mix, i) =>
                                (1 - mix.Share) * mix.Most[k][i]
                                + mix.Share * mix.Other[k][i]
                                + (Loaded[k][i] - InitialWater[k][i])
                                + places[i][component.InSolids]
                        )
                        .ToArray()
            ),
        ];
        Solution = Solve(Totals);
    }

    public int Count { get; }

    public EquilibriumComponent[] Components { get; }

    public double[][] InitialWater { get; }

    /// <summary>The totals of the initial water with its sorbents.</summary>
    public double[][] Loaded { get; }

    public double[][] Totals { get; }

    public Division Solution { get; }

    /// <summary>Whether minerals or gases may change a water that its sorbents are in equilibrium with.</summary>
    public bool HasPhases => system.HasFronts || Array.Exists(Components, component => component.Escapes);

    /// <summary>The indices of the <see cref="Division.Values"/> that a solver must write.</summary>
    public IEnumerable<int> Written =>
        Enumerable
            .Range(0, Components.Length + quantities.Length)
            .Where(value => value >= Components.Length || Components[value].IsRetained);

    public string NameOf(int value) =>
        value < Components.Length
            ? $"dissolved {Components[value].Species}"
            : quantities[value - Components.Length].Name;

    public string Describe(int cell) =>
        $"at the totals {string.Join(", ", Components.Select((component, k) => $"{component.Species} = {Show(Totals[k][cell])}"))} mol/m3";

    public Dictionary<Symbol, double> Quantities(int cell) =>
        quantities.Index().ToDictionary(one => one.Item, one => Solution.Values[Components.Length + one.Index][cell]);

    /// <summary>The size against which an error in a value counts.</summary>
    public double SizeOf(int value, int cell)
    {
        Symbol? quantity = value < Components.Length ? null : quantities[value - Components.Length];
        double own = Math.Abs(Solution.Values[value][cell]);
        double largest = Totals.Max(total => Math.Abs(total[cell]));

        // A mineral, and a balance such as that of protons, is a difference of totals. An absent component may be solved as a trace.
        bool isDifference = quantity is null ? Components[value].Species.IsSigned : !quantity.Derived!.IsInWater;
        bool isLogarithm = quantity?.Formula.Dimension == Dimension.None;
        return own
            + (
                isLogarithm ? 1
                : isDifference ? largest
                : 1e-12 * largest
            );
    }

    public Division Solve(double[][] totals) => Solve(.., totals);

    /// <summary>Gives a new solver a part of the row, and then each set of totals in turn.</summary>
    public Division Solve(Range part, params double[][][] history)
    {
        var (cells, solver) = Create(part);
        foreach (double[][] totals in history)
        {
            for (int k = 0; k < totals.Length; k++)
            {
                totals[k].AsSpan(part).CopyTo(cells.Total(k));
                if (!Components[k].IsRetained)
                {
                    totals[k].AsSpan(part).CopyTo(cells.Dissolved(k));
                }
            }

            solver.Solve(Accuracy);
        }

        return cells.Snapshot();
    }

    private double[][] FillSorbents(double[][] water)
    {
        var (cells, solver) = Create(..);
        for (int k = 0; k < water.Length; k++)
        {
            water[k].CopyTo(cells.Total(k));
            water[k].CopyTo(cells.Dissolved(k));
        }

        solver.FillSorbents();
        return cells.Snapshot().Totals;
    }

    private (ArrayCells Cells, EquilibriumSolver Solver) Create(Range part)
    {
        ArrayCells cells = new(
            part.GetOffsetAndLength(Count).Length,
            Array.ConvertAll(properties, property => property[part]),
            Components.Length,
            quantities.Length
        );
        return (cells, system.CreateSolver(cells, Array.ConvertAll(quantities, quantity => quantity.Derived!.Id)));
    }
}
