using Reactive.Models.Aquifers;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>
/// The unknown levels and the ways between them, which all stages share. The nodes are the cells, and then each well and
/// lake. A link joins two nodes, and a port joins one to the outside.
/// </summary>
internal sealed class FlowNetwork
{
    public FlowNetwork(Aquifer aquifer, IReadOnlyList<Boundary> boundaries)
    {
        Grid = aquifer.Grid;
        Nodes = aquifer.Grid.Count;
        NodeOf = new int[boundaries.Count];
        FirstPort = new int[boundaries.Count];
        LinksOf = new int[boundaries.Count][];
        List<int> ports = [];
        List<(int Cell, int Boundary, int Contact)> joints = [];
        for (int b = 0; b < boundaries.Count; b++)
        {
            IReadOnlyList<Contact> contacts = boundaries[b].Contacts;
            bool hasLevel = boundaries[b] is Well or Lake && contacts.Count > 0;
            NodeOf[b] = hasLevel ? Nodes++ : -1;
            FirstPort[b] = ports.Count;
            LinksOf[b] = new int[hasLevel ? contacts.Count : 0];
            ports.AddRange(hasLevel ? [NodeOf[b]] : contacts.Select(contact => contact.Cell));
            joints.AddRange(hasLevel ? contacts.Select((contact, c) => (contact.Cell, b, c)) : []);
        }

        joints.Sort();
        int most = Grid.Count * (Grid.Levels > 1 ? 3 : 2) + joints.Count;
        int links = 0;
        int[] from = new int[most];
        int[] to = new int[most];
        Side[] sides = new Side[most];
        IsConvertible = new bool[Grid.Count];
        for (int cell = 0, next = 0; cell < Grid.Count; cell++)
        {
            int column = Grid.ColumnOf(cell);
            int row = Grid.RowOf(cell);
            int level = Grid.LevelOf(cell);
            IsConvertible[cell] = !aquifer.IsConfined[Grid.LayerOfLevel(level)];
            Link(cell, Grid.CellAt(column + 1, row, level), Side.East);
            Link(cell, Grid.CellAt(column, row + 1, level), Side.North);
            Link(cell, Grid.CellAt(column, row, level + 1), Side.Bottom);
            for (; next < joints.Count && joints[next].Cell == cell; next++)
            {
                LinksOf[joints[next].Boundary][joints[next].Contact] = links;
                Link(cell, NodeOf[joints[next].Boundary], Side.None);
            }
        }

        From = from[..links];
        To = to[..links];
        Sides = sides[..links];
        Ports = [.. ports];

        void Link(int cell, int other, Side side)
        {
            if (other >= 0)
            {
                from[links] = cell;
                to[links] = other;
                sides[links] = side;
                links++;
            }
        }
    }

    public AquiferGrid Grid { get; }

    public int Nodes { get; }

    /// <summary>For each cell, whether it can hold a water table.</summary>
    public bool[] IsConvertible { get; }

    /// <summary>For each link, its cell. They ascend.</summary>
    public int[] From { get; }

    public int[] To { get; }

    /// <summary>For each link, the face of its cell; none towards a well or a lake.</summary>
    public Side[] Sides { get; }

    /// <summary>For each port, its node. A well or a lake has one, and other boundaries have one for each contact.</summary>
    public int[] Ports { get; }

    /// <summary>For each boundary; −1 unless it is a well or a lake.</summary>
    public int[] NodeOf { get; }

    public int[] FirstPort { get; }

    /// <summary>For each contact of a well or a lake.</summary>
    public int[][] LinksOf { get; }
}
