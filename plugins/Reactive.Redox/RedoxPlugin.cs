using static Reactive.Redox.RedoxKeys;

namespace Reactive.Redox;

/// <summary>Half-reactions, each paired with another so that electrons always balance, however a reaction is slowed.</summary>
public sealed class RedoxPlugin : IPlugin
{
    private static readonly Dimension MolarRate = Dimension.Moles / Dimension.Volume / Dimension.Time;

    public string Name => "redox";

    public string Help =>
        "Redox half-reactions: with rates of their own, or as a donor and its acceptors in order of preference.";

    public IReadOnlyList<Key> Keys => [HalfReactions, ClosedBy, Donor, Acceptors, Untracked];

    public void Register(Setting entry, SpeciesRegistry species)
    {
        foreach (string name in Halves(entry).SelectMany(HalfReaction.NamesIn))
        {
            if (!entry[Untracked].Items.Any(untracked => untracked.Text == name))
            {
                species.Mention(name);
            }

            if (species.Find(name) is { } declared && ChemicalFormula.TryParse(name) is { } formula)
            {
                species.SetComposition(declared, formula);
            }
        }
    }

    public void Bind(Setting entry, Chemistry chemistry)
    {
        string[] participants = [.. Halves(entry).SelectMany(HalfReaction.NamesIn)];
        List<string> untracked = [HalfReaction.OrganicMatter];
        foreach (Setting name in entry[Untracked].Items.Where(name => name.Text is not null))
        {
            untracked.Add(name.Text!);
            if (!participants.Contains(name.Text))
            {
                name.Warn($"names \"{name.Text}\", which is in no equation.");
            }
        }

        bool hasRates = entry[HalfReactions].IsGiven || entry[ClosedBy].IsGiven;
        bool hasDonor = entry[Donor].IsGiven || entry[Acceptors].IsGiven;
        if (
            hasRates == hasDonor
            || entry[hasRates ? HalfReactions : Acceptors].Items.Count == 0
            || !entry[hasRates ? ClosedBy : Donor].IsGiven
        )
        {
            entry.Refuse("needs either \"halfReactions\" and \"closedBy\", or a \"donor\" and \"acceptors\".");
        }
        else if (hasRates)
        {
            BindRates(entry, untracked, chemistry);
        }
        else
        {
            BindLadder(entry, untracked, chemistry);
        }
    }

    private static IEnumerable<Setting> Halves(Setting entry) =>
        [.. entry[HalfReactions].Items, .. entry[Acceptors].Items, entry[ClosedBy], entry[Donor]];

    private static void BindRates(Setting entry, List<string> untracked, Chemistry chemistry)
    {
        HalfReaction? closure = HalfReaction.Read(entry[ClosedBy], chemistry);
        Formula closing = 0;
        foreach (Setting item in entry[HalfReactions].Items)
        {
            if (HalfReaction.Read(item, chemistry) is { } half && closure is not null)
            {
                closing -=
                    half.Electrons
                    / closure.Electrons
                    * Add(half, closure, ReadRate(item, half, chemistry), untracked, chemistry);
            }
        }

        if (closure is not null)
        {
            chemistry.ShowRate(closure.Name, closing);
        }
    }

    /// <summary>Acceptor i takes the share L_i ∏_(j&lt;i) (1 − L_j) of the donor's electrons, with L = c / (c + half saturation).</summary>
    private static void BindLadder(Setting entry, List<string> untracked, Chemistry chemistry)
    {
        HalfReaction? donor = HalfReaction.Read(entry[Donor], chemistry);
        donor = entry[Donor][Equation].IsGiven ? donor : donor?.Reversed;
        if (donor?.Electrons < 0)
        {
            donor.Source.Refuse(
                "takes up electrons, but a donor gives them.",
                "Write it as an oxidation, with e- on the right."
            );
        }

        Formula left = donor is null ? Formula.Invalid : ReadRate(entry[Donor], donor, chemistry);
        Formula oxidised = 0;
        bool isTaken = false;
        foreach (Setting item in entry[Acceptors].Items)
        {
            if (HalfReaction.Read(item, chemistry) is not { } acceptor || !(donor?.Electrons > 0))
            {
                continue;
            }

            if (acceptor.Electrons > 0)
            {
                acceptor.Source.Refuse(
                    "gives electrons, but an acceptor takes them up.",
                    "Write it as a reduction, with e- on the left."
                );
                continue;
            }

            if (isTaken)
            {
                item.Warn("never gets electrons, since an acceptor before it has no \"halfSaturation\".");
            }

            var (taken, passed) = Shares(item[HalfSaturation], acceptor, untracked, chemistry);
            double turns = -donor.Electrons / acceptor.Electrons;
            oxidised += Add(acceptor, donor, turns * left * taken, untracked, chemistry) / turns;
            left *= passed;
            isTaken = isTaken || !item[HalfSaturation].IsGiven;
        }

        if (donor is not null)
        {
            chemistry.ShowRate(donor.Name, oxidised);
        }
    }

    private static (Formula Taken, Formula Passed) Shares(
        Setting halfSaturation,
        HalfReaction acceptor,
        List<string> untracked,
        Chemistry chemistry
    )
    {
        if (!halfSaturation.IsGiven)
        {
            return (1, 0);
        }

        if (untracked.Contains(acceptor.FirstReactant))
        {
            halfSaturation.Refuse($"needs the concentration of {acceptor.FirstReactant}, which is untracked.");
        }
        else if (chemistry.FindSpecies(acceptor.FirstReactant, acceptor.Source) is { } species)
        {
            Formula half = chemistry.Concentration(halfSaturation, species);
            Formula c = species.Concentration;
            return (c / (c + half), half / (c + half));
        }

        return (Formula.Invalid, Formula.Invalid);
    }

    private static Formula ReadRate(Setting item, HalfReaction half, Chemistry chemistry)
    {
        RateBasis? basis = item[Per].Text switch
        {
            "water" => RateBasis.Water,
            "solid" => RateBasis.Solid,
            "bulk" => RateBasis.Bulk,
            _ => null,
        };
        Formula rate = chemistry.Rate(item[Rate], half.Equation, basis);
        if (rate.IsValid && rate.Constant != 0 && rate.Dimension != MolarRate)
        {
            item[Rate]
                .Refuse(
                    "must be in moles, since electrons are counted.",
                    "Divide it by a molar mass, like \"... / 12.011 g/mol\", or count the species in moles."
                );
            return Formula.Invalid;
        }

        return rate;
    }

    private static Formula Add(
        HalfReaction half,
        HalfReaction partner,
        Formula rate,
        List<string> untracked,
        Chemistry chemistry
    ) =>
        chemistry.AddReaction(
            new(half.Name, half.ClosedBy(partner), rate) { Untracked = untracked, IsShown = true },
            half.Source
        );
}
