using System.Runtime.InteropServices;
using Reactive.Results;

namespace Reactive.Reports.Spatial;

/// <summary>The active cells as boxes between their own tops and bottoms. Neighbours share the corners that coincide.</summary>
/// <param name="Slots">Of each cell.</param>
/// <param name="PointCount">Of distinct corners.</param>
/// <param name="Points">In map coordinates.</param>
/// <param name="Cells">Connectivity, offsets and types.</param>
internal sealed record VtkMesh(int[] Slots, int PointCount, VtkArray Points, VtkArray[] Cells)
{
    private const byte Hexahedron = 12;

    /// <summary>Four cells meet on a vertical line, so a corner that can be shared is among the last eight there.</summary>
    private const int Recent = 8;

    public static VtkMesh Of(MapGrid grid)
    {
        int[] slots = [.. grid.ActiveSlots()];
        List<(int Line, int Previous, double Z)> corners = new(2 * slots.Length);
        int[] latest = new int[(grid.Columns + 1) * (grid.Rows + 1)];
        Array.Fill(latest, -1);
        int Corner(int line, double z)
        {
            for (
                int corner = latest[line], tried = 0;
                corner >= 0 && tried < Recent;
                corner = corners[corner].Previous, tried++
            )
            {
                if (corners[corner].Z == z)
                {
                    return corner;
                }
            }

            corners.Add((line, latest[line], z));
            return latest[line] = corners.Count - 1;
        }

        int[] connectivity = new int[8 * slots.Length];
        int[] anticlockwise = [0, 1, grid.Columns + 2, grid.Columns + 1];
        foreach ((int cell, int slot) in slots.Index())
        {
            (int column, int row, _) = grid.Locate(slot);
            for (int i = 0; i < 4; i++)
            {
                int line = row * (grid.Columns + 1) + column + anticlockwise[i];
                connectivity[8 * cell + 4 + i] = Corner(line, grid.Tops[slot]);
                connectivity[8 * cell + i] = Corner(line, grid.Bottoms[slot]);
            }
        }

        double[] points = new double[3 * corners.Count];
        int next = 0;
        foreach ((int line, _, double z) in CollectionsMarshal.AsSpan(corners))
        {
            (int row, int column) = Math.DivRem(line, grid.Columns + 1);
            (points[next], points[next + 1], points[next + 2]) = grid.OnMap(
                new(column * grid.CellWidth, row * grid.CellHeight, z)
            );
            next += 3;
        }

        return new(
            slots,
            corners.Count,
            VtkArray.Of<double>("points", points, 3),
            [
                VtkArray.Of<int>("connectivity", connectivity),
                VtkArray.Of<int>("offsets", [.. Enumerable.Range(1, slots.Length).Select(cell => 8 * cell)]),
                VtkArray.Of<byte>("types", [.. Enumerable.Repeat(Hexahedron, slots.Length)]),
            ]
        );
    }
}
