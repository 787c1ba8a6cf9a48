using System.Text.Json;

namespace Reactive.Redox;

/// <summary>A balanced half-reaction, and where the user gave it.</summary>
internal sealed record HalfReaction(string Name, ChemicalEquation Equation, Setting Source)
{
    public const string Electron = "e-";
    public const string OrganicMatter = "organic matter";

    private static readonly Lazy<Dictionary<string, string>> Known = new(() =>
    {
        using JsonDocument file = Databases.Open("half-reactions.json");
        return file
            .RootElement.GetProperty("halfReactions")
            .EnumerateObject()
            .ToDictionary(entry => entry.Name, entry => entry.Value.GetProperty("equation").GetString()!);
    });

    /// <summary>Given off by one turn; negative for a reduction.</summary>
    public double Electrons => Equation.Net(Electron);

    public string FirstReactant =>
        Equation.Terms.FirstOrDefault(term => term.Coefficient < 0 && term.Name != Electron)?.Name ?? Electron;

    /// <summary>The database holds reductions; a donor runs one backwards.</summary>
    public HalfReaction Reversed => this with { Equation = new ChemicalEquation([]).Plus(-1, Equation) };

    /// <summary>The names in an entry's equation, without reporting any fault.</summary>
    public static IEnumerable<string> NamesIn(Setting entry)
    {
        try
        {
            string? text = entry[RedoxKeys.Equation].Text
                ?? (entry[RedoxKeys.Name].Text is { } name ? Known.Value.GetValueOrDefault(name) : null);
            return entry[RedoxKeys.CarbonToNitrogen].IsGiven ? ["HCO3-", "NO3-", "H+"]
                : text is null ? []
                : ChemicalEquation.Parse(text).Terms.Select(term => term.Name);
        }
        catch (FormatException)
        {
            return [];
        }
    }

    /// <summary>Null after reporting why there is none.</summary>
    public static HalfReaction? Read(Setting entry, Chemistry chemistry)
    {
        Setting name = entry[RedoxKeys.Name];
        Setting written = entry[RedoxKeys.Equation];
        if (entry[RedoxKeys.CarbonToNitrogen].IsGiven)
        {
            entry.OneOf(RedoxKeys.Equation, RedoxKeys.CarbonToNitrogen);
            return entry[RedoxKeys.CarbonToNitrogen].Value().Constant is { } ratio
                ? new(name.Text ?? OrganicMatter, Oxidation(ratio), entry)
                : null;
        }

        if (written.IsGiven)
        {
            return ChemicalEquation.Read(written) is { } equation && IsSound(equation, written, chemistry)
                ? new(name.Text ?? equation.ToString(), equation, written)
                : null;
        }

        if (name.Text is null)
        {
            entry.Refuse("needs an \"equation\" or a \"name\".");
        }
        else if (!Known.Value.ContainsKey(name.Text))
        {
            name.RefuseUnknown("half-reaction", name.Text, Known.Value.Keys);
        }

        return name.Text is not null && Known.Value.TryGetValue(name.Text, out string? known)
            ? new(name.Text, ChemicalEquation.Parse(known), name)
            : null;
    }

    /// <summary>One turn of this, with as much of the other as balances its electrons.</summary>
    public ChemicalEquation ClosedBy(HalfReaction other) => Equation.Plus(-Electrons / other.Electrons, other.Equation);

    /// <summary>(CH2O)r(NH3) to bicarbonate and nitrate, as in CoTAM (Sieger 1993), for one mole of carbon.</summary>
    private static ChemicalEquation Oxidation(double r) =>
        new([
            new(OrganicMatter, -1),
            new("H2O", -(2 + 3 / r)),
            new("HCO3-", 1),
            new("NO3-", 1 / r),
            new("H+", 5 + 9 / r),
            new(Electron, 4 + 8 / r),
        ]);

    private static bool IsSound(ChemicalEquation equation, Setting setting, Chemistry chemistry)
    {
        ChemicalFormula? CompositionOf(string name) => chemistry.CompositionOf(name) ?? ChemicalFormula.TryParse(name);
        if (equation.Terms.FirstOrDefault(term => CompositionOf(term.Name) is null) is { } stranger)
        {
            setting.Refuse(
                $"names \"{stranger.Name}\", which is not a chemical formula.",
                "Write it like SO4-2, with a space after a coefficient, or give the species a \"formula\"."
            );
            return false;
        }

        if (equation.Net(Electron) == 0)
        {
            setting.Refuse(
                "has no electrons.",
                "A half-reaction has e- on one side. A whole reaction belongs to the kinetics plugin."
            );
            return false;
        }

        return equation.CheckBalance(setting, name => CompositionOf(name)!);
    }
}
