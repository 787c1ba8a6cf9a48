namespace Reactive.Results;

/// <summary>The ledger of a run. <paramref name="Basis"/> says what the amounts refer to, such as "per square metre".</summary>
internal sealed record Balance(string Basis, IReadOnlyList<BalanceRow> Rows, IReadOnlyList<ReactionExtent> Reactions)
{
    public double WorstClosure => Rows.Count == 0 ? 0 : Rows.Max(row => row.Closure);
}

/// <summary>The account of a species or an element. Each term is tallied on its own.</summary>
internal sealed record BalanceRow(
    string Quantity,
    string Unit,
    double Initial,
    double In,
    double Out,
    double Produced,
    double Consumed,
    double Final
)
{
    public double[] Terms => [Initial, In, Out, Produced, Consumed, Final];

    /// <summary>What is unaccounted for, relative to the largest term.</summary>
    public double Closure =>
        Terms.Max(Math.Abs) is > 0 and var largest
            ? Math.Abs(Initial + In - Out + Produced - Consumed - Final) / largest
            : 0;
}

/// <summary>How far a reaction ran as written, and how far backwards.</summary>
internal sealed record ReactionExtent(string Name, string Equation, string Unit, double Forward, double Backward);
