namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>The values that PHREEQC uses. Some are older than CODATA's, and differ in the fifth digit.</summary>
internal static class PhreeqcConstants
{
    public const double Ln10 = 2.302585092994046;

    /// <summary>In J/(mol K).</summary>
    public const double Gas = 8.3147;

    /// <summary>In C/mol.</summary>
    public const double Faraday = 96493.5;

    /// <summary>In 1/mol.</summary>
    public const double Avogadro = 6.02252e23;

    /// <summary>Of the vacuum, in F/m.</summary>
    public const double Permittivity = 8.854e-12;

    /// <summary>In J.</summary>
    public const double Calorie = 4.184;

    /// <summary>In K.</summary>
    public const double ZeroCelsius = 273.15;
}
