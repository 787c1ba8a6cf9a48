using Reactive.Formats.Text;
using Reactive.Results;

namespace Reactive.Engine.Accuracy;

/// <summary>Says what the headline's estimate leaves out.</summary>
internal static class Coverage
{
    /// <summary>A minor term is read for its size, so it is mentioned only where its first digit is in doubt.</summary>
    private const double RoughTerm = 0.1;

    /// <summary>Null if it leaves out nothing.</summary>
    public static string? Describe(List<SeriesError> errors, double tolerance, string? caveat)
    {
        List<SeriesError> tables = errors.FindAll(error => error.IsCurve || error is { Table: "peaks", Below: null });
        bool hasRoughTerms = errors.Exists(error =>
            error is { Table: "balance", IsControlled: false, Below: null, Estimate: > RoughTerm }
        );
        string?[] sentences =
        [
            caveat,
            Steps(tables),
            Unasked(tables, tolerance),
            BelowLevel(tables),
            LowLogarithms(tables),
            hasRoughTerms ? "Some minor terms of the balance are known only roughly." : null,
        ];
        return Array.Exists(sentences, sentence => sentence is not null)
            ? string.Join(' ', sentences.OfType<string>())
            : null;
    }

    private static string? Steps(List<SeriesError> errors)
    {
        List<SeriesError> stepped = errors.FindAll(error => error.Steps.Count > 0);
        if (stepped.Count == 0)
        {
            return null;
        }

        SeriesError example = stepped[0];
        StepPlace step = example.Steps[^1];
        return $"Rows on a step, or on a front too sharp to resolve, may have the value of either side: {example} jumps at "
            + $"{Figures.Of(step.At)} ± {step.Error:G2} {step.Unit}{Others(stepped, "steps")}.";
    }

    private static string? Unasked(List<SeriesError> errors, double tolerance)
    {
        List<SeriesError> rough = errors.FindAll(error =>
            error is { IsControlled: false, Below: null } && error.Estimate > tolerance
        );
        return rough.MaxBy(error => error.Estimate) is { } worst
            ? $"What was not asked for is not refined: {worst} has an error of {worst.Estimate:0.0e0} of its own peak"
                + $"{Others(rough, "errors above the tolerance")}."
            : null;
    }

    private static string? BelowLevel(List<SeriesError> errors)
    {
        List<SeriesError> faint = errors.FindAll(error => error.Below is not null);
        return faint.Count == 0
            ? null
            : $"Of {faint[0]} it is only known that it is below {faint[0].Below:0.#e0}{Others(faint, "such a bound")}.";
    }

    private static string? LowLogarithms(List<SeriesError> errors) =>
        errors.FindAll(error => error.HasLowLogarithms) is [var first, ..] low
            ? $"Where {first} is below {SeriesError.LowestLogarithm}, only that is known of it{Others(low, "such rows")}."
            : null;

    private static string Others(List<SeriesError> all, string what) =>
        all.Count switch
        {
            1 => "",
            2 => $", and 1 more series has {what}",
            _ => $", and {all.Count - 1} more series have {what}",
        };
}
