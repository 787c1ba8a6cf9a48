using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Reactive.Sorption;

/// <summary>Views a block of cells as whole vectors; a few cells may be left over.</summary>
internal static class SpanLanes
{
    public static ReadOnlySpan<Vector512<double>> Lanes(this ReadOnlySpan<double> cells) =>
        MemoryMarshal.Cast<double, Vector512<double>>(cells);

    public static Span<Vector512<double>> Lanes(this Span<double> cells) =>
        MemoryMarshal.Cast<double, Vector512<double>>(cells);
}
