using Reactive.Engine.Algebra;
using Reactive.Engine.Grids;

namespace Reactive.Engine.Columns.Transport;

/// <summary>Dissolved concentrations at the ends and interfaces of a column, from the conditions that hold there.</summary>
internal static class BoundaryValues
{
    /// <summary>The resident concentration at a face; null where it is better extrapolated from one side.</summary>
    public static double? Resident(ColumnSystem system, int k, int face)
    {
        WaterTransport water = system.Water;
        int n = system.Grid.Cells;
        Field c = system.Partition.Dissolved[k];
        if (face > 0 && face < n)
        {
            double before = water.Conductance(k, face - 1);
            double after = water.Conductance(k, face);
            double joining = water.Flow[face + 1] - water.Flow[face];
            return
                Math.Min(before, after) < Math.Abs(water.Flow[face]) / 2
                || before + after == 0
                || water.Sources.LieOn(face)
                ? null
                : (before * c[face - 1] + after * c[face]) / (before + after + joining);
        }

        var (end, outside, cell, inflow) =
            face == 0
                ? (water.First, water.FirstValues[k], 0, water.Flow[0])
                : (water.Last, water.LastValues[k], n - 1, -water.Flow[n]);
        double conductance = water.Conductance(k, cell);
        return end.Kind switch
        {
            EndKind.Fixed when face == 0 && water.SurfaceConductance(k) is < double.PositiveInfinity and var film => (
                Math.Max(film, inflow) * outside + Math.Max(conductance, -inflow) * c[cell]
            ) / (Math.Max(film, inflow) + Math.Max(conductance, -inflow)),
            EndKind.Fixed when inflow > 0 || conductance > 0 => outside,
            EndKind.Flux when inflow > 0 && end.Water is not null => (inflow * outside + conductance * c[cell])
                / (inflow + conductance),
            EndKind.ThinLayer => system.Bounds.Clamp(k, Effluent(system, k)!.Value),
            EndKind.Flux when conductance > 0 && (conductance > -inflow / 2 || !water.Advects) => c[cell],
            _ => null,
        };
    }

    /// <summary>The flux-averaged concentration of what leaves; null while nothing flows.</summary>
    public static double? Effluent(ColumnSystem system, int k)
    {
        WaterTransport water = system.Water;
        Grid grid = system.Grid;
        Field c = system.Partition.Dissolved[k];
        int face = water.IsReversed ? 0 : grid.Inside;
        double flow = water.Flow[face];
        if (flow == 0)
        {
            return null;
        }

        // Without advection in it, the flux is the dispersive part. Cell means give the face's value at fourth order.
        double carried =
            water.Advects ? 0
            : face == 0 || face == grid.Cells ? Leaving(system, k)
            : Math.Clamp(
                (7 * (c[face - 1] + c[face]) - c[face - 2] - c[face + 1]) / 12,
                Math.Min(c[face - 1], c[face]),
                Math.Max(c[face - 1], c[face])
            );

        // Back-diffusion can turn the net flux inward, and then nothing is in the effluent.
        return Math.Max(
            system.Variables[k].IsSigned ? double.NegativeInfinity : 0,
            carried + water.Fluxes[k]!.At(face, c) / flow
        );
    }

    /// <summary>
    /// The resident value at the downstream face, from a parabola through the last cell means. Where dispersion acts, it has
    /// no slope at the face. Otherwise it stops short of turning, so that the foot of a step does not overshoot.
    /// </summary>
    public static double AtOutlet(ColumnSystem system, int k)
    {
        WaterTransport water = system.Water;
        Field c = system.Partition.Dissolved[k];
        int last = water.IsReversed ? 0 : system.Grid.Cells - 1;
        int upstream = water.IsReversed ? 1 : -1;
        double rise = c[last] - c[last + upstream];
        if ((water.IsReversed ? water.First : water.Last).Kind == EndKind.Flux && water.Conductance(k, last) > 0)
        {
            return system.Bounds.Clamp(k, c[last] + rise / 6);
        }

        double riseBefore = system.Grid.Cells > 2 ? c[last + upstream] - c[last + 2 * upstream] : rise;
        double offset = rise / 2 + (rise - riseBefore) / 3;
        return system.Bounds.Clamp(k, c[last] + Math.Clamp(offset, Math.Min(0, rise), Math.Max(0, rise)));
    }

    /// <summary>In plug flow, what leaves now lies between the last cell and what has just left.</summary>
    private static double Leaving(ColumnSystem system, int k)
    {
        double value = AtOutlet(system, k);
        if (system.Water.Disperses || system.Water.JustLeft[k] is not { } left)
        {
            return value;
        }

        double inside = system.Partition.Dissolved[k][system.Water.IsReversed ? 0 : system.Grid.Cells - 1];
        return Math.Clamp(value, Math.Min(inside, left), Math.Max(inside, left));
    }
}
