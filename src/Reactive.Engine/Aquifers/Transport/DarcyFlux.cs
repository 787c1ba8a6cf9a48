using Reactive.Engine.Aquifers.Flow;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;

namespace Reactive.Engine.Aquifers.Transport;

internal static class DarcyFlux
{
    /// <summary>At each cell's centre, eastward, northward and downward, in m/s: the mean of its opposite faces.</summary>
    public static double[][] Of(
        AquiferGrid grid,
        IReadOnlyList<Boundary> boundaries,
        FlowField flow,
        double[] thickness
    )
    {
        double[][] faces = [flow.East, flow.North, flow.Down];
        double[][] sums =
        [
            [.. flow.East],
            [.. flow.North],
            [.. flow.Down],
        ];
        for (int axis = 0; axis < (grid.Levels > 1 ? 3 : 2); axis++)
        {
            for (int cell = 0; cell < grid.Count; cell++)
            {
                if (faces[axis][cell] != 0)
                {
                    sums[axis][grid.Beyond(cell, Links.Ahead[axis])] += faces[axis][cell];
                }
            }
        }

        foreach (var (b, boundary) in boundaries.Index())
        {
            for (int i = 0; i < boundary.Contacts.Count; i++)
            {
                Side side = boundary is Recharge && grid.Levels > 1 ? Side.Top : boundary.Contacts[i].Side;
                if (side != Side.None)
                {
                    sums[AxisOf(side)][boundary.Contacts[i].Cell] +=
                        (side is Side.West or Side.South or Side.Top ? 1 : -1) * flow.Inflows[b][i];
                }
            }
        }

        for (int cell = 0; cell < grid.Count; cell++)
        {
            double perThickness = thickness[cell] > 0 ? 0.5 / thickness[cell] : 0;
            (sums[0][cell], sums[1][cell], sums[2][cell]) = (
                sums[0][cell] * perThickness / grid.Dy,
                sums[1][cell] * perThickness / grid.Dx,
                sums[2][cell] * 0.5 / grid.Area
            );
        }

        return sums;
    }

    public static int AxisOf(Side side) =>
        side is Side.West or Side.East ? 0
        : side is Side.South or Side.North ? 1
        : 2;
}
