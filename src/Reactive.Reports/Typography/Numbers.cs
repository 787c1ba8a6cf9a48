using System.Globalization;

namespace Reactive.Reports.Typography;

/// <summary>Numbers as a paper prints them: −0.25, 3.1 × 10⁻⁷.</summary>
internal static class Numbers
{
    public const string Missing = "–";

    public static string Rounded(double? value, int digits = 4)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Missing;
        }

        string[] parts = Math.Abs(number).ToString($"E{digits - 1}", CultureInfo.InvariantCulture).Split('E');
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        string sign = number < 0 ? "−" : "";
        return exponent is >= -3 and <= 5
            ? sign + Plain($"{parts[0]}E{exponent}")
            : $"{sign}{Plain(parts[0])}\u00A0×\u00A0{PowerOfTen(exponent)}";
    }

    public static string Percent(double fraction) => $"{Rounded(100 * fraction, 2)}\u00A0%";

    public static string Quantity(double value, string unit) => $"{Rounded(value, 6)}\u00A0{unit}";

    public static string Count(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{Count(count)}\u00A0{noun}{(count == 1 ? "" : "s")}";

    public static string PowerOfTen(int exponent) =>
        "10"
        + string.Concat(
            exponent.ToString(CultureInfo.InvariantCulture).Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0'])
        );

    private static string Plain(string number) =>
        double.Parse(number, CultureInfo.InvariantCulture).ToString("0.############", CultureInfo.InvariantCulture);
}
