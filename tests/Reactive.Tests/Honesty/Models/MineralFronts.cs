using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Reactive.Tests.Honesty;

/// <summary>Clean water dissolves a mineral out of a column. Amounts are in mmol/kgw, which is mol/m3.</summary>
internal static class MineralFronts
{
    /// <summary>Its protons differ from the pore water's by more than noise, yet leave the solubility.</summary>
    private const string Clean = "'pH': 5.9999";

    private const string Saturated = "'pH': 6, 'equilibrateWith': { 'Gypsum': 0 }";

    public static Trial Solubility(Dice dice)
    {
        double limit = dice.Decades(1e-3, 10);
        double mineral = Dice.Round(dice.Decades(1, 30) * limit);
        string keys = $$"""
            'species': { 'A': { 'unit': 'mol/m3' } },
            'waters': { 'pore': { 'A': '{{limit}} mol/m3' }, 'clean': {} },
            'initial': { 'water': 'pore' },
            'chemistry': { 'plugin': 'solubility', 'species': 'A', 'limit': '{{limit}} mol/m3',
              'inventory': { 'A': '{{mineral}} mmol/kgw' } }
            """;
        return Leach(dice, limit, mineral, keys, "A", "sorbed(A)");
    }

    public static Trial Gypsum(Dice dice)
    {
        double mineral = dice.Decades(15, 200);
        string keys = $$"""
            'waters': { 'pore': { {{Saturated}} }, 'clean': { {{Clean}} } },
            'initial': { 'water': 'pore' },
            'chemistry': { 'plugin': 'equilibrium', 'minerals': { 'Gypsum': '{{mineral}} mmol/kgw' } }
            """;
        return Leach(dice, Speciation.Total(Saturated, "Ca"), mineral, keys, "Ca", "Gypsum");
    }

    private static Trial Leach(Dice dice, double limit, double mineral, string keys, string solute, string solid)
    {
        double length = dice.Decades(0.05, 2);
        double porosity = dice.Between(0.2, 0.45);
        double end = dice.Between(0.6, 0.9) * length;
        Front front = dice.Chance(0.5) ? Diffusing(dice, limit, mineral) : Travelling(dice, limit, mineral, length);
        double duration = Dice.Round(front.Arrival(end));

        double Dissolved(double x, double time) => x < front.Place(time) ? front.Behind(x, time) : limit;
        double initial = porosity * length * (limit + mineral);
        double last = front.Place(duration);
        double behind = Integrate.GaussLegendre(x => front.Behind(x, duration), 0, last, order: 256);
        double final = porosity * (behind + (length - last) * (limit + mineral));
        double Balance(Term term) =>
            term switch
            {
                Term.Initial => initial,
                Term.Out => initial - final,
                Term.Final => final,
                _ => 0,
            };

        // Gypsum holds no protons, so their total is a tracer.
        ExactLayer layer = new(length, porosity, porosity * front.Velocity, front.Dispersion);
        LinearPath tracer = new(new([layer], front.Inlet, front.Outlet), new(1, duration, duration, "d"), 0);
        double Protons(Term term) =>
            tracer.BalanceOver(Speciation.Total(Saturated, "protons"), Speciation.Total(Clean, "protons"), term);

        double? Exact(Entry entry) =>
            entry switch
            {
                { IsResident: true } when entry.Name == solid => entry.X < front.Place(entry.Time) ? 0 : mineral,
                { IsResident: true } => Dissolved(entry.X, entry.Time),
                { Table: "breakthrough" or "peaks" } => limit,
                { Name: "A" or "S" } => Balance(entry.Term),
                { Name: "Ca" or "S(6)" } => Speciation.MillimolesPerMole * Balance(entry.Term),
                { Name: "protons" } => Speciation.MillimolesPerMole * Protons(entry.Term),
                _ => null,
            };

        double[] Steps(Entry entry) =>
            entry.Name != solid ? [] : [entry.Table == "profiles" ? front.Place(entry.Time) : front.Arrival(entry.X)];

        OutputKeys output = new(length, duration, "d")
        {
            FirstProbe = Math.Max(0.05, front.ValidFrom / length),
            FirstProfile = Math.Max(0.05, front.Arrival(front.ValidFrom) / duration),
        };
        return new(
            $$"""
            'geometry': { 'type': 'column', 'length': '{{length}} m', 'porosity': {{porosity}},
              'inlet': '{{front.Inlet}}', 'outlet': '{{front.Outlet}}',
              {{(front.Velocity == 0 ? "" : $"'velocity': '{front.Velocity} m/d',")}}
              'dispersion': '{{front.Dispersion}} m2/d' },
            {{keys}},
            'stages': { 'duration': '{{duration}} d', 'water': 'clean' },
            {{output.Draw(dice, $"'quantities': ['{solute} [mmol/kgw]', '{solid} [mmol/kgw]']")}}
            """
        )
        {
            Exact = Exact,
            Steps = Steps,
        };
    }

    /// <summary>Neumann's solution: the front is at 2 λ √(D t), with √π λ exp(λ²) erf λ = limit / mineral.</summary>
    private static Front Diffusing(Dice dice, double limit, double mineral)
    {
        double diffusion = dice.Decades(1e-6, 1e-4);
        double Mismatch(double l) => Constants.SqrtPi * l * Math.Exp(l * l) * SpecialFunctions.Erf(l) - limit / mineral;
        double lambda = Brent.FindRoot(Mismatch, 0, 3, accuracy: 1e-13);
        double Width(double time) => 2 * Math.Sqrt(diffusion * time);
        return new(
            Velocity: 0,
            diffusion,
            time => lambda * Width(time),
            x => Math.Pow(x / (2 * lambda), 2) / diffusion,
            (x, time) => limit * SpecialFunctions.Erf(x / Width(time)) / SpecialFunctions.Erf(lambda),
            ValidFrom: 0
        );
    }

    /// <summary>
    /// A wave of speed u = v limit / (limit + mineral), behind which the solute falls off over D / (v − u). The balance
    /// gives its place. The inlet disturbs it by about exp(−20) once it is 20 such lengths away.
    /// </summary>
    private static Front Travelling(Dice dice, double limit, double mineral, double length)
    {
        double velocity = dice.Decades(0.1, 2);
        double speed = velocity * limit / (limit + mineral);
        double dispersion = Dice.Round((velocity - speed) * length / dice.Decades(40, 150));
        double thickness = dispersion / (velocity - speed);
        double lead = thickness * limit / (limit + mineral);
        double Place(double time) => lead + speed * time;
        return new(
            velocity,
            dispersion,
            Place,
            x => (x - lead) / speed,
            (x, time) => limit * Math.Exp((x - Place(time)) / thickness),
            ValidFrom: 20 * thickness
        );
    }

    /// <param name="Velocity">Of the water.</param>
    /// <param name="Dispersion">Of the solute.</param>
    /// <param name="Place">At a time.</param>
    /// <param name="Arrival">At a place.</param>
    /// <param name="Behind">The solute at a place and time, where the mineral is gone.</param>
    /// <param name="ValidFrom">The solution holds once the front has passed this place.</param>
    private sealed record Front(
        double Velocity,
        double Dispersion,
        Func<double, double> Place,
        Func<double, double> Arrival,
        Func<double, double, double> Behind,
        double ValidFrom
    )
    {
        public string Inlet => Velocity == 0 ? "fixed" : "flux";

        public string Outlet => Velocity == 0 ? "closed" : "free";
    }
}
