using System.Globalization;
using System.Text.RegularExpressions;

namespace Reactive.Formats.Tables;

/// <summary>A date, a time of day or both, as written. In 03/04/2024 only the column can tell the day from the month.</summary>
internal sealed partial record ClockStamp
{
    private const string Months = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC";
    private int year;
    private int first;
    private int second;
    private bool isValid = true;

    public bool HasDate { get; private set; }

    public bool IsOrderOpen { get; private set; }

    /// <summary>Seconds since midnight, or null for a date alone.</summary>
    public double? Time { get; private set; }

    public bool HasSeconds { get; private set; }

    /// <summary>Seconds ahead of UTC, if stated.</summary>
    public int? Zone { get; private set; }

    public static ClockStamp? Of(string cell)
    {
        if (
            cell.Length is < 4 or > 40
            || !char.IsAsciiDigit(cell[0])
            || Form().Match(cell) is not { Success: true, Groups: var parts }
        )
        {
            return null;
        }

        ClockStamp stamp = new();
        if (parts[1].Success)
        {
            stamp.ReadDate(parts[1].ValueSpan, parts[2].ValueSpan[0], parts[3].ValueSpan, parts[4].ValueSpan);
        }

        if (parts[5].Success)
        {
            stamp.ReadTime(
                Whole(parts[5].ValueSpan),
                Whole(parts[6].ValueSpan),
                parts[7].Value,
                parts[8].ValueSpan,
                parts[9].ValueSpan
            );
        }

        return stamp;
    }

    /// <summary>The day's number (0 without a date), or null if there is no such date or time.</summary>
    public int? Day(bool monthFirst)
    {
        var (day, month) = IsOrderOpen && monthFirst ? (second, first) : (first, second);
        return !isValid ? null
            : !HasDate ? 0
            : year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
                ? new DateOnly(year, month, day).DayNumber
            : null;
    }

    private static int Whole(ReadOnlySpan<char> digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^(?:([0-9]{4}(?=[-./])|[0-9]{1,2})([-./ ])([0-9]{1,2}(?! )|[A-Za-z]{3})\2([0-9]{4}|[0-9]{1,2}))?"
            + @"(?:(?:^|T|,?\s+)([0-9]{1,4}):([0-9]{2})(?::([0-9]{2}(?:[.,][0-9]+)?))?\s*(?:([AaPp])[Mm]|Uhr)?\s*(Z|UTC|[-+][0-9]{2}:?[0-9]{2})?)?$"
    )]
    private static partial Regex Form();

    private void ReadDate(ReadOnlySpan<char> left, char mark, ReadOnlySpan<char> middle, ReadOnlySpan<char> right)
    {
        bool isNamed = middle.Length == 3;
        bool yearFirst = left.Length == 4;
        HasDate = true;
        IsOrderOpen = !isNamed && !yearFirst && mark != '.';
        second = isNamed
            ? (Months.AsSpan().IndexOf(middle, StringComparison.OrdinalIgnoreCase) + 4) / 4
            : Whole(middle);
        (year, first) = yearFirst ? (Whole(left), Whole(right)) : (Whole(right), Whole(left));

        // Two-digit years turn at 1969, as in POSIX. In 24-03-01 the year could stand at either end.
        isValid = yearFirst || right.Length == 4 || (right.Length == 2 && (mark != '-' || isNamed));
        year +=
            year >= 100 ? 0
            : year < 69 ? 2000
            : 1900;
    }

    private void ReadTime(int hours, int minutes, string seconds, ReadOnlySpan<char> half, ReadOnlySpan<char> zone)
    {
        HasSeconds = seconds.Length > 0;
        double rest = HasSeconds ? double.Parse(seconds.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
        isValid &= minutes < 60 && rest < 61 && (half.IsEmpty ? !HasDate || hours <= 24 : hours <= 12);
        Time = 3600 * (half.IsEmpty ? hours : hours % 12 + (half[0] is 'P' or 'p' ? 12 : 0)) + 60 * minutes + rest;
        Zone =
            zone.IsEmpty ? null
            : zone[0] is 'Z' or 'U' ? 0
            : (zone[0] == '-' ? -60 : 60) * (60 * Whole(zone[1..3]) + Whole(zone[^2..]));
    }
}
