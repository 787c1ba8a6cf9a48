using System.Runtime.InteropServices;

namespace Reactive.Equilibrium.Lanewise;

/// <summary>Values for eight cells side by side. Its indexer is the only unchecked memory access of this plugin.</summary>
internal readonly struct LaneArray
{
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private readonly double[] values;
    private readonly int origin;

    public LaneArray(int length)
    {
        // Each entry fills one cache line. If the collector moves the array, only speed is lost.
        values = new double[checked((length + 1) * Lanes.Count)];
        origin = (int)(
            -Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref values[0]) / sizeof(double) & (Lanes.Count - 1)
        );
    }

    private LaneArray(double[] values, int origin)
    {
        this.values = values;
        this.origin = origin;
    }

    public ref Lanes this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            ref Unsafe.As<double, Lanes>(
                ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(values), origin + (nint)index * Lanes.Count)
            );
    }

    public ref double this[int index, int lane] => ref values[origin + index * Lanes.Count + lane];

    /// <summary>The same values, counted from another entry.</summary>
    public LaneArray From(int index) => new(values, origin + index * Lanes.Count);
}

/// <summary>A coefficient at an index.</summary>
internal readonly record struct Entry(int Index, double Value)
{
    /// <summary>Those that are not zero.</summary>
    public static Entry[] Of(double[] dense)
    {
        List<Entry> entries = [];
        for (int i = 0; i < dense.Length; i++)
        {
            if (dense[i] != 0)
            {
                entries.Add(new(i, dense[i]));
            }
        }

        return [.. entries];
    }
}
