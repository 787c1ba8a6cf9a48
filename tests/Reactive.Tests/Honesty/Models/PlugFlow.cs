namespace Reactive.Tests.Honesty;

/// <summary>A step or a pulse in a column without any dispersion.</summary>
internal static class PlugFlow
{
    public static Trial Draw(Dice dice)
    {
        double length = dice.Decades(0.1, 100);
        double porosity = dice.Between(0.2, 0.45);
        double velocity = dice.Decades(0.05, 5);
        double kd = dice.Decades(1e-5, 1e-2);
        double speed = velocity / (1 + LinearColumns.BulkDensity * kd / porosity);
        double travel = length / speed;
        double decay = dice.Chance(0.5) ? Dice.Round(dice.Decades(0.1, 5) / travel) : 0;
        double duration = Dice.Round(dice.Between(0.5, 2.5) * travel);
        double pulse = dice.Chance(0.6) ? Dice.Round(dice.Decades(0.02, 0.5) * travel) : duration;
        Feed feed = new(dice.Decades(1, 1e5), pulse, duration, "d");
        double flow = porosity * velocity;
        Conveyor conveyor = new(length, speed, decay, time => flow * feed.At(time), pulse);

        double? Exact(Entry entry) =>
            entry switch
            {
                { Name: "sorbed(A)" } => kd * conveyor.Flux(entry.X, entry.Time) / flow,
                { Name: "water flow" } => entry.MeanRate(time => flow * time),
                { IsResident: true } => conveyor.Flux(entry.X, entry.Time) / flow,
                { Table: "breakthrough" } => conveyor.Flux(length, entry.Time) / flow,
                { Table: "peaks" } => duration > travel ? feed.Level * Math.Exp(-decay * travel) : 0,
                { Table: "outflow" } => entry.MeanRate(conveyor.Discharged),
                { Table: "balance" or "reactions" } => conveyor.Balance(entry.Term, duration),
                _ => null,
            };

        return new(
            $$"""
            'geometry': { 'type': 'column', 'length': '{{length}} m', 'area': '1 m2', 'porosity': {{porosity}},
              'bulkDensity': '{{LinearColumns.BulkDensity}} kg/m3', 'velocity': '{{velocity}} m/d' },
            {{feed.Solute}},
            'chemistry': [{{feed.Decay(decay)}} {{LinearColumns.Sorption($"'isotherm': 'henry', 'kd': '{kd} m3/kg'")}}],
            {{new OutputKeys(length, duration, "d").Draw(dice, dice.OneOf("", "'outflow': 'mg/d'"))}}
            """
        )
        {
            Exact = Exact,
            Steps = conveyor.Steps,
        };
    }
}
