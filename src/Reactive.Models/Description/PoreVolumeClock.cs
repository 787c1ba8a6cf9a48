using MathNet.Numerics.RootFinding;

namespace Reactive.Models.Description;

/// <summary>Turns time into pore volumes of inflow and back. Flow counts in either direction.</summary>
internal static class PoreVolumeClock
{
    private const double LongestWait = 1e20;

    /// <summary>The pore volumes that have passed by each of the ascending times.</summary>
    public static double[] At(Domain domain, IReadOnlyList<Stage> stages, IReadOnlyList<double> times)
    {
        double[] passed = new double[times.Count];
        double volume = 0;
        double now = 0;
        for (int i = 0, stage = 0; i < times.Count; i++)
        {
            while (now < times[i] && stage < stages.Count)
            {
                double until = Math.Min(times[i], stages[stage].Span.To);
                volume += Quadrature.Integrate(
                    stages[stage].Flow,
                    Symbol.Time,
                    new(now, until),
                    Math.Max(2, 256 / times.Count)
                );
                stage += until == stages[stage].Span.To ? 1 : 0;
                now = until;
            }

            passed[i] = volume / domain.PoreVolume;
        }

        return passed;
    }

    /// <summary>When this many pore volumes have first passed; infinite if they never do.</summary>
    public static double TimeOf(Domain domain, IReadOnlyList<Stage> stages, double poreVolumes)
    {
        double left = poreVolumes * domain.PoreVolume;
        double slack = 1e-10 * left;
        foreach (Stage stage in stages)
        {
            double passing = Quadrature.Integrate(stage.Flow, Symbol.Time, stage.Span);
            if (left <= passing + slack)
            {
                return left >= passing - slack && passing > 0
                    ? stage.Span.To
                    : stage.Span.From + Duration(stage.Flow, stage.Span.From, left);
            }

            left -= passing;
        }

        return double.PositiveInfinity;
    }

    /// <summary>How long a flow takes, from a start, to pass a volume; infinite if it never does.</summary>
    public static double Duration(Formula flow, double start, double volume) =>
        volume <= 0 ? 0
        : flow.Varies == Variation.None ? volume / Math.Abs(flow.At(0, 0))
        : Search(flow, start, volume);

    private static double Search(Formula flow, double start, double volume)
    {
        double Missing(double duration) =>
            volume - Quadrature.Integrate(flow, Symbol.Time, new(start, start + duration));
        double enough = 1;
        while (enough < LongestWait && Missing(enough) > 0)
        {
            enough *= 4;
        }

        return
            enough < LongestWait
            && Brent.TryFindRoot(share => Missing(share * enough) / volume, 0, 1, 1e-13, 200, out double root)
            ? root * enough
            : double.PositiveInfinity;
    }
}
