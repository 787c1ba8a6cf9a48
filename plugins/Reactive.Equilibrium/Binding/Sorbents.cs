using Reactive.Equilibrium.Lanewise;
using Reactive.Equilibrium.Solving;

namespace Reactive.Equilibrium.Binding;

internal static class Sorbents
{
    /// <summary>Writes each cell's totals with its exchangers and surfaces in equilibrium with its water, which stays as given.</summary>
    public static void Load(ChemicalSystem system, EquilibriumCells cells)
    {
        int components = system.Tableau.Components.Length;
        int followed = system.Followed;
        SafeSolver? solver = null;
        double[] lastWater = [];
        double[] lastScales = [];
        double[] sorbed = new double[components];
        for (int i = 0; i < cells.Count; i++)
        {
            double[] water = new double[components];
            double[] scales = new double[components];
            for (int k = 0; k < components; k++)
            {
                (water[k], scales[k]) =
                    k < followed
                        ? (CellSolver.PerKilogram * cells.Dissolved(k)[i], 0.0)
                        : (0, CellSolver.PerKilogram * cells.PropertyValues(k - followed)[i]);
            }

            if (!water.AsSpan().SequenceEqual(lastWater) || !scales.AsSpan().SequenceEqual(lastScales))
            {
                lastWater = water;
                lastScales = scales;
                sorbed = Array.Exists(scales, scale => scale > 0)
                    ? Sorbed(solver ??= new(system.Tableau), system, water, scales)
                    : new double[components];
            }

            for (int k = 0; k < followed; k++)
            {
                cells.Total(k)[i] = cells.Dissolved(k)[i] + sorbed[k] / CellSolver.PerKilogram;
            }
        }
    }

    /// <exception cref="ImpossibleWaterException">The water has nothing that could fill an exchanger.</exception>
    private static double[] Sorbed(SafeSolver solver, ChemicalSystem system, double[] water, double[] scales)
    {
        SpeciationResult alone = solver.Solve(new(water, new double[water.Length], [], system.Pe))
            ?? throw new ImpossibleWaterException("the water has no equilibrium");
        SpeciationResult loaded = solver.LoadSolids(alone, scales, system.Pe);
        double[] sorbed = new double[water.Length];
        for (int s = 0; s < loaded.Molalities.Length; s++)
        {
            for (int k = 0; k < sorbed.Length && system.Tableau.Species[s].Kind != ConstituentKind.Aqueous; k++)
            {
                sorbed[k] += system.Tableau.Species[s].Balance[k] * loaded.Molalities[s];
            }
        }

        return sorbed;
    }
}
