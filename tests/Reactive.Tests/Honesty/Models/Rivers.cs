using MathNet.Numerics;

namespace Reactive.Tests.Honesty;

/// <summary>Rivers, in m and s.</summary>
internal static class Rivers
{
    /// <summary>A pulse passes two reaches, between which a tributary may join.</summary>
    public static Trial Reaches(Dice dice)
    {
        double flow = dice.Decades(1, 200);
        double inflow = dice.Chance(0.6) ? Dice.Round(dice.Between(0.1, 1) * flow) : 0;
        Reach upper = Reach.Draw(dice, flow);
        Reach lower = Reach.Draw(dice, flow + inflow);
        double travel = upper.Travel + lower.Travel;
        double loss = dice.Chance(0.7) ? Dice.Round(dice.Decades(0.1, 10) / travel) : 0;
        double duration = Dice.Round(dice.Between(1.2, 2.5) * travel);
        Feed feed = new(dice.Decades(1, 1e5), Dice.Round(dice.Decades(0.02, 1) * travel), duration, "s");

        string outlet = dice.OneOf("free", "semi-infinite");
        LinearPath path = new(new([upper.ToLayer(loss), lower.ToLayer(loss)], "flux", outlet), feed, loss);
        string tributary = inflow == 0 ? "" : $", 'inflow': '{inflow} m3/s'";
        OutputKeys output = new(upper.Length + lower.Length, duration, "s");
        return new(
            $$"""
            'geometry': { 'type': 'river', 'flowRate': '{{flow}} m3/s', 'outlet': '{{outlet}}',
              'reaches': [{ {{upper.Keys}} }, { {{lower.Keys}}{{tributary}} }] },
            {{feed.Solute}},
            'chemistry': [{{feed.Loss(loss)}}],
            {{output.Draw(dice, dice.OneOf("", "'outflow': 'mg/s'"))}}
            """
        )
        {
            Exact = path.Value,
        };
    }

    /// <summary>An amount released at once spreads as a Gaussian. Under exp(−30) of it feels the inlet.</summary>
    public static Trial Spill(Dice dice)
    {
        Reach below = Reach.Draw(dice, dice.Decades(1, 200));
        double velocity = below.Velocity;
        double place = Dice.Round(30 * below.Dispersion / velocity);
        Reach reach = below with { Length = place + below.Length };
        double loss = dice.Chance(0.5) ? Dice.Round(dice.Decades(0.1, 5) / below.Travel) : 0;
        Feed feed = new(dice.Decades(1e5, 1e9), 0, Dice.Round(dice.Between(0.8, 2) * below.Travel), "s");

        double Width(double time) => Math.Sqrt(4 * reach.Dispersion * time);
        double Distance(double x, double time) => (x - place - velocity * time) / Width(time);
        double Left(double time) => feed.Level * Math.Exp(-loss * time);
        double Resident(double x, double time) =>
            time <= 0
                ? 0
                : Left(time)
                    * Math.Exp(-Math.Pow(Distance(x, time), 2))
                    / (Constants.SqrtPi * Width(time) * reach.Area);

        // c − (D / v) ∂c/∂x
        double Effluent(double time) => time <= 0 ? 0 : Resident(reach.Length, time) * (1 + below.Travel / time) / 2;

        double Discharged() => reach.Flow * Integrate.GaussLegendre(Effluent, 0, feed.Duration, order: 1024);
        double stored = Left(feed.Duration) * SpecialFunctions.Erfc(-Distance(reach.Length, feed.Duration)) / 2;
        double? Exact(Entry entry) =>
            entry switch
            {
                { IsResident: true } => Resident(entry.X, entry.Time),
                { Table: "breakthrough" } => Effluent(entry.Time),
                { Table: "peaks" } => Peak.Of(Effluent, feed.Duration, entry.Time),
                { Term: Term.In } => feed.Level,
                { Term: Term.Out } => Discharged(),
                { Term: Term.Consumed } when loss > 0 => feed.Level - Discharged() - stored,
                { Term: Term.Final } => stored,
                _ => 0,
            };

        // Beside the source the peak has no bound.
        OutputKeys output = new(reach.Length, feed.Duration, "s")
        {
            FirstProbe = (place + 0.1 * below.Length) / reach.Length,
        };
        return new(
            $$"""
            'geometry': { 'type': 'river', 'flowRate': '{{reach.Flow}} m3/s', 'outlet': 'semi-infinite',
              'reaches': [{ {{reach.Keys}} }] },
            'species': { 'A': { 'unit': 'mg/m3' } },
            'sources': { 'at': '{{place}} m', 'amounts': { 'A': '{{feed.Level}} mg' } },
            'stages': { 'duration': '{{feed.Duration}} s' },
            'chemistry': [{{feed.Loss(loss)}}],
            {{output.Draw(dice)}}
            """
        )
        {
            Exact = Exact,
        };
    }

    private sealed record Reach(double Length, double Width, double Depth, double Dispersion, double Flow)
    {
        public double Area => Width * Depth;

        public double Velocity => Flow / Area;

        public double Travel => Length / Velocity;

        public string Keys =>
            $"'length': '{Length} m', 'width': '{Width} m', 'depth': '{Depth} m', 'dispersion': '{Dispersion} m2/s'";

        public static Reach Draw(Dice dice, double flow)
        {
            double area = flow / dice.Between(0.2, 1.2);
            double depth = Dice.Round(Math.Sqrt(area / dice.Between(10, 40)));
            return new(dice.Decades(3e3, 4e4), Dice.Round(area / depth), depth, dice.Decades(10, 200), flow);
        }

        public ExactLayer ToLayer(double loss) => new(Length, Area, Flow, Dispersion, p => p + loss);
    }
}
