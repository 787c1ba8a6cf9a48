using System.Globalization;

namespace Reactive.Equilibrium.Thermodynamics;

/// <summary>The parameters of the B-dot activity model against temperature, as in the LLNL database.</summary>
internal sealed class BDotTable
{
    /// <summary>In °C, rising.</summary>
    public double[] Temperatures { get; set; } = [];

    public double[] A { get; set; } = [];

    public double[] B { get; set; } = [];

    public double[] BDot { get; set; } = [];

    /// <summary>C, F, G, E and H of Drummond's (1981) equation for CO2.</summary>
    public double[] Co2 { get; set; } = [];

    /// <summary>Whether A and B come from the properties of water in spite of the table.</summary>
    public bool ComputesDebyeHuckel { get; set; }

    public void Check(int line)
    {
        int count = Temperatures.Length;
        bool isSound =
            count > 0
            && BDot.Length == count
            && Co2.Length == 5
            && (ComputesDebyeHuckel || (A.Length == count && B.Length == count));
        for (int i = 1; i < count; i++)
        {
            isSound &= Temperatures[i] > Temperatures[i - 1];
        }

        if (!isSound)
        {
            throw new DatabaseException(
                line,
                "LLNL_AQUEOUS_MODEL_PARAMETERS needs rising -temperatures, as many values each of -dh_a, -dh_b and -bdot, and five -co2_coefs."
            );
        }
    }

    /// <summary>Interpolates one of the rows linearly.</summary>
    public double At(double[] row, double celsius)
    {
        // Allows for the rounding of a conversion from kelvin.
        const double Slack = 1e-9;
        if (celsius < Temperatures[0] - Slack || celsius > Temperatures[^1] + Slack)
        {
            throw new DatabaseException(
                0,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"The database's activity model covers {Temperatures[0]} to {Temperatures[^1]} degC, not {celsius:0.###} degC."
                )
            );
        }

        for (int i = 1; i < row.Length; i++)
        {
            if (celsius <= Temperatures[i])
            {
                return row[i - 1]
                    + (row[i] - row[i - 1]) * (celsius - Temperatures[i - 1]) / (Temperatures[i] - Temperatures[i - 1]);
            }
        }

        return row[^1];
    }
}
