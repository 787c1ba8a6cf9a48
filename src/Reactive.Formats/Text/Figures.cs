using System.Globalization;

namespace Reactive.Formats.Text;

/// <summary>Numbers for people to read.</summary>
internal static class Figures
{
    public static string Of(double value) =>
        Math.Abs(value) is 0 or (>= 1e-3 and < 1e7)
            ? double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                .ToString(CultureInfo.InvariantCulture)
            : value.ToString("0.###e0", CultureInfo.InvariantCulture);

    public static string In(double si, Unit unit) => unit.Text == "1" ? Of(si) : $"{Of(unit.FromSI(si))} {unit}";

    public static string Time(double seconds) => In(seconds, TimeUnitFor(seconds));

    public static string Length(double metres) => In(metres, LengthUnitFor(metres));

    public static string Volume(double cubicMetres) =>
        In(
            cubicMetres,
            Unit.Parse(
                cubicMetres < 1e-3 ? "mL"
                : cubicMetres < 1 ? "L"
                : "m3"
            )
        );

    public static Unit TimeUnitFor(double seconds) =>
        Unit.Parse(
            seconds switch
            {
                < 300 => "s",
                < 3 * 3600 => "min",
                < 4 * 86400 => "h",
                < 1000 * 86400 => "d",
                _ => "yr",
            }
        );

    public static Unit LengthUnitFor(double metres) =>
        Unit.Parse(
            metres < 0.01 ? "mm"
            : metres < 1 ? "cm"
            : "m"
        );
}
