using Reactive.Results;

namespace Reactive.Studies;

/// <summary>The account of a species or an element, as a row of <c>balance.csv</c>. Each term is tallied on its own.</summary>
public sealed class MassBalance
{
    private readonly BalanceRow row;

    internal MassBalance(BalanceRow row) => this.row = row;

    /// <summary>Of all the amounts, such as <c>mg</c>.</summary>
    public string Unit => row.Unit;

    /// <summary>What was there at the start.</summary>
    public double Initial => row.Initial;

    /// <summary>What has entered.</summary>
    public double In => row.In;

    /// <summary>What has left.</summary>
    public double Out => row.Out;

    /// <summary>What reactions have made.</summary>
    public double Produced => row.Produced;

    /// <summary>What reactions have used.</summary>
    public double Consumed => row.Consumed;

    /// <summary>What is there at the end.</summary>
    public double Final => row.Final;

    /// <summary>What is unaccounted for, relative to the largest term.</summary>
    public double Closure => row.Closure;
}
