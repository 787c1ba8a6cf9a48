using System.Globalization;
using Reactive.Models.Sampling;

namespace Reactive.Studies.Sampling;

/// <summary>
/// The parameter values of every realisation. For Sobol indices there are blocks of the base size: the independent
/// samples A and B, and then for each parameter A with that parameter taken from B.
/// </summary>
internal sealed class Design
{
    private readonly SamplingPlan plan;

    /// <summary>The columns of A, then those of B.</summary>
    private readonly double[][] columns;

    public Design(SamplingPlan plan)
    {
        this.plan = plan;
        int count = plan.Parameters.Count;
        double[][] shares = [.. Enumerable.Range(0, plan.HasIndices ? 2 * count : count).Select(Shares)];
        if (plan.Correlations.Count > 0)
        {
            ImanConover.Reorder(shares, [.. plan.Parameters.Select(parameter => parameter.Name)], plan.Correlations);
        }

        columns =
        [
            .. shares.Select((column, d) => Array.ConvertAll(column, share => Draw(plan.Parameters[d % count], share))),
        ];
    }

    public int Count => plan.Size * (plan.HasIndices ? plan.Parameters.Count + 2 : 1);

    /// <summary>How many realisations, from the first, are independent of each other, and so count in the statistics.</summary>
    public int Independent => plan.Size * (plan.HasIndices ? 2 : 1);

    /// <summary>In the parameter's own unit.</summary>
    public double Value(int realisation, int parameter)
    {
        var (block, row) = Math.DivRem(realisation, plan.Size);
        return columns[block == 1 || block == parameter + 2 ? plan.Parameters.Count + parameter : parameter][row];
    }

    /// <summary>Rounded to the digits of samples.csv, so that a row of it repeats its run exactly.</summary>
    private static double Draw(UncertainParameter parameter, double share) =>
        double.Parse(
            parameter.Unit.FromSI(parameter.Distribution.Quantile(share)).ToString("G12", CultureInfo.InvariantCulture),
            CultureInfo.InvariantCulture
        );

    private double[] Shares(int dimension)
    {
        SplitMix random = SplitMix.For(plan.Seed, dimension);
        if (plan.Method == "sobol")
        {
            ulong key = random.Next();
            return Array.ConvertAll(SobolSequence.Coordinates(dimension, plan.Size), point =>
                SobolSequence.Scrambled(point, key)
            );
        }

        double[] shares = new double[plan.Size];
        for (int i = 0; i < shares.Length; i++)
        {
            shares[i] = random.Fraction();
            if (plan.Method == "latin-hypercube")
            {
                // One value in each stratum, shuffled as they are made.
                shares[i] = Math.Min((i + shares[i]) / shares.Length, Math.BitDecrement(1));
                int other = random.Below(i + 1);
                (shares[i], shares[other]) = (shares[other], shares[i]);
            }
        }

        return shares;
    }
}
