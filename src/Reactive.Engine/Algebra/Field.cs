using System.Runtime.InteropServices;

namespace Reactive.Engine.Algebra;

/// <summary>
/// A value for each cell or face, padded at both ends so that vector loops need neither a remainder nor a special
/// first cell. A loop runs from 0 to <see cref="Padded"/> and may reach <see cref="Margin"/> beyond either end.
/// Its loads and stores are the only unchecked memory accesses of the engine.
/// </summary>
internal readonly struct Field
{
    /// <summary>The cells in a vector.</summary>
    public const int Margin = 8;

    /// <summary>Compiles a kernel at full speed on its first call; otherwise vector code starts unoptimised.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private readonly double[] values;
    private readonly int origin;

    public Field(int cells)
    {
        Cells = cells;
        values = new double[((cells + Margin) & -Margin) + 3 * Margin];

        // Cell 0 starts a cache line. If the collector moves the array, only speed is lost.
        nint address = Unsafe.ByteOffset(ref Unsafe.NullRef<double>(), ref values[0]);
        origin = Margin + (int)(-address / sizeof(double) & (Margin - 1));
    }

    public int Cells { get; }

    /// <summary>The cells and the face after the last, rounded up to whole vectors.</summary>
    public int Padded => (Cells + Margin) & -Margin;

    public Span<double> Span => values.AsSpan(origin, Cells);

    public ref double this[int index] => ref values[origin + index];

    public static Field[] Several(int count, int cells)
    {
        Field[] fields = new Field[count];
        for (int i = 0; i < count; i++)
        {
            fields[i] = new(cells);
        }

        return fields;
    }

    public static Field Of(int cells, Func<int, double> value)
    {
        Field field = new(cells);
        for (int i = 0; i < cells; i++)
        {
            field[i] = value(i);
        }

        return field;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Load(int index) =>
        Vector.LoadUnsafe(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(values), (nint)index + origin));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(int index, Lanes lanes) =>
        lanes.StoreUnsafe(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(values), (nint)index + origin));

    /// <summary>One value in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Broadcast(int index) =>
        Vector.Create(Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(values), (nint)index + origin));

    public ArraySegment<double> Segment(int start, int count) => new(values, origin + start, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Slice(int start, int count) => values.AsSpan(origin + start, count);

    public void Clear() => Array.Clear(values);

    /// <summary>Zeroes what lies past the last cell.</summary>
    [MethodImpl(Hot)]
    public void ClearTail() => Store(Cells, Lanes.Zero);

    [MethodImpl(Hot)]
    public void CopyTo(Field target) => values.AsSpan(origin, Padded).CopyTo(target.values.AsSpan(target.origin));
}
