using Reactive.Formats.Text;

namespace Reactive.Formats.Tables;

/// <summary>Turns a column of stamps into seconds from its first. What one stamp leaves open, the whole column settles.</summary>
internal sealed class ClockColumn
{
    private const double Day = 86400;
    private readonly CellGrid grid;
    private readonly TableColumn column;
    private readonly List<(TableRow Row, ClockStamp Stamp)> stamps = [];
    private readonly Dictionary<int, double> secondsByLine = [];

    /// <param name="grid">The rows of data.</param>
    /// <param name="column">A column of stamps.</param>
    /// <param name="dates">The column beside it that gives its times of day their dates.</param>
    public ClockColumn(CellGrid grid, TableColumn column, ClockColumn? dates = null)
    {
        this.grid = grid;
        this.column = column;
        foreach (TableRow row in grid.Rows)
        {
            if (ClockStamp.Of(row[column.Index]) is { } stamp)
            {
                stamps.Add((row, stamp));
            }
        }

        IsDatesOnly = stamps.TrueForAll(entry => entry.Stamp.Time is null);
        IsTimesOfDay = stamps.TrueForAll(entry => entry.Stamp is { HasDate: false, Time: < Day });
        if (dates is { Remark.IsWarning: false })
        {
            Remark = dates.Remark;
        }
        else if (IsUniform() && IsMonthFirst() is { } monthFirst)
        {
            Count(monthFirst, dates);
        }
    }

    public bool IsDatesOnly { get; }

    public bool IsTimesOfDay { get; }

    /// <summary>A warning, or the fault that makes every stamp wrong.</summary>
    public Problem? Remark { get; private set; }

    /// <summary>Null for a row without a stamp.</summary>
    public double? Seconds(TableRow row) => secondsByLine.TryGetValue(row.Line, out double seconds) ? seconds : null;

    private bool Says(string form) =>
        $"{column.Heading} {column.UnitText}".Contains(form, StringComparison.OrdinalIgnoreCase);

    private bool IsUniform()
    {
        ClockStamp first = stamps[0].Stamp;
        foreach (var (row, stamp) in stamps)
        {
            if (stamp.Day(false) is null && stamp.Day(true) is null)
            {
                return Refuse(row, "is no date or time that can be read.", "Write it like 2024-03-01 14:30.");
            }

            if (stamp.HasDate != first.HasDate || stamp.Zone.HasValue != first.Zone.HasValue)
            {
                return Refuse(
                    row,
                    $"differs from the first stamp in whether it has a {(stamp.HasDate != first.HasDate ? "date" : "time zone")}.",
                    "Write all stamps alike."
                );
            }

            if (stamp is { HasDate: false, HasSeconds: false } && column.UnitText is "min" or "s" or "sec")
            {
                return Refuse(
                    row,
                    "could be hours and minutes, or minutes and seconds.",
                    $"Head the column \"{column.Name} [hh:mm]\" or \"{column.Name} [mm:ss]\"."
                );
            }
        }

        return true;
    }

    private bool? IsMonthFirst()
    {
        var open = stamps.FindAll(entry => entry.Stamp.IsOrderOpen);
        TableRow? notDayFirst = open.Find(entry => entry.Stamp.Day(false) is null).Row;
        TableRow? notMonthFirst = open.Find(entry => entry.Stamp.Day(true) is null).Row;
        if (notDayFirst is not null && notMonthFirst is not null)
        {
            Refuse(
                notDayFirst,
                $"has the month first, but \"{notMonthFirst[column.Index]}\" has the day first.",
                "Write dates like 2024-03-01."
            );
            return null;
        }

        if (open.Count == 0 || notDayFirst is not null || notMonthFirst is not null)
        {
            return notDayFirst is not null;
        }

        if (Says("dd/mm") || Says("dd-mm") || Says("mm/dd") || Says("mm-dd"))
        {
            return Says("mm/dd") || Says("mm-dd");
        }

        // The order does not matter where both give the same intervals, as within one day.
        static int? Shift(ClockStamp stamp) => stamp.Day(true) - stamp.Day(false);
        if (stamps.Find(entry => Shift(entry.Stamp) != Shift(stamps[0].Stamp)).Row is { } doubtful)
        {
            Refuse(
                doubtful,
                "could have the day or the month first.",
                $"Head the column \"{column.Name} [dd/mm/yyyy]\" or \"{column.Name} [mm/dd/yyyy]\", or write dates like 2024-03-01."
            );
            return null;
        }

        return false;
    }

    private void Count(bool monthFirst, ClockColumn? dates)
    {
        bool isMinutes = Says("mm:ss") && !Says("h:mm");
        int firstDay = stamps[0].Stamp.Day(monthFirst)!.Value;
        double? origin = null;
        double midnight = 0;
        double previous = double.NegativeInfinity;
        foreach (var (row, stamp) in stamps)
        {
            double? date = stamp.HasDate ? Day * (stamp.Day(monthFirst)!.Value - firstDay) : dates?.Seconds(row);
            double time = (stamp.Time ?? 0) / (isMinutes && !stamp.HasSeconds ? 60 : 1) - (stamp.Zone ?? 0);
            if (dates is not null && date is null && (origin is null || row[dates.column.Index].Length > 0))
            {
                Refuse(row, "has no date beside it.", "Write one like 2024-03-01.");
                return;
            }

            midnight = date ?? midnight;
            if (date is null && midnight + time < previous)
            {
                // A step back by less than half a day is more likely a row out of order.
                if (!IsTimesOfDay || isMinutes || previous - (midnight + time) <= Day / 2)
                {
                    Refuse(
                        row,
                        "is earlier than the row above: it could be on a later day, or out of order.",
                        "Give each stamp its date, or sort the rows."
                    );
                    return;
                }

                midnight += Day;
                Remark ??= At(
                    row,
                    "is taken to be on the next day, as is any later stamp that passes midnight.",
                    "Dates would make that certain."
                ) with
                {
                    IsWarning = true,
                };
            }

            previous = midnight + time;
            origin ??= previous;
            secondsByLine[row.Line] = previous - origin.Value;
        }
    }

    private Problem At(TableRow row, string cause, string hint) =>
        new(grid.PlaceOf(row, column.Index), $"{column.Name}: \"{row[column.Index]}\" {cause}", hint);

    private bool Refuse(TableRow row, string cause, string hint)
    {
        Remark = At(row, cause, hint);
        secondsByLine.Clear();
        return false;
    }
}
