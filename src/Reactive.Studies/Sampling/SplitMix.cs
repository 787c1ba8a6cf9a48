namespace Reactive.Studies.Sampling;

/// <summary>The SplitMix64 generator. It is integer arithmetic alone, so a seed means the same on every runtime.</summary>
internal sealed class SplitMix(ulong state)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    /// <summary>A stream for each dimension, so that its values do not depend on how many others there are.</summary>
    public static SplitMix For(uint seed, int dimension) => new(Mix(((ulong)seed << 32) + (uint)dimension + Golden));

    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    public ulong Next() => Mix(state += Golden);

    /// <summary>Strictly between 0 and 1, where every quantile is finite.</summary>
    public double Fraction() => ((Next() >> 12) + 0.5) / (1UL << 52);

    public int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);
}
