namespace Reactive.Equilibrium.Solving;

/// <summary>A phase that may be present. It holds its saturation index at the target while any of it is left.</summary>
/// <param name="Phase">Its index in the tableau.</param>
/// <param name="Target">The saturation index; for a gas, log10 of its pressure in atm.</param>
/// <param name="IsUnlimited">Whether its amount may be negative, as that of a gas at fixed pressure may.</param>
internal readonly record struct PhaseCondition(int Phase, double Target, bool IsUnlimited);

/// <summary>A closed kilogram of water with its solids. Amounts are in mol/kgw.</summary>
/// <param name="Totals">By component, with what all phases hold. An exchanger's or a site's is its capacity, and a potential's is zero. An element with none is absent.</param>
/// <param name="Scales">By component, for <see cref="Constituent.Scale"/>. Zero makes those species absent.</param>
/// <param name="Phases">Those that may form.</param>
/// <param name="Pe">Used where the electron is no component.</param>
internal sealed record SpeciationProblem(double[] Totals, double[] Scales, PhaseCondition[] Phases, double Pe = 4);

/// <summary>A solved problem.</summary>
/// <param name="LnActivities">By component; −∞ for one that is absent.</param>
/// <param name="Molalities">By species.</param>
/// <param name="PhaseAmounts">By the problem's phases.</param>
/// <param name="IonicStrength">In mol/kgw.</param>
/// <param name="LnWaterActivity">Of the solvent.</param>
internal sealed record SpeciationResult(
    double[] LnActivities,
    double[] Molalities,
    double[] PhaseAmounts,
    double IonicStrength,
    double LnWaterActivity
);

/// <summary>A water as it was analysed. Amounts are in mol/kgw.</summary>
internal sealed record WaterAnalysis
{
    /// <summary>By component; only those of elements are read.</summary>
    public required double[] Totals { get; init; }

    public double PH { get; init; } = 7;

    public double Pe { get; init; } = 4;

    /// <summary>In eq/kgw. It sets the total of carbon, or the pH if that total is given too.</summary>
    public double? Alkalinity { get; init; }

    /// <summary>The component that is adjusted to balance the charge; 0 adjusts the pH.</summary>
    public int? ChargeBalance { get; init; }
}

/// <summary>No such water exists. The message says why, in the user's terms.</summary>
internal sealed class ImpossibleWaterException(string reason) : Exception(reason);
