using static Reactive.Sorption.SorptionKeys;

namespace Reactive.Sorption;

/// <summary>Turns a site's keys into s(c), the sorbed amount per pore water.</summary>
internal static class Isotherms
{
    private static readonly (string Shape, Key[] Keys)[] Shapes =
    [
        ("henry", [Kd]),
        ("freundlich", [Kf, Exponent, Reference]),
        ("langmuir", [Capacity, HalfSaturation, Affinity]),
    ];

    public static Func<Formula, Formula> Read(Setting site, string kind, Species? species, Chemistry chemistry)
    {
        string shape =
            kind == "two-site"
                ? Array.Find(Shapes, s => Array.Exists(s.Keys, key => site[key].IsGiven)).Shape ?? "henry"
                : kind;
        RefuseStrangers(site, kind, shape);
        if (shape == "henry")
        {
            Formula ratio = site[Kd].Value() * Formula.SolidToWater;
            return c => ratio * c;
        }

        if (species is null)
        {
            return _ => Formula.Invalid;
        }

        if (shape == "freundlich")
        {
            Formula kf = chemistry.AmountOnSolid(site[Kf], species);
            Formula exponent = site[Exponent].Value();
            Formula reference = site[Reference].IsGiven
                ? chemistry.Concentration(site[Reference], species)
                : species.UnitConcentration;
            return c => Formula.Of(new FreundlichKernel(), c.Dimension, c, kf, 1 / reference, exponent);
        }

        Formula capacity = chemistry.AmountOnSolid(site[Capacity], species);
        Formula half =
            site.OneOf(HalfSaturation, Affinity)?.Name == Affinity.Name
                ? 1 / chemistry.Affinity(site[Affinity], species)
                : chemistry.Concentration(site[HalfSaturation], species);
        return c => Formula.Of(new LangmuirKernel(), c.Dimension, c, capacity, half);
    }

    private static void RefuseStrangers(Setting site, string kind, string shape)
    {
        foreach (var (other, keys) in Shapes)
        {
            foreach (Key key in keys)
            {
                if (other != shape && site[key].IsGiven)
                {
                    site[key].Refuse($"belongs to a {other} isotherm, but this is a {shape} one.");
                }
            }
        }

        if (kind != "two-site" && site[EquilibriumFraction].IsGiven)
        {
            site[EquilibriumFraction].Refuse("belongs to a two-site isotherm.", "Write \"isotherm\": \"two-site\".");
        }
    }
}
