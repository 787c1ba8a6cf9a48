using Reactive.Engine.Grids;
using Reactive.Models.Aquifers.Boundaries;

namespace Reactive.Engine.Aquifers.Flow;

/// <summary>A bore with one level. Each screened cell feeds it by Thiem's law, from the radius at which Peaceman (1983) finds the cell's head.</summary>
internal sealed class WellExchange : WaterExchange
{
    /// <summary>For a bore about as wide as its cell, whose level is then nearly the cell's head.</summary>
    private const double LeastLogarithm = 0.01;

    private readonly double[] screens;
    private readonly int deepest;
    private double rate;

    public WellExchange(FlowEquations equations, int index)
        : base(equations, index)
    {
        screens = [.. Boundary.Contacts.Select(contact => contact.Share * Screen(contact.Cell))];
        int last = Math.Max(Array.FindLastIndex(screens, screen => screen > 0), 0);
        deepest = Cells[last];
        DeepestLink = Links[last];
    }

    public int DeepestLink { get; }

    public override void SetTime(double time, bool acts)
    {
        rate = acts ? Value(((Well)Boundary).FlowRate, time, "flow rate") : 0;
        if (rate != 0 && screens.Max() == 0)
        {
            throw new CellFailure($"\"{Boundary.Name}\" is screened only where the conductivity is zero", deepest);
        }

        for (int c = 0; c < Cells.Length; c++)
        {
            Conduct(c, acts ? screens[c] : 0);
        }
    }

    public override void Add(double[] heads)
    {
        for (int c = 0; c < Cells.Length; c++)
        {
            Equations.Pass(Links[c], Conductances[c] * Inward(Cells[c], heads[Cells[c]], heads[Node]));
        }

        var (share, slope) = Share(heads[Node]);
        Equations.Supply(FirstPort, rate * share, rate * slope);
    }

    /// <summary>Sets the level at which the screens give what is pumped. Solving for it exactly spares Newton's method the throttle's bend.</summary>
    public void Settle(double[] heads)
    {
        double low = Cells.Min(cell => heads[cell]);
        double high = Cells.Max(cell => heads[cell]);
        for (double stride = 1; Gain(heads, low) < 0 && stride < 1e30; stride *= 4)
        {
            low -= stride;
        }

        for (double stride = 1; Gain(heads, high) > 0 && stride < 1e30; stride *= 4)
        {
            high += stride;
        }

        for (
            double middle = (low + high) / 2;
            high - low > 1e-18 && middle > low && middle < high;
            middle = (low + high) / 2
        )
        {
            (low, high) = Gain(heads, middle) >= 0 ? (middle, high) : (low, middle);
        }

        heads[Node] = AboveBottom(deepest, low);
    }

    public override string? Warning(double[] heads) =>
        Share(heads[Node]).Value < 0.999 ? $"\"{Boundary.Name}\" runs out of water, and pumps less than its rate."
        : rate < 0 && heads[Node] < Medium.Bottoms[deepest] && heads.Max() > Medium.Tops[deepest]
            ? $"The level in \"{Boundary.Name}\" falls below the bottom of its confined layer, so a real well would not give this rate."
        : null;

    private (double Value, double Slope) Share(double level) =>
        rate < 0 && Equations.Network.IsConvertible[deepest]
            ? FlowLaws.Throttle(level - Medium.Bottoms[deepest], Reach(deepest))
            : (1, 0);

    private double Gain(double[] heads, double level)
    {
        double gain = rate * Share(level).Value;
        for (int c = 0; c < Cells.Length; c++)
        {
            gain += screens[c] * Inward(Cells[c], heads[Cells[c]], level).Flow;
        }

        return gain;
    }

    private Passage Inward(int cell, double head, double level)
    {
        double bottom = Medium.Bottoms[cell];
        double top = Medium.Tops[cell];
        if (!Equations.Network.IsConvertible[cell])
        {
            return (top - bottom) * new Passage(head - level, 1, -1);
        }

        (double Value, double Slope) outer = FlowLaws.Potential(head, bottom, top);
        (double Value, double Slope) inner = FlowLaws.Potential(level, bottom, top);
        return new(outer.Value - inner.Value, outer.Slope, -inner.Slope);
    }

    /// <summary>The conductance for each m of screen.</summary>
    private double Screen(int cell)
    {
        double kx = Medium.Kx[cell];
        double ky = Medium.Ky[cell];
        double ratio = Math.Sqrt(ky / kx);
        double radius =
            0.28
            * Math.Sqrt(ratio * Grid.Dx * Grid.Dx + Grid.Dy * Grid.Dy / ratio)
            / (Math.Sqrt(ratio) + 1 / Math.Sqrt(ratio));
        return kx > 0 && ky > 0
            ? 2 * Math.PI * Math.Sqrt(kx * ky) / Math.Max(Math.Log(radius / ((Well)Boundary).Radius), LeastLogarithm)
            : 0;
    }
}
