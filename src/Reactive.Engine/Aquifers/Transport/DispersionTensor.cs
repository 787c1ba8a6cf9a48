using Reactive.Engine.Algebra;
using Reactive.Models.Aquifers.Grids;

namespace Reactive.Engine.Aquifers.Transport;

/// <summary>
/// The dispersion of Burnett and Frind (1987), as conductances in m³/s. A cross term becomes a conductance along the
/// diagonal that the flow favours, less half as much across each of that corner's four faces.
/// </summary>
internal sealed class DispersionTensor(AquiferVolumes volumes, Links links, Field along, Field across, Field vertical)
{
    /// <summary>A cross term below this share of the others is the rounding of a flow along an axis.</summary>
    private const double Faint = 1e-5;

    private readonly AquiferGrid grid = volumes.Grid;
    private readonly double[] faces = new double[links.Faces];
    private double[][] flux = [];

    /// <summary>For each face, the mechanical part from the centre before it.</summary>
    public double[] Before { get; } = new double[links.Faces];

    public double[] After { get; } = new double[links.Faces];

    /// <summary>What the cross terms add to each inner way.</summary>
    public double[] Cross { get; } = new double[links.Inner];

    public static double InSeries(double a, double b) => a + b > 0 ? a * (b / (a + b)) : 0;

    /// <summary>Follows the links' flows, and turns their diagonals.</summary>
    [MethodImpl(Field.Hot)]
    public void Update(double[][] darcyFlux)
    {
        flux = darcyFlux;
        for (int face = 0; face < links.Faces; face++)
        {
            Before[face] = Half(links.From[face], links.Axes[face], links.Flow[face]);
            After[face] = Half(links.To[face], links.Axes[face], links.Flow[face]);
            faces[face] = InSeries(Before[face], After[face]);
        }

        Array.Clear(Cross);
        for (int i = 0; i < links.Corners.Length; i++)
        {
            var (plane, ab, cd, ac, bd) = links.Corners[i];
            double cross =
                (
                    CrossAt(links.From[ab], plane)
                    + CrossAt(links.To[ab], plane)
                    + CrossAt(links.From[cd], plane)
                    + CrossAt(links.To[cd], plane)
                ) / 4;

            // No more than keeps the tensor positive, which also closes a corner to which a barrier belongs.
            double most = Math.Sqrt(Math.Min(faces[ab], faces[cd]) * Math.Min(faces[ac], faces[bd]));
            double diagonal = Cross[links.Faces + i] =
                Math.Abs(cross) > Faint * most ? Math.Min(Math.Abs(cross), most) : 0;
            links.Turn(i, fromAToD: cross >= 0);
            foreach (int face in (ReadOnlySpan<int>)[ab, cd, ac, bd])
            {
                Cross[face] -= diagonal / 2;
            }
        }
    }

    /// <summary>The mechanical conductance from a cell's centre to a face that this much water passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Half(int cell, int axis, double flow)
    {
        double length = Length(cell, axis);
        double area = grid.Area * volumes.Thickness[cell] / length;
        double normal = flow / area;
        double level = axis == 2 ? 0 : flux[1 - axis][cell];
        double steep =
            axis == 2 ? flux[0][cell] * flux[0][cell] + flux[1][cell] * flux[1][cell] : flux[2][cell] * flux[2][cell];
        double speed = Math.Sqrt(normal * normal + level * level + steep);
        return speed > 0
            ? 2
                * area
                / length
                * (along[cell] * normal * normal + across[cell] * level * level + vertical[cell] * steep)
                / speed
            : 0;
    }

    /// <summary>The same for a unit of pore diffusion, in m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Diffusive(int cell, int axis) => 2 * volumes.Water[cell] / (Length(cell, axis) * Length(cell, axis));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Length(int cell, int axis) =>
        axis == 0 ? grid.Dx
        : axis == 1 ? grid.Dy
        : volumes.Thickness[cell];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CrossAt(int cell, int plane)
    {
        double x = flux[0][cell];
        double y = flux[1][cell];
        double z = flux[2][cell];
        double speed = Math.Sqrt(x * x + y * y + z * z);
        return speed > 0
            ? (along[cell] - (plane == 0 ? across : vertical)[cell])
                * (
                    plane == 0 ? x * y
                    : plane == 1 ? x * z
                    : y * z
                )
                / speed
                * Length(cell, 2 - plane)
            : 0;
    }
}
