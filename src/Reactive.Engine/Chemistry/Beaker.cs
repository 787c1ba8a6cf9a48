using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;
using Reactive.Models.Description;

namespace Reactive.Engine.Chemistry;

/// <summary>One water taken aside and speciated, such as the effluent.</summary>
internal sealed class Beaker
{
    private readonly Field[] totals;
    private readonly Field[] dissolved;
    private readonly EquilibriumPartition equilibrium;
    private readonly Dictionary<Symbol, Field> quantities = [];
    private readonly IReadOnlyList<Species> variables;

    /// <param name="model">Whose quantities it gives.</param>
    /// <param name="stage">Whose chemistry it has.</param>
    /// <param name="solidsUpTo">The sorbents are those of a cell from x = 0 to here; with null there is only water.</param>
    public Beaker(Model model, Stage stage, double? solidsUpTo = null)
    {
        variables = model.Variables;
        totals = Field.Several(variables.Count, 1);
        dissolved = Field.Several(variables.Count, 1);
        equilibrium = new(
            stage.Chemistry.Equilibrium!,
            new Grid(model.Domain, [0, solidsUpTo ?? model.Domain.Length], []),
            variables,
            totals,
            dissolved,
            [],
            solidsUpTo is null ? new(0, 1, _ => 0) : null,
            Team.Alone
        );
        foreach (
            Symbol symbol in model
                .Output.Quantities.Where(quantity => quantity.IsInWater)
                .SelectMany(quantity => quantity.Value.Symbols())
                .Distinct()
        )
        {
            if (symbol.Derived is not null)
            {
                quantities[symbol] = equilibrium.FieldOf(symbol, forResults: true);
            }
        }

        equilibrium.SetTime(stage.Span.From);
    }

    public string? Warning => equilibrium.Warning;

    /// <summary>Pours in a water, given each variable's concentration.</summary>
    public void Speciate(Func<int, double> concentration)
    {
        for (int k = 0; k < totals.Length; k++)
        {
            totals[k][0] = concentration(k);
        }

        equilibrium.Report();
    }

    /// <summary>A quantity of the water that was last poured in.</summary>
    public double Measure(Quantity quantity) =>
        quantity.Value.At(0, 0, symbol =>
            quantities.TryGetValue(symbol, out Field value)
                ? value[0]
                : totals[variables.First(species => species.Dissolved == symbol).Index][0]
        );

    /// <summary>Writes what the sorbents hold in equilibrium with a water, per volume of it.</summary>
    public void Sorb(double[] water, double[] sorbed)
    {
        for (int k = 0; k < totals.Length; k++)
        {
            totals[k][0] = dissolved[k][0] = water[k];
        }

        equilibrium.Load();
        for (int k = 0; k < totals.Length; k++)
        {
            sorbed[k] = totals[k][0] - water[k];
        }
    }
}
