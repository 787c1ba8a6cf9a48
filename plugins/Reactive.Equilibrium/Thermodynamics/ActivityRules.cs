using Reactive.Equilibrium.Solving;
using static Reactive.Equilibrium.Thermodynamics.PhreeqcConstants;

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>The activity models of a database at one temperature.</summary>
internal sealed class ActivityRules
{
    /// <summary>e²/k, in cm K (Gaussian units).</summary>
    private const double ChargeSquaredPerBoltzmann = 1.671008e-3;

    /// <summary>PHREEQC keeps this dielectric constant at any temperature when a table gives A and B.</summary>
    private const double TabulatedDielectric = 78.5;

    /// <summary>The range of the equations for water, in °C, with some supercooling.</summary>
    private const double Coldest = -30;
    private const double Hottest = 350;

    private const double DaviesSlope = 0.3;
    private const double NeutralSlope = 0.1;

    private readonly double a;
    private readonly double b;
    private readonly double bDot;
    private readonly ActivityModel co2;

    public ActivityRules(BDotTable? table, double temperature)
    {
        double celsius = temperature - ZeroCelsius;
        double dielectric = TabulatedDielectric;
        if (celsius is not (>= Coldest and <= Hottest))
        {
            throw new DatabaseException(0, "The temperature must be between -30 and 350 degC.");
        }

        if (table is { ComputesDebyeHuckel: false })
        {
            a = table.At(table.A, celsius);
            b = table.At(table.B, celsius);
        }
        else
        {
            dielectric = PureWater.DielectricConstant(temperature);
            double bjerrumLength = ChargeSquaredPerBoltzmann / (dielectric * temperature);
            double perCentimetre = Math.Sqrt(
                8 * Math.PI * Avogadro * bjerrumLength * PureWater.Density(temperature) / 1000
            );
            a = perCentimetre * bjerrumLength / (2 * Ln10);
            b = perCentimetre * 1e-8;
        }

        if (table is not null)
        {
            double[] c = table.Co2;
            bDot = table.At(table.BDot, celsius);
            co2 = new(Linear: c[0] + c[1] * temperature + c[2] / temperature, Drummond: c[3] + c[4] * temperature);
        }

        GouyChapman = Math.Sqrt(8000 * dielectric * Permittivity * Gas * temperature) / Faraday;
    }

    /// <summary>A surface's charge in eq/m² is this × √I sinh(Fψ/2RT).</summary>
    public double GouyChapman { get; }

    public ActivityModel Aqueous(Definition species)
    {
        double z = species.Formula.Charge;
        return species.Rule switch
        {
            ActivityRule.DebyeHuckel => Extended(1, z, species.IonSize, species.Linear ?? (z == 0 ? NeutralSlope : 0)),
            ActivityRule.BDot => z == 0 ? default : Extended(1, z, species.IonSize, bDot),
            ActivityRule.Drummond => co2,
            _ => z == 0 ? new(Linear: Ln10 * NeutralSlope) : Davies(1, z),
        };
    }

    /// <summary>An exchange species takes the coefficient of the ions that it holds: so many, of charge z.</summary>
    public ActivityModel Exchange(Definition species, double ions, double z) =>
        species.Rule switch
        {
            ActivityRule.Davies => Davies(ions, z),
            ActivityRule.DebyeHuckel when species is { IonSize: 0, Linear: null or 0 } => Davies(ions, z),
            ActivityRule.DebyeHuckel => Extended(ions, z, species.IonSize, species.Linear ?? 0),
            ActivityRule.BDot => Extended(ions, z, species.IonSize, bDot),
            _ => default,
        };

    private ActivityModel Davies(double ions, double z) =>
        new(ions * Ln10 * a * z * z, 1, ions * Ln10 * a * z * z * DaviesSlope);

    private ActivityModel Extended(double ions, double z, double size, double slope) =>
        new(ions * Ln10 * a * z * z, b * size, ions * Ln10 * slope);
}
