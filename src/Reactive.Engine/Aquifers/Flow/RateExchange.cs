using Reactive.Engine.Algebra;
using Reactive.Models.Aquifers.Boundaries;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>Water that comes at a given rate: recharge, or that of a source. A negative rate ends as its cell runs dry.</summary>
internal sealed class RateExchange(FlowEquations equations, int index) : WaterExchange(equations, index)
{
    private readonly double[] rates = new double[equations.Boundaries[index].Contacts.Count];
    private bool runsOff;

    public override void SetTime(double time, bool acts)
    {
        Array.Clear(rates);
        double[] given =
            !acts ? []
            : Boundary is Recharge recharge ? Values(recharge.Rate, time, "rate")
            : Values(((PointRelease)Boundary).Source.Flow, time, "flow rate");
        for (int c = 0; c < given.Length; c++)
        {
            bool isSealed = Boundary is Recharge && Medium.IsSealed(Cells[c]);
            runsOff |= isSealed && given[c] != 0;
            rates[c] = isSealed ? 0 : given[c] * (Boundary is Recharge ? Grid.Area : Boundary.Contacts[c].Share);
        }
    }

    [MethodImpl(Field.Hot)]
    public override void Add(double[] heads)
    {
        for (int c = 0; c < rates.Length; c++)
        {
            int cell = Cells[c];
            var (share, slope) =
                rates[c] < 0 && Equations.Network.IsConvertible[cell]
                    ? FlowLaws.Throttle(heads[cell] - Medium.Bottoms[cell], Reach(cell))
                    : (1, 0);
            Equations.Supply(FirstPort + c, rates[c] * share, rates[c] * slope);
        }
    }

    public override string? Warning(double[] heads) =>
        runsOff ? "Cells without any conductivity take no recharge." : null;
}
