namespace Reactive.Tests.Honesty;

/// <summary>Where a number stands in the results, in the run's units.</summary>
/// <param name="Table">As the estimate names it, such as "breakthrough" or "probe well".</param>
/// <param name="Name">Of the quantity, without its unit.</param>
/// <param name="Time">Of the row; of a peak, when it was reported.</param>
internal sealed record Entry(string Table, string Name, double Time)
{
    /// <summary>Of a probe or a row of a profile.</summary>
    public double X { get; init; } = double.NaN;

    /// <summary>The end of the span over which an outflow is the mean. In the last row the span is empty.</summary>
    public double Until { get; init; } = double.NaN;

    /// <summary>In the balance.</summary>
    public Term Term { get; init; }

    public bool IsResident => !double.IsNaN(X);

    /// <summary>The axis along which the series has its steps.</summary>
    public double Coordinate => Table == "profiles" ? X : Time;

    /// <summary>An outflow, from the <paramref name="amount"/> that has left by a time.</summary>
    public double MeanRate(Func<double, double> amount) =>
        Until > Time ? (amount(Until) - amount(Time)) / (Until - Time) : 0;

    public override string ToString() =>
        Table is "balance" or "budget" or "reactions"
            ? $"{Term}"
            : $"t = {Time:G4}{(Table == "profiles" ? $", x = {X:G4}" : "")}:";
}

/// <summary>In the order of a row of the balance.</summary>
internal enum Term
{
    Initial,
    In,
    Out,
    Produced,
    Consumed,
    Final,
}
