using Reactive.Models.Cotam.Files;
using static Reactive.Models.Cotam.Conversion.ModelText;

namespace Reactive.Models.Cotam.Conversion;

/// <summary>A solute's isotherm, as an entry of the sorption plugin.</summary>
/// <param name="Text">Null if it does not sorb.</param>
/// <param name="SlowSites">Which of CoTAM's two sites each slow site of the entry is, from 1.</param>
internal sealed record SorptionEntry(string? Text, int[] SlowSites)
{
    /// <summary>A site is kept if it can fill, or holds something at the start.</summary>
    public static SorptionEntry Of(Solute solute, CellContent[] start, Medium medium, Draft draft)
    {
        string name = draft.Names[solute.Number];
        SiteEntries[] slow = solute.Isotherm is IsothermKind.None or IsothermKind.Henry
            ? []
            : [.. solute.Sites.Where(site => Acts(site, name, start, draft))];
        string[] sites =
            solute.Isotherm == IsothermKind.Henry
                ? Henry(solute, name, draft)
                : [.. slow.Select(site => Slow(solute.Isotherm, site, draft))];
        if (sites.Length == 0)
        {
            return new(null, []);
        }

        if (!medium.HasDensity)
        {
            throw new ImportException(
                solute.Sites[0].Amount.Place,
                $"{name} sorbs, so the density must be above 0 everywhere."
            );
        }

        draft.Assume(
            Topic.Sorption,
            "The isotherms give amounts per mass of solid. CoTAM prints S per volume of pore water, which is density/porosity times as much."
        );
        return new(
            Members(Pair("plugin", Quote("sorption")), Pair("species", Quote(name)), Pair("sites", Items(sites))),
            [.. slow.Select(site => site.Number)]
        );
    }

    private static string[] Henry(Solute solute, string name, Draft draft)
    {
        SiteEntries first = solute.Sites[0];
        SiteEntries second = solute.Sites[1];
        if (
            ((Entry[])[first.Shape, second.Amount, second.Shape]).Any(entry => entry.Value != 0)
            || (first.Rate.Value != 0 && first.Amount.Value != 0)
        )
        {
            draft.Assume(Topic.Omitted, $"The rates and P2 to P4 of {name}: CoTAM's Henry isotherm takes only Kd.");
        }

        if (first.Amount.AtLeastZero("Kd") == 0)
        {
            return [];
        }

        draft.Assume(
            Topic.Sorption,
            "Henry is instant, with Kd = P1. That is inferred; CoTAM's manual does not state it."
        );
        return [Members(Pair("isotherm", Quote("henry")), Pair("kd", draft.Units.Kd(first.Amount.Value)))];
    }

    private static bool Acts(SiteEntries site, string name, CellContent[] start, Draft draft)
    {
        bool isLoaded = start.Any(cell => cell.Sorbed[site.Number - 1] > 0);
        double rate = site.Rate.AtLeastZero("A rate of sorption");
        double amount = site.Amount.AtLeastZero($"P{2 * site.Number - 1}");
        if (rate == 0 && amount > 0 && !isLoaded)
        {
            draft.Doubt(Topic.Omitted, $"Site {site.Number} of {name}: its rate is 0, so it never fills.");
        }

        return isLoaded || (rate > 0 && amount > 0);
    }

    private static string Slow(IsothermKind kind, SiteEntries site, Draft draft)
    {
        UnitSet units = draft.Units;
        string? rate = Pair("rate", Quantity(site.Rate.Value, $"1/{units.Time}"));
        if (site.Amount.Value == 0)
        {
            // It only gives back what it holds at the start.
            return Members(Pair("isotherm", Quote("henry")), Pair("kd", units.Kd(0)), rate);
        }

        string formula =
            kind == IsothermKind.Langmuir ? "Langmuir is f = P1 c / (P2 + c)" : "Freundlich is f = P1 c^P2";
        draft.Assume(
            Topic.Sorption,
            $"{formula}, with P3 and P4 for the second site, and dS/dt = rate × (f − S). The meaning of P1 to P4 is inferred; CoTAM's manual does not state it."
        );
        return kind == IsothermKind.Langmuir
            ? Members(
                Pair("isotherm", Quote("langmuir")),
                Pair("capacity", units.OnSolid(site.Amount.Value)),
                Pair(
                    "halfSaturation",
                    Quantity(
                        site.Shape.AboveZero($"P{2 * site.Number}, the half-saturation,"),
                        units.Concentration.Text
                    )
                ),
                rate
            )
            : Members(
                Pair("isotherm", Quote("freundlich")),
                Pair("kf", units.OnSolid(site.Amount.Value)),
                Pair(
                    "exponent",
                    Number(
                        site.Shape.Require(
                            site.Shape.Value is >= 0.05 and <= 10,
                            $"P{2 * site.Number}, the exponent,",
                            "must be from 0.05 to 10"
                        )
                    )
                ),
                Pair("reference", Quantity(1, units.Concentration.Text)),
                rate
            );
    }
}
