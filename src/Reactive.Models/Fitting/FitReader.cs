using System.Runtime.CompilerServices;
using Reactive.Formats.Text;
using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Fitting;

/// <summary>Reads the parameters to fit and the measurements to fit them to.</summary>
internal static class FitReader
{
    /// <summary>A study reads one model text again for each set of values. Its tables are parsed the first time only.</summary>
    private static readonly ConditionalWeakTable<SourceText, MeasuredTable?[]> Parsed = [];

    public static Model Read(ModelSetting root, Model model)
    {
        Dictionary<string, JsonTree> values = [];
        List<FreeParameter> free = [];
        foreach (ModelSetting parameter in root[ModelKeys.Parameters].Items)
        {
            if ((parameter.IsSection ? parameter[ModelKeys.ParameterValue] : parameter).Node is { } node)
            {
                values[parameter.Name] = node;
                free.AddRange(
                    parameter.IsSection && parameter[FitKeys.Fit].Flag == true && ReadFree(parameter) is { } found
                        ? [found]
                        : []
                );
            }
        }

        IReadOnlyList<ModelSetting> entries = root[FitKeys.Observations].Items;
        List<Track> tracks = [];

        // The meaning of a table rests on the species, the stages and the geometry.
        if (entries.Count > 0 && !root.Scope.Problems.HasErrors)
        {
            MeasuredTable?[] tables = Parsed.GetValue(root.Place.Source, _ => new MeasuredTable?[entries.Count]);
            foreach (var (i, entry) in entries.Index())
            {
                tables[i] ??= MeasuredTableReader.Read(entry, model);
                tracks.AddRange(tables[i] is { } table ? new TrackBinder(entry, model, table).Bind() : []);
            }
        }

        return model with
        {
            Calibration = new(free, values, tracks),
        };
    }

    private static FreeParameter? ReadFree(ModelSetting parameter)
    {
        ModelSetting setting = parameter[ModelKeys.ParameterValue];
        Formula written = setting.Value();

        // Looking it up follows --set, but would count as a use.
        Formula guess = parameter.Scope.Context.UsedParameters.Contains(parameter.Name)
            ? parameter.Scope.Parameters.Find(parameter.Name) ?? written
            : written;
        if (!written.IsValid || !guess.IsValid)
        {
            return null;
        }

        Unit? unit = guess.SpeltIn ?? written.SpeltIn ?? (guess.Dimension == Dimension.None ? Unit.Parse("1") : null);
        if (written.Constant is not { } own || guess.Constant is not { } first || unit is null)
        {
            setting.Refuse(
                "is to be fitted, so it must be a number or a plain quantity.",
                "Fit a parameter that its formula names."
            );
            return null;
        }

        bool isPositive = first > 0 && own > 0 && unit.Text != "1" && unit.Offset == 0;
        double min = Bound(parameter[FitKeys.Min], unit, isPositive ? 0 : double.NegativeInfinity);
        double max = Bound(parameter[FitKeys.Max], unit, double.PositiveInfinity);
        if (min >= max)
        {
            parameter[FitKeys.Max].Refuse($"must be above \"min\", which is {Figures.In(min, unit)}.");
        }
        else if (InUnit(own, unit) < InUnit(min, unit) || InUnit(own, unit) > InUnit(max, unit))
        {
            setting.Refuse(
                own < min
                    ? $"lies below \"min\", which is {Figures.In(min, unit)}."
                    : $"lies above \"max\", which is {Figures.In(max, unit)}."
            );
        }

        return new(parameter.Name, unit, InUnit(first, unit), InUnit(min, unit), InUnit(max, unit), setting.Place);
    }

    /// <summary>Rounds off what the way through SI units has added.</summary>
    private static double InUnit(double si, Unit unit) =>
        double.Parse(
            unit.FromSI(si).ToString("G14", System.Globalization.CultureInfo.InvariantCulture),
            System.Globalization.CultureInfo.InvariantCulture
        );

    private static double Bound(ModelSetting bound, Unit unit, double otherwise)
    {
        Formula value = bound.IsGiven ? bound.Value() : Formula.Invalid;
        if (value is { IsValid: true, IsBareZero: false } && value.Dimension != unit.Dimension)
        {
            bound.Refuse(
                $"must be {unit.Dimension.InWords()} like the value, but {bound.Quoted()} is {value.Dimension.InWords()}."
            );
            return otherwise;
        }

        return value.Constant ?? otherwise;
    }
}
