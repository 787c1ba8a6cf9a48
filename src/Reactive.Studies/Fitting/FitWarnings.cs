using Reactive.Formats.Text;
using Reactive.Models.Fitting;
using Reactive.Results;

namespace Reactive.Studies.Fitting;

/// <summary>What should keep a user from trusting a fit.</summary>
internal static class FitWarnings
{
    private const double HighCorrelation = 0.99;

    /// <summary>The first of the minima is the best.</summary>
    public static IEnumerable<string> Of(
        FitProblem problem,
        FitResult result,
        Uncertainty uncertainty,
        IReadOnlyList<Minimum> minima
    ) =>
        [
            .. minima[0].Doubt is { } doubt ? [doubt] : (string[])[],
            .. OfEach(problem, result, uncertainty),
            .. OfPairs(result, uncertainty),
            .. OfRivals(problem, result, uncertainty, minima),
            .. OfData(problem, result),
            .. minima[0].Meshes.Parts.SelectMany(part => part.Warnings).Distinct(),
        ];

    private static string Quantity(double value, string unit) =>
        unit == "1" ? Figures.Of(value) : $"{Figures.Of(value)} {unit}";

    private static IEnumerable<string> OfEach(FitProblem problem, FitResult result, Uncertainty uncertainty)
    {
        foreach (var (j, fitted) in result.Parameters.Index())
        {
            FreeParameter free = problem.Scales[j].Parameter;
            if (uncertainty.HasNoEffect[j])
            {
                yield return $"\"{fitted.Name}\" has no effect on what was measured, so its value means nothing.";
            }
            else if (fitted.Value <= free.Min || fitted.Value >= free.Max)
            {
                yield return $"\"{fitted.Name}\" is at its {(fitted.Value <= free.Min ? "lower" : "upper")} bound, {Quantity(fitted.Value, fitted.Unit)}, "
                    + "so the errors and limits do not hold. Widen the bound, or fix the parameter.";
            }
            else if (free.Min >= 0 && fitted.Lower < 0)
            {
                yield return $"The data hardly determine \"{fitted.Name}\": its 95 % limits reach below zero.";
            }
        }
    }

    private static IEnumerable<string> OfPairs(FitResult result, Uncertainty uncertainty)
    {
        string[] names = [.. result.Parameters.Select(parameter => $"\"{parameter.Name}\"")];
        if (
            names.Where((_, j) => uncertainty.IsUndetermined[j] && !uncertainty.HasNoEffect[j]).ToArray()
            is [_, _, ..] tied
        )
        {
            yield return $"The data cannot separate {string.Join(", ", tied[..^1])} and {tied[^1]}: other values fit just as well, so they have no errors. Fix one of them.";
        }

        for (int j = 0; j < names.Length; j++)
        {
            for (int k = j + 1; k < names.Length; k++)
            {
                if (Math.Abs(result.Correlations[j][k]) > HighCorrelation)
                {
                    yield return FormattableString.Invariant(
                        $"The data can hardly separate {names[j]} and {names[k]}: their correlation is {result.Correlations[j][k]:0.0000}."
                    );
                }
            }
        }
    }

    /// <summary>Another minimum that lies outside the limits, though its sum of squares would put it inside.</summary>
    private static IEnumerable<string> OfRivals(
        FitProblem problem,
        FitResult result,
        Uncertainty uncertainty,
        IReadOnlyList<Minimum> minima
    ) =>
        minima
            .Skip(1)
            .Where(rival =>
                rival.Trial.SumOfSquares
                <= result.SumOfSquares
                    * (1 + Math.Pow(uncertainty.Quantile, 2) / (result.Observations - result.Parameters.Count))
            )
            .Select(rival =>
                result
                    .Parameters.Select(
                        (fitted, j) => fitted with { Value = problem.Scales[j].Value(rival.Trial.Point[j]) }
                    )
                    .ToList()
            )
            .Where(values => values.Exists(other => other.Value < other.Lower || other.Value > other.Upper))
            .Select(values =>
                $"Other values fit about as well: {string.Join(", ", values.Select(other => $"{other.Name} = {Quantity(other.Value, other.Unit)}"))}."
            )
            .Take(1);

    private static IEnumerable<string> OfData(FitProblem problem, FitResult result)
    {
        if (result.RSquared < -1e-6)
        {
            yield return "The model fits worse than the mean of the measurements would. Compare them in the report, and try another first guess or more starts.";
        }

        if (result.Observations == result.Parameters.Count)
        {
            yield return "There are no more measurements than parameters, so there are no errors.";
        }

        string[] units =
        [
            .. problem
                .Tracks.Select(track =>
                    track.Observations[0].Sd is not null ? "standard deviations"
                    : track.IsLogarithmic || track.Quantity.IsLogarithm ? "logarithms"
                    : track.Quantity.Unit.Text
                )
                .Distinct(),
        ];
        if (units.Length > 1)
        {
            yield return $"Residuals in {string.Join(" and ", units.Select(unit => unit == "1" ? "pure numbers" : unit))} are added as they stand, so the units decide which count most. Give each file an \"sd\".";
        }

        foreach (ModelFile file in problem.Files)
        {
            double tolerance = file.Model.Numerics.Tolerance;
            foreach (
                Track track in file.Model.Calibration.Tracks.Where(track =>
                    track.IsLogarithmic
                    && track.Observations.Min(one => one.Value) < tolerance * track.Observations.Max(one => one.Value)
                )
            )
            {
                yield return $"\"{track.Quantity.Name}\" in {track.File} falls below {Figures.Of(tolerance)} of its peak, which is the error that the model may have. "
                    + "On a log scale that counts: check the fit with a smaller numerics.tolerance.";
            }
        }
    }
}
