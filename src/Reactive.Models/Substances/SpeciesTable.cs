using Reactive.Models.Description;

namespace Reactive.Models.Substances;

/// <summary>The species of a model, and after them their pools.</summary>
internal sealed class SpeciesTable : SpeciesRegistry
{
    private readonly List<Species> variables = [];
    private readonly Dictionary<string, Species> byName = [];
    private readonly HashSet<string> faulty = [];
    private readonly Dictionary<string, Symbol> derived = [];
    private readonly Dictionary<string, Species> compounds = [];

    public IReadOnlyList<Species> Variables => variables;

    /// <summary>Without the pools.</summary>
    public IEnumerable<Species> Named => variables.Where(species => species.Owner is null);

    public HashSet<string> Mentioned { get; } = [];

    public override void Mention(string name) => Mentioned.Add(name);

    public override Species AddSignedTotal(string name)
    {
        Species balance = FindOrAdd(name, "mmol/kgw", Phase.Dissolved);
        balance.Total.IsSigned = balance.Dissolved!.IsSigned = true;
        return balance;
    }

    public override void SetDiffusingForm(Species species, string form) => species.DiffusingForm = form;

    /// <summary>The symbol of a quantity that the equilibrium computes; null if it has none of that name.</summary>
    /// <exception cref="FormatException">The name could mean several things.</exception>
    public Symbol? FindDerived(string function, string name)
    {
        if (Speciation?.Find(function, name) is not { } quantity)
        {
            return null;
        }

        Dimension dimension = quantity.Unit.Length == 0 ? Dimension.None : Unit.Parse(quantity.Unit).Dimension;
        derived.TryAdd(
            quantity.Id,
            new(quantity.Id, dimension, Variation.State) { Derived = quantity, IsSigned = true }
        );
        return derived[quantity.Id];
    }

    /// <summary>A species of the model, or else an amount that the equilibrium computes.</summary>
    /// <exception cref="FormatException">The name could mean several things.</exception>
    public Species? FindAny(string name, string function = "")
    {
        if (function is "" or "total" && Find(name) is { } own)
        {
            return own;
        }

        if (
            FindDerived(function, name) is not { } symbol
            || symbol.Formula.Dimension != Dimension.Moles / Dimension.Volume
        )
        {
            return function == "species" ? Find(name) : null;
        }

        compounds.TryAdd(
            symbol.Name,
            new(name, symbol)
            {
                MolarMass = symbol.Derived!.MolarMass ?? AtomicWeights.MolarMass(symbol.Derived.Composition),
            }
        );
        return compounds[symbol.Name];
    }

    /// <summary>Whether a name means any amount, or several.</summary>
    public bool IsTaken(string name)
    {
        try
        {
            return FindAny(name) is not null;
        }
        catch (FormatException)
        {
            return true;
        }
    }

    /// <summary>Like <see cref="Require"/>, but amounts that the equilibrium computes will do.</summary>
    public Species? RequireAny(string? name, Setting setting, string? hint = null, string function = "")
    {
        try
        {
            return (name is null ? null : FindAny(name, function))
                ?? (
                    function is "" or "total" or "species"
                        ? Require(name, setting, hint)
                        : RefuseUnknown(function, name!, setting)
                );
        }
        catch (FormatException fault)
        {
            setting.Refuse($"is ambiguous. {fault.Message}");
            return null;
        }
    }

    /// <summary>The variables that one of a species stands for.</summary>
    public IEnumerable<ReactionTerm> Parts(Species species, Setting setting)
    {
        if (species.Derived is { Parts: null } && !IsSpeciationFaulty)
        {
            setting.Refuse(
                $"names {species}, which cannot be made or used as it is.",
                "Name an aqueous species, a mineral or one valence state."
            );
        }

        return species.Derived is null
            ? [new(species, 1)]
            : species.Derived.Parts?.Select(part => new ReactionTerm(part.Key, part.Value)) ?? [];
    }

    public Species Add(string name, Phase phase, Unit unit)
    {
        variables.Add(byName[name] = new(variables.Count, name, phase, unit));
        return variables[^1];
    }

    public override Species? Find(string name) => byName.GetValueOrDefault(name);

    public override Species FindOrAdd(string name, string unit, Phase phase) =>
        Find(name) ?? Add(name, phase, Unit.Parse(unit));

    public override void SetComposition(Species species, ChemicalFormula composition)
    {
        if (species.Composition is null)
        {
            species.Composition = composition;
            species.IsCompositionInferred = true;
            species.MolarMass ??= AtomicWeights.MolarMass(composition);
        }
    }

    public override void SetMolarMass(Species species, double molarMass) => species.MolarMass ??= molarMass;

    public override void SetDecayConstant(Species species, double decayConstant) =>
        species.DecayConstant ??= decayConstant;

    public void MarkFaulty(string name) => faulty.Add(name);

    /// <summary>Whether its declaration has been refused, so that its uses need not be.</summary>
    public bool IsFaulty(string name) => faulty.Contains(name) || IsSpeciationFaulty;

    /// <summary>Whether the equilibrium could not be set up, so that any name may have been one of its own.</summary>
    public bool IsSpeciationFaulty { get; set; }

    public string? AdviceOn(string name) =>
        name is [>= '0' and <= '9', ..] && byName.ContainsKey(name.TrimStart("0123456789.".ToCharArray()))
            ? "Put a space after a coefficient."
            : Spelling.Suggest(name, byName.Keys.Concat(Speciation?.Names ?? [])) ?? "Declare it under \"species\".";

    /// <summary>The species, or null after reporting at the setting that there is none.</summary>
    public Species? Require(string? name, Setting setting, string? hint = null)
    {
        if (name is not null && !byName.ContainsKey(name) && !IsFaulty(name))
        {
            setting.Refuse($"names the unknown species \"{name}\".", hint ?? AdviceOn(name));
        }

        return name is null ? null : Find(name);
    }

    /// <summary>A species' pool, counted from 0; it is added if it is the next.</summary>
    public Species Pool(Species owner, int ordinal)
    {
        if (variables.Where(pool => pool.Owner == owner).ElementAtOrDefault(ordinal) is not { } found)
        {
            variables.Add(
                found = new(variables.Count, $"{owner.Name} on slow site {ordinal + 1}", Phase.Solid, owner.Unit, owner)
            );
        }

        return found;
    }

    public Species? RefuseUnknown(string kind, string name, Setting setting)
    {
        if (!IsSpeciationFaulty)
        {
            setting.RefuseUnknown(kind, name, Speciation?.Names ?? []);
        }

        return null;
    }
}
