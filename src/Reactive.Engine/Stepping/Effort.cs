using Reactive.Engine.Algebra;

namespace Reactive.Engine.Stepping;

/// <summary>What one solution has taken so far.</summary>
internal sealed class Effort
{
    private readonly Dictionary<Bottleneck, long> bottlenecks = [];
    private double paid;

    /// <summary>Whether to find the bottleneck of each step, which takes time.</summary>
    public bool IsTraced { get; set; }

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

/// <summary>The variable and the place with the largest error of a step, or with the largest correction of one that failed.</summary>
/// <param name="Variable">Its index.</param>
/// <param name="Site">See <see cref="CellSystem.SiteOf"/>.</param>
internal readonly record struct Bottleneck(int Variable, int Site)
{
    public static Bottleneck Of(CellSystem system, Field[] errors, double[] scales)
    {
        Bottleneck worst = default;
        double largest = 0;
        for (int k = 0; k < errors.Length; k++)
        {
            for (int cell = 0; cell < system.Volumes.Cells; cell++)
            {
                double size = Math.Abs(errors[k][cell]) / scales[k];
                if (size > largest)
                {
                    largest = size;
                    worst = new(k, system.SiteOf(cell));
                }
            }
        }

        return worst;
    }
}
