namespace Reactive.Tests.Honesty;

/// <summary>A pulse under a curved isotherm, which has a sharp front and a long tail, or the reverse.</summary>
internal static class Isotherms
{
    public static Trial Draw(Dice dice)
    {
        double length = dice.Decades(0.1, 2);
        double porosity = dice.Between(0.25, 0.45);
        double velocity = dice.Decades(0.1, 2);
        double level = dice.Decades(10, 1e4);
        double retardation = dice.Decades(1.5, 20);
        double travel = retardation * length / velocity;
        double pulse = Dice.Round(dice.Decades(0.2, 1.5) * travel);
        Feed feed = new(level, pulse, Dice.Round(pulse + dice.Between(0.5, 2) * travel), "d");

        // Either isotherm holds this much in the feed.
        double sorbed = Dice.Round((retardation - 1) * porosity * level / LinearColumns.BulkDensity);
        double half = Dice.Round(dice.Decades(0.1, 3) * level);
        double capacity = Dice.Round(sorbed * (half + level) / level);
        string site = dice.OneOf(
            $"'isotherm': 'langmuir', 'capacity': '{capacity} mg/kg', 'halfSaturation': '{half} mg/m3'",
            $"'isotherm': 'freundlich', 'kf': '{sorbed} mg/kg', 'reference': '{level} mg/m3', "
                + $"'exponent': {dice.Between(0.5, 1.3)}"
        );
        string rate = dice.Chance(0.3) ? $", 'rate': '{Dice.Round(dice.Decades(1, 100) / travel)} 1/d'" : "";
        return new(
            $$"""
            'geometry': { 'type': 'column', 'length': '{{length}} m', 'area': '1 m2', 'porosity': {{porosity}},
              'bulkDensity': '{{LinearColumns.BulkDensity}} kg/m3', 'velocity': '{{velocity}} m/d',
              'dispersivity': '{{Dice.Round(length / dice.Decades(5, 60))}} m' },
            {{feed.Solute}},
            'chemistry': {{LinearColumns.Sorption(site + rate)}},
            {{new OutputKeys(length, feed.Duration, "d").Draw(dice, dice.OneOf("", "'outflow': 'mg/d'"))}}
            """
        );
    }
}
