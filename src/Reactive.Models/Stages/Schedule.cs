using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Stages;

/// <summary>When a source or a boundary acts during one stage.</summary>
internal sealed class Schedule(ModelSetting entry, Stage stage)
{
    public static readonly ValueKey From = new("from", "d", "When it starts; by default at time zero.");
    public static readonly ValueKey Until = new("until", "d", "When it ends; by default never.");

    /// <summary>Over the whole run.</summary>
    public Interval Span { get; } = SpanOf(entry);

    /// <summary>The time that its tables must cover; NaN if it does not act in this stage.</summary>
    public Interval Active =>
        Acts
            ? new(Math.Max(Span.From, stage.Span.From), Math.Min(Span.To, stage.Span.To))
            : new(double.NaN, double.NaN);

    private bool Acts =>
        stage.IsSteady
            ? Span.From <= stage.Span.From && stage.Span.From < Span.To
            : Math.Max(Span.From, stage.Span.From) < Math.Min(Span.To, stage.Span.To);

    public static bool Overlap(ModelSetting one, ModelSetting other) =>
        (SpanOf(one), SpanOf(other)) is var (a, b) && Math.Max(a.From, b.From) < Math.Min(a.To, b.To);

    /// <summary>Checks it against the whole run.</summary>
    public static void Check(ModelSetting entry, List<Stage> stages, string idleness, bool isAtOnce)
    {
        Interval span = SpanOf(entry);
        if (span.To <= span.From)
        {
            entry[Until].Refuse("must be later than \"from\".");
        }
        else if (
            stages.Count > 0
            && (
                span.From > stages[^1].Span.To
                || (span.From == stages[^1].Span.To && (isAtOnce || !stages[^1].IsSteady))
            )
        )
        {
            entry.Warn($"{idleness}, since the timed stages are over by its start.");
        }
    }

    /// <summary>The value while it acts, and otherwise zero.</summary>
    public Formula Gate(Formula value)
    {
        Formula zero = Formula.Of(0, value.Dimension);
        if (!Acts)
        {
            return zero;
        }

        if (Span.From > stage.Span.From && value.Constant != 0)
        {
            value = Formula.If(Before(Span.From), zero, value);
        }

        return Span.To < stage.Span.To && value.Constant != 0 ? Formula.If(Before(Span.To), value, zero) : value;
    }

    private static Formula Before(double time) => Symbol.Time.Formula < Formula.Of(time, Dimension.Time);

    private static Interval SpanOf(ModelSetting entry) =>
        new(entry[From].ValueOr(0).Number, entry[Until].ValueOr(double.PositiveInfinity).Number);
}
