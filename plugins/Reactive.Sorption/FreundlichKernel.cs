using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Reactive.Sorption;

/// <summary>s = kf (c / reference)^n, with the arguments c, kf, 1 / reference and n.</summary>
internal sealed class FreundlichKernel : Kernel
{
    /// <summary>The isotherm is linear below this, since its slope at zero is infinite.</summary>
    private const double Floor = 1e-120;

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
        ReadOnlySpan<double> kf = arguments[1];
        ReadOnlySpan<double> inverse = arguments[2];
        ReadOnlySpan<double> n = arguments[3];
        ReadOnlySpan<Vector512<double>> cs = c.Lanes();
        ReadOnlySpan<Vector512<double>> kfs = kf.Lanes();
        ReadOnlySpan<Vector512<double>> inverses = inverse.Lanes();
        ReadOnlySpan<Vector512<double>> ns = n.Lanes();
        Span<Vector512<double>> values = value.Lanes();
        Span<Vector512<double>> slopes = slope.Lanes();
        for (int i = 0; i < cs.Length; i++)
        {
            Vector512<double> relative = Vector512.MaxNative(cs[i], Vector512.Create(Floor)) * inverses[i];
            Vector512<double> ratio =
                kfs[i] * inverses[i] * Vector512.Exp((ns[i] - Vector512<double>.One) * Vector512.Log(relative));
            slopes[i] = ratio * ns[i];
            values[i] = ratio * cs[i];
        }

        for (int i = cs.Length * Vector512<double>.Count; i < c.Length; i++)
        {
            double ratio = kf[i] * inverse[i] * Math.Pow(Math.Max(c[i], Floor) * inverse[i], n[i] - 1);
            slope[i] = ratio * n[i];
            value[i] = ratio * c[i];
        }

        return argument == 0;
    }
}
