using static Reactive.Sorption.SorptionKeys;

namespace Reactive.Sorption;

/// <summary>Sorption by isotherms, instant or rate-limited.</summary>
public sealed class SorptionPlugin : IPlugin
{
    /// <summary>Far below one atom in an ocean; it keeps a share of an empty site from being 0/0.</summary>
    private const double Trace = 1e-100;

    public string Name => "sorption";

    public string Help => "Henry, Freundlich, Langmuir and two-site sorption, instant or rate-limited.";

    public IReadOnlyList<Key> Keys => [SorptionKeys.Species, Sites];

    public void Bind(Setting entry, Chemistry chemistry)
    {
        List<Species> sharing = ReadSpecies(entry[SorptionKeys.Species], chemistry);
        foreach (Setting site in entry[Sites].Items)
        {
            if (site[Isotherm].Text is not { } kind)
            {
                continue;
            }

            Func<Formula, Formula> isotherm = Isotherms.Read(site, kind, sharing.FirstOrDefault(), chemistry);
            bool isSlow = kind == "two-site" || site[Rate].IsGiven;
            Formula instant =
                kind == "two-site" ? site[EquilibriumFraction].Value()
                : isSlow ? 0
                : 1;
            if (sharing.Count > 0)
            {
                chemistry.AddSorption(sharing, c => instant * isotherm(c));
            }

            if (isSlow)
            {
                AddSlowSite(site, sharing, c => (1 - instant) * isotherm(c), chemistry);
            }
            else if (site[DesorptionRate].IsGiven)
            {
                site[DesorptionRate].Refuse("needs a \"rate\" beside it.");
            }
        }
    }

    private static void AddSlowSite(
        Setting site,
        List<Species> sharing,
        Func<Formula, Formula> isotherm,
        Chemistry chemistry
    )
    {
        Formula rate = site[Rate].Value();
        Formula? desorption = site[DesorptionRate].IsGiven ? site[DesorptionRate].Value() : null;
        foreach (Species species in sharing)
        {
            Formula sum = chemistry.Sum(sharing);
            Formula some = sum + Formula.Of(Trace, sum.Dimension);
            Formula target = sharing.Count == 1 ? isotherm(sum) : species.Concentration * (isotherm(some) / some);
            chemistry.AddPool(species, target, held =>
                (desorption is null ? rate : Formula.If(target < held, desorption, rate)) * (target - held)
            );
        }
    }

    private static List<Species> ReadSpecies(Setting names, Chemistry chemistry)
    {
        List<Species> sharing = [];
        foreach (Setting name in names.Items)
        {
            switch (chemistry.FindSpecies(name.Text, name))
            {
                case { Phase: Phase.Solid } solid:
                    name.Refuse($"names the solid \"{solid}\", but only dissolved species sorb.");
                    break;
                case { } twice when sharing.Contains(twice):
                    name.Refuse($"names \"{twice}\" twice.");
                    break;
                case { } species:
                    sharing.Add(species);
                    break;
            }
        }

        return sharing;
    }
}
