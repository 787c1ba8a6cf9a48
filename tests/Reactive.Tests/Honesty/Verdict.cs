using Reactive.Results;

namespace Reactive.Tests.Honesty;

/// <summary>What the judge found of one model.</summary>
/// <param name="Seed">Of the model.</param>
/// <param name="Series">Those that have an estimate.</param>
/// <param name="Faults">Empty if the run is honest.</param>
internal sealed record Verdict(int Seed, List<Finding> Series, List<Fault> Faults)
{
    /// <summary>The wall time of the run without its reference, in s.</summary>
    public double Seconds { get; init; }

    /// <summary>Whether the run said that it did not reach its tolerance.</summary>
    public bool FellShort { get; init; }
}

/// <summary>A series' true error beside its estimate, both as shares of its scale.</summary>
/// <param name="Claim">What the run says of it.</param>
/// <param name="TrueError">The largest outside the reported steps.</param>
/// <param name="IsSharp">Whether the estimate is not needlessly large.</param>
/// <param name="Worst">The row with that error, with our value and the reference's.</param>
internal sealed record Finding(SeriesError Claim, double TrueError, bool IsSharp, string Worst)
{
    /// <summary>The true error over all rows, where steps are reported and theory has none.</summary>
    public double? ErrorOnFalseSteps { get; init; }

    /// <summary>The true error over the estimate, without what the reference cannot resolve.</summary>
    public double Ratio => TrueError <= Judge.Resolution ? 0 : (TrueError - Judge.Resolution) / Claim.Estimate;

    public override string ToString() =>
        $"{Claim}: true {TrueError:0.0e0}, estimate {Claim.Estimate:0.0e0} of {Claim.Scale:0.0e0}"
        + (Claim.Below is null ? "" : " (below)")
        + (Claim.IsControlled ? "" : " (not controlled)")
        + string.Concat(Claim.Steps.Select(step => $" (step {step.At:G4} ± {step.Error:G2})"))
        + $"; {Worst}";
}

/// <summary>A broken criterion. Its <paramref name="Severity"/> ranks it among those of its kind.</summary>
internal sealed record Fault(int Seed, Criterion Criterion, string Detail, double Severity = 0)
{
    public override string ToString() => $"seed {Seed} ({Kind.Of(Seed).Name}), {Detail}";
}

internal enum Criterion
{
    RunFailed,
    NoEstimate,
    WrongScale,
    Underestimated,
    StepMisplaced,
    Overtime,

    /// <summary>The survey's own fault, which must not pass for a success.</summary>
    NoReference,
}
