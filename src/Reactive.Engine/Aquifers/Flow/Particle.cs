using Reactive.Models.Aquifers.Grids;
using Reactive.Results;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>
/// A drop of water, moved by Pollock's (1988) method: in a cell each component of the velocity is linear between its two faces,
/// so the path is known exactly. It ends in a cell where a boundary takes half the water or more. The direction is −1 against the flow.
/// </summary>
internal sealed class Particle(Seepage seepage, int direction)
{
    public const string Stagnant = "stagnant";

    private readonly AquiferGrid grid = seepage.Grid;

    /// <summary>Along each axis: the place as a share of the cell's water, and its rate of change at the low and the high face.</summary>
    private readonly double[] at = new double[3];
    private readonly double[] low = new double[3];
    private readonly double[] high = new double[3];
    private FlowField flow = null!;
    private int cell;
    private double age;

    /// <summary>In m and s.</summary>
    public List<(Point Place, double Age)> Track { get; } = [];

    /// <summary>Returns false if there is no water at or under that place.</summary>
    public bool Release(Point start, FlowField flow)
    {
        int[] stack = grid.Stack(start.X, start.Y);
        int[] wet = Array.FindAll(stack, one => flow.Saturated[one] > 0);
        if (wet.Length == 0)
        {
            Track.Add((start with { Z = start.Z ?? (stack.Length > 0 ? grid.Bottom(stack[^1]) : 0) }, 0));
            return false;
        }

        this.flow = flow;
        cell = wet.FirstOrDefault(one => !(start.Z < grid.Bottom(one)), wet[^1]);
        at[0] = Math.Clamp(start.X / grid.Dx - grid.ColumnOf(cell), 0, 1);
        at[1] = Math.Clamp(start.Y / grid.Dy - grid.RowOf(cell), 0, 1);
        at[2] = start.Z is { } z ? Math.Clamp((z - grid.Bottom(cell)) / flow.Saturated[cell], 0, 1) : 0.5;
        Mark();
        return true;
    }

    /// <summary>Moves on in one flow up to an age. Returns why the line ends before that, if it does.</summary>
    public string? Drift(FlowField flow, double until)
    {
        this.flow = flow;

        // Water runs downhill in head, so in one flow it meets no cell twice; only rounding could make it circle.
        for (int crossings = 0; crossings <= grid.Count; crossings++)
        {
            if (age >= until)
            {
                return null;
            }

            double water = seepage.Water(flow, cell);
            double onward = FindVelocities(water > 0 ? water : 1);
            if (
                seepage.ToBoundaries(flow, cell, Side.None, direction) is (var taken, _, { } sink)
                && direction * taken >= onward
            )
            {
                return sink;
            }

            var (axis, isHigh, time) = water > 0 ? Exit() : Fall();
            if (time >= until - age)
            {
                if (double.IsInfinity(until))
                {
                    return seepage.ToBoundaries(flow, cell, Side.None, direction).Name ?? Stagnant;
                }

                Move(water > 0 ? until - age : 0);
                age = until;
                Mark();
                return null;
            }

            Move(time);
            age += time;
            at[axis] = isHigh ? 1 : 0;
            Mark();
            Side face = Seepage.Face(axis, isHigh);
            var (_, most, name) = seepage.ToBoundaries(flow, cell, face, direction);
            if (grid.Beyond(cell, face) < 0 || most > Math.Max(direction * seepage.ToNeighbour(flow, cell, face), 0))
            {
                return name ?? Stagnant;
            }

            cell = grid.Beyond(cell, face);
            at[axis] = isHigh ? 0 : 1;
        }

        return Stagnant;
    }

    /// <summary>Adds the present place to the track, unless no time has passed.</summary>
    public void Mark()
    {
        if (Track.Count == 0 || age > Track[^1].Age)
        {
            Track.Add(
                (
                    new(
                        (grid.ColumnOf(cell) + at[0]) * grid.Dx,
                        (grid.RowOf(cell) + at[1]) * grid.Dy,
                        grid.Bottom(cell) + at[2] * flow.Saturated[cell]
                    ),
                    age
                )
            );
        }
    }

    /// <summary>Returns what leaves through the faces, in m³/s.</summary>
    private double FindVelocities(double water)
    {
        double Outward(Side side) =>
            direction
            * (seepage.ToNeighbour(flow, cell, side) + seepage.ToBoundaries(flow, cell, side, direction).Outflow)
            / water;
        double leaves = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            low[axis] = -Outward(Seepage.Face(axis, false));
            high[axis] = Outward(Seepage.Face(axis, true));
            leaves += Math.Max(-low[axis], 0) + Math.Max(high[axis], 0);
        }

        return leaves * water;
    }

    private double Velocity(int axis) => low[axis] * (1 - at[axis]) + high[axis] * at[axis];

    private (int Axis, bool IsHigh, double Time) Exit()
    {
        (int Axis, bool IsHigh, double Time) first = (0, false, double.PositiveInfinity);
        for (int axis = 0; axis < 3; axis++)
        {
            double velocity = Velocity(axis);
            double there = velocity > 0 ? high[axis] : low[axis];
            double ratio = there / velocity;
            if (ratio > 0 && velocity != 0)
            {
                double time =
                    ((velocity > 0 ? 1 : 0) - at[axis]) / velocity * (ratio == 1 ? 1 : Math.Log(ratio) / (ratio - 1));
                first = time < first.Time ? (axis, velocity > 0, time) : first;
            }
        }

        return first;
    }

    /// <summary>A dry cell is passed at once, through the face that takes most.</summary>
    private (int Axis, bool IsHigh, double Time) Fall()
    {
        var (axis, isHigh, outflow) = Enumerable
            .Range(0, 6)
            .Select(i => (i / 2, i % 2 == 1, i % 2 == 1 ? high[i / 2] : -low[i / 2]))
            .MaxBy(face => face.Item3);
        return (axis, isHigh, outflow > 0 ? 0 : double.PositiveInfinity);
    }

    private void Move(double time)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            double growth = Math.Min((high[axis] - low[axis]) * time, 700);
            at[axis] = Math.Clamp(
                at[axis]
                    + Velocity(axis)
                        * time
                        * (Math.Abs(growth) < 1e-5 ? 1 + growth / 2 : (Math.Exp(growth) - 1) / growth),
                0,
                1
            );
        }
    }
}
