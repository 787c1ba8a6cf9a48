namespace Reactive;

/// <summary>The single symbols that units are made of, with their prefixes.</summary>
internal static class UnitSymbols
{
    /// <summary>In s.</summary>
    public const double Day = 86400;
    public const double Year = 365.25 * Day;

    private const string AnyPrefix = "afpnumcdhkMGTP";
    private static readonly double[] PrefixFactors =
    [
        1e-18,
        1e-15,
        1e-12,
        1e-9,
        1e-6,
        1e-3,
        1e-2,
        0.1,
        100,
        1e3,
        1e6,
        1e9,
        1e12,
        1e15,
    ];

    public static string[] Usual =>
        [
            "m",
            "cm",
            "mm",
            "km",
            "in",
            "ft",
            "s",
            "min",
            "h",
            "d",
            "yr",
            "g",
            "kg",
            "mg",
            "ug",
            "L",
            "mL",
            "mol",
            "mmol",
            "umol",
            "M",
            "mM",
            "uM",
            "eq",
            "meq",
            "Bq",
            "Sv",
            "atm",
            "bar",
            "Pa",
            "K",
            "degC",
            "PV",
            "kgw",
        ];

    public static Unit? Find(string symbol)
    {
        if (Base(symbol) is { } plain)
        {
            return Make(symbol, "", 1, plain);
        }

        int prefix = AnyPrefix.IndexOf(symbol[0] is 'µ' or 'μ' ? 'u' : symbol[0], StringComparison.Ordinal);
        return
            prefix >= 0
            && Base(symbol[1..]) is { } unit
            && unit.Prefixes.Contains(AnyPrefix[prefix], StringComparison.Ordinal)
            ? Make(symbol, symbol[..1], PrefixFactors[prefix], unit)
            : null;
    }

    private static Unit Make(string symbol, string prefix, double scale, Definition unit) =>
        new(symbol, scale * unit.Factor, unit.Dimension)
        {
            Offset = symbol is "degC" or "°C" or "℃" ? 273.15 : 0,
            NamesMass = unit.Dimension == Dimension.Mass || symbol == "%",
            Counted = symbol[prefix.Length..] == "M" ? Find(prefix + "mol") : null,
        };

    // Days, hours and inches take no prefix, so that "2 kd" is caught as a missing "*".
    private static Definition? Base(string symbol) =>
        symbol switch
        {
            "m" => new(1, Dimension.Length, AnyPrefix),
            "in" => new(0.0254, Dimension.Length),
            "ft" => new(0.3048, Dimension.Length),
            "s" => new(1, Dimension.Time, AnyPrefix),
            "sec" => new(1, Dimension.Time),
            "min" => new(60, Dimension.Time),
            "h" or "hr" or "hour" or "hours" => new(3600, Dimension.Time),
            "d" or "day" or "days" => new(Day, Dimension.Time),
            "yr" or "a" => new(Year, Dimension.Time, "kMG"),
            "y" or "year" or "years" => new(Year, Dimension.Time),
            "g" => new(1e-3, Dimension.Mass, AnyPrefix),
            "L" or "l" => new(1e-3, Dimension.Volume, AnyPrefix),
            "kgw" => new(1e-3, Dimension.Volume),
            "mol" => new(1, Dimension.Moles, AnyPrefix),
            "M" => new(1e3, Dimension.Moles / Dimension.Volume, "afpnumc"),
            "eq" => new(1, Dimension.Equivalents, AnyPrefix),
            "Bq" => new(1, Dimension.Activity, AnyPrefix),
            "Ci" => new(3.7e10, Dimension.Activity, AnyPrefix),
            "Sv" => new(1, Pressure * Dimension.Volume / Dimension.Mass, AnyPrefix),
            "dpm" => new(1 / 60.0, Dimension.Activity),
            "Pa" => new(1, Pressure, AnyPrefix),
            "bar" => new(1e5, Pressure, AnyPrefix),
            "atm" => new(101325, Pressure, "mu"),
            "J" => new(1, Pressure * Dimension.Volume, AnyPrefix),
            "cal" => new(4.184, Pressure * Dimension.Volume, "k"),
            "K" or "degC" or "°C" or "℃" => new(1, Dimension.Temperature),
            "%" => new(0.01, Dimension.None),
            "PV" => new(1, Dimension.PoreVolumes),
            _ => null,
        };

    private static Dimension Pressure => Dimension.Mass / Dimension.Length / Dimension.Time / Dimension.Time;

    private sealed record Definition(double Factor, Dimension Dimension, string Prefixes = "");
}
