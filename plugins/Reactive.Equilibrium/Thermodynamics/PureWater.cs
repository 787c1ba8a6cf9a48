namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>Liquid water at 1 atm, or at its vapour pressure where that is higher. Temperatures are in K.</summary>
internal static class PureWater
{
    /// <summary>In g/cm³. Wagner and Pruss (2002), eq. 2.6, with the first term of PHREEQC's fit for the pressure above saturation.</summary>
    public static double Density(double temperature)
    {
        double root = Math.Cbrt(1 - temperature / 647.096);
        double t = temperature - PhreeqcConstants.ZeroCelsius;
        double saturated =
            322
            * (
                1
                + 1.99274064 * root
                + 1.09965342 * root * root
                - 0.510839303 * Math.Pow(root, 5)
                - 1.75493479 * Math.Pow(root, 16)
                - 45.5170352 * Math.Pow(root, 43)
                - 6.7469445e5 * Math.Pow(root, 110)
            );
        double perAtmosphere =
            5.188e-2 + t * (-4.1885519e-4 + t * (6.6780748e-6 + t * (-3.6648699e-8 + t * 8.3501912e-11)));
        return (saturated + perAtmosphere * Math.Max(1 - VapourPressure(temperature), 0)) / 1000;
    }

    /// <summary>Bradley and Pitzer (1979).</summary>
    public static double DielectricConstant(double temperature)
    {
        double t = temperature;
        double bar = 1.01325 * Math.Max(1, VapourPressure(t));
        double b = -8032.5 + 4.2142e6 / t + 2.1417 * t;
        return 342.79 * Math.Exp(t * (-5.0866e-3 + 9.469e-7 * t))
            + (-2.0525 + 3115.9 / (t - 182.89)) * Math.Log((b + bar) / (b + 1000));
    }

    /// <summary>In atm, by Antoine's equation.</summary>
    private static double VapourPressure(double temperature) => Math.Exp(11.6702 - 3816.44 / (temperature - 46.13));
}
