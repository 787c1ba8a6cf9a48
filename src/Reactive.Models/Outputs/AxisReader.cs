using Reactive.Formats;
using Reactive.Formats.Text;
using Reactive.Models.Settings;
using static Reactive.Models.Outputs.OutputKeys;

namespace Reactive.Models.Outputs;

/// <summary>Reads a set of times or places: a list, an even spacing, or a logarithmic one.</summary>
/// <param name="dimension">Time or length.</param>
/// <param name="marks">The ends of stages or layers, last of all the axis' own. A point within rounding of one is moved onto it.</param>
/// <param name="timeOfPoreVolumes">For an axis that may be given in pore volumes.</param>
/// <param name="allPoreVolumes">The pore volumes at its end.</param>
internal sealed class AxisReader(
    Dimension dimension,
    double[] marks,
    Func<double, double>? timeOfPoreVolumes = null,
    double allPoreVolumes = 0
)
{
    private const double Rounding = 1e-10;

    private double End => marks[^1];

    /// <summary>About as many round values as asked for, with both ends and some more.</summary>
    public double[] Round(int count, Unit unit, IEnumerable<double> more)
    {
        if (!(End > 0) || double.IsInfinity(End))
        {
            return [0];
        }

        double rough = End / unit.Factor / count;
        double decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step =
            decade
            * (rough / decade) switch
            {
                < 1.45 => 1,
                < 2.3 => 2,
                < 3.55 => 2.5,
                < 7.1 => 5,
                _ => 10,
            };
        return Tidy([.. Even(0, End, step * unit.Factor), .. more]);
    }

    /// <summary>Null if the setting is absent or wrong.</summary>
    public double[]? Read(ModelSetting points)
    {
        if (points.IsEmptyList)
        {
            points.Refuse("is empty.", "Leave it out for the default.");
        }

        double[] values = points.IsSection ? ReadSpacing(points) : [.. points.Items.Select(ReadPoint)];
        return values.Length == 0 || Array.Exists(values, double.IsNaN) ? null : Tidy(values);
    }

    public double ReadPoint(ModelSetting point) =>
        Read(point, out bool inPoreVolumes) is var value && inPoreVolumes ? timeOfPoreVolumes!(value) : Snap(value);

    private static double[] Even(double from, double to, double step) =>
        [
            .. Enumerable.Range(0, (int)Math.Ceiling((to - from) / step * (1 - Rounding))).Select(i => from + i * step),
            to,
        ];

    private double[] ReadSpacing(ModelSetting points)
    {
        ModelSetting? spacing = points.OneOf(Every, PerDecade);
        if (spacing is null || (spacing.Key == PerDecade && !points[From].IsGiven))
        {
            points[spacing is null ? Every : From].RefuseAbsence();
            return [];
        }

        bool isEven = spacing.Key == Every;
        bool stepInVolumes = false;
        bool fromInVolumes = false;
        bool toInVolumes = false;
        double step = isEven ? Read(spacing, out stepInVolumes, isPoint: false) : 1 / spacing.Number();
        double from = points[From].IsGiven ? Read(points[From], out fromInVolumes) : 0;
        bool inVolumes = isEven ? stepInVolumes : fromInVolumes;
        double to =
            points[To].IsGiven ? Read(points[To], out toInVolumes)
            : inVolumes ? allPoreVolumes
            : End;
        double count = (isEven ? to - from : Math.Log10(to / from)) / step;
        if (double.IsNaN(step + from + to))
        {
            return [];
        }

        string? fault =
            (from > 0 && fromInVolumes != inVolumes) || (points[To].IsGiven && toInVolumes != inVolumes)
                ? "mixes times and pore volumes."
            : to < from ? "ends before it starts."
            : !isEven && from == 0 ? "is logarithmic, so \"from\" must be above zero."
            : count > Limits.Points ? $"asks for {Limits.Exceeded(count, "values", Limits.Points)}"
            : null;
        if (fault is not null)
        {
            points.Refuse(fault);
            return [];
        }

        double[] values = isEven
            ? Even(from, to, step)
            : Array.ConvertAll(Even(0, count * step, step), power => from * Math.Pow(10, power));
        return inVolumes
            ? [.. values.Select(timeOfPoreVolumes!), .. points[To].IsGiven || !isEven ? [] : (double[])[End]]
            : values;
    }

    private double Read(ModelSetting setting, out bool inPoreVolumes, bool isPoint = true)
    {
        Formula value = setting.Value();
        inPoreVolumes = timeOfPoreVolumes is not null && value.Dimension == Dimension.PoreVolumes;
        double limit = inPoreVolumes ? allPoreVolumes : End;
        if (value.IsValid && !value.IsBareZero && !inPoreVolumes && value.Dimension != dimension)
        {
            setting.Refuse($"must be {dimension.InWords()}, but {setting.Quoted()} is {value.Dimension.InWords()}.");
        }
        else if (isPoint && value.Number > limit * (1 + Rounding))
        {
            setting.Refuse(
                $"lies beyond the end, which is at {Figures.In(limit, value.SpeltIn ?? Unit.SI(value.Dimension))}."
            );
        }
        else if (!double.IsNaN(limit))
        {
            return value.Number;
        }

        inPoreVolumes = false;
        return double.NaN;
    }

    private double Snap(double value)
    {
        int next = Sorted.CountUpTo(marks, value * (1 - Rounding));
        return next < marks.Length && marks[next] <= value * (1 + Rounding) ? marks[next] : Math.Min(value, End);
    }

    private double[] Tidy(double[] values)
    {
        double[] sorted = Array.ConvertAll(values, Snap);
        Array.Sort(sorted);
        return [.. sorted.Where((value, i) => i == 0 || value > sorted[i - 1] * (1 + Rounding))];
    }
}
