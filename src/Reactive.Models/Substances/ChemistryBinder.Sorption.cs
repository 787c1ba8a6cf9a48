using Reactive.Models.Description;

namespace Reactive.Models.Substances;

/// <summary>The part that takes down what the solid holds: instant sites, precipitates and slow pools.</summary>
internal sealed partial class ChemistryBinder
{
    public override Formula Sum(IReadOnlyList<Species> species) =>
        species
            .Zip(Weights(species), (member, weight) =>
                member.Concentration * Formula.Of(weight, species[0].Amount / member.Amount)
            )
            .Aggregate((a, b) => a + b);

    public override void AddSorption(IReadOnlyList<Species> species, Func<Formula, Formula> isotherm)
    {
        Species[] members = [.. species];
        if (!Array.TrueForAll(members, IsFree))
        {
            return;
        }

        int shared = system.Isotherms.FindIndex(other => other.Members.SequenceEqual(members));
        Symbol sum = shared >= 0 ? system.Isotherms[shared].Sum : new("c", members[0].PerWater, Variation.State);
        Formula sorbed = Adopt(isotherm(sum.Formula), members[0].PerWater);
        if (
            members.Any(member => member.Phase != Phase.Dissolved)
            || sorbed.Symbols().Exists(symbol => symbol.Varies == Variation.State && symbol != sum)
        )
        {
            throw new ArgumentException(
                "An isotherm is for dissolved species, and depends on no concentration but theirs."
            );
        }

        if (!sorbed.IsValid || sorbed.Constant == 0)
        {
            return;
        }

        if (sorbed.IsLinear() && sorbed.Replace(node => node.Payload == sum ? (Formula)0 : null).Constant == 0)
        {
            Formula ratio = Formula.Node(Operation.Add, Dimension.None, [sorbed.Derivative(sum), 0]);
            Array.ForEach(members, member =>
                system.LinearSorption[member] = Bounded(system.LinearSorption.GetValueOrDefault(member, 0) + ratio)
            );
        }
        else if (shared >= 0)
        {
            system.Isotherms[shared] = system.Isotherms[shared] with
            {
                Sorbed = Bounded(system.Isotherms[shared].Sorbed + sorbed),
            };
        }
        else if (system.Isotherms.Find(other => other.Members.Intersect(members).Any()) is { } overlapping)
        {
            entry.Setting.Refuse(
                $"shares instant sites among [{string.Join(", ", species)}], but an earlier entry does among [{string.Join(", ", overlapping.Members)}].",
                "List the same species in the same order in both, or give one of the sites a rate."
            );
        }
        else
        {
            system.Isotherms.Add(new(members, Weights(members), sum, sorbed));
        }
    }

    public override void AddSolubilityLimit(IReadOnlyList<Species> species, Formula limit)
    {
        Species[] members = [.. species];
        if (!Array.TrueForAll(members, IsFree) || !limit.IsValid)
        {
            return;
        }

        if (members.Any(member => member.Phase != Phase.Dissolved) || limit.Varies.HasFlag(Variation.State))
        {
            throw new ArgumentException(
                "A solubility limit is for dissolved species, and depends on no concentration."
            );
        }

        Formula inverse = Adopt(1 / limit, Dimension.None / members[0].PerWater);
        int shared = system.Isotherms.FindIndex(other => other.Members.Intersect(members).Any());
        if (shared < 0)
        {
            system.Isotherms.Add(
                new(
                    members,
                    Weights(members),
                    new("c", members[0].PerWater, Variation.State),
                    Formula.Of(0, members[0].PerWater)
                )
                {
                    InverseLimit = inverse,
                }
            );
        }
        else if (system.Isotherms[shared] is var earlier && earlier.Members.SequenceEqual(members))
        {
            system.Isotherms[shared] = earlier with
            {
                InverseLimit = Bounded(Formula.Max(earlier.InverseLimit ?? 0, inverse)),
            };
        }
        else
        {
            entry.Setting.Refuse(
                $"shares a limit among [{string.Join(", ", species)}], but an earlier entry shares a limit or instant sites among [{string.Join(", ", earlier.Members)}].",
                "List the same species in the same order in both."
            );
        }
    }

    public override void AddInventory(Species species, Formula amount)
    {
        if (IsFree(species))
        {
            system.Pools[species] = Bounded(
                system.Pools.GetValueOrDefault(species, 0) + Adopt(amount, species.PerWater)
            );
        }
    }

    public override void AddPool(Species species, Formula initial, Func<Formula, Formula> uptake)
    {
        if (!IsFree(species))
        {
            return;
        }

        Species pool = Table.Pool(species, system.Pools.Keys.Count(other => other.Owner == species));
        system.Pools[pool] = Adopt(initial, species.PerWater);
        system.Reactions.Add(
            new(
                $"sorption of {pool.Name}",
                [new(species, -1), new(pool, 1)],
                Adopt(uptake(pool.Concentration), species.PerWater / Dimension.Time)
            )
            {
                Kind = ProcessKind.Exchange,
            }
        );
    }

    private bool IsFree(Species species)
    {
        bool isFree = species.Derived is null && Table.Speciation?.IsTotal(species.Name) != true;
        if (!isFree)
        {
            entry.Setting.Refuse(
                $"lets {species} sorb or precipitate, which the equilibrium plugin divides.",
                "Use its exchangers or surfaces, or a reaction of the kinetics plugin."
            );
        }

        return isFree;
    }

    /// <summary>What turns each member's amount into the first's, mole for mole.</summary>
    private double[] Weights(IReadOnlyList<Species> members) =>
        [.. members.Select(member => member == members[0] ? 1 : Weight(member, members[0]))];

    private double Weight(Species member, Species first)
    {
        double? weight = first.PerMole(first.Amount) / member.PerMole(member.Amount);
        if (weight is null && (member.Amount != first.Amount || member.Amount == Dimension.Activity))
        {
            entry.Setting.Refuse(
                $"cannot add {member} to {first}, since their amounts do not convert to moles.",
                "Give each a \"molarMass\" or a half-life."
            );
        }

        return weight ?? 1;
    }
}
