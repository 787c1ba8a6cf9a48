using Reactive.Models.Description;

namespace Reactive.Engine.Planning;

/// <summary>The order of magnitude of each variable, known before anything is solved.</summary>
internal static class TypicalAmounts
{
    /// <summary>A balance of protons or electrons may be zero by chance, and counts from 1 µmol/L.</summary>
    private const double Trace = 1e-3;

    /// <summary>Its highest input; or what a reaction would make of its partners'; or what its sources would pile up; or else 1 in its unit.</summary>
    public static double[] Of(Model model, List<Landing> landings)
    {
        double[] typical =
        [
            .. model.Variables.Select(variable =>
                Math.Max(
                    variable.Owner is null
                        ? Math.Max(ModelFacts.HighestInput(model, variable), Released(model, variable))
                        : 0,
                    Math.Max(
                        variable.IsSigned ? Trace : 0,
                        model.Initial.Saved?.Totals[variable.Index].Max(Math.Abs) ?? 0
                    )
                )
            ),
        ];
        Spread(model, typical);
        foreach (Species variable in model.Variables.Where(variable => typical[variable.Index] == 0))
        {
            typical[variable.Index] = Supply(model, variable, landings);
        }

        Spread(model, typical);
        return
        [
            .. model.Variables.Select(variable =>
                typical[variable.Index] > 0 ? typical[variable.Index] : variable.Unit.Factor
            ),
        ];
    }

    /// <summary>What sources bring, mixed into the flow or into all the water.</summary>
    private static double Released(Model model, Species variable)
    {
        double highest = 0;
        double volume = model.Domain.PoreVolume;
        foreach (Stage stage in model.Stages)
        {
            foreach (Source source in stage.AllSources)
            {
                foreach (var (_, rate, amount) in source.Releases.Where(release => release.Species == variable))
                {
                    double[] times =
                    [
                        stage.Span.From,
                        .. rate.Breaks(Symbol.Time, stage.Span.From, stage.Span.To),
                        stage.Span.To,
                    ];
                    for (int i = 1; i < times.Length; i++)
                    {
                        double time = (times[i - 1] + times[i]) / 2;
                        double flow =
                            Math.Abs(stage.Layers[model.Domain.LayerAt(source.X)].Flow.At(0, time))
                            + source.Flow.At(0, time);
                        double mixed =
                            Math.Abs(rate.At(0, time))
                            / (flow + volume / (stage.IsSteady ? UnitSymbols.Year : times[i] - times[i - 1]));
                        highest = Math.Max(
                            highest,
                            Math.Max(double.IsFinite(mixed) ? mixed : 0, Math.Abs(amount) / volume)
                        );
                    }
                }
            }
        }

        return highest;
    }

    /// <summary>What deposition and zero-order sources bring during the run, or in a year if that takes no time.</summary>
    private static double Supply(Model model, Species variable, List<Landing> landings) =>
        model.Stages.Max(stage =>
        {
            if (stage.IsSteady)
            {
                return SupplyRate(model, stage, variable, stage.Span.From) * UnitSymbols.Year;
            }

            // The landings include every jump and every peak of an input, so no pulse falls between them.
            double[] times =
            [
                .. landings
                    .Select(landing => landing.Time)
                    .Where(time => time >= stage.Span.From && time <= stage.Span.To),
            ];
            bool varies = stage.Formulas().Any(formula => formula.Varies.HasFlag(Variation.Time));
            return !varies
                ? SupplyRate(model, stage, variable, stage.Span.Middle) * stage.Span.Length
                : times
                    .Skip(1)
                    .Zip(times, (to, from) =>
                        (to - from)
                        * Math.Max(
                            SupplyRate(model, stage, variable, (from + to) / 2),
                            SupplyRate(model, stage, variable, to)
                        )
                    )
                    .Sum();
        });

    private static double SupplyRate(Model model, Stage stage, Species variable, double time)
    {
        Domain domain = model.Domain;
        double x = domain.Length / 2;
        double deposited = variable.Owner is null
            ? stage.Sediment?.Deposition[variable.Index].At(0, time) / domain.PoreVolume ?? 0
            : 0;
        double made = stage.Chemistry.Reactions.Sum(reaction =>
            reaction
                .Terms.Where(term => term.Species == variable)
                .Sum(term =>
                    Math.Max(
                        0,
                        term.Coefficient
                            * reaction.Rate.At(x, time, symbol =>
                                symbol.Varies == Variation.State ? 0 : domain.Medium(symbol, x)
                            )
                    )
                )
        );
        return (double.IsFinite(deposited) ? deposited : 0) + (double.IsFinite(made) ? made : 0);
    }

    private static void Spread(Model model, double[] typical)
    {
        for (bool found = true; found; )
        {
            found = false;
            foreach (Process reaction in model.Stages[0].Chemistry.Reactions)
            {
                double extent = reaction
                    .Terms.Where(term => !term.Species.IsSigned)
                    .Select(term => typical[term.Species.Index] / Math.Abs(term.Coefficient))
                    .Where(some => some > 0)
                    .DefaultIfEmpty(0)
                    .Min();
                foreach (ReactionTerm term in reaction.Terms.Where(term => typical[term.Species.Index] == 0))
                {
                    typical[term.Species.Index] = extent * Math.Abs(term.Coefficient);
                    found |= typical[term.Species.Index] > 0;
                }
            }
        }
    }
}
