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
        ReadOnlySpan<double> c = arguments[0];
        ReadOnlySpan<double> capacity = arguments[1];
        ReadOnlySpan<double> half = arguments[2];
        ReadOnlySpan<Vector512<double>> cs = c.Lanes();
        ReadOnlySpan<Vector512<double>> capacities = capacity.Lanes();
        ReadOnlySpan<Vector512<double>> halves = half.Lanes();
        Span<Vector512<double>> values = value.Lanes();
        Span<Vector512<double>> slopes = slope.Lanes();
        for (int i = 0; i < cs.Length; i++)
        {
            Vector512<double> inverse = Vector512<double>.One / (halves[i] + cs[i]);
            Vector512<double> ratio = capacities[i] * inverse;
            slopes[i] = ratio * halves[i] * inverse;
            values[i] = ratio * cs[i];
        }

        for (int i = cs.Length * Vector512<double>.Count; i < c.Length; i++)
        {
            double inverse = 1 / (half[i] + c[i]);
            double ratio = capacity[i] * inverse;
            slope[i] = ratio * half[i] * inverse;
            value[i] = ratio * c[i];
        }

        return argument == 0;
    }
}
