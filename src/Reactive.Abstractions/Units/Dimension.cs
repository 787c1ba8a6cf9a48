namespace Reactive;

/// <summary>The physical dimension of a value. Exponents may be fractions, as in a half-order rate constant.</summary>
public readonly record struct Dimension
{
    private readonly double length;
    private readonly double mass;
    private readonly double time;
    private readonly double amount;
    private readonly double temperature;
    private readonly double activity;
    private readonly double equivalents;
    private readonly double poreVolumes;

    private Dimension(
        double length = 0,
        double mass = 0,
        double time = 0,
        double amount = 0,
        double temperature = 0,
        double activity = 0,
        double equivalents = 0,
        double poreVolumes = 0
    )
    {
        // Rounding lets 0.3 + 0.7 equal 1, and adding zero removes -0.
        static double Tidy(double exponent) => Math.Round(exponent, 9) + 0.0;
        this.length = Tidy(length);
        this.mass = Tidy(mass);
        this.time = Tidy(time);
        this.amount = Tidy(amount);
        this.temperature = Tidy(temperature);
        this.activity = Tidy(activity);
        this.equivalents = Tidy(equivalents);
        this.poreVolumes = Tidy(poreVolumes);
    }

    /// <summary>A pure number.</summary>
    public static Dimension None => default;

    /// <summary>In m.</summary>
    public static Dimension Length { get; } = new(length: 1);

    /// <summary>In m³.</summary>
    public static Dimension Volume { get; } = new(length: 3);

    /// <summary>In kg.</summary>
    public static Dimension Mass { get; } = new(mass: 1);

    /// <summary>In s.</summary>
    public static Dimension Time { get; } = new(time: 1);

    /// <summary>In mol.</summary>
    public static Dimension Moles { get; } = new(amount: 1);

    /// <summary>In K.</summary>
    public static Dimension Temperature { get; } = new(temperature: 1);

    /// <summary>In Bq. It measures an amount of a nuclide, so it is kept apart from 1/s.</summary>
    public static Dimension Activity { get; } = new(activity: 1);

    /// <summary>In moles of charge.</summary>
    public static Dimension Equivalents { get; } = new(equivalents: 1);

    internal static Dimension PoreVolumes { get; } = new(poreVolumes: 1);

    /// <summary>The dimension of a product.</summary>
    public static Dimension operator *(Dimension a, Dimension b) => a.Times(b, 1);

    /// <summary>The dimension of a quotient.</summary>
    public static Dimension operator /(Dimension a, Dimension b) => a.Times(b, -1);

    /// <summary>The dimension of a power.</summary>
    public Dimension Power(double exponent) => None.Times(this, exponent);

    /// <summary>The SI unit, such as <c>mol/m3/s</c>.</summary>
    public override string ToString()
    {
        (string Symbol, double Power)[] factors =
        [
            ("mol", amount),
            ("Bq", activity),
            ("eq", equivalents),
            ("kg", mass),
            ("m", length),
            ("K", temperature),
            ("PV", poreVolumes),
            ("s", time),
        ];
        string above = "";
        string below = "";
        foreach (var (symbol, power) in factors)
        {
            string factor = Math.Abs(power) == 1 ? symbol : FormattableString.Invariant($"{symbol}{Math.Abs(power)}");
            above += power > 0 ? "*" + factor : "";
            below += power < 0 ? "/" + factor : "";
        }

        return (above.Length > 0 ? above[1..] : "1") + below;
    }

    /// <summary>For messages: "a length", or the SI unit where there is no plain name.</summary>
    internal string InWords()
    {
        foreach (var (unit, words) in Names.All)
        {
            if (Unit.Parse(unit).Dimension == this)
            {
                return words;
            }
        }

        return $"a quantity in {this}";
    }

    private Dimension Times(Dimension b, double n) =>
        new(
            length + n * b.length,
            mass + n * b.mass,
            time + n * b.time,
            amount + n * b.amount,
            temperature + n * b.temperature,
            activity + n * b.activity,
            equivalents + n * b.equivalents,
            poreVolumes + n * b.poreVolumes
        );

    private static class Names
    {
        public static readonly (string Unit, string Words)[] All =
        [
            ("1", "a pure number"),
            ("m", "a length"),
            ("m2", "an area"),
            ("m3", "a volume"),
            ("s", "a time"),
            ("kg", "a mass"),
            ("mol", "an amount in moles"),
            ("K", "a temperature"),
            ("Pa", "a pressure"),
            ("PV", "a number of pore volumes"),
            ("1/s", "a rate (per time)"),
            ("m/s", "a length per time"),
            ("m2/s", "an area per time"),
            ("m3/s", "a volume per time"),
            ("kg/m3", "a mass per volume"),
            ("m3/kg", "a volume per mass"),
            ("mol/m3", "moles per volume"),
            ("mol/kg", "moles per mass"),
            ("kg/mol", "a mass per mole"),
            ("Bq/m3", "an activity per volume"),
            ("Bq/kg", "an activity per mass"),
            ("mol/m3/s", "moles per volume and time"),
            ("kg/m3/s", "a mass per volume and time"),
            ("Sv", "a dose"),
            ("Sv/s", "a dose per time"),
        ];
    }
}
