using Reactive.Models.Aquifers.Boundaries;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>A lake, whose level follows from what its bed, its streams and the weather give and take.</summary>
internal sealed class LakeExchange(FlowEquations equations, int index) : WaterExchange(equations, index)
{
    /// <summary>The depth, in m, over which a cell comes to count as open water and withdrawals start.</summary>
    private const double Shallows = 0.01;

    /// <summary>About how far the level stands over the overflow, in m, when all that the lake gets is spilt.</summary>
    private const double Surcharge = 1e-5;

    private double[] beds = [];
    private double[] rain = [];
    private double inflow;
    private double weir;

    public Lake Lake => (Lake)Boundary;

    public override bool IsLinear => false;

    public override IEnumerable<double> Levels => [Lake.Level];

    /// <summary>Its deepest point.</summary>
    public double Floor { get; private set; }

    public override void SetTime(double time, bool acts)
    {
        beds = Values(Lake.Bed, time, "bed");
        (inflow, rain) = acts
            ? (Value(Lake.Inflow, time, "inflow"), Values(Lake.Precipitation, time, "precipitation"))
            : (0, new double[Cells.Length]);
        double[] leakances = Values(Lake.Leakance, time, "leakance");
        Floor = beds.Min();
        weir = Math.Abs(inflow) / Surcharge;
        for (int c = 0; c < Cells.Length; c++)
        {
            Conduct(c, acts ? leakances[c] * Grid.Area : 0);
            weir +=
                (
                    Math.Abs(rain[c]) * Grid.Area
                    + 0.1 * Math.Min(Conductances[c], Medium.Kx[Cells[c]] * Grid.Thickness(Cells[c]))
                ) / Surcharge;
        }
    }

    /// <summary>In m³, and the area under water.</summary>
    public (double Volume, double Capacity) Storage(double level)
    {
        double depths = 0;
        int wet = 0;
        foreach (double bed in beds)
        {
            (depths, wet) = level >= bed ? (depths + level - bed, wet + 1) : (depths, wet);
        }

        return (depths * Grid.Area, wet * Grid.Area);
    }

    public override void Add(double[] heads)
    {
        double level = heads[Node];
        var (share, slope) = inflow < 0 ? FlowLaws.Throttle(level - Floor, Shallows) : (1, 0);
        double gain = inflow * share;
        slope = inflow * slope;
        for (int c = 0; c < Cells.Length; c++)
        {
            Passage seepage = Conductances[c] * FlowLaws.Leak(heads[Cells[c]], level, AboveBottom(Cells[c], beds[c]));
            Equations.Pass(Links[c], seepage);

            // Rain on a growing area weakens the matrix's diagonal, so its slope counts only as far as a perched bed's loss outweighs it.
            double most = seepage.ByFrom == 0 ? -0.999 * seepage.ByTo : 0;
            var (open, opening) = FlowLaws.Throttle(level - beds[c], Shallows);
            gain += rain[c] * Grid.Area * open;
            slope += Math.Min(rain[c] * Grid.Area * opening, most);
        }

        (gain, slope) = level >= Lake.Overflow ? (gain - weir * (level - Lake.Overflow), slope - weir) : (gain, slope);
        Equations.Supply(FirstPort, gain, slope);
    }

    public override string? Warning(double[] heads) =>
        heads[Node] < Floor + Shallows && Lake.Level >= Floor + Shallows ? $"\"{Boundary.Name}\" runs dry." : null;
}
