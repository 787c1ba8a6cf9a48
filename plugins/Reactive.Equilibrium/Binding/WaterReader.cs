using Reactive.Equilibrium.Solving;
using Reactive.Equilibrium.Thermodynamics;
using static Reactive.Equilibrium.EquilibriumKeys;

namespace Reactive.Equilibrium.Binding;

/// <summary>Reads a water as the user gave it, in any units, into the arguments of a <see cref="WaterRecipe"/>.</summary>
internal sealed class WaterReader(ChemicalSystem system)
{
    /// <summary>Per equivalent, in kg: alkalinity by mass is as CaCO3.</summary>
    private const double HalfCalcite = 0.050043;

    private static readonly Dimension PerWater = Dimension.Moles / Dimension.Volume;

    private readonly List<MasterSpecies> given = [];
    private readonly List<int> phases = [];

    /// <summary>The total of each followed component; invalid after reporting a fault.</summary>
    public Formula[] Read(Setting water, IReadOnlyList<Setting> totals)
    {
        Formula[] arguments = ReadArguments(water, totals);
        if (Array.TrueForAll(arguments, argument => argument.IsValid) && CanBalance(water[ChargeBalance]))
        {
            try
            {
                return new WaterRecipe(
                    system,
                    given,
                    phases,
                    water[Alkalinity].IsGiven,
                    water[ChargeBalance].Text
                ).Formulas(arguments);
            }
            catch (ImpossibleWaterException impossible)
            {
                water.Refuse($"cannot exist: {impossible.Message.TrimEnd('.')}.");
            }
        }

        return [.. Enumerable.Repeat(Formula.Invalid, system.Followed)];
    }

    private static Formula Moles(Setting setting, double molarMass, Dimension counted)
    {
        Formula value = setting.Value();
        Dimension measure = value.Dimension * Dimension.Volume;
        if (!value.IsValid || value.Constant == 0)
        {
            return value.IsValid ? Formula.Of(0, PerWater) : value;
        }

        if (measure == counted || measure == Dimension.Moles || (measure == Dimension.Mass && molarMass > 0))
        {
            return value * Formula.Of(measure == Dimension.Mass ? 1 / molarMass : 1, Dimension.Moles / measure);
        }

        setting.Refuse(
            measure == Dimension.Mass
                ? "is a mass, but the database has no formula weight for it."
                : $"must be a concentration, like \"1 {(counted == Dimension.Moles ? "mmol" : "meq")}/kgw\" or \"10 mg/L\".",
            value.UnitName?.EndsWith("/kg", StringComparison.Ordinal) == true
                ? "Write kgw for a kilogram of water."
                : null
        );
        return Formula.Invalid;
    }

    private Formula[] ReadArguments(Setting water, IReadOnlyList<Setting> totals)
    {
        List<Formula> arguments =
        [
            water[PH].IsGiven ? water[PH].Value() : 7,
            water[Pe].IsGiven ? water[Pe].Value() : 4,
        ];
        List<(Setting Setting, double MolarMass)> amounts = [(water[Alkalinity], HalfCalcite)];
        arguments.Add(
            water[Alkalinity].IsGiven
                ? Moles(water[Alkalinity], HalfCalcite, Dimension.Equivalents)
                : Formula.Of(0, PerWater)
        );
        foreach (Setting total in totals)
        {
            MasterSpecies master = system.Database.FindMaster(total.Name)!;
            bool Overlaps(MasterSpecies other) =>
                system.IsRedoxAtEquilibrium && other.IsValenceState != master.IsValenceState
                    ? other.Element == master.Element
                    : system.Database.ComponentOf(other.Name, false) == system.Database.ComponentOf(master.Name, false);
            if (given.Find(Overlaps) is { } twin)
            {
                total.Refuse($"is given twice, once as {twin.Name}.");
            }

            // An ion may be given in equivalents of its master species.
            double charge = Math.Abs(system.Database.FormulaOf(master.Species)?.Charge ?? 0);
            bool isInEquivalents = charge > 0 && total.Value().Dimension == Dimension.Equivalents / Dimension.Volume;
            arguments.Add(
                Moles(total, master.MolarMass, isInEquivalents ? Dimension.Equivalents : Dimension.Moles)
                    / (isInEquivalents ? charge : 1)
            );
            given.Add(master);
            amounts.Add((total, master.MolarMass));
        }

        if (water[Density].IsGiven)
        {
            ToKilograms(arguments, amounts, water[Density]);
        }

        foreach (Setting phase in water[EquilibrateWith].Items)
        {
            phases.Add(system.FindPhase(phase));
            arguments.Add(phases[^1] < 0 ? Formula.Invalid : phase.Value());
        }

        return [.. arguments];
    }

    /// <summary>A litre holds its density less its solutes in water.</summary>
    private static void ToKilograms(
        List<Formula> arguments,
        List<(Setting Setting, double MolarMass)> amounts,
        Setting density
    )
    {
        List<int> perLitre =
        [
            .. Enumerable
                .Range(0, amounts.Count)
                .Where(i =>
                    amounts[i].Setting.IsGiven
                    && amounts[i].Setting.Value().UnitName?.Contains("kgw", StringComparison.Ordinal) != true
                ),
        ];
        Formula water = perLitre.Aggregate(density.Value(), (left, i) =>
            left
            - arguments[WaterRecipe.AlkalinityAt + i]
                * Formula.Of(amounts[i].MolarMass, Dimension.Mass / Dimension.Moles)
        );
        if (water.Constant <= 0)
        {
            density.Refuse("is less than the mass of the solutes.");
        }

        perLitre.ForEach(i =>
            arguments[WaterRecipe.AlkalinityAt + i] *=
                water.Constant <= 0 ? Formula.Invalid : Formula.Of(1000, Dimension.Mass / Dimension.Volume) / water
        );
    }

    private bool CanBalance(Setting setting)
    {
        string? balancedBy = setting.Text;
        bool isKnown =
            balancedBy is null or "pH"
            || (
                system.Database.FindMaster(balancedBy)?.Kind == ComponentKind.Element
                && system.Database.ComponentOf(balancedBy, system.IsRedoxAtEquilibrium) is not null
            );
        if (!isKnown)
        {
            setting.RefuseUnknown("element", balancedBy!, system.Database.MasterNames.Append("pH"));
        }

        return isKnown;
    }
}
