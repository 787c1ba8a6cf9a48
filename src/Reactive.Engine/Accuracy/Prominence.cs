using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Accuracy;

/// <summary>Which values are noise, and which series drive the refinement although nobody asked for them.</summary>
internal static class Prominence
{
    /// <summary>Below this share of its quantity's peak anywhere, a value is lost in the rounding of that peak.</summary>
    public const double Rounding = 1e-15;

    /// <summary>From this share of the largest of its kind on, a series can be read off the report's plots.</summary>
    public const double Visible = 0.1;

    /// <summary>Each account as one series, and then each of its terms as a series of its own.</summary>
    /// <param name="model">Says which accounts are amounts.</param>
    /// <param name="balance">Of a solution.</param>
    /// <param name="largestAmounts">For each variable, its peak times the pore volume, in SI units.</param>
    public static IEnumerable<WrittenSeries> OfBalance(Model model, Balance balance, Func<int, double> largestAmounts)
    {
        string[] terms = ["initial", "in", "out", "produced", "consumed", "final"];
        foreach (BalanceRow row in balance.Rows)
        {
            // A balance of protons or electrons is a small difference of large terms.
            Species? species = model.Variables.FirstOrDefault(variable =>
                variable.Owner is null && variable.Name == row.Quantity
            );
            double largest = row.Terms.Max(Math.Abs);
            double possible = species is null
                ? largest
                : Math.Max(largest, largestAmounts(species.Index) / species.AmountUnit.Factor);
            double controlledFrom = species is { IsSigned: true }
                ? double.PositiveInfinity
                : Visible * Visible * Visible * possible;
            WrittenSeries account = new("balance", row.Quantity, row.Terms)
            {
                Level = Rounding * possible,
                PeakAnywhere = largest,
                ControlledFrom = controlledFrom,
            };
            yield return account;
            foreach (var (term, value) in terms.Zip(row.Terms))
            {
                // Inside a step a reaction may run a little backwards, so each direction is known only beside the other.
                double opposite = term switch
                {
                    "produced" => row.Consumed,
                    "consumed" => row.Produced,
                    _ => 0,
                };
                yield return account with
                {
                    Level = Math.Max(account.Level, model.Numerics.Tolerance * Visible * opposite),
                    Heading = $"{row.Quantity}: {term}",
                    Parts = [new([value])],
                    ControlledFrom = Math.Max(controlledFrom, Visible * largest),
                };
            }
        }

        foreach (ReactionExtent reaction in balance.Reactions)
        {
            yield return new("reactions", reaction.Name, [reaction.Forward, reaction.Backward])
            {
                ControlledFrom = double.PositiveInfinity,
            };
        }
    }
}
