using System.Diagnostics;
using Reactive.Tests.Honesty;

namespace Reactive.AccuracySurvey;

/// <summary>Collects verdicts, adds the criterion of wall time, and prints them by kind.</summary>
internal sealed class Survey(double workLimit, double? tolerance)
{
    private const string Columns = "{0,-15}{1,7}{2,7}{3,7}{4,9}{5,7}{6,7}{7,7}{8,7}{9,8}{10,8}{11,8}";
    private const string Headings =
        "kind, models, series, under, worst, other, sharp, steps, short, mean s, most s, all s";

    private readonly List<Verdict> verdicts = [];
    private readonly Dictionary<int, double> secondsWithReference = [];

    public bool Passes =>
        verdicts.TrueForAll(verdict => verdict.Faults.Count == 0) && Judge.SharpShare(verdicts) >= Judge.LeastSharp;

    public Verdict Add(int seed)
    {
        Stopwatch clock = Stopwatch.StartNew();
        Verdict verdict = Try(seed);
        secondsWithReference[seed] = clock.Elapsed.TotalSeconds;
        if (verdict.Seconds > workLimit)
        {
            string detail = $"{verdict.Seconds:F1} s with a work limit of {workLimit} s";
            verdict.Faults.Add(new(seed, Criterion.Overtime, detail, verdict.Seconds));
        }

        verdicts.Add(verdict);
        if (!Console.IsErrorRedirected)
        {
            Console.Error.Write($"seed {seed}\r");
        }

        return verdict;
    }

    public void Print(int offenders)
    {
        Console.WriteLine(Columns, Headings.Split(", "));
        foreach (Kind kind in Kind.All)
        {
            PrintRow(kind.Name, verdicts.FindAll(verdict => Kind.Of(verdict.Seed) == kind));
        }

        PrintRow("all", verdicts);
        Console.WriteLine(
            """

            under: series whose true error is above twice their estimate.
            worst: the largest true error over its estimate. other: other faults.
            sharp: series whose estimate is at most five times their true error, or below a tenth of the tolerance.
            steps: series with a reported step. short: runs that say they missed the tolerance.
            mean s, most s: wall time of a run. all s: the mean with the reference.
            """
        );
        foreach (var faults in verdicts.SelectMany(verdict => verdict.Faults).GroupBy(fault => fault.Criterion))
        {
            PrintWorst(faults, offenders);
        }

        PrintFalseSteps(offenders);
        Console.WriteLine();
        Console.WriteLine($"{Judge.SharpShare(verdicts):P1} of estimates are sharp; {Judge.LeastSharp:P0} must be.");
        Console.WriteLine(Passes ? "Passed." : "FAILED.");
    }

    /// <summary>One line for each model, so that one bad run does not hide the others.</summary>
    private static void PrintWorst(IGrouping<Criterion, Fault> faults, int offenders)
    {
        List<Fault> worst = [.. faults.OrderByDescending(fault => fault.Severity).DistinctBy(fault => fault.Seed)];
        Console.WriteLine();
        Console.WriteLine($"{faults.Key}: {faults.Count()} in {worst.Count} models");
        foreach (Fault fault in worst.Take(offenders))
        {
            Console.WriteLine($"  {fault}");
        }
    }

    /// <summary>They break no criterion, but the rows on them escape the estimate.</summary>
    private void PrintFalseSteps(int offenders)
    {
        var found = verdicts
            .SelectMany(verdict => verdict.Series, (verdict, finding) => (verdict.Seed, Finding: finding))
            .Where(one => one.Finding.ErrorOnFalseSteps is not null)
            .OrderByDescending(one => one.Finding.ErrorOnFalseSteps)
            .ToList();
        Console.WriteLine();
        Console.WriteLine($"Steps in smooth series, which is no fault: {found.Count}");
        foreach (var (seed, finding) in found.DistinctBy(one => one.Seed).Take(offenders))
        {
            string error = $"{finding.ErrorOnFalseSteps:0.0e0} over all rows";
            Console.WriteLine($"  seed {seed} ({Kind.Of(seed).Name}), {error}; {finding}");
        }
    }

    /// <summary>A crash is a failed run, and must not cost the verdicts of the others.</summary>
    private Verdict Try(int seed)
    {
        try
        {
            return Judge.Try(seed, workLimit, tolerance);
        }
        catch (Exception crash)
        {
            return new(seed, [], [new(seed, Criterion.RunFailed, crash.ToString())]);
        }
    }

    private void PrintRow(string name, List<Verdict> group)
    {
        if (group.Count == 0)
        {
            return;
        }

        List<Finding> series = [.. group.SelectMany(verdict => verdict.Series)];
        List<Fault> faults = [.. group.SelectMany(verdict => verdict.Faults)];
        int under = faults.Count(fault => fault.Criterion == Criterion.Underestimated);
        Console.WriteLine(
            Columns,
            name,
            group.Count,
            series.Count,
            under,
            $"{series.Select(one => one.Ratio).DefaultIfEmpty().Max():G2}",
            faults.Count - under,
            $"{Judge.SharpShare(group):P0}",
            series.Count(one => one.Claim.Steps.Count > 0),
            group.Count(verdict => verdict.FellShort),
            $"{group.Average(verdict => verdict.Seconds):F2}",
            $"{group.Max(verdict => verdict.Seconds):F1}",
            $"{group.Average(verdict => secondsWithReference[verdict.Seed]):F2}"
        );
    }
}
