using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Fitting;

/// <summary>What a column of measurements stands for. Of several clocks, the first in this order is taken.</summary>
internal enum ColumnRole
{
    Time,
    PoreVolumes,
    Volume,
    Position,
    North,
    Elevation,

    /// <summary>The name of a probe or a boundary.</summary>
    Site,
    Quantity,
    Sd,
}

/// <summary>A file of measurements as numbers, which no parameter changes.</summary>
/// <param name="Clock">Whether its rows are timed in s, pore volumes or m³ of effluent; null if they are all at the end of the run.</param>
/// <param name="Series">One for each measured quantity.</param>
internal sealed record MeasuredTable(ColumnRole? Clock, IReadOnlyList<MeasuredSeries> Series)
{
    /// <summary>What is to be added to a file's clock stamps, in s.</summary>
    public static double Lead(ModelSetting entry) => entry[FitKeys.FirstStamp].ValueOr(0).Constant ?? 0;

    /// <summary>The time in s of a reading of the clock; infinite if the run ends before.</summary>
    public static double TimeOf(ColumnRole? clock, double reading, Model model)
    {
        const double Rounding = 1e-10;
        double time = clock switch
        {
            null => model.Duration,
            ColumnRole.Time => reading,
            _ => PoreVolumeClock.TimeOf(
                model.Domain,
                model.Stages,
                clock == ColumnRole.Volume ? reading / model.Domain.PoreVolume : reading
            ),
        };
        return time <= model.Duration * (1 + Rounding) ? Math.Min(time, model.Duration) : double.PositiveInfinity;
    }
}

/// <summary>A column under our heading for it, with the place of the file's own.</summary>
internal sealed record MeasuredSeries(string Heading, Place Place, IReadOnlyList<MeasuredValue> Values);

/// <summary>One cell. <paramref name="Before"/> is the clock in the row above, if there is one, and the position is in m.</summary>
internal sealed record MeasuredValue(double Clock, double? Before, double? Position, double Value, double? Sd, int Line)
{
    /// <summary>In an aquifer, in place of the position.</summary>
    public MeasuredSite? Site { get; init; }
}
