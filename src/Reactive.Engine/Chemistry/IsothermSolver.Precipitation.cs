using Reactive.Engine.Algebra;

namespace Reactive.Engine.Chemistry;

internal sealed partial class IsothermSolver
{
    /// <summary>A store never counts for less than this share of itself.</summary>
    private const double LeastOfStore = 1e-7;

    /// <summary>For each member, the most that a saturated cell has held beside the precipitate.</summary>
    private double[]? unprecipitated;

    /// <summary>Lowers the sizes that errors are measured against, so that a store of precipitate does not make the water look negligible.</summary>
    public void CapScales(double[] scales)
    {
        for (int k = 0; k < unprecipitated?.Length; k++)
        {
            ref double scale = ref scales[members[k].Mobilities[k].By];
            scale =
                unprecipitated[k] > 0
                    ? Math.Clamp(Partition.MostStored * unprecipitated[k], LeastOfStore * scale, scale)
                    : scale;
        }
    }

    /// <summary>
    /// Where the members together exceed their solubility, c_k = total_k / (R_k + K) with the one K that leaves their sum
    /// at the limit. The precipitate then has the isotopic ratios of the water.
    /// </summary>
    [MethodImpl(Field.Hot)]
    private void Precipitate(Field inverseLimit)
    {
        for (int i = 0; i < cells; i += Lanes.Count)
        {
            Lanes inverse = inverseLimit.Load(i);
            Lanes isInside = Vector.LessThan(Lanes.Indices, Vector.Create<double>(cells - i));
            Lanes isSaturated = isInside & Vector.GreaterThan(Water(i, ratio.Load(i)).Sum * inverse, Lanes.One);
            if (!isSaturated.None())
            {
                Saturate(i, SaturatedRatio(i, inverse, isSaturated), isSaturated);
            }
        }
    }

    /// <summary>The inverse of the sum is concave in K, and linear for members that sorb alike, so Newton's method rises to the root.</summary>
    [MethodImpl(Field.Hot)]
    private Lanes SaturatedRatio(int i, Lanes inverseLimit, Lanes isSaturated)
    {
        Lanes held = ratio.Load(i);
        Lanes isOpen = isSaturated;
        for (int iteration = 0; iteration < MostIterations && !isOpen.None(); iteration++)
        {
            var (dissolved, fall) = Water(i, held);
            Lanes excess = dissolved * inverseLimit - Lanes.One;
            held += isOpen & (excess * dissolved / fall);
            isOpen &= Vector.GreaterThan(excess, Vector.Create(1e-13));
        }

        return held;
    }

    [MethodImpl(Field.Hot)]
    private void Saturate(int i, Lanes held, Lanes isSaturated)
    {
        Lanes fall = Water(i, held).Fall;
        unprecipitated ??= new double[members.Length];
        for (int k = 0; k < members.Length; k++)
        {
            Member own = members[k];
            Lanes free = Lanes.One / (own.Retardation.Load(i) + held);
            Lanes c = own.Total.Load(i) * free;
            own.Dissolved.Store(i, Vector.ConditionalSelect(isSaturated, c, own.Dissolved.Load(i)));
            Lanes beside = isSaturated & (c * (own.Retardation.Load(i) + ratio.Load(i)));
            unprecipitated[k] = Math.Max(unprecipitated[k], FieldArithmetic.Largest(beside));
            for (int m = 0; m < members.Length; m++)
            {
                Member other = members[m];
                Lanes displaced = Vector.Max(c, Lanes.Zero) / fall * other.Weight / (other.Retardation.Load(i) + held);
                displaced = Vector.AndNot(displaced, Vector.LessThan(other.Total.Load(i), Lanes.Zero));
                Lanes mobility = free * (k == m ? Vector.Max(Lanes.One - displaced, Vector.Create(1e-15)) : -displaced);
                Field mobilities = own.Mobilities[m].Values;
                mobilities.Store(i, Vector.ConditionalSelect(isSaturated, mobility, mobilities.Load(i)));
            }
        }
    }

    /// <summary>The members' dissolved sum at a given K, and how fast it falls with K.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Lanes Sum, Lanes Fall) Water(int i, Lanes held)
    {
        Lanes dissolved = Lanes.Zero;
        Lanes fall = Lanes.Zero;
        foreach (Member member in members)
        {
            Lanes free = Lanes.One / (member.Retardation.Load(i) + held);
            Lanes c = member.Weight * Vector.Max(member.Total.Load(i), Lanes.Zero) * free;
            dissolved += c;
            fall += c * free;
        }

        return (dissolved, fall);
    }
}
