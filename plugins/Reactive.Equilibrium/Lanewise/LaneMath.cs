namespace Reactive.Equilibrium.Lanewise;

internal static class LaneMath
{
    /// <summary>
    /// To 2e-16, for arguments cut to ±700: a reduction by ln 2 and Taylor's series of degree 13. The library's is not inlined,
    /// and starts unoptimised.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        // Adding 1.5 × 2^52 rounds to a whole number, and leaves it in the low bits.
        Lanes shift = Vector.Create(6755399441055744.0);
        x = Vector.ConditionalSelect(Vector.LessThan(x, Vector.Create(-700.0)), Vector.Create(-700.0), x);
        x = Vector.ConditionalSelect(Vector.GreaterThan(x, Vector.Create(700.0)), Vector.Create(700.0), x);
        Lanes shifted = Fma(x, 1.4426950408889634, shift);
        Lanes n = shifted - shift;
        Lanes r = Fma(n, -1.9082149292705877e-10, Fma(n, -0.6931471803691238, x));
        Lanes square = r * r;

        // Even and odd terms in two chains, which the processor runs side by side.
        Lanes even = Fma(square, 1 / 479001600.0, Vector.Create(1 / 3628800.0));
        Lanes odd = Fma(square, 1 / 6227020800.0, Vector.Create(1 / 39916800.0));
        even = Step(even, square, 1 / 40320.0);
        odd = Step(odd, square, 1 / 362880.0);
        even = Step(even, square, 1 / 720.0);
        odd = Step(odd, square, 1 / 5040.0);
        even = Step(even, square, 1 / 24.0);
        odd = Step(odd, square, 1 / 120.0);
        even = Step(even, square, 0.5);
        odd = Step(odd, square, 1 / 6.0);
        Lanes series = Vector.MultiplyAddEstimate(Vector.MultiplyAddEstimate(odd, r, even), square, r) + Lanes.One;
        return series * ((shifted.AsInt64() << 52) + Lanes.One.AsInt64()).AsDouble();
    }

    /// <summary>For positive, normal arguments, to 1e-12: the exponent bits, and the series of artanh for the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Ln(Lanes x)
    {
        Vector512<long> exponent = (x.AsInt64() - Vector.Create(0.7071067811865476).AsInt64()) >> 52;
        Lanes mantissa = (x.AsInt64() - (exponent << 52)).AsDouble();
        Lanes s = (mantissa - Lanes.One) / (mantissa + Lanes.One);
        Lanes square = s * s;
        Lanes series = Step(
            Step(Step(Fma(square, 1 / 13.0, Vector.Create(1 / 11.0)), square, 1 / 9.0), square, 1 / 7.0),
            square,
            0.2
        );
        return Fma(
            Vector.ConvertToDouble(exponent),
            0.6931471805599453,
            2 * s * Step(Step(series, square, 1 / 3.0), square, 1)
        );
    }

    /// <summary>Whether a comparison held in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(this Lanes mask) => mask.ExtractMostSignificantBits() == 0xFF;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Any(this Lanes mask) => mask.ExtractMostSignificantBits() != 0;

    /// <summary>NaN if any lane is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Largest(Lanes x)
    {
        Vector256<double> four = Vector256.Max(x.GetLower(), x.GetUpper());
        Vector128<double> two = Vector128.Max(four.GetLower(), four.GetUpper());
        return Math.Max(two[0], two[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Finite(Lanes x) => Vector.IsFinite(x) & x;

    /// <summary>
    /// The change of a total that makes a Newton step in ln a exact for a trace: from × ln(to / from). Where the mask is not set,
    /// or either is not positive, it is their difference.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Change(Lanes from, Lanes to, Lanes mask)
    {
        Lanes isFar =
            mask
            & Vector.GreaterThan(Vector.MinNative(from, to), Vector.Create(1e-250))
            & Vector.GreaterThan(Vector.Abs(to - from), 0.01 * from);
        return isFar.Any() ? Vector.ConditionalSelect(isFar, from * Ln(to / from), to - from) : to - from;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Fma(Lanes a, double b, Lanes c) => Vector.MultiplyAddEstimate(a, Vector.Create(b), c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Step(Lanes sum, Lanes x, double coefficient) =>
        Vector.MultiplyAddEstimate(sum, x, Vector.Create(coefficient));
}
