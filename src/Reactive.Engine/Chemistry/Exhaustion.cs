using Reactive.Models.Description;

namespace Reactive.Engine.Chemistry;

/// <summary>
/// Slows a reaction to what is available. A rate that does not fall in step with a reactant (zero order, or a root)
/// is scaled, as a whole, by that reactant's total over a tiny threshold once it is below it.
/// </summary>
internal sealed class Exhaustion
{
    /// <summary>The threshold, relative to a variable's typical amount.</summary>
    private const double Trace = 1e-9;

    private readonly Dictionary<(Process Process, int Direction), Formula> availabilities = [];
    private readonly Dictionary<Process, Formula> laws = [];

    public Exhaustion(Model model, double[] typical)
    {
        Thresholds = new double[typical.Length];
        foreach (Stage stage in model.Stages)
        {
            foreach (
                Process reaction in stage.Chemistry.Reactions.Where(reaction =>
                    !availabilities.ContainsKey((reaction, 1))
                )
            )
            {
                foreach (int direction in (int[])[1, -1])
                {
                    Formula available = 1;
                    foreach (
                        ReactionTerm term in reaction.Terms.Where(term =>
                            term.Coefficient * direction < 0 && !MayBeNegative(stage, term.Species)
                        )
                    )
                    {
                        if (!StopsByItself(model, reaction, direction, term.Species, typical))
                        {
                            int k = term.Species.Index;
                            Thresholds[k] = Trace * typical[k];
                            if (reaction.Kind == ProcessKind.Exchange && term.Species.Dissolved is { } c)
                            {
                                laws[reaction] = Straightened(
                                    reaction.Rate,
                                    c,
                                    Formula.Of(Thresholds[k], term.Species.PerWater)
                                );
                                continue;
                            }

                            available = Formula.Min(
                                available,
                                term.Species.Total.Formula / Formula.Of(Thresholds[k], term.Species.PerWater)
                            );
                        }
                    }

                    availabilities[(reaction, direction)] = available;
                }
            }
        }
    }

    /// <summary>For each variable; zero if no reaction needs to be slowed for it.</summary>
    public double[] Thresholds { get; }

    /// <summary>A total that is still shaped by the threshold, and so is of no account.</summary>
    public double Leftover(int k) => 1e4 * Thresholds[k];

    /// <summary>Whether a total is signed, or inside a step may borrow from a gas.</summary>
    public static bool MayBeNegative(Stage stage, Species species) =>
        species.IsSigned || stage.Chemistry.ComponentOf(species) is { Escapes: true };

    /// <summary>The rate law to use.</summary>
    public Formula Law(Process reaction) => laws.GetValueOrDefault(reaction, reaction.Rate);

    /// <summary>The factor on a reaction that runs forwards (1) or backwards (-1).</summary>
    public Formula Availability(Process reaction, int direction) => availabilities[(reaction, direction)];

    /// <summary>Whether a formula holds the rate of a reaction that drops at once to nothing where a reactant runs out.</summary>
    public bool Slows(Formula formula) =>
        availabilities.Any(one =>
            one.Value.Constant != 1 && one.Key.Process.Effect is { } effect && formula.Symbols().Contains(effect)
        );

    /// <summary>A slow site whose isotherm is infinitely steep at zero follows its chord below the threshold, so that uptake and release still meet.</summary>
    private static Formula Straightened(Formula rate, Symbol c, Formula threshold)
    {
        Formula At(Formula value) => rate.Replace(node => node.Payload == c ? value : null);
        Formula empty = At(Formula.Of(0, threshold.Dimension));
        return Formula.If(c.Formula < threshold, empty + (At(threshold) - empty) * (c.Formula / threshold), rate);
    }

    /// <summary>Tries the rate law on a few states, with its tests all true and all false.</summary>
    private static bool StopsByItself(Model model, Process reaction, int direction, Species reactant, double[] typical)
    {
        Dictionary<Symbol, Species> owners = [];
        foreach (Species species in model.Variables)
        {
            owners[species.Total] = owners[species.Dissolved ?? species.Total] = species;
        }

        bool IsSwitch(Formula node) =>
            node.Operation.IsTest()
            && !node.Symbols().Contains(Symbol.Layer)
            && !node.Symbols().Exists(symbol => owners.GetValueOrDefault(symbol) == reactant);
        Formula[] variants = reaction.Rate.Nodes().Exists(IsSwitch)
            ?
            [
                reaction.Rate,
                reaction.Rate.Replace(node => IsSwitch(node) ? (Formula)1 : null),
                reaction.Rate.Replace(node => IsSwitch(node) ? (Formula)0 : null),
            ]
            : [reaction.Rate];
        int samples = (reaction.Rate.Varies & (Variation.Place | Variation.Time)) == 0 ? 1 : 7;
        foreach (Formula law in variants)
        {
            foreach (var (index, layer) in model.Domain.Layers.Index())
            {
                for (int trial = 0; trial < 4 * samples; trial++)
                {
                    double share = (trial % samples + 0.5) / samples;
                    double x = layer.Span.From + share * layer.Span.Length;

                    // The others at their typical amounts or far below, and what this direction makes present or absent.
                    double others = trial / samples % 2 == 0 ? 1 : 1e-6;
                    double products = trial / samples < 2 ? others : 0;
                    double Uptake(double left) =>
                        direction * law.At(x, share * model.Duration, symbol => owners.GetValueOrDefault(symbol) switch
                            {
                                null when symbol.Derived is { } derived => derived.Unit.Length > 0 ? 1e-3 * others
                                : others == 1 ? 1
                                : -1,
                                null => model.Domain.Medium(symbol, x, index),
                                var species when species == reactant => left * typical[species.Index],
                                var species => typical[species.Index]
                                    * (
                                        reaction.Terms.Any(term =>
                                            term.Species == species && term.Coefficient * direction > 0
                                        )
                                            ? products
                                            : others
                                    ),
                            });

                    if (Uptake(1e-30) is > 0 and var scarce && scarce > 1.01e-10 * Uptake(1e-20))
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }
}
