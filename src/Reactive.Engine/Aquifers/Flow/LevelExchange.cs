using Reactive.Engine.Algebra;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>A given level behind a conductance: a river, a drain or a fixed head. A head that is held in a cell has none.</summary>
internal sealed class LevelExchange(FlowEquations equations, int index) : WaterExchange(equations, index)
{
    private double[] levels = [];
    private double[] beds = [];
    private bool acts;

    public override bool IsLinear => Boundary is FixedHead && base.IsLinear;

    public override IEnumerable<double> Levels => acts ? levels : [];

    public override void SetTime(double time, bool acts)
    {
        this.acts = acts;
        double[] leakances = [];
        if (acts)
        {
            (levels, beds, leakances) = Boundary switch
            {
                River river => (
                    Values(river.Stage, time, "stage"),
                    Values(river.Bed, time, "bed"),
                    Values(river.Leakance, time, "leakance")
                ),
                Drain drain => (
                    Values(drain.Elevation, time, "elevation"),
                    Values(drain.Elevation, time, "elevation"),
                    Values(drain.Leakance, time, "leakance")
                ),
                _ => (Values(((FixedHead)Boundary).Head, time, "head"), beds, leakances),
            };
        }

        for (int c = 0; Boundary is not FixedHead && c < Cells.Length; c++)
        {
            Conduct(c, acts ? leakances[c] * Grid.Area : 0);
        }
    }

    /// <summary>Takes those of a fixed head's cells and faces that are not yet taken.</summary>
    public void Claim(HashSet<(int Cell, Side Side)> taken, List<(int Port, double Head)> held)
    {
        for (int c = 0; Boundary is FixedHead && c < Cells.Length; c++)
        {
            Side side = Boundary.Contacts[c].Side;
            bool wins = acts && taken.Add((Cells[c], side));
            Conduct(c, wins && side != Side.None ? Medium.ToFace(Cells[c], side) : 0);
            if (wins && side == Side.None)
            {
                held.Add((FirstPort + c, levels[c]));
            }
        }
    }

    [MethodImpl(Field.Hot)]
    public override void Add(double[] heads)
    {
        for (int c = 0; c < Cells.Length; c++)
        {
            Passage passage = Conductances[c] > 0 ? Conductances[c] * Into(c, Cells[c], heads[Cells[c]]) : default;
            Equations.Supply(FirstPort + c, passage.Flow, passage.ByTo);
        }
    }

    private Passage Into(int contact, int cell, double head) =>
        Boundary is not FixedHead ? FlowLaws.Leak(levels[contact], head, AboveBottom(cell, beds[contact]))
        : !Equations.Network.IsConvertible[cell] || Boundary.Contacts[contact].Side is Side.Top or Side.Bottom
            ? FlowLaws.Leak(levels[contact], head, AboveBottom(cell, double.NegativeInfinity))
        : FlowLaws.Dupuit(
            levels[contact],
            Medium.Bottoms[cell],
            Medium.Tops[cell],
            head,
            Medium.Bottoms[cell],
            Medium.Tops[cell]
        );
}
