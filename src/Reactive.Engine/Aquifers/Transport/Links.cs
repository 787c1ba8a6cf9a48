using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Flow;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;

namespace Reactive.Engine.Aquifers.Transport;

/// <summary>Four cells around an edge of the grid, with their faces. A is followed by B along the first axis and by C along the second.</summary>
internal readonly record struct Corner(int Plane, int AB, int CD, int AC, int BD);

/// <summary>
/// The ways by which solutes move in an aquifer. The inner ones join two cells: the faces, then a diagonal across each
/// corner, then each pair of screens of a well. The outer ones leave a cell: the boundaries' contacts, then its storage.
/// </summary>
internal sealed class Links
{
    /// <summary>The axes run east, north and down.</summary>
    public static readonly Side[] Ahead = [Side.East, Side.North, Side.Bottom];
    public static readonly Side[] Behind = [Side.West, Side.South, Side.Top];

    public static readonly (int First, int Second)[] Planes = [(0, 1), (0, 2), (1, 2)];

    private readonly IReadOnlyList<Boundary> boundaries;
    private readonly int[] outer;
    private readonly int[] outerStarts;

    public Links(AquiferGrid grid, IReadOnlyList<Boundary> boundaries, bool disperses)
    {
        this.boundaries = boundaries;
        List<(int From, int To, int Axis)> ways = [];
        int[] faceOf = new int[3 * grid.Count];
        for (int i = 0; i < faceOf.Length; i++)
        {
            int beyond = grid.Beyond(i / 3, Ahead[i % 3]);
            faceOf[i] = beyond < 0 ? -1 : ways.Count;
            if (beyond >= 0)
            {
                ways.Add((i / 3, beyond, i % 3));
            }
        }

        Faces = ways.Count;
        Axes = [.. ways.Select(way => (byte)way.Axis)];
        Before = [.. ways.Select(way => grid.Beyond(way.From, Behind[way.Axis]))];
        After = [.. ways.Select(way => grid.Beyond(way.To, Ahead[way.Axis]))];
        List<Corner> corners = [];
        for (int i = 0; i < faceOf.Length && disperses; i++)
        {
            var (first, second) = Planes[i % 3];
            int ab = faceOf[i - i % 3 + first];
            int ac = faceOf[i - i % 3 + second];
            if (ab >= 0 && ac >= 0 && faceOf[3 * ways[ac].To + first] is >= 0 and var cd)
            {
                corners.Add(new(i % 3, ab, cd, ac, faceOf[3 * ways[ab].To + second]));
                ways.Add((i / 3, ways[cd].To, 0));
            }
        }

        Corners = [.. corners];
        ways.AddRange(
            boundaries
                .OfType<Well>()
                .SelectMany(well =>
                    Bore.Pairs(well.Contacts.Count)
                        .Select(pair => (well.Contacts[pair.Upper].Cell, well.Contacts[pair.Lower].Cell, 0))
                )
        );
        Inner = ways.Count;
        To = [.. ways.Select(way => way.To)];
        Contacts = new int[boundaries.Count + 1];
        for (int b = 0; b <= boundaries.Count; b++)
        {
            Contacts[b] = b == 0 ? Inner : Contacts[b - 1] + boundaries[b - 1].Contacts.Count;
        }

        From =
        [
            .. ways.Select(way => way.From),
            .. boundaries.SelectMany(boundary => boundary.Contacts).Select(contact => contact.Cell),
            .. Enumerable.Range(0, grid.Count),
        ];
        Flow = new double[Count];
        outer = [.. Enumerable.Range(Inner, Count - Inner).OrderBy(way => From[way])];
        outerStarts = new int[grid.Count + 1];
        for (int i = 0; i < outer.Length; i++)
        {
            outerStarts[From[outer[i]] + 1] = i + 1;
        }
    }

    public int Faces { get; }

    public int Inner { get; }

    /// <summary>The first way of each boundary, and last that of the storage.</summary>
    public int[] Contacts { get; }

    public int Storage => Contacts[^1];

    public int Count => From.Length;

    public int[] From { get; }

    /// <summary>For the inner ways.</summary>
    public int[] To { get; }

    /// <summary>The water that takes each way, in m³/s.</summary>
    public double[] Flow { get; }

    /// <summary>For each face.</summary>
    public byte[] Axes { get; }

    /// <summary>For each face, the next cell in line before its two, or −1.</summary>
    public int[] Before { get; }

    public int[] After { get; }

    /// <summary>Corner i has the way <see cref="Faces"/> + i.</summary>
    public Corner[] Corners { get; }

    /// <summary>The outer ways that can take anything out of a cell.</summary>
    public ReadOnlySpan<int> Outer(int cell) => outer.AsSpan(outerStarts[cell]..outerStarts[cell + 1]);

    /// <summary>Storage takes what each cell's other flows leave over, so that a uniform concentration stays so however closely the flow was solved.</summary>
    /// <param name="flow">Of the water.</param>
    /// <param name="wetUnder">Where what a source without water releases into a cell meets the water table.</param>
    [MethodImpl(Field.Hot)]
    public void SetFlow(FlowField flow, Func<int, int> wetUnder)
    {
        for (int face = 0; face < Faces; face++)
        {
            Flow[face] = (
                Axes[face] == 0 ? flow.East
                : Axes[face] == 1 ? flow.North
                : flow.Down
            )[From[face]];
        }

        for (int b = 0, way = Faces + Corners.Length; b < boundaries.Count; b++)
        {
            double[] inflows = Bore.FromOutside(boundaries[b], flow.Inflows[b]);
            for (int contact = 0; contact < inflows.Length; contact++)
            {
                Flow[Contacts[b] + contact] = -inflows[contact];
                if (boundaries[b] is PointRelease point)
                {
                    From[Contacts[b] + contact] =
                        inflows[contact] == 0 ? wetUnder(point.Contacts[contact].Cell) : point.Contacts[contact].Cell;
                }
            }

            foreach (var (upper, lower) in Bore.Pairs(boundaries[b] is Well ? inflows.Length : 0))
            {
                Flow[way++] = Bore.Between(flow.Inflows[b], upper, lower);
            }
        }

        Span<double> stored = Flow.AsSpan(Storage);
        stored.Clear();
        for (int way = 0; way < Storage; way++)
        {
            stored[From[way]] -= Flow[way];
            if (way < Inner)
            {
                stored[To[way]] += Flow[way];
            }
        }
    }

    /// <summary>Turns a corner's way from A to D, or else from B to C.</summary>
    public void Turn(int corner, bool fromAToD)
    {
        var (_, ab, cd, _, _) = Corners[corner];
        (From[Faces + corner], To[Faces + corner]) = fromAToD ? (From[ab], To[cd]) : (To[ab], From[cd]);
    }
}
