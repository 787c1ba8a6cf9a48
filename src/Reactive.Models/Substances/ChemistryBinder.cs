using Reactive.Formats;
using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Settings;

namespace Reactive.Models.Substances;

/// <summary>Takes down what a plugin says about one entry, limited to that entry's layers.</summary>
internal sealed partial class ChemistryBinder(
    ChemistryEntry entry,
    Domain domain,
    List<int> layers,
    ReactionSystem system,
    List<Action> afterAll
) : Chemistry
{
    private SpeciesTable Table => entry.Setting.Scope.Context.Species;

    public override Formula Temperature => entry.Setting.Scope.Parameters.Temperature;

    public override Formula SolidShare => domain.SolidShare;

    public override Speciation? Speciation => Table.Speciation;

    public override EquilibriumSystem? FindOrAddEquilibrium(Func<EquilibriumSystem?> create) =>
        system.Equilibrium ??= create();

    public override Formula RestrictToLayers(Formula value) => Adopt(value, value.Dimension);

    public override void Note(string name, string text) => system.Readings.Add(new(name, text));

    public override Species? FindSpecies(string? name, Setting setting) => Table.RequireAny(name, setting);

    public override Formula Concentration(Setting setting, Species species) =>
        species.IsPerSolid
            ? AmountOnSolid(setting, species) / Formula.SolidToWater
            : Amounts.InWater(setting, setting.Value(), species);

    public override Formula Affinity(Setting setting, Species species)
    {
        Formula affinity = setting.Value();
        if (Amounts.Convert(setting, 1 / affinity, species, Dimension.Volume) is { } concentration)
        {
            return 1 / concentration;
        }

        setting.Refuse(
            $"must be the inverse of a concentration, like \"1 L/{species.AmountUnit}\", but {setting.Quoted()} is {affinity.Dimension.InWords()}."
        );
        return Formula.Invalid;
    }

    public override Formula AmountOnSolid(Setting setting, Species species) =>
        Amounts.OnSolid(setting, setting.Value(), species, domain.SolidShare);

    private Formula Bounded(Formula sum) =>
        ModelSize.Holds(entry.Setting, sum.Depth, "terms in one sum", Limits.Terms) ? sum : Formula.Invalid;

    /// <summary>Checks a plugin's formula, and makes it zero outside the entry's layers.</summary>
    private Formula Adopt(Formula formula, Dimension dimension)
    {
        formula = Bounded(formula);
        if (!formula.IsValid && !entry.Setting.Scope.Problems.HasErrors)
        {
            throw new ArgumentException("It gave an invalid formula without saying why.");
        }

        if (formula.IsValid && !formula.IsBareZero && formula.Dimension != dimension)
        {
            throw new ArgumentException(
                $"It gave {formula.Dimension.InWords()} where {dimension.InWords()} is needed."
            );
        }

        foreach (BoundKernel kernel in formula.Nodes().Select(node => node.Payload).OfType<BoundKernel>())
        {
            kernel.Plugin = entry.Plugin.Name;
        }

        MediumReader.RequireDensity(entry.Setting, formula, domain, layers);
        return layers.Count == domain.Layers.Count
            ? formula
            : Formula.If(
                layers.Select(i => Formula.Test(Operation.Equal, Symbol.Layer.Formula, i)).Aggregate((a, b) => a + b),
                formula,
                0
            );
    }
}
