using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>The flows through the faces of single cells, and the boundaries behind them, for path lines.</summary>
internal sealed class Seepage
{
    private readonly IReadOnlyList<Boundary> boundaries;
    private readonly ILookup<int, (int Boundary, int Contact, Side Side)> contacts;
    private readonly Formula porosity;
    private readonly double[] porosities;

    public Seepage(Model model)
    {
        Grid = model.Domain.Aquifer!.Grid;
        boundaries = model.Stages[0].Aquifer!.Boundaries;
        porosity = model.Domain.ByLayer(i =>
            model.Domain.Layers[i] is var layer && layer.Stagnant is { } stagnant
                ? layer.Porosity * (1 - stagnant.WaterShare)
                : layer.Porosity
        );
        porosities = new double[Grid.Count];
        contacts = boundaries
            .SelectMany(
                (boundary, b) =>
                    boundary.Contacts.Select((contact, c) => (contact.Cell, Entry: (b, c, SideOf(boundary, contact))))
            )
            .ToLookup(one => one.Cell, one => one.Entry);
    }

    public AquiferGrid Grid { get; }

    /// <summary>The face at the low or the high end of an axis: eastward, northward or upward.</summary>
    public static Side Face(int axis, bool isHigh) =>
        axis == 0
            ? isHigh
                ? Side.East
                : Side.West
            : axis == 1
                ? isHigh
                    ? Side.North
                    : Side.South
                : isHigh
                    ? Side.Top
                    : Side.Bottom;

    /// <summary>The water that moves in a cell, in m³.</summary>
    public double Water(FlowField flow, int cell) =>
        (porosities[cell] > 0 ? porosities[cell] : porosities[cell] = Grid.At(porosity, cell, 0))
        * Grid.Area
        * flow.Saturated[cell];

    /// <summary>What leaves a cell through a face to the next cell.</summary>
    public double ToNeighbour(FlowField flow, int cell, Side side) =>
        side switch
        {
            Side.East => flow.East[cell],
            Side.North => flow.North[cell],
            Side.Bottom => flow.Down[cell],
            _ => Grid.Beyond(cell, side) is >= 0 and var other
                ? -(
                    side == Side.West ? flow.East
                    : side == Side.South ? flow.North
                    : flow.Down
                )[other]
                : 0,
        };

    /// <summary>What leaves a cell to the boundaries on a face, or inside it, and the one that takes most in this direction of time.</summary>
    public (double Outflow, double Most, string? Name) ToBoundaries(FlowField flow, int cell, Side side, int direction)
    {
        double sum = 0;
        double most = 0;
        string? name = null;
        foreach (var (boundary, contact, _) in contacts[cell].Where(one => one.Side == side))
        {
            double outflow = -flow.Inflows[boundary][contact];
            sum += outflow;
            (most, name) = direction * outflow > most ? (direction * outflow, boundaries[boundary].Name) : (most, name);
        }

        return (sum, most, name);
    }

    /// <summary>Recharge and surface waters pass the top of their cells, which gives path lines their depth.</summary>
    private static Side SideOf(Boundary boundary, Contact contact) =>
        boundary is Recharge or River or Drain or Lake ? Side.Top : contact.Side;
}
