using System.Numerics;

namespace Reactive.Tests.Honesty;

/// <summary>Columns with dispersion, linear sorption and first-order loss.</summary>
internal static class LinearColumns
{
    /// <summary>In kg/m3.</summary>
    public const double BulkDensity = 1600;

    /// <summary>A nuclide crosses clay. Decay, or the shortness of the run, leaves down to 1e-12 of it.</summary>
    public static Trial Barrier(Dice dice)
    {
        double length = dice.Decades(0.5, 50);
        double porosity = dice.Between(0.1, 0.4);
        double diffusion = dice.Decades(3e-4, 1e-2);
        double kd = dice.Decades(1e-5, 0.1);
        double velocity = dice.Chance(0.5) ? 0 : Dice.Round(dice.Decades(0.1, 5) * diffusion / length);
        double retardation = 1 + BulkDensity * kd / porosity;
        double crossing = retardation * length * length / diffusion;

        // What passes is about exp(−√(λ τ)) in the steady state, and exp(−τ / 4t) at first.
        double attenuation = -Math.Log(dice.Decades(1e-12, 1e-2));
        bool decaysInside = dice.Chance(0.5);
        double decay = Dice.Round((decaysInside ? attenuation * attenuation : dice.Decades(0.1, 10)) / crossing);
        double duration = Dice.Round(crossing / attenuation * (decaysInside ? dice.Between(0.7, 3) : 0.25));
        double pulse = dice.Chance(0.3) ? Dice.Round(dice.Between(0.05, 0.7) * duration) : duration;
        Feed feed = new(dice.Decades(1, 1e5), pulse, duration, "yr");

        string inlet = velocity == 0 ? "fixed" : dice.OneOf("fixed", "flux");
        string outlet = dice.OneOf("clean", "semi-infinite", velocity == 0 ? "closed" : "free");
        ExactLayer layer = new(length, porosity, porosity * velocity, diffusion, p => (p + decay) * retardation);
        LinearPath path = new(new([layer], inlet, outlet), feed, decay) { Sorbed = _ => kd };
        string outflow = outlet == "closed" ? "" : dice.OneOf("", "'outflow': 'mg/yr'", "'outflow': 'mg/yr'");
        return new(
            $$"""
            {{Geometry(path.Column, "yr")}},
            {{feed.Solute}},
            'chemistry': [{{feed.Decay(decay)}} {{Sorption($"'isotherm': 'henry', 'kd': '{kd} m3/kg'")}}],
            {{new OutputKeys(length, duration, "yr").Draw(dice, outflow, dice.OneOf("", LinearPath.Dose))}}
            """
        )
        {
            Exact = path.Value,
        };
    }

    /// <summary>Germs die off in a river bank, by 2 to 12 powers of ten.</summary>
    public static Trial Removal(Dice dice)
    {
        double length = dice.Decades(1, 100);
        double porosity = dice.Between(0.2, 0.45);
        double velocity = dice.Decades(0.1, 5);
        double dispersion = Dice.Round(velocity * length / dice.Decades(5, 200));

        // The steady profile is exp(−m x), with λ = v m + D m².
        double decline = -Math.Log(dice.Decades(1e-12, 1e-2)) / length;
        double loss = Dice.Round(velocity * decline + dispersion * decline * decline);
        double duration = Dice.Round(dice.Between(1, 3) * length / velocity);
        double pulse = dice.Chance(0.3) ? Dice.Round(dice.Between(0.05, 0.5) * duration) : duration;
        Feed feed = new(dice.Decades(1, 1e5), pulse, duration, "d");

        ExactLayer layer = new(length, porosity, porosity * velocity, dispersion, p => p + loss);
        LinearPath path = new(WithEnds(dice, [layer]), feed, loss);
        return new(
            $$"""
            {{Geometry(path.Column, "d")}},
            {{feed.Solute}},
            'chemistry': [{{feed.Loss(loss)}}],
            {{new OutputKeys(length, duration, "d").Draw(dice, dice.OneOf("", "'outflow': 'mg/d'"))}}
            """
        )
        {
            Exact = path.Value,
        };
    }

    /// <summary>A short pulse, whose peak may fall between the output times.</summary>
    public static Trial Pulse(Dice dice) =>
        Sorbing(dice, dice.Decades(3, 3000), dice.Decades(0.005, 0.5), dice.Between(1.2, 3), firstOutput: 0);

    /// <summary>A full column is rinsed, and only the tail is asked for.</summary>
    public static Trial Rinse(Dice dice)
    {
        const double Filling = 3;
        double peclet = dice.Decades(3, 100);

        // After n pore volumes about exp(−Pe (n − 1)² / 4n) is left.
        double half = 1 - 2 * Math.Log(dice.Decades(1e-12, 1e-2)) / peclet;
        double rinsing = half + Math.Sqrt(half * half - 1);
        return Sorbing(dice, peclet, Filling, Filling + 1.3 * rinsing, firstOutput: Filling + rinsing);
    }

