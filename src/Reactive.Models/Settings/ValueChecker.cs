using System.Globalization;
using Reactive.Formats.Text;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;

namespace Reactive.Models.Settings;

/// <summary>Holds a formula against its key: what it may depend on, its dimension and its bounds.</summary>
internal static class ValueChecker
{
    private const int Samples = 64;

    /// <summary>Places × times × parts of the formula. More would take minutes.</summary>
    private const double MostWork = 1e8;

    public static Formula Check(ModelSetting setting, ValueKey key, Formula value)
    {
        if (!value.IsValid)
        {
            return value;
        }

        if ((value.Varies & ~key.Varies) is not Variation.None and var barred)
        {
            setting.Refuse(
                $"cannot depend on {(barred.HasFlag(Variation.State) ? "concentrations" : barred.HasFlag(Variation.Time) ? "time" : "the place")}."
            );
            return Formula.Invalid;
        }

        if (key.Unit is not null && Unit.Parse(key.Unit) is var unit && value.Dimension != unit.Dimension)
        {
            if (!value.IsBareZero)
            {
                RefuseDimension(setting, unit, value);
                return Formula.Invalid;
            }

            value = Formula.Of(0, unit.Dimension);
        }

        if (value.Constant is { } constant && !key.Bounds.Contains(constant))
        {
            RefuseRange(setting, key, value, constant, "");
            return Formula.Invalid;
        }

        if (
            value.Varies != Variation.None
            && value
                .Symbols()
                .TrueForAll(symbol =>
                    symbol == Symbol.X
                    || symbol == Symbol.Y
                    || symbol == Symbol.Z
                    || symbol == Symbol.Time
                    || symbol.Raster is not null
                )
        )
        {
            setting.Scope.Context.Deferred.Add(() => CheckOverExtent(setting, key, value));
        }

        return value;
    }

    /// <summary>The user's words for a value, to quote in a message.</summary>
    public static string Quoted(this Setting setting) =>
        setting.Text is { Length: <= 60 } text ? $"\"{text}\"" : "this";

    private static void RefuseDimension(ModelSetting setting, Unit unit, Formula value)
    {
        if (
            value.Dimension == Dimension.None
            && value.SpeltIn is null
            && double.TryParse(setting.Text, CultureInfo.InvariantCulture, out _)
        )
        {
            setting.Refuse(
                $"is {unit.Dimension.InWords()}, and needs a unit.",
                $"Write it like \"{setting.Text} {unit}\"."
            );
            return;
        }

        string[] fitting =
        [
            .. setting
                .FreeSiblings()
                .OfType<ValueKey>()
                .Where(other => other.Unit is not null && Unit.Parse(other.Unit).Dimension == value.Dimension)
                .Select(other => other.Name),
        ];
        setting.Refuse(
            $"is {unit.Dimension.InWords()}, but {setting.Quoted()} is {value.Dimension.InWords()}.",
            Spelling.Suggest(setting.Name, fitting)
                ?? (
                    fitting.Length is 1 or 2 ? $"Did you mean {Spelling.Either(fitting)}?"
                    : unit.Text == "1" ? null
                    : $"Its unit is like {unit}."
                )
        );
    }

    public static void RefuseRange(ModelSetting setting, ValueKey key, Formula value, double found, string where)
    {
        Unit unit = value.SpeltIn ?? Unit.SI(value.Dimension);
        string shown =
            double.IsFinite(found) ? Figures.In(found, unit)
            : double.IsNaN(found) ? "not a number"
            : "infinite";
        string? hint =
            key.Bounds.Max == 1 && found is > 2 and <= 100
                ? $"If it is a percentage, write \"{found} %\"."
                : setting.Scope.Parameters.Origin;
        setting.Refuse($"must be {(double.IsFinite(found) ? key.Bounds : "finite")}, but is {shown}{where}.", hint);
    }

    private static void CheckOverExtent(ModelSetting setting, ValueKey key, Formula value)
    {
        Extent extent = setting.Scope.Extent;
        if (!double.IsFinite(extent.Space.Length + extent.Time.Length))
        {
            return;
        }

        if (setting.Scope.Context.Site is { } site && value.Varies.HasFlag(Variation.Place))
        {
            CellChecker.Check(setting, key, value, site, Points(value, Symbol.Time, extent.Time));
            return;
        }

        List<double> places = Points(value, Symbol.X, extent.Space);
        List<double> times = Points(value, Symbol.Time, extent.Time);
        while (value.Size * places.Count * times.Count > MostWork && Math.Max(places.Count, times.Count) > Samples + 1)
        {
            // Every other break goes. The even samples after them stay.
            List<double> longer = places.Count > times.Count ? places : times;
            int index = 0;
            int breaks = longer.Count - Samples - 1;
            longer.RemoveAll(_ => index < breaks && index++ % 2 == 0);
        }

        foreach (double x in places)
        {
            foreach (double time in times)
            {
                if (value.At(x, time) is var found && !key.Bounds.Contains(found))
                {
                    string where =
                        (places.Count > 1 ? $" at x = {Figures.Length(x)}" : "")
                        + (times.Count > 1 ? $" at t = {Figures.Time(time)}" : "");
                    RefuseRange(setting, key, value, found, where);
                    return;
                }
            }
        }
    }

    public static List<double> Points(Formula value, Symbol along, Interval interval)
    {
        if (!value.Varies.HasFlag(along.Varies) || interval.Length == 0)
        {
            return [interval.From];
        }

        return [.. value.Breaks(along, interval.From, interval.To), .. interval.DivideInside(Samples)];
    }
}
