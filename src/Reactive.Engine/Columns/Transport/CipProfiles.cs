using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;

namespace Reactive.Engine.Columns.Transport;

/// <summary>
/// CIP-CSL2 (Yabe et al. 2001): each cell holds the parabola that has its mean and the values on its two faces.
/// Between steps a face's value is kept as its excess over what the cells interpolate, so it follows whatever
/// dispersion and reactions do to them. A face's value is that upstream of any tributary.
/// </summary>
internal sealed class CipProfiles(Grid grid, WaterTransport water, int variables)
{
    private readonly Field[] excess = Field.Several(variables, grid.Cells);
    private readonly Field arriving = new(grid.Cells);
    private readonly Field advected = new(grid.Cells);
    private bool isReversed;

    /// <summary>For each face, by how much the mean of what passes exceeds the cell upstream.</summary>
    public Field Offsets { get; } = new(grid.Cells);

    private int Along => isReversed ? -1 : 1;

    private int First => isReversed ? grid.Cells - 1 : 0;

    /// <summary>Follows each face upstream for a step. <paramref name="c"/> has a value beyond either end.</summary>
    [MethodImpl(Field.Hot)]
    public void Trace(int k, double step, Field c, Field mobility)
    {
        if (isReversed != water.IsReversed)
        {
            Array.ForEach(excess, static field => field.Clear());
            isReversed = water.IsReversed;
        }

        double back = c[First - Along];
        for (int passed = 0, cell = First; passed < grid.Cells; passed++, cell += Along)
        {
            int face = Exit(cell);
            double mean = c[cell];
            double next = Undiluted(c, cell);
            double front = Math.Min(
                Math.Max(Interpolate(c, cell) + excess[k][face], Math.Min(mean, next)),
                Math.Max(mean, next)
            );
            double courant = Math.Clamp(
                step
                    * Math.Abs(water.Flow[face])
                    * grid.InverseWater[cell]
                    * (mobility[cell] + mobility[cell + Along])
                    / 2,
                0,
                1
            );

            // At the share s of the cell upstream from the face, the parabola is front + 2 slope s + 3 curve s².
            double curve = front + back - 2 * mean;
            double slope = mean - front - curve;
            Offsets[face] = front + courant * (slope + courant * curve) - mean;
            arriving[face] = front + courant * (2 * slope + 3 * courant * curve);
            back = front * Dilution(cell);
        }
    }

    /// <summary>Keeps the new values on the faces, given what has passed them.</summary>
    [MethodImpl(Field.Hot)]
    public void Keep(int k, Field c, Field mobility, Field passed)
    {
        for (int cell = 0; cell < grid.Cells; cell++)
        {
            advected[cell] = c[cell] + mobility[cell] * (passed[cell] - passed[cell + 1]) * grid.InverseWater[cell];
        }

        for (int cell = 0; cell < grid.Cells; cell++)
        {
            excess[k][Exit(cell)] = arriving[Exit(cell)] - Interpolate(advected, cell);
        }
    }

    private int Exit(int cell) => isReversed ? cell : cell + 1;

    private bool IsLast(int cell) => cell == grid.Cells - 1 - First;

    /// <summary>The share of the next cell's flow that comes from this one.</summary>
    private double Dilution(int cell) =>
        !IsLast(cell) && water.Flow[Exit(cell + Along)] is not 0 and var onward ? water.Flow[Exit(cell)] / onward : 1;

    /// <summary>What the next cell would hold without a tributary between.</summary>
    private double Undiluted(Field c, int cell) =>
        Dilution(cell) is > 0 and var share ? c[cell + Along] / share : c[cell];

    /// <summary>On the face by which water leaves a cell; linear in the volume of water.</summary>
    private double Interpolate(Field c, int cell) =>
        IsLast(cell)
            ? c[cell]
            : c[cell]
                + (Undiluted(c, cell) - c[cell]) * grid.Water[cell] / (grid.Water[cell] + grid.Water[cell + Along]);
}
