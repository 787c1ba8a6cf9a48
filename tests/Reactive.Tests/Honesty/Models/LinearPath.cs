using System.Numerics;

namespace Reactive.Tests.Honesty;

/// <summary>Every result of a linear row of layers that starts clean, from the Laplace domain.</summary>
/// <param name="Column">Its porosities and fluxes include the cross-section.</param>
/// <param name="Feed">At its inlet.</param>
/// <param name="Decay">The rate of first-order loss in all phases.</param>
internal sealed record LinearPath(ExactColumn Column, Feed Feed, double Decay)
{
    /// <summary>0.7 m3/yr × 0.25 Sv/g, in uSv/yr for each mg/m3.</summary>
    private const double DoseFactor = 175;

    public const string Dose = "'formulas': { 'dose [uSv/yr]': '0.7 m3/yr * 0.25 Sv/g * [A]' }";

    /// <summary>The transfer function from the dissolved to the sorbed concentration.</summary>
    public Func<Complex, Complex> Sorbed { get; init; } = _ => 0;

    /// <summary>That of the slow site, whose pole lies at p = −(rate + decay).</summary>
    public double SiteRate { get; init; } = double.PositiveInfinity;

    private double Length => Column.Layers.Sum(layer => layer.Length);

    private SquarePulse Input => field ??= new(Feed.Pulse, SlowestRate());

    public double? Value(Entry entry) =>
        entry switch
        {
            { Name: "dose" } => DoseFactor * Value(entry with { Name = "A" }),
            { Name: "A", IsResident: true } => Resident(entry.X, entry.Time),
            { Name: "sorbed(A)" } => OnSolid(entry.X, entry.Time),
            { Name: "A", Table: "breakthrough" } => Effluent(entry.Time),
            { Name: "A", Table: "peaks" } => Peak.Of(Effluent, Feed.Duration, entry.Time),
            { Name: "A", Table: "outflow" } => entry.MeanRate(time => Passed(Length, time)),
            { Name: "water flow" } => entry.MeanRate(time => Column.Layers[^1].DarcyFlux * time),
            { Name: "A", Table: "balance" or "reactions" } => Balance(entry.Term),
            _ => null,
        };

    /// <summary>The balance of a tracer with one concentration at the start, and another in the feed.</summary>
    public double BalanceOver(double start, double fed, Term term)
    {
        double added = (fed - start) / Feed.Level;
        double flow = Column.Layers[0].DarcyFlux;
        double content = Column.Layers.Sum(layer => layer.Porosity * layer.Length);
        return term switch
        {
            Term.Initial or Term.Final => start * content + added * Balance(term),
            Term.In when flow == 0 => Math.Max(0, added * Balance(Term.In)),
            Term.Out when flow == 0 => Math.Max(0, -added * Balance(Term.In)),
            Term.In or Term.Out => start * flow * Feed.Duration + added * Balance(term),
            _ => 0,
        };
    }

    public double Influx(double time) => Response(p => Column.Flux(p, 0), time);

    public double Stored(double time) => Response(Content, time);

    /// <summary>The value of an end that is held, of which the inversion would give only the rounding.</summary>
    private double? Held(double x, double time) =>
        (Column.Inlet, Column.Outlet) switch
        {
            ("fixed", _) when x == 0 => Feed.At(time),
            (_, "clean") when x > (1 - 1e-12) * Length => 0,
            _ => null,
        };

    private double Resident(double x, double time) =>
        Held(x, time) ?? Response(p => Column.Transfer(p, x).Resident, time);

    private double OnSolid(double x, double time) =>
        double.IsFinite(SiteRate)
            ? Response(p => Sorbed(p) * Column.Transfer(p, x).Resident, time)
            : Sorbed(0).Real * Resident(x, time);

    private double Effluent(double time) =>
        Column.Layers[0].DarcyFlux == 0
            ? Resident(Length, time)
            : Response(p => Column.Transfer(p, Length).Flowing, time);

    private double Passed(double x, double time) => Feed.Level * Input.Integral(p => Column.Flux(p, x), time);

    private double Response(Func<Complex, Complex> transfer, double time) =>
        Feed.Level * Input.Response(transfer, time);

    /// <summary>dM/dt = what enters − what leaves − λ M. A complex step takes the limit where that is 0 / 0.</summary>
    private Complex Content(Complex p) =>
        p + Decay == 0
            ? Content(new Complex(0, 1e-30 / Feed.Duration)).Real
            : (Column.Flux(p, 0) - Column.Flux(p, Length)) / (p + Decay);

    private double Balance(Term term)
    {
        double end = Feed.Duration;
        double Entered() => Passed(0, Math.Min(Feed.Pulse, end));

        // After the pulse a fixed inlet only takes back.
        double Returned() => Column.Inlet == "fixed" ? Entered() - Passed(0, end) : 0;
        return term switch
        {
            Term.In => Entered(),
            Term.Out => Returned() + (Column.Outlet == "closed" ? 0 : Passed(Length, end)),
            Term.Consumed when Decay > 0 => Decay * Feed.Level * Input.Integral(Content, end),
            Term.Final => Stored(end),
            _ => 0,
        };
    }

    /// <summary>A finite column has only poles. At the first, its transfer function changes sign.</summary>
    private double SlowestRate()
    {
        double bound = Column.Layers.Min(BranchRate);
        if (Column.Outlet == "semi-infinite" || double.IsFinite(SiteRate))
        {
            return bound;
        }

        double rate = bound;
        for (double beyond = 1e-6 / Feed.Duration; ; beyond *= 1.1)
        {
            double transfer = Column.Transfer(-bound - beyond, 0.99 * Length).Resident.Real;
            if (!double.IsFinite(transfer) || transfer <= 0)
            {
                return rate;
            }

            rate = bound + beyond;
        }
    }

    /// <summary>By bisection, the branch point at which q² + 4 θ² D storage(p) = 0. All poles lie left of it.</summary>
    private double BranchRate(ExactLayer layer)
    {
        double advection = layer.DarcyFlux * layer.DarcyFlux / (4 * layer.K * layer.Porosity);
        double low = 0;
        double high = Decay + Math.Min(advection, SiteRate);
        for (int round = 0; round < 60; round++)
        {
            double middle = (low + high) / 2;
            (low, high) = layer.Storage(-middle).Real + advection > 0 ? (middle, high) : (low, middle);
        }

        return low;
    }
}
