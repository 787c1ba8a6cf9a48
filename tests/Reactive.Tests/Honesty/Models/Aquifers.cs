namespace Reactive.Tests.Honesty;

internal static class Aquifers
{
    /// <summary>A plume from a point source, which a well may catch. One probe lies in its faint fringe.</summary>
    public static Trial Plume(Dice dice)
    {
        const double Length = 400;
        const double Thickness = 10;
        double conductivity = dice.Decades(2, 50);
        double drop = dice.Between(0.5, 3);
        double porosity = dice.Between(0.15, 0.35);
        double kd = dice.Decades(1e-5, 1e-3);
        double flux = conductivity * drop / Length;
        double travel = (porosity + LinearColumns.BulkDensity * kd) * Length / flux;
        double duration = Dice.Round(dice.Decades(0.2, 2) * travel);
        double release = Dice.Round(dice.Decades(0.03, 1) * duration);
        Feed feed = new(dice.Decades(1e3, 1e6), release, duration, "d");
        double decay = dice.Chance(0.6) ? Dice.Round(dice.Decades(0.5, 30) / travel) : 0;

        string storage = dice.OneOf("", "", $"'storativity': {dice.Decades(1e-3, 0.1)}, ");
        double pumping = Dice.Round(dice.Between(20, 120) * flux * Thickness);
        string well = dice.OneOf(
            "",
            $$"""
            { 'type': 'well', 'name': 'pump', 'at': ['290 m', '110 m'], 'flowRate': '-{{pumping}} m3/d',
              'from': '{{Dice.Round(dice.Between(0.1, 0.6) * duration)}} d' }
            """
        );
        string times = $"'times': ['{Dice.Round(dice.Between(0.1, 0.9) * duration)} d', '{duration} d']";
        string places = "'positions': [['150 m', '90 m'], ['250 m', '130 m'], ['350 m', '50 m']]";
        string profiles = dice.OneOf("", $"'profiles': {{ {times} }},", $"'profiles': {{ {times}, {places} }},");
        return new(
            $$"""
            'geometry': { 'type': 'aquifer', 'size': ['{{Length}} m', '200 m'], 'cells': [20, 10],
              'top': '{{Thickness}} m', 'bottom': '0 m', 'conductivity': '{{conductivity}} m/d', {{storage}}
              'porosity': {{porosity}}, 'bulkDensity': '{{LinearColumns.BulkDensity}} kg/m3',
              'dispersivity': '{{dice.Decades(3, 30)}} m', 'boundaries': [
                { 'type': 'head', 'name': 'west', 'side': 'west', 'head': '{{20 + drop}} m' },
                { 'type': 'head', 'name': 'east', 'side': 'east', 'head': '20 m' }, {{well}}] },
            'species': { 'A': { 'unit': 'mg/m3' } },
            'sources': { 'at': ['70 m', '90 m'], 'rates': { 'A': '{{feed.Level}} mg/d' }, 'until': '{{release}} d' },
            'chemistry': [{{feed.Decay(decay)}} {{LinearColumns.Sorption($"'isotherm': 'henry', 'kd': '{kd} m3/kg'")}}],
            'stages': { 'duration': '{{duration}} d' },
            'output': { 'probes': { 'core': ['190 m', '90 m'], 'fringe': ['330 m', '170 m'] }, {{profiles}}
              {{new OutputKeys(Length, duration, "d").Times(dice)}} }
            """
        );
    }
}
