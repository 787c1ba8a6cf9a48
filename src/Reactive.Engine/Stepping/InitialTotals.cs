using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;
using Reactive.Engine.Formulas;
using Reactive.Engine.Grids;
using Reactive.Models.Description;

namespace Reactive.Engine.Stepping;

internal static class InitialTotals
{
    /// <summary>The share of a cell's water that a variable is in.</summary>
    public static double Share(Model model, Volumes volumes, int k, int cell) =>
        model
            .Stages[0]
            .Chemistry.RegionOf(k)
            ?.Share.At(volumes.Medium(Symbol.X)[cell], 0, symbol => volumes.Medium(symbol)[cell])
        ?? 1;

    /// <summary>The totals as a file holds them, with each amount per volume of its own water.</summary>
    public static double[][] ToSaved(Model model, Volumes volumes, Field[] totals) =>
        [
            .. totals.Select(
                (total, k) => total.Span.ToArray().Select((value, i) => value / Share(model, volumes, k, i)).ToArray()
            ),
        ];

    /// <summary>Fills the cells from a saved state, or from the initial water with all sites in equilibrium with it.</summary>
    public static void Fill(CellSystem system, Model model)
    {
        Volumes volumes = system.Volumes;
        if (model.Initial.Saved is { } saved)
        {
            for (int k = 0; k < saved.Totals.Length; k++)
            {
                volumes.Load(saved, k, system.Totals[k]);
                system
                    .Totals[k]
                    .SetProduct(system.Totals[k], Field.Of(volumes.Cells, i => Share(model, volumes, k, i)));
            }

            return;
        }

        for (int k = 0; k < model.Initial.Concentrations.Count; k++)
        {
            Formula initial = model.Initial.Concentrations[k];
            Field target = model.Variables[k].Dissolved is null ? system.Totals[k] : system.Partition.Dissolved[k];
            for (int i = 0; i < volumes.Cells; i++)
            {
                target[i] = volumes.Mean(initial, i);
            }
        }

        system.Partition.Equilibrate();
        void Add(Species variable, Formula amount)
        {
            Tape tape = new(volumes, system.Partition.FieldOf);
            Field filled = tape.Add(amount);
            tape.SetTime(0);
            tape.Run();
            system.Totals[variable.Index].Add(1, filled);
        }

        foreach (var (pool, content) in model.Stages[0].Chemistry.Pools)
        {
            Add(pool, content);
        }

        foreach (EquilibriumPartition equilibrium in system.Partition.Equilibria)
        {
            foreach (EquilibriumComponent component in equilibrium.Components)
            {
                Add(component.Species, component.InSolids);
            }
        }
    }
}
