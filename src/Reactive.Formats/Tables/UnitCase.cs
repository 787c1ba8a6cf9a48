using System.Text.RegularExpressions;

namespace Reactive.Formats.Tables;

/// <summary>Mends the letter case of a table's units where only one reading is likely: MG/L is mg/L, but MM could be mm or mM.</summary>
internal static partial class UnitCase
{
    private static readonly string[] Common =
    [
        "cm",
        "km",
        "ft",
        "s",
        "sec",
        "min",
        "h",
        "hr",
        "hour",
        "hours",
        "d",
        "day",
        "days",
        "yr",
        "year",
        "years",
        "g",
        "kg",
        "mg",
        "ug",
        "ng",
        "pg",
        "mL",
        "uL",
        "mol",
        "mmol",
        "umol",
        "nmol",
        "pmol",
        "eq",
        "meq",
        "ueq",
        "Bq",
        "kBq",
        "atm",
        "bar",
        "kPa",
        "degC",
        "°C",
        "PV",
        "kgw",
    ];

    /// <summary>The text as it is, unless other letter case makes it a unit.</summary>
    public static string Mend(string text)
    {
        // Mg/m3 is a usual density, while Mg/L and ML are never meant as megagrams and megalitres.
        if (
            text.StartsWith("Mg", StringComparison.Ordinal)
            && text.AsSpan(2).TrimStart("/ ·") is ['m', not ('l' or 'L' or 'o'), ..]
        )
        {
            return text;
        }

        if (
            text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant() is "DEGC" or "°C" or "ºC"
            && !AreKnown(text)
        )
        {
            return "degC";
        }

        string mended = Symbols().Replace(text, match => MendSymbol(match.Value));

        // In a unit that was set in capitals, M could be metres or molar.
        return mended != text && AreKnown(mended) && !Symbols().Matches(mended).Any(match => match.Value == "M")
            ? mended
            : text;
    }

    public static bool AreKnown(string text) =>
        Symbols().Matches(text).All(match => UnitSymbols.Find(match.Value) is not null);

    private static string MendSymbol(string symbol)
    {
        // The third is the Greek capital that a micro sign turns into.
        string plain = symbol[0] is 'µ' or 'μ' or '\u039C' ? "u" + symbol[1..] : symbol;
        return UnitSymbols.Find(symbol) is not null && symbol[0] is not ('M' or 'P')
            ? symbol
            : Array.Find(Common, common => common.Equals(plain, StringComparison.OrdinalIgnoreCase)) ?? symbol;
    }

    [GeneratedRegex(@"[\p{L}°℃]+")]
    private static partial Regex Symbols();
}
