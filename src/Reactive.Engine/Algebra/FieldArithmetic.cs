namespace Reactive.Engine.Algebra;

/// <summary>Cell-by-cell arithmetic on fields of one grid.</summary>
internal static class FieldArithmetic
{
    /// <summary>target = a x + b y.</summary>
    [MethodImpl(Field.Hot)]
    public static void SetSum(this Field target, double a, Field x, double b, Field y)
    {
        for (int i = 0, end = target.Padded; i < end; i += Lanes.Count)
        {
            target.Store(i, a * x.Load(i) + b * y.Load(i));
        }
    }

    /// <summary>target += a x.</summary>
    public static void Add(this Field target, double a, Field x) => target.SetSum(1, target, a, x);

    /// <summary>target = x y.</summary>
    [MethodImpl(Field.Hot)]
    public static void SetProduct(this Field target, Field x, Field y)
    {
        for (int i = 0, end = target.Padded; i < end; i += Lanes.Count)
        {
            target.Store(i, x.Load(i) * y.Load(i));
        }
    }

    /// <summary>target += a x y.</summary>
    [MethodImpl(Field.Hot)]
    public static void AddProduct(this Field target, double a, Field x, Field y)
    {
        for (int i = 0, end = target.Padded; i < end; i += Lanes.Count)
        {
            target.Store(i, target.Load(i) + a * x.Load(i) * y.Load(i));
        }
    }

    /// <summary>target −= lower × x before + upper × x after.</summary>
    [MethodImpl(Field.Hot)]
    public static void SubtractNeighbours(this Field target, Field lower, Field upper, Field x)
    {
        for (int i = 0, end = target.Padded; i < end; i += Lanes.Count)
        {
            target.Store(i, target.Load(i) - lower.Load(i) * x.Load(i - 1) - upper.Load(i) * x.Load(i + 1));
        }
    }

    [MethodImpl(Field.Hot)]
    public static void Invert(this Field target)
    {
        for (int i = 0, end = target.Padded; i < end; i += Lanes.Count)
        {
            target.Store(i, Lanes.One / target.Load(i));
        }
    }

    /// <summary>The largest magnitude; NaN if any value is not finite.</summary>
    [MethodImpl(Field.Hot)]
    public static double Peak(this Field x)
    {
        Lanes peak = Lanes.Zero;
        Lanes poison = Lanes.Zero;
        for (int i = 0, end = x.Padded; i < end; i += Lanes.Count)
        {
            Lanes value = x.Load(i);
            peak = Vector.MaxNative(peak, Vector.Abs(value));
            poison |= value - value;
        }

        return Vector.Sum(poison) + Largest(peak);
    }

    [MethodImpl(Field.Hot)]
    public static double Sum(this Field x)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0, end = x.Padded; i < end; i += Lanes.Count)
        {
            sum += x.Load(i);
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(Field.Hot)]
    public static double Dot(this Field x, Field y)
    {
        Lanes sum = Lanes.Zero;
        for (int i = 0, end = x.Padded; i < end; i += Lanes.Count)
        {
            sum += x.Load(i) * y.Load(i);
        }

        return Vector.Sum(sum);
    }

    /// <summary>The root mean square of x / (floor + share × |size|).</summary>
    [MethodImpl(Field.Hot)]
    public static double RootMeanSquare(this Field x, double floor, double share, Field size)
    {
        Lanes sum = Lanes.Zero;
        Lanes inverse = Vector.Create(1 / floor);
        for (int i = 0, end = x.Padded; i < end; i += Lanes.Count)
        {
            Lanes value =
                share == 0
                    ? x.Load(i) * inverse
                    : x.Load(i) / (Vector.Create(floor) + share * Vector.Abs(size.Load(i)));
            sum += value * value;
        }

        return Math.Sqrt(Vector.Sum(sum) / x.Cells);
    }

    /// <summary>The weighted sums of the positive values and of the negative ones' magnitudes.</summary>
    [MethodImpl(Field.Hot)]
    public static (double Positive, double Negative) WeightedSums(this Field x, Field weights)
    {
        Lanes positive = Lanes.Zero;
        Lanes negative = Lanes.Zero;
        for (int i = 0, end = x.Padded; i < end; i += Lanes.Count)
        {
            Lanes value = x.Load(i) * weights.Load(i);
            positive += Vector.MaxNative(value, Lanes.Zero);
            negative -= Vector.MinNative(value, Lanes.Zero);
        }

        return (Vector.Sum(positive), Vector.Sum(negative));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Largest(Lanes lanes)
    {
        Vector256<double> half = Vector256.MaxNative(lanes.GetLower(), lanes.GetUpper());
        Vector128<double> quarter = Vector128.MaxNative(half.GetLower(), half.GetUpper());
        return Math.Max(quarter[0], quarter[1]);
    }

    /// <summary>Whether a comparison held in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(this Lanes mask) => mask.ExtractMostSignificantBits() == 0xFF;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool None(this Lanes mask) => mask.ExtractMostSignificantBits() == 0;
}