    /// <summary>A bromide pulse in a column in which gypsum is listed, but never forms.</summary>
    public static Trial BesideMineral(Dice dice)
    {
        double length = dice.Decades(0.1, 2);
        double porosity = dice.Between(0.25, 0.45);
        double velocity = dice.Decades(0.1, 2);
        double dispersion = Dice.Round(velocity * length / dice.Decades(10, 250));
        double travel = length / velocity;
        double duration = Dice.Round(dice.Between(1.5, 4) * travel);
        Feed feed = new(dice.Decades(0.1, 5), Dice.Round(dice.Decades(0.03, 0.5) * travel), duration, "d");
        ExactLayer layer = new(length, porosity, porosity * velocity, dispersion);
        LinearPath path = new(WithEnds(dice, [layer]) with { Inlet = "flux" }, feed, 0);

        const string Pore = "'pH': 6, 'Ca': '1 mmol/kgw', 'S(6)': '1 mmol/kgw'";
        string tracer = $"{Pore}, 'Na': '{feed.Level} mmol/kgw', 'Br': '{feed.Level} mmol/kgw'";
        double protons = Speciation.Total(Pore, "protons");
        double fedProtons = Speciation.Total(tracer, "protons");
        double? Exact(Entry entry) =>
            entry switch
            {
                { Table: not "balance" } => path.Value(entry with { Name = "A" }),
                { Name: "Br" or "Na" } => Speciation.MillimolesPerMole * path.BalanceOver(0, feed.Level, entry.Term),
                { Name: "protons" } => Speciation.MillimolesPerMole * path.BalanceOver(protons, fedProtons, entry.Term),
                { Name: "Ca" or "S(6)" } => Speciation.MillimolesPerMole * path.BalanceOver(1, 1, entry.Term),
                { Name: "S" } => path.BalanceOver(1, 1, entry.Term),
                _ => null,
            };

        return new(
            $$"""
            {{Geometry(path.Column, "d")}},
            'waters': { 'pore': { {{Pore}} }, 'tracer': { {{tracer}} } },
            'initial': { 'water': 'pore' },
            'chemistry': { 'plugin': 'equilibrium', 'minerals': { 'Gypsum': 0 } },
            {{feed.Stages("'water': 'tracer'", "'water': 'pore'")}},
            {{new OutputKeys(length, duration, "d").Draw(dice, "'quantities': 'Br [mmol/kgw]'")}}
            """
        )
        {
            Exact = Exact,
        };
    }

    public static string Sorption(string site) => $"{{ 'plugin': 'sorption', 'species': 'A', 'sites': {{ {site} }} }}";

    /// <summary>One or two layers with instant and slow sorption. Times are in retarded travel times.</summary>
    private static Trial Sorbing(Dice dice, double peclet, double pulse, double end, double firstOutput)
    {
        double length = dice.Decades(0.1, 10);
        double porosity = dice.Between(0.25, 0.45);
        double velocity = dice.Decades(0.05, 5);
        double dispersion = Dice.Round(velocity * length / peclet);
        double kd = dice.Decades(1e-5, 1e-2);
        double travel = (1 + BulkDensity * kd / porosity) * length / velocity;
        double decay = dice.Chance(0.3) ? Dice.Round(dice.Decades(0.05, 2) / travel) : 0;
        double instant = dice.Chance(0.3) ? dice.Between(0.2, 0.9) : 1;
        double rate = Dice.Round(dice.Decades(0.3, 100) / travel);
        Feed feed = new(dice.Decades(1, 1e5), Dice.Round(pulse * travel), Dice.Round(end * travel), "d");

        Complex Sorbed(Complex p) => kd * (instant + (1 - instant) * rate / (p + decay + rate));
        Complex Storage(Complex p) => (p + decay) * (1 + BulkDensity / porosity * Sorbed(p));
        ExactLayer whole = new(length, porosity, porosity * velocity, dispersion, Storage);
        ExactLayer first = whole with { Length = Dice.Round(dice.Between(0.2, 0.8) * length) };
        ExactLayer second = whole with { Length = length - first.Length, Dispersion = 3 * dispersion };
        LinearPath path = new(WithEnds(dice, dice.Chance(0.25) ? [first, second] : [whole]), feed, decay)
        {
            Sorbed = Sorbed,
            SiteRate = instant < 1 ? rate : double.PositiveInfinity,
        };

        string site =
            instant < 1
                ? $"'isotherm': 'two-site', 'kd': '{kd} m3/kg', 'equilibriumFraction': {instant}, 'rate': '{rate} 1/d'"
                : $"'isotherm': 'henry', 'kd': '{kd} m3/kg'";
        OutputKeys output = new(length, feed.Duration, "d") { FirstTime = Dice.Round(firstOutput * travel) };
        return new(
            $$"""
            {{Geometry(path.Column, "d")}},
            {{feed.Solute}},
            'chemistry': [{{feed.Decay(decay)}} {{Sorption(site)}}],
            {{output.Draw(dice, dice.OneOf("", "", "'outflow': 'mg/d'"), dice.OneOf("", "", LinearPath.Dose))}}
            """
        )
        {
            Exact = path.Value,
        };
    }

    private static ExactColumn WithEnds(Dice dice, ExactLayer[] layers) =>
        new(layers, dice.OneOf("flux", "flux", "fixed"), dice.OneOf("free", "semi-infinite"));

    private static string Geometry(ExactColumn column, string timeUnit)
    {
        IEnumerable<string> layers = column.Layers.Select(layer =>
            $"{{ 'length': '{layer.Length} m', 'dispersion': '{layer.Dispersion} m2/{timeUnit}' }}"
        );
        string outlet = column.Outlet == "clean" ? "{ 'water': 'clean' }" : $"'{column.Outlet}'";
        double flux = column.Layers[0].DarcyFlux;
        return $$"""
            'geometry': { 'type': 'column', 'area': '1 m2', 'inlet': '{{column.Inlet}}', 'outlet': {{outlet}},
              'porosity': {{column.Layers[0].Porosity}}, 'bulkDensity': '{{BulkDensity}} kg/m3',
              {{(flux == 0 ? "" : $"'darcyFlux': '{flux} m/{timeUnit}', ")}}'layers': [{{string.Join(", ", layers)}}] }
            """;
    }
}
