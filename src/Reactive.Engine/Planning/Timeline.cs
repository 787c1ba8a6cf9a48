using Reactive.Models.Description;

namespace Reactive.Engine.Planning;

/// <summary>A time on which steps land, and what is recorded there.</summary>
internal sealed record Landing(double Time)
{
    public bool IsOutput { get; init; }

    public bool IsProfile { get; init; }

    public bool IsMap { get; init; }

    /// <summary>Whether a stage ends there or an input jumps or bends.</summary>
    public bool IsBreak { get; init; }
}

internal static class Timeline
{
    /// <summary>Times this close, relatively, are one.</summary>
    public const double Rounding = 1e-12;

    private const int MapTimes = 100;
    private const int Scan = 20_000;
    private const int MostTurns = 2000;

    /// <summary>All landings in order, the first at time zero.</summary>
    public static List<Landing> Of(Model model)
    {
        List<Landing> marks = [new(0) { IsBreak = true }];
        foreach (Stage stage in model.Stages)
        {
            marks.Add(new(stage.Span.To) { IsBreak = true });
            marks.AddRange(
                stage
                    .Formulas()
                    .Distinct()
                    .SelectMany(formula =>
                        formula.Breaks(
                            Symbol.Time,
                            stage.Span.From * (1 + 10 * Rounding),
                            stage.Span.To * (1 - 10 * Rounding)
                        )
                    )
                    .Select(time => new Landing(time) { IsBreak = true })
            );
            marks.AddRange(
                stage
                    .Formulas()
                    .Distinct()
                    .SelectMany(formula => Turns(formula, stage.Span))
                    .Select(time => new Landing(time))
            );
        }

        marks.AddRange(
            model
                .Stages[0]
                .AllSources.Where(source => source.From < model.Duration)
                .Select(source => new Landing(source.From) { IsBreak = true })
        );
        marks.AddRange(model.Output.ProfileTimes.Select(time => new Landing(time) { IsProfile = true }));
        if (model.Domain.Aquifer is not null)
        {
            // Its output times are interpolated.
            return Merge(marks);
        }

        marks.AddRange(model.Output.Times.Select(time => new Landing(time) { IsOutput = true }));
        List<Landing> landings = Merge(marks);

        // The map takes a landing that is near enough. Its times also keep steps from striding over a smooth input.
        double[] times = [.. landings.Select(landing => landing.Time)];
        double spacing = model.Duration / MapTimes;
        for (int i = 0; i <= MapTimes && spacing > 0; i++)
        {
            int next = Math.Min(Sorted.CountUpTo(times, i * spacing), times.Length - 1);
            int nearest = i * spacing - times[next - 1] <= (times[next] - i * spacing) * (1 + 1e-6) ? next - 1 : next;
            landings.Add(
                new(Math.Abs(times[nearest] - i * spacing) < 0.7001 * spacing ? times[nearest] : i * spacing)
                {
                    IsMap = true,
                }
            );
        }

        return Merge(landings);
    }

    /// <summary>Whether a source starts at this landing.</summary>
    public static bool Starts(Source source, double time) => Math.Abs(source.From - time) <= Rounding * time;

    /// <summary>The peaks and troughs of the smooth functions of time in a formula. Landing on them keeps a step from striding over a spike.</summary>
    private static IEnumerable<double> Turns(Formula formula, Interval span) =>
        !formula.Varies.HasFlag(Variation.Time)
            ? []
            : formula
                .Nodes()
                .Where(node =>
                    node.Varies == Variation.Time
                    && node.Operation
                        is Operation.Exp
                            or Operation.Sin
                            or Operation.Cos
                            or Operation.Max
                            or Operation.Min
                            or Operation.Divide
                )
                .Where(node => node.Operation != Operation.Divide || node.Operands[1].Varies != Variation.None)
                .SelectMany(node => TurnsOf(node, span).Take(MostTurns));

    private static IEnumerable<double> TurnsOf(Formula function, Interval span)
    {
        double before = double.NaN;
        double now = function.At(0, span.From);
        for (int i = 1; i < Scan && span.Length > 0; i++)
        {
            double next = function.At(0, span.From + span.Length * i / Scan);
            if ((now > before && now >= next) || (now < before && now < next))
            {
                yield return span.From + span.Length * (i - 1) / Scan;
            }

            before = now;
            now = next;
        }
    }

    /// <summary>Joins marks within rounding of each other, at the time of a break if one is among them.</summary>
    private static List<Landing> Merge(List<Landing> marks)
    {
        marks.Sort((a, b) => a.Time.CompareTo(b.Time));
        List<Landing> merged = [];
        foreach (Landing mark in marks)
        {
            if (merged.Count == 0 || mark.Time > merged[^1].Time * (1 + Rounding))
            {
                merged.Add(mark);
                continue;
            }

            Landing last = merged[^1];
            merged[^1] = new(mark.IsBreak ? mark.Time : last.Time)
            {
                IsOutput = last.IsOutput || mark.IsOutput,
                IsProfile = last.IsProfile || mark.IsProfile,
                IsMap = last.IsMap || mark.IsMap,
                IsBreak = last.IsBreak || mark.IsBreak,
            };
        }

        return merged;
    }
}
