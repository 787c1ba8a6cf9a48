using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reactive.Sorption;

/// <summary>s = capacity c / (half + c), with the arguments c, capacity and half.</summary>
internal sealed class LangmuirKernel : Kernel
{
    public override void Evaluate(KernelArguments arguments, Span<double> value) =>
        TryDifferentiate(arguments, 0, value, slope: value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryDifferentiate(
        KernelArguments arguments,
        int argument,
        Span<double> value,
        Span<double> slope
    )
    {
        ReadOnlySpan<double> c = arguments[0],
            capacity = arguments[1],
            half = arguments[2];
        ReadOnlySpan<Vector512<double>> cs = c.Lanes(),
            capacities = capacity.Lanes(),
            halves = half.Lanes();
        Span<Vector512<double>> values = value.Lanes(),
            slopes = slope.Lanes();
        for (int i = 0; i < cs.Length; i++)
        {
            Vector512<double> inverse = Vector512<double>.One / (halves[i] + cs[i]),
                ratio = capacities[i] * inverse;
            (slopes[i], values[i]) = (ratio * halves[i] * inverse, ratio * cs[i]);
        }

        for (int i = cs.Length * Vector512<double>.Count; i < c.Length; i++)
        {
            double inverse = 1 / (half[i] + c[i]),
                ratio = capacity[i] * inverse;
            (slope[i], value[i]) = (ratio * half[i] * inverse, ratio * c[i]);
        }

        return argument == 0;
    }
}
