using Reactive.Reports.Charts;
using Reactive.Reports.Typography;
using Reactive.Results;

namespace Reactive.Reports.Page;

/// <summary>The ledger as tables.</summary>
internal static class BalanceSection
{
    public static void WriteAccounts(Html html, Balance balance) =>
        html.Element(
                "p",
                $"Amounts{Basis(balance)}. Each column is tallied on its own. "
                    + "The closure is what is unaccounted for, relative to the largest term.",
                "caption"
            )
            .Table(
                new TextTable(
                    2,
                    ["Quantity", "Unit", "Initial", "In", "Out", "Produced", "Consumed", "Final", "Closure"],
                    balance.Rows.Select(
                        string[] (row) =>
                            [
                                row.Quantity,
                                row.Unit,
                                .. row.Terms.Select(term => Numbers.Rounded(term)),
                                Numbers.Rounded(row.Closure, 2),
                            ]
                    )
                ),
                style: "wide"
            );

    public static void WriteReactions(Html html, Balance balance) =>
        html.Element("p", $"How far each reaction ran{Basis(balance)}. Forward is as written.", "caption")
            .Table(
                new TextTable(
                    3,
                    ["Reaction", "Equation", "Unit", "Forward", "Backward", "Net"],
                    balance.Reactions.Select(
                        string[] (reaction) =>
                            [
                                reaction.Name,
                                reaction.Equation,
                                reaction.Unit,
                                Numbers.Rounded(reaction.Forward),
                                Numbers.Rounded(reaction.Backward),
                                Numbers.Rounded(reaction.Forward - reaction.Backward),
                            ]
                    )
                ),
                style: "wide"
            );

    private static string Basis(Balance balance) => balance.Basis is "" ? "" : $" ({balance.Basis})";
}
