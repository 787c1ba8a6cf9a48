using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;
using Reactive.Engine.Grids;
using Reactive.Models.Description;

namespace Reactive.Engine.Stepping;

/// <summary>Finds what is to blame when no step, however short, can be taken.</summary>
internal static class Diagnosis
{
    public static CellFailure OfCollapse(CellSystem system, SolutionState run, double step)
    {
        // Just ahead in time and along the present trend, since the state itself may be the last sound one.
        run.SetTime(system, run.Elapsed + step);
        system.Update();
        if (NotFinite(system) is { } now)
        {
            return now;
        }

        CellFailure fastest = Fastest(system, run);
        for (double reach = 1e3; reach < 1e10; reach *= 1e3)
        {
            foreach (RateField rate in system.Reactions.Rates)
            {
                Array.ForEach(rate.Terms, term =>
                    system.Totals[term.Species.Index].Add(reach * step * term.Coefficient, rate.Values)
                );
            }

            system.Update();
            if (NotFinite(system) is { } ahead && !fastest.Message.Contains("blows up", StringComparison.Ordinal))
            {
                return ahead;
            }
        }

        return fastest;
    }

    public static CellFailure? NotFinite(CellSystem system)
    {
        if (system.CheckInflow() is { } failure)
        {
            return failure;
        }

        for (int k = 0; k < system.Variables.Count; k++)
        {
            if (FirstNotFinite(system.Partition.Dissolved[k]) is { } cell)
            {
                return new(
                    system.Partition.Mobilities[k].Length > 1 && system.Partition.Equilibria.Length > 0
                        ? "No equilibrium is found for the water"
                        : $"No concentration of {system.Variables[k]} satisfies its isotherm",
                    cell
                );
            }
        }

        foreach (RateField rate in system.Reactions.Rates)
        {
            if (FirstNotFinite(rate.Values) is { } cell)
            {
                return new(
                    $"The rate of \"{rate.Reaction.Name}\" is {(double.IsNaN(rate.Values[cell]) ? "not a number" : "infinite")}",
                    cell
                );
            }
        }

        return null;
    }

    private static int? FirstNotFinite(Field field) =>
        Array.FindIndex(field.Span.ToArray(), value => !double.IsFinite(value)) is >= 0 and var cell ? cell : null;

    private static CellFailure Fastest(CellSystem system, SolutionState run)
    {
        (double Pace, CellFailure Failure) worst = (0, new("The time step shrinks to nothing", 0));
        foreach (RateField rate in system.Reactions.Rates)
        {
            double[] speeds = [.. rate.Values.Span.ToArray().Select(Math.Abs)];
            int cell = Array.IndexOf(speeds, speeds.Max());
            foreach (ReactionTerm term in rate.Terms)
            {
                int k = term.Species.Index;
                double pace = Math.Abs(term.Coefficient) * speeds[cell] / run.Scales[k];
                bool blowsUp = pace * run.Elapsed > 1e8 || system.Totals[k][cell] > 1e30 * system.Typical[k];
                worst =
                    pace > worst.Pace
                        ? (
                            pace,
                            new(
                                $"The rate of \"{rate.Reaction.Name}\" {(blowsUp ? "blows up" : "changes too abruptly to be followed")}",
                                cell
                            )
                        )
                        : worst;
            }
        }

        return worst.Failure;
    }
}
