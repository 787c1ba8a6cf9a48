using System.Numerics;

namespace Reactive.Tests;

/// <summary>A uniform layer. <paramref name="Storage"/> is what takes the place of p in the transformed equation: pR + λ.</summary>
internal sealed record ExactLayer(
    double Length,
    double Porosity,
    double DarcyFlux,
    double Dispersion,
    Func<Complex, Complex> Storage
)
{
    public ExactLayer(double length, double porosity, double darcyFlux, double dispersion, double retardation = 1)
        : this(length, porosity, darcyFlux, dispersion, p => p * retardation) { }

    public double K => Porosity * Dispersion;
}

/// <summary>The linear advection-dispersion equation in layers, solved in the Laplace domain, for an inflow of 1 that starts at time zero.</summary>
internal sealed record ExactColumn(ExactLayer[] Layers, string Inlet = "flux", string Outlet = "free")
{
    /// <summary>How long the inflow lasts.</summary>
    public double Pulse { get; init; } = double.PositiveInfinity;

    public int Terms { get; init; } = 150;

    public double Resident(double x, double time) => Response(p => Transfer(p, x).Resident, time);

    public double Effluent(double time) => Response(p => Transfer(p, Layers.Sum(layer => layer.Length)).Flowing, time);

    public (Complex Resident, Complex Flowing) Transfer(Complex p, double x)
    {
        var (resident, flux, darcyFlux) = Solve(p, x);
        return (resident, darcyFlux == 0 ? resident : flux / darcyFlux);
    }

    /// <summary>The transfer function of q c − θ D ∂c/∂x.</summary>
    public Complex Flux(Complex p, double x) => Solve(p, x).Flux;

    private (Complex Resident, Complex Flux, double DarcyFlux) Solve(Complex p, double x)
    {
        // In each layer c = B (exp(m2 x) + reflection exp(m2 L) exp(m1 (x − L))). Going upstream gives K c'/c at each interface.
        var modes = new (Complex M1, Complex M2, Complex Reflection)[Layers.Length];
        Complex admittance = 0;
        for (int i = Layers.Length - 1; i >= 0; i--)
        {
            ExactLayer layer = Layers[i];
            bool isLast = i == Layers.Length - 1;
            Complex storage = layer.Porosity * layer.Storage(p);
            Complex root = Complex.Sqrt(layer.DarcyFlux * layer.DarcyFlux + 4 * layer.K * storage);
            Complex m1 = (layer.DarcyFlux + root) / (2 * layer.K);
            Complex m2 = -2 * storage / (layer.DarcyFlux + root);
            admittance += isLast ? 0 : layer.DarcyFlux - Layers[i + 1].DarcyFlux;
            Complex reflection = (isLast ? Outlet : "") switch
            {
                "semi-infinite" => 0,
                "transmissive" => -m2 * m2 / (m1 * m1),
                "clean" => -1,
                _ => (admittance - layer.K * m2) / (layer.K * m1 - admittance),
            };
            Complex echo = reflection * Complex.Exp((m2 - m1) * layer.Length);
            modes[i] = (m1, m2, reflection);
            admittance = layer.K * (m2 + m1 * echo) / (1 + echo);
        }

        Complex c = Inlet == "fixed" ? 1 : Layers[0].DarcyFlux / (Layers[0].DarcyFlux - admittance);
        for (int i = 0; ; x -= Layers[i++].Length)
        {
            var (m1, m2, reflection) = modes[i];
            double length = Layers[i].Length;
            double here = Math.Min(x, length);
            Complex b = c / (1 + reflection * Complex.Exp((m2 - m1) * length));
            Complex down = b * Complex.Exp(m2 * here);
            Complex up = b * reflection * Complex.Exp(m2 * length + m1 * (here - length));
            c = down + up;
            if (x <= length || i == Layers.Length - 1)
            {
                return (c, Layers[i].DarcyFlux * c - Layers[i].K * (m2 * down + m1 * up), Layers[i].DarcyFlux);
            }
        }
    }

    private double Response(Func<Complex, Complex> transfer, double time) =>
        Laplace.Invert(p => transfer(p) / p, time, Terms)
        - Laplace.Invert(p => transfer(p) / p, time - Pulse < 1e-9 * Pulse ? 0 : time - Pulse, Terms);
}
