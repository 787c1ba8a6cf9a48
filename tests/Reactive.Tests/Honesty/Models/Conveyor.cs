using MathNet.Numerics.Integration;

namespace Reactive.Tests.Honesty;

/// <summary>Transport without mixing, by characteristics: what enters moves at one speed and decays.</summary>
/// <param name="Length">Of the path.</param>
/// <param name="Speed">Of what is carried.</param>
/// <param name="Decay">The first-order rate.</param>
/// <param name="Influx">The amount that enters per time.</param>
/// <param name="End">The time from which nothing enters.</param>
internal sealed record Conveyor(double Length, double Speed, double Decay, Func<double, double> Influx, double End)
{
    private double Travel => Length / Speed;

    public double Flux(double x, double time) =>
        time > x / Speed ? Influx(time - x / Speed) * Math.Exp(-Decay * x / Speed) : 0;

    public double Discharged(double time) => Math.Exp(-Decay * Travel) * Entered(0, time - Travel, _ => 1);

    public double Balance(Term term, double time)
    {
        double entered = Entered(0, time, _ => 1);
        double stored = Entered(time - Travel, time, start => Math.Exp(-Decay * (time - start)));
        return term switch
        {
            Term.In => entered,
            Term.Out => Discharged(time),
            Term.Consumed when Decay > 0 => entered - Discharged(time) - stored,
            Term.Final => stored,
            _ => 0,
        };
    }

    /// <summary>Where the start and the end of the input are in a profile, or when they pass.</summary>
    public double[] Steps(Entry entry)
    {
        double delay = (entry.IsResident ? entry.X : Length) / Speed;
        return entry.Table == "profiles" ? [Speed * entry.Time, Speed * (entry.Time - End)] : [delay, delay + End];
    }

    private double Entered(double from, double to, Func<double, double> weight)
    {
        double first = Math.Max(from, 0);
        double last = Math.Min(to, End);
        return last > first ? GaussLegendreRule.Integrate(t => Influx(t) * weight(t), first, last, order: 256) : 0;
    }
}
