namespace Reactive.Tests.Honesty;

/// <summary>Sediments that are mixed, or in which solutes diffuse.</summary>
internal static class Sediments
{
    /// <summary>A solid settles, and is mixed, buried and degraded.</summary>
    public static Trial Bioturbation(Dice dice)
    {
        Seabed bed = Seabed.Draw(dice);
        double mixing = Dice.Round(bed.Burial * bed.Depth / dice.Decades(1, 300));
        double duration = Dice.Round(dice.Between(0.1, 1) * bed.BurialTime);
        double loss = Dice.Round(dice.Decades(0.2, 20) / duration);
        double pulse = dice.Chance(0.5) ? Dice.Round(dice.Decades(0.02, 0.6) * duration) : duration;
        Feed feed = new(dice.Decades(1, 1000), pulse, duration, "yr");

        // The solids are a column's water, and enter with the deposition over their own flux.
        ExactLayer layer = new(bed.Depth, bed.Solids, bed.Solids * bed.Burial, mixing, p => p + loss);
        LinearPath path = new(new([layer]), feed with { Level = feed.Level / layer.DarcyFlux }, loss);
        return new(
            $$"""
            {{bed.Geometry($"'bioturbation': '{mixing} m2/yr'")}},
            {{feed.Solid}},
            'chemistry': [{{feed.Loss(loss)}}],
            {{new OutputKeys(bed.Depth, duration, "yr").Draw(dice)}}
            """
        )
        {
            Exact = entry => entry.Table == "fluxes" ? feed.At(Math.Max(entry.Time, double.Epsilon)) : Of(path, entry),
        };
    }

    /// <summary>A solute diffuses in from the bottom water, and is taken up at first order.</summary>
    public static Trial Uptake(Dice dice)
    {
        Seabed bed = Seabed.Draw(dice);
        double diffusion = dice.Decades(0.005, 0.03);
        double reach = dice.Decades(0.01, 0.5) * bed.Depth;
        double loss = Dice.Round(diffusion / (reach * reach));
        double duration = Dice.Round(dice.Decades(0.3, 10) / loss);
        double pulse = dice.Chance(0.4) ? Dice.Round(dice.Between(0.3, 0.8) * duration) : duration;
        Feed feed = new(dice.Decades(10, 1e4), pulse, duration, "yr");

        ExactLayer layer = new(bed.Depth, bed.Porosity, bed.Porosity * bed.Burial, diffusion, p => p + loss);
        LinearPath path = new(new([layer], "fixed"), feed, loss);
        return new(
            $$"""
            {{bed.Geometry($"'poreDiffusion': '{diffusion} m2/yr'")}},
            {{feed.Solute}},
            'chemistry': [{{feed.Loss(loss)}}],
            {{new OutputKeys(bed.Depth, duration, "yr").Draw(dice)}}
            """
        )
        {
            Exact = entry => Of(path, entry),
        };
    }

    /// <summary>The steady state of organic matter, oxygen and sulfide, which meet in a thin front.</summary>
    public static Trial Diagenesis(Dice dice)
    {
        Seabed bed = Seabed.Draw(dice) with { Depth = dice.Between(0.1, 0.3) };
        double decay = dice.Decades(0.05, 2);
        string mixing = $"'bioturbation': '{dice.Decades(0.3, 10)} cm2/yr * exp(-(x / (5 cm))^2)'";
        string irrigation = dice.OneOf("", $"'irrigation': '{dice.Decades(2, 50)} 1/yr * exp(-x / (4 cm))'");
        string profiles = dice.OneOf("", "'profiles': { 'positions': { 'every': '2.5 mm' } }");
        return new(
            $$"""
            {{bed.Geometry($"{mixing}, {irrigation}")}},
            'species': { 'OM': { 'unit': 'umol/g', 'phase': 'solid' },
              'O2': { 'unit': 'uM' }, 'HS-': { 'unit': 'uM' } },
            'waters': { 'bottom': { 'O2': '{{dice.Between(50, 300)}} uM' } },
            'chemistry': { 'plugin': 'kinetics', 'reactions': [
              { 'equation': 'OM + O2 ->', 'rate': '{{decay}} 1/yr * [OM] * [O2] / ([O2] + 3 uM)' },
              { 'equation': 'OM -> 0.5 HS-', 'rate': '{{decay}} 1/yr * [OM] * 3 uM / ([O2] + 3 uM)' },
              { 'equation': 'HS- + 2 O2 ->', 'rate': '{{dice.Decades(0.2, 200)}} L/umol/yr * [HS-] * [O2]' }] },
            'stages': { 'duration': 'steady', 'water': 'bottom',
              'deposition': { 'OM': '{{dice.Decades(20, 500)}} umol/cm2/yr' } },
            'output': { 'timeUnit': 'yr', 'lengthUnit': 'm', {{profiles}} }
            """
        );
    }

    private static double? Of(LinearPath path, Entry entry) =>
        entry.Table switch
        {
            "fluxes" => path.Influx(entry.Time),
            "rates" => path.Decay * path.Stored(entry.Time),
            _ => path.Value(entry),
        };
}
