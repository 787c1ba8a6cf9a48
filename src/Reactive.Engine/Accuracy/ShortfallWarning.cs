using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Accuracy;

/// <summary>Tells the user that the tolerance was not met: why, by which series, and what meeting it would take.</summary>
internal static class ShortfallWarning
{
    private const int MostNamed = 4;

    /// <summary>A day, in s. A larger work limit is no advice.</summary>
    private const double Hopeless = 86_400;

    /// <summary>None if the tolerance is met.</summary>
    public static string[] For(Results.Accuracy accuracy, Shortfall? shortfall, Numerics numerics)
    {
        if (accuracy.Estimate is null)
        {
            return
            [
                "The work limit left no second solution to compare with, so the error is unknown. "
                    + "Raise \"workLimit\" in \"numerics\", or ask for fewer output times, each of which ends a step.",
            ];
        }

        List<SeriesError> unmet =
        [
            .. accuracy
                .Series.Where(series => series.IsControlled && series.Estimate > accuracy.Tolerance)
                .OrderByDescending(series => series.Estimate),
        ];
        if (unmet.Count == 0)
        {
            return [];
        }

        SeriesError worst = unmet[0];
        string place = worst.WorstAt is null ? "" : $" It is largest near {worst.WorstAt}.";
        string reached =
            $"{Reason(shortfall, numerics)} at an estimated error of {worst.Estimate:0.0e0} ({worst}), "
            + $"above the tolerance of {accuracy.Tolerance:0.#e0}.";
        return
        [
            $"{reached}{place}{Others(unmet)}{Tables(accuracy, worst)}{Ripples(unmet)}{Growing(unmet)}{Advice(shortfall)}",
        ];
    }

    /// <summary>The effluent is often far better than a profile through a front.</summary>
    private static string Tables(Results.Accuracy accuracy, SeriesError worst) =>
        string.Concat(
            accuracy
                .Series.Where(series => series is { IsControlled: true, IsCurve: true } && series.Table != worst.Table)
                .GroupBy(series => series.Table)
                .Take(MostNamed)
                .Select(table => $" In {table.Key} no error is above {table.Max(series => series.Estimate):0.0e0}.")
        );

    private static string Ripples(List<SeriesError> unmet) =>
        unmet.Exists(series => series is { Table: "profiles", Steps.Count: > 0 })
            ? " Ripples and spikes of that size beside a step come from the grid."
            : "";

    private static string Growing(List<SeriesError> unmet) =>
        unmet.FindAll(series => series is { KeepsGrowing: true, IsCurve: true }) is { Count: > 0 } growing
            ? $" These peaks grow with every refinement and may have no limit, as where a mineral forms in a film: {string.Join("; ", growing.Take(MostNamed))}."
            : "";

    private static string Reason(Shortfall? shortfall, Numerics numerics) =>
        shortfall switch
        {
            { IsAtLimit: true } => "The work limit stopped the refinement",
            not null => "The tolerance is out of reach within the work limit, so the refinement stopped early",
            _ when numerics is { Cells: null, TimeStep: null, Splitting: null, Advection: null } =>
                "The layers at the ends are too thin to resolve at this Péclet number, which leaves it",
            _ => "What \"numerics\" fixes leaves it",
        };

    private static string Others(List<SeriesError> unmet)
    {
        IEnumerable<string> named = unmet
            .Take(MostNamed)
            .Skip(1)
            .Select(series => $"{series} ({series.Estimate:0.0e0})");
        string rest = unmet.Count > MostNamed ? $"; and {unmet.Count - MostNamed} more" : "";
        return unmet.Count == 1 ? "" : $" Also above it: {string.Join("; ", named)}{rest}.";
    }

    private static string Advice(Shortfall? shortfall) =>
        shortfall switch
        {
            null => "",
            { WorkNeeded: < Hopeless and var needed } =>
                $" To meet it, set \"workLimit\" in \"numerics\" to about \"{RoundUp(needed)} s\".",
            _ => " A higher \"workLimit\" in \"numerics\" brings most series closer.",
        };

    /// <summary>To one digit.</summary>
    private static double RoundUp(double value)
    {
        double digit = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, value))));
        return Math.Ceiling(value / digit) * digit;
    }
}
