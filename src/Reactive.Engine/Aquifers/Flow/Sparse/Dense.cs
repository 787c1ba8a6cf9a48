using Reactive.Engine.Algebra;

namespace Reactive.Engine.Aquifers.Flow.Sparse;

/// <summary>Arithmetic on whole vectors of unknowns. Sums are taken in an order that does not depend on the processor.</summary>
internal static class Dense
{
    private const int Width = Field.Margin;

    [MethodImpl(Field.Hot)]
    public static double Dot(double[] a, double[] b)
    {
        Lanes lanes = Lanes.Zero;
        double sum = 0;
        int i = 0;
        for (; i <= a.Length - Width; i += Width)
        {
            lanes += Vector.Create(a, i) * Vector.Create(b, i);
        }

        for (int lane = 0; lane < Width; lane++)
        {
            sum += lanes[lane] + (i + lane < a.Length ? a[i + lane] * b[i + lane] : 0);
        }

        return sum;
    }

    /// <summary>The largest magnitude.</summary>
    [MethodImpl(Field.Hot)]
    public static double Largest(double[] values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            if (Math.Abs(value) > largest)
            {
                largest = Math.Abs(value);
            }
        }

        return largest;
    }

    /// <summary>The sum of the positive values, and that of the negative ones' magnitudes.</summary>
    [MethodImpl(Field.Hot)]
    public static (double Positive, double Negative) SignedSums(ReadOnlySpan<double> values)
    {
        double positive = 0;
        double negative = 0;
        foreach (double value in values)
        {
            (positive, negative) = value > 0 ? (positive + value, negative) : (positive, negative - value);
        }

        return (positive, negative);
    }

    /// <summary>target = p × a + q × b. The target may be either.</summary>
    [MethodImpl(Field.Hot)]
    public static void Combine(double[] target, double p, double[] a, double q, double[] b)
    {
        int i = 0;
        for (; i <= target.Length - Width; i += Width)
        {
            (p * Vector.Create(a, i) + q * Vector.Create(b, i)).CopyTo(target, i);
        }

        for (; i < target.Length; i++)
        {
            target[i] = p * a[i] + q * b[i];
        }
    }

    public static void Add(double[] target, double factor, double[] more) => Combine(target, 1, target, factor, more);
}
