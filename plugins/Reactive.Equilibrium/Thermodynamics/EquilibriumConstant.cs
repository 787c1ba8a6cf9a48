namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>log K against temperature.</summary>
internal sealed class EquilibriumConstant
{
    public const int AnalyticTerms = 6;

    private const double ReferenceTemperature = 298.15;

    /// <summary>At 25 °C.</summary>
    public double LogK { get; set; }

    /// <summary>In J/mol.</summary>
    public double DeltaH { get; set; }

    /// <summary>A₁ + A₂ T + A₃/T + A₄ log T + A₅/T² + A₆ T². Unless all are zero, it replaces <see cref="LogK"/> and <see cref="DeltaH"/>.</summary>
    public double[] Analytic { get; set; } = [];

    /// <summary>Added at every temperature.</summary>
    public double Constant { get; set; }

    /// <summary>Multiples of named expressions that are added.</summary>
    public List<Term> Added { get; } = [];

    /// <summary>At a temperature in K.</summary>
    public double At(double temperature, Dictionary<string, EquilibriumConstant> named)
    {
        double t = temperature;
        double sum = 0;
        bool isAnalytic = false;
        for (int i = 0; i < Analytic.Length; i++)
        {
            isAnalytic |= Analytic[i] != 0;
            sum +=
                Analytic[i]
                * i switch
                {
                    0 => 1,
                    1 => t,
                    2 => 1 / t,
                    3 => Math.Log10(t),
                    4 => 1 / (t * t),
                    _ => t * t,
                };
        }

        if (!isAnalytic)
        {
            sum = LogK - DeltaH / (PhreeqcConstants.Ln10 * PhreeqcConstants.Gas) * (1 / t - 1 / ReferenceTemperature);
        }

        foreach (Term term in Added)
        {
            sum += term.Coefficient * named[term.Name].At(t, named);
        }

        return sum + Constant;
    }
}
