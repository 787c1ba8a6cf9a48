namespace Reactive.Tests.Honesty;

/// <summary>Fallout in a lake sediment that nothing mixes.</summary>
internal static class Burial
{
    /// <summary>A bell of deposition, which leaves a narrow peak but no step.</summary>
    public static Trial Smooth(Dice dice)
    {
        Seabed bed = Seabed.Draw(dice);
        double duration = Dice.Round(dice.Between(0.4, 1.1) * bed.BurialTime);
        double width = Dice.Round(dice.Decades(0.02, 0.1) * duration);
        double middle = Dice.Round(dice.Between(5 * width, 0.8 * duration));
        Feed feed = new(dice.Decades(1, 1000), duration, duration, "yr");
        string bell = $"{feed.Level} mg/m2/yr * exp(-((t - {middle} yr) / ({width} yr))^2)";
        string keys = $$"""
            'species': { 'A': { 'unit': 'mg/kg', 'phase': 'solid' } },
            {{feed.Stages($"'deposition': {{ 'A': '{bell}' }}", "")}}
            """;

        double Influx(double time) => feed.Level * Math.Exp(-Math.Pow((time - middle) / width, 2));
        return Bury(dice, bed, feed, keys, Influx) with { Steps = _ => [] };
    }

    /// <summary>Deposition that starts and stops at once, which leaves a layer between two steps.</summary>
    public static Trial Square(Dice dice)
    {
        Seabed bed = Seabed.Draw(dice);
        double duration = Dice.Round(dice.Between(0.4, 1.1) * bed.BurialTime);
        double pulse = dice.Chance(0.7) ? Dice.Round(dice.Decades(0.03, 0.6) * duration) : duration;
        Feed feed = new(dice.Decades(1, 1000), pulse, duration, "yr");
        return Bury(dice, bed, feed, feed.Solid, feed.At);
    }

    private static Trial Bury(Dice dice, Seabed bed, Feed feed, string keys, Func<double, double> influx)
    {
        double decay = dice.Chance(0.6) ? Dice.Round(dice.Decades(0.2, 4) / feed.Duration) : 0;
        Conveyor conveyor = new(bed.Depth, bed.Burial, decay, influx, feed.Pulse);

        double? Exact(Entry entry) =>
            entry switch
            {
                { IsResident: true } => conveyor.Flux(entry.X, entry.Time) / (bed.Solids * bed.Burial),
                { Table: "fluxes" } => influx(Math.Max(entry.Time, double.Epsilon)),
                { Table: "rates" } => decay * conveyor.Balance(Term.Final, entry.Time),
                { Table: "balance" or "reactions" } => conveyor.Balance(entry.Term, feed.Duration),
                _ => null,
            };

        return new(
            $$"""
            {{bed.Geometry("")}},
            {{keys}},
            'chemistry': [{{feed.Decay(decay)}}],
            {{new OutputKeys(bed.Depth, feed.Duration, "yr").Draw(dice)}}
            """
        )
        {
            Exact = Exact,
            Steps = conveyor.Steps,
        };
    }
}
