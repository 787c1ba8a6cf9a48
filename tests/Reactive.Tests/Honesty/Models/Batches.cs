using MathNet.Numerics.RootFinding;

namespace Reactive.Tests.Honesty;

/// <summary>A litre of stirred water, in mmol/L and d.</summary>
internal static class Batches
{
    /// <summary>A → B → C by Bateman's solution. B may be a trace, and only the tail of A may be asked for.</summary>
    public static Trial Chain(Dice dice)
    {
        double start = dice.Decades(0.01, 10);
        double first = dice.Decades(0.01, 10);
        double second = Dice.Round(first * (dice.Chance(0.5) ? dice.Decades(0.01, 0.7) : dice.Decades(1.5, 1e8)));
        double duration = Dice.Round(dice.Decades(0.5, 35) / first);

        // A catalyst that stays at 1 mmol/L keeps the engine from taking the exact matrix exponential.
        string catalyst = dice.OneOf("", " * [K] / (1 mmol/L)", " * [K] / (1 mmol/L)");
        double A(double time) => start * Math.Exp(-first * time);
        double B(double time) => first / (second - first) * (A(time) - start * Math.Exp(-second * time));
        double C(double time) => start - A(time) - B(time);
        double? Exact(Entry entry) =>
            entry switch
            {
                { Table: "batch", Name: "A" } => A(entry.Time),
                { Table: "batch", Name: "B" } => B(entry.Time),
                { Table: "batch", Name: "C" } => C(entry.Time),
                { Table: "batch", Name: "K" } or { Name: "K", Term: Term.Initial or Term.Final } => 1,
                { Name: "A", Term: Term.Initial } => start,
                { Name: "A", Term: Term.Consumed } or { Name: "B", Term: Term.Produced } => start - A(duration),
                { Name: "B", Term: Term.Consumed } or { Name: "C", Term: Term.Produced } => C(duration),
                { Term: Term.Final } => Exact(new("batch", entry.Name, duration)),
                _ => 0,
            };

        OutputKeys output = new(0, duration, "d") { FirstTime = dice.OneOf(0, Dice.Round(0.8 * duration)) };
        return new(
            $$"""
            'geometry': { 'type': 'batch' },
            'species': { 'A': { 'unit': 'mmol/L' }, 'B': { 'unit': 'mmol/L' }, 'C': { 'unit': 'mmol/L' },
              'K': { 'unit': 'mmol/L' } },
            'waters': { 'start': { 'A': '{{start}} mmol/L', 'K': '1 mmol/L' } },
            'initial': { 'water': 'start' },
            'chemistry': { 'plugin': 'kinetics', 'reactions': [
              { 'equation': 'A -> B', 'rate': '{{first}} 1/d * [A]{{catalyst}}' },
              { 'equation': 'B -> C', 'rate': '{{second}} 1/d * [B]' }] },
            'stages': { 'duration': '{{duration}} d' },
            'output': { 'timeUnit': 'd', {{output.Times(dice)}} }
            """
        )
        {
            Exact = Exact,
        };
    }

    /// <summary>K ln(c0 / c) + c0 − c = V t. With a small K the curve has nearly a kink where A runs out.</summary>
    public static Trial Monod(Dice dice)
    {
        double start = dice.Decades(0.01, 10);
        double half = Dice.Round(dice.Decades(1e-4, 3) * start);
        double fastest = Dice.Round(dice.Decades(0.01, 10) * start);
        double duration = Dice.Round(dice.Between(0.5, 2) * (start + 3 * half) / fastest);

        double A(double time)
        {
            double Mismatch(double log) => half * log + start * (1 - Math.Exp(-log)) - fastest * time;
            return start * Math.Exp(-Bisection.FindRoot(Mismatch, -1, fastest * time / half + 1, 1e-11, 200));
        }

        double? Exact(Entry entry) =>
            entry switch
            {
                { Table: "batch" } => A(entry.Time),
                { Term: Term.Initial } => start,
                { Term: Term.Consumed } => start - A(duration),
                { Term: Term.Final } => A(duration),
                _ => 0,
            };

        return new(
            $$"""
            'geometry': { 'type': 'batch' },
            'species': { 'A': { 'unit': 'mmol/L' } },
            'waters': { 'start': { 'A': '{{start}} mmol/L' } },
            'initial': { 'water': 'start' },
            'chemistry': { 'plugin': 'kinetics', 'reactions':
              { 'equation': 'A ->', 'rate': '{{fastest}} mmol/L/d * [A] / ({{half}} mmol/L + [A])' } },
            'stages': { 'duration': '{{duration}} d' },
            'output': { 'timeUnit': 'd', {{new OutputKeys(0, duration, "d").Times(dice)}} }
            """
        )
        {
            Exact = Exact,
        };
    }
}
