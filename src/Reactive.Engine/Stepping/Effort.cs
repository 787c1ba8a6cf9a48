namespace Reactive.Engine;

/// <summary>What one solution has taken so far.</summary>
internal sealed class Effort
{
    private readonly Dictionary<Bottleneck, long> bottlenecks = [];
    private double paid;

    /// <summary>Steps that were tried and thrown away.</summary>
    public long Rejections { get; set; }

    /// <summary>Of Newton's method.</summary>
    public long Iterations { get; set; }

    /// <summary>In nominal seconds: counted from the operations done, so that it is the same on every machine.</summary>
    public double Work { get; private set; }

    /// <summary>How many steps each place and variable has limited.</summary>
    public IReadOnlyDictionary<Bottleneck, long> Bottlenecks => bottlenecks;

    public void Charge(double seconds) => Work += seconds;

    /// <summary>The work since this was last called.</summary>
    public double TakeUnpaid()
    {
        double unpaid = Work - paid;
        paid = Work;
        return unpaid;
    }

    public void Blame(Bottleneck bottleneck) => bottlenecks[bottleneck] = bottlenecks.GetValueOrDefault(bottleneck) + 1;
}

/// <summary>The variable and the place with the largest error of a step.</summary>
internal readonly record struct Bottleneck(int Variable, int Cell);
