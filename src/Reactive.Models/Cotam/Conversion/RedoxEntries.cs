using Reactive.Models.Cotam.Files;
using static Reactive.Models.Cotam.Conversion.HalfReactions;
using static Reactive.Models.Cotam.Conversion.ModelText;

namespace Reactive.Models.Cotam.Conversion;

/// <summary>The half-reactions of a <c>.UMS</c> as chemistry, with their rates as parameters.</summary>
internal sealed class RedoxEntries
{
    private const string Ratio = "carbonToNitrogen";
    private readonly Draft draft;

    public RedoxEntries(UmsFile ums, Medium medium, Draft draft)
    {
        this.draft = draft;
        double[] tops = medium.TopsOf([.. ums.Cells.Select(cell => cell.Depth)], ums.Name, Topic.Reactions);
        ums = ums with { Cells = ums.Cells[..tops.Length] };
        List<RunningHalf> halves = Of(ums, draft);
        if (halves.Count == 0)
        {
            draft.Assume(Topic.Omitted, $"{ums.Name}: no half-reaction runs.");
            return;
        }

        double[] ratios = Ratios(ums.Cells);
        Donor[] donors = ratios.Distinct().Count() == 1 ? [OrganicMatter(ratios[0])] : CarbonAndNitrogen();
        Chemistry =
        [
            .. donors.Select(donor => Redox([.. halves.Where(half => half.Name is not null)], donor)),
            Kinetics(halves.Where(half => half.Name is null), donors),
        ];

        DepthTable table = new(draft, "rates.csv", tops);
        Parameters =
        [
            .. halves.Select(half =>
                Pair(
                    $"rate{half.Number}",
                    table.Add(
                        $"rate{half.Number}",
                        draft.Units.Rate,
                        ums.Cells.Select(cell => -cell.Rates[half.Number - 1])
                    )
                )
            ),
        ];
        Parameters.Add(donors.Length == 1 ? null : Pair(Ratio, table.Add(Ratio, "", ratios)));
        draft.Assume(
            Topic.Reactions,
            $"The rates are −u of {ums.Name}: there a negative rate runs a half-reaction as written, and here a positive one. "
                + "They are of zero order, taken per volume of pore water, and cut back to what is available. Solids, organic matter and inactive solutes are unlimited."
        );
        if (IsTracked("H+"))
        {
            draft.Doubt(
                Topic.Reactions,
                "H+ is a plain solute that nothing buffers, so a reaction that uses it up is cut back too. Make it inactive to take it as unlimited."
            );
        }

        table.Save(Topic.Reactions);
    }

    public List<string?> Parameters { get; } = [];

    public string?[] Chemistry { get; } = [];

    /// <summary>Where nothing reacts, the file's ratio does not matter.</summary>
    private static double[] Ratios(Turnover[] cells)
    {
        static bool Reacts(Turnover cell) => Array.Exists(cell.Rates, rate => rate != 0);
        double ratio = cells.First(Reacts).CarbonToNitrogen.Value;
        return
        [
            .. cells.Select(cell => ratio = Reacts(cell) ? cell.CarbonToNitrogen.AboveZero("The C/N ratio") : ratio),
        ];
    }

    private static Donor OrganicMatter(double r) =>
        new(
            Members(Pair(Ratio, Number(r))),
            new([new("HCO3-", r), new("NO3-", 1), new("H+", 5 * r + 9), new(Electron, 4 * r + 8)]),
            ""
        );

    /// <summary>(CH2O)r(NH3) gives 4r electrons from its carbon and 8 from its nitrogen.</summary>
    private Donor[] CarbonAndNitrogen()
    {
        static Donor Part(string name, string equation, string share) =>
            new(
                Members(Pair("name", Quote(name)), Pair("equation", Quote(equation))),
                ChemicalEquation.Parse(equation),
                share
            );
        draft.Assume(
            Topic.Reactions,
            "The C/N ratio r varies with depth, so each half-reaction stands twice: organic carbon gives r/(r + 2) of its electrons, and organic nitrogen the rest."
        );
        return
        [
            Part("organic carbon", "CH2O + 2 H2O -> HCO3- + 5 H+ + 4 e-", $" * {Ratio} / ({Ratio} + 2)"),
            Part("organic nitrogen", "NH3 + 3 H2O -> NO3- + 9 H+ + 8 e-", $" * 2 / ({Ratio} + 2)"),
        ];
    }

    private bool IsTracked(string name) => draft.Names.ContainsValue(name);

    private string? Redox(RunningHalf[] halves, Donor donor)
    {
        // CoTAM's table has no row for N2, so a solute of that name gets none of it.
        string[] untracked =
        [
            .. halves
                .SelectMany(half => half.Equation.Terms)
                .Concat(donor.Oxidation.Terms)
                .Select(term => term.Name)
                .Distinct()
                .Where(name => name is not (Electron or "H2O") && !(Solutes.Contains(name) && IsTracked(name))),
        ];
        return halves.Length == 0
            ? null
            : Members(
                Pair("plugin", Quote("redox")),
                Pair(
                    "halfReactions",
                    Items(
                        halves.Select(half =>
                            Members(Pair("name", Quote(half.Name!)), Pair("rate", donor.RateOf(half)))
                        )
                    )
                ),
                Pair("closedBy", donor.Text),
                Pair("untracked", untracked.Length == 0 ? null : Items(untracked.Select(Quote)))
            );
    }

    /// <summary>The redox plugin checks elements, which a table of solutes alone cannot balance. So these are whole reactions.</summary>
    private string? Kinetics(IEnumerable<RunningHalf> halves, Donor[] donors)
    {
        string? Whole(RunningHalf half, Donor donor)
        {
            ChemicalEquation products = new(donor.Oxidation.Terms.Where(term => term.Coefficient > 0));
            EquationTerm[] terms =
            [
                .. half
                    .Equation.Plus(-half.Equation.Net(Electron) / products.Net(Electron), products)
                    .Terms.Where(term => IsTracked(term.Name)),
            ];
            string Side(int sign) =>
                string.Join(
                    " + ",
                    terms
                        .Where(term => sign * term.Coefficient > 0)
                        .Select(term => $"{Number(sign * term.Coefficient)} {term.Name}")
                );
            return terms.Length == 0
                ? null
                : Members(
                    Pair("name", Quote($"half-reaction {half.Number}")),
                    Pair("equation", Quote($"{Side(-1)} -> {Side(1)}".Trim())),
                    Pair("rate", donor.RateOf(half))
                );
        }

        string[] reactions =
        [
            .. halves.SelectMany(half => donors.Select(donor => Whole(half, donor))).OfType<string>(),
        ];
        return reactions.Length == 0
            ? null
            : Members(Pair("plugin", Quote("kinetics")), Pair("reactions", Items(reactions)));
    }

    /// <summary>What closes the balance of electrons, with the factor for its share of them.</summary>
    private sealed record Donor(string Text, ChemicalEquation Oxidation, string Share)
    {
        public string RateOf(RunningHalf half) => Quote($"rate{half.Number}{Share}");
    }
}
