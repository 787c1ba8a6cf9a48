namespace Reactive.Models.Paths.Rivers;

/// <summary>
/// Empirical formulas for longitudinal dispersion. By Strickler's law the shear velocity u* is a fixed share of v,
/// so each amounts to a dispersivity.
/// </summary>
internal static class RiverDispersion
{
    private const double Gravity = 9.81;

    public static readonly string[] Names = ["elder", "iwasa-aya", "li", "deng"];

    /// <summary>D / |v|. All values are in SI units.</summary>
    public static double Dispersivity(string name, double width, double depth, double strickler)
    {
        double aspect = width / depth;
        double velocityOverShear = strickler * Math.Pow(depth, 1 / 6.0) / Math.Sqrt(Gravity);
        double transverseMixing = 0.145 + Math.Pow(aspect, 1.38) * velocityOverShear / 3520;
        double overDepthAndShear = name switch
        {
            "elder" => 5.93,
            "iwasa-aya" => 2 * Math.Pow(aspect, 1.5),
            "li" => 0.2 * Math.Pow(aspect, 1.3) * Math.Pow(velocityOverShear, 1.2),
            "deng" => 0.15 / (8 * transverseMixing) * Math.Pow(aspect, 5 / 3.0) * velocityOverShear * velocityOverShear,
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };
        return overDepthAndShear * depth / velocityOverShear;
    }
}
