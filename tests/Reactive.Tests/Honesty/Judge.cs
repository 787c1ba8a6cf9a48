using System.Diagnostics;
using Reactive.Engine;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Tests.Honesty;

/// <summary>Holds every series that a run writes against its own estimate.</summary>
internal sealed class Judge
{
    /// <summary>The references are good to this share of a series' scale.</summary>
    public const double Resolution = 1e-7;

    /// <summary>The share of all series whose estimate must be sharp.</summary>
    public const double LeastSharp = 0.9;

    private const double MostUnder = 2;
    private const double MostOver = 5;

    /// <summary>Stands for the scale of a series that is said to be exactly zero.</summary>
    private const double SmallestScale = 1e-200;

    private readonly int seed;
    private readonly Trial trial;
    private readonly List<Finding> findings = [];
    private readonly List<Fault> faults = [];

    private Judge(int seed, Trial trial)
    {
        this.seed = seed;
        this.trial = trial;
    }

    /// <param name="seed">Of the model.</param>
    /// <param name="workLimit">In nominal seconds.</param>
    /// <param name="tolerance">In place of the one that is drawn.</param>
    public static Verdict Try(int seed, double workLimit, double? tolerance = null) =>
        new Judge(seed, Kind.TrialOf(seed, workLimit, tolerance)).Run();

    public static double SharpShare(IEnumerable<Verdict> verdicts) =>
        verdicts.SelectMany(verdict => verdict.Series).Select(one => one.IsSharp ? 1.0 : 0).DefaultIfEmpty(1).Average();

    private static bool Covers(StepPlace step, Entry entry) =>
        IsInSamePart(step, entry) && Math.Abs(entry.Coordinate - step.At) <= step.Error;

    private static bool IsInSamePart(StepPlace step, Entry entry) => step.Time is null || step.Time == entry.Time;

    /// <summary>A row may be empty, but then in both.</summary>
    private static double Distance(double ours, double expected) =>
        double.IsNaN(ours) && double.IsNaN(expected) ? 0
        : double.IsFinite(ours - expected) ? Math.Abs(ours - expected)
        : double.PositiveInfinity;

    private Verdict Run()
    {
        Model model = Bench.Read(trial.Json);
        Stopwatch clock = Stopwatch.StartNew();
        Outcome outcome = Simulation.Run(model, new() { DrawsMap = false, KeepsMesh = true });
        clock.Stop();

        if (outcome.Ending == Ending.Done)
        {
            CheckAll(outcome);
        }
        else
        {
            faults.Add(new(seed, Criterion.RunFailed, outcome.Cause!));
        }

        return new(seed, findings, faults)
        {
            Seconds = clock.Elapsed.TotalSeconds,
            FellShort = !(outcome.Result.Accuracy.Estimate <= trial.Tolerance),
        };
    }

    private void CheckAll(Outcome outcome)
    {
        Reference reference = new(trial, outcome);
        foreach (ResultSeries series in ResultSeries.AllOf(outcome.Result))
        {
            SeriesError? claim = outcome.Result.Accuracy.Series.FirstOrDefault(error =>
                error.Table == series.Table && error.Heading == series.Heading
            );
            if (claim is null || !double.IsFinite(claim.Estimate))
            {
                faults.Add(new(seed, Criterion.NoEstimate, $"{series.Table}, {series.Heading}"));
                continue;
            }

            if (reference.For(series) is not { } expected)
            {
                faults.Add(new(seed, Criterion.NoReference, $"{claim}: {reference.Failure}"));
                continue;
            }

            CheckScale(series, claim);
            CheckSteps(series, claim);
            CheckError(series, claim, expected);
        }
    }

    private void CheckScale(ResultSeries series, SeriesError claim)
    {
        double peak = series.Peak;
        double stated = Math.Max(peak, claim.Below ?? 0);
        if (Math.Abs(claim.Scale - stated) > 1e-6 * stated + SmallestScale || claim.Below < peak)
        {
            string detail = $"{claim}: scale {claim.Scale:G4}, peak {peak:G4}, below {claim.Below:G4}";
            faults.Add(new(seed, Criterion.WrongScale, detail, claim.Scale / stated));
        }
    }

    private void CheckSteps(ResultSeries series, SeriesError claim)
    {
        foreach (StepPlace step in claim.Steps)
        {
            double[] exact = trial.Steps(series.Entries.First(entry => IsInSamePart(step, entry)));
            double miss = exact.Select(place => Math.Abs(place - step.At)).DefaultIfEmpty().Min();
            if (miss > MostUnder * step.Error)
            {
                string places = string.Join(" and ", exact.Select(place => $"{place:G4}"));
                string detail = $"{claim}: step at {step.At:G4} ± {step.Error:G2}, exact {places}";
                faults.Add(new(seed, Criterion.StepMisplaced, detail, miss / step.Error));
            }
        }
    }

    private void CheckError(ResultSeries series, SeriesError claim, double[] expected)
    {
        // A scale below the peak is a fault of its own.
        double scale = Math.Max(Math.Max(claim.Scale, series.Peak), SmallestScale);
        double[] errors = [.. series.Values.Zip(expected, (ours, theirs) => Distance(ours, theirs) / scale)];
        double ErrorOf(int row) => claim.Steps.Any(step => Covers(step, series.Entries[row])) ? 0 : errors[row];

        int worst = Enumerable.Range(0, errors.Length).MaxBy(ErrorOf);
        double error = ErrorOf(worst);

        // Of a series below its level only that bound is claimed.
        bool isBound = claim.Below is not null && !claim.IsControlled;
        bool isSharp = isBound || claim.Estimate <= MostOver * error || claim.Estimate < trial.Tolerance / 10;
        string row = $"{series.Entries[worst]} {series.Values[worst]:G6} for {expected[worst]:G6}";
        bool isSmooth = trial.Exact(series.Entries[0]) is not null && trial.Steps(series.Entries[0]).Length == 0;
        Finding finding = new(claim, error, isSharp, row)
        {
            ErrorOnFalseSteps = isSmooth && claim.Steps.Count > 0 ? errors.Max() : null,
        };
        findings.Add(finding);
        if (finding.Ratio > MostUnder)
        {
            faults.Add(new(seed, Criterion.Underestimated, finding.ToString(), finding.Ratio));
        }
    }
}
