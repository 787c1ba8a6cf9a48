using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Settings;
using Reactive.Models.Stages;
using Reactive.Models.Substances;

namespace Reactive.Models.Outputs;

/// <summary>Turns headings such as <c>sorbed(As) [mg/kg]</c> into formulas on the state of a cell.</summary>
internal sealed class QuantityReader(ModelSetting headings, Domain domain, IReadOnlyList<Stage> stages, Unit timeUnit)
{
    private readonly SpeciesTable table = headings.Scope.Context.Species;
    private readonly Dictionary<string, NamedRate> rates = stages.FirstChemistry().Rates;

    /// <summary>The quantities of the flow itself.</summary>
    private readonly Symbol[] hydraulics = headings.Scope.Context.IsAquifer ? [Symbol.Head, Symbol.Drawdown] : [];

    /// <summary>One quantity of a model that has been read; null after reporting at the setting why not.</summary>
    public static Quantity? Read(ModelSetting setting, string heading, Model model) =>
        new QuantityReader(setting, model.Domain, model.Stages, model.Output.TimeUnit).Read(setting, heading);

    public List<Quantity> ReadAll()
    {
        List<Quantity> quantities = headings.Items.Count == 0 ? Usual() : [];
        foreach (ModelSetting heading in headings.Items)
        {
            if (heading.Text is null || Read(heading, heading.Text.Trim()) is not { } quantity)
            {
                continue;
            }

            if (quantities.Exists(other => other.Heading == quantity.Heading))
            {
                heading.Refuse($"repeats \"{quantity.Heading}\".");
            }

            quantities.Add(quantity);
        }

        return
        [
            .. quantities,
            .. headings.Scope.Context.Formulas.Where(own => !quantities.Exists(listed => listed.Name == own.Name)),
        ];
    }

    /// <summary>What is reported where the user lists nothing.</summary>
    private List<Quantity> Usual()
    {
        List<Species> shown = [.. table.Named.Where(species => !species.IsSigned)];
        bool SorbsByItself(Species species) =>
            stages.Any(stage => stage.Chemistry.Sorbs(species) && stage.Chemistry.ComponentOf(species) is null);
        Quantity?[] usual =
        [
            hydraulics.Contains(Symbol.Head) ? Hydraulic(headings, Symbol.Head, null) : null,
            .. shown.Select(species => Amount(headings, species.Name, species, isSorbed: false, null)),
            .. shown
                .Where(SorbsByItself)
                .Select(species => Amount(headings, $"sorbed({species})", species, isSorbed: true, null)),
            .. stages.FirstChemistry().Equilibrium?.Headings(inFull: false).Select(heading => Read(headings, heading))
                ?? [],
            .. rates
                .Where(rate => rate.Value.IsShown)
                .Select(rate => Rate(headings, rate.Key, rate.Value, null) with { IsIncidental = true }),
        ];
        return [.. usual.OfType<Quantity>()];
    }

    private Quantity? Read(ModelSetting setting, string heading)
    {
        var (name, unitText) = Headings.Split(heading);
        Unit? unit;
        try
        {
            unit = unitText is null ? null : Unit.Parse(unitText);
        }
        catch (FormatException fault)
        {
            setting.Report(fault);
            return null;
        }

        if (headings.Scope.Context.Formulas.Find(own => own.Name == name) is { } defined)
        {
            if (unit is not null && unit.Dimension != defined.Unit.Dimension)
            {
                setting.Refuse($"needs a unit like {defined.Unit}.");
            }

            return unit is null
                ? defined
                : defined with
                {
                    Unit = unit,
                    Value = defined.Value * (defined.Unit.Factor / unit.Factor),
                };
        }

        return Array.Find(hydraulics, symbol => symbol.Name == name) is { } hydraulic
            ? Hydraulic(setting, hydraulic, unit)
            : OfChemistry(setting, name, unit);
    }

    /// <summary>Takes <c>sorbed(As)</c> apart, but not a species such as <c>S(6)</c>, whose function is empty.</summary>
    private (string Function, string Argument) SplitCall(string name)
    {
        int bracket = name.IndexOf('(', StringComparison.Ordinal);
        bool isCall =
            bracket > 0
            && name.EndsWith(')')
            && table.Find(name) is null
            && (char.IsLower(name[0]) || table.Speciation is null);
        return isCall ? (name[..bracket], name[(bracket + 1)..^1].Trim()) : ("", name);
    }

    private Quantity? OfChemistry(ModelSetting setting, string name, Unit? unit)
    {
        var (function, argument) = SplitCall(name);
        if (
            function is "si" or "activity"
            || (function == "" && table.Find(name) is null && name.Length > 0 && char.IsLower(name[0]))
        )
        {
            if (table.FindDerived(function, argument) is { } symbol)
            {
                return Derived(setting, name, symbol, unit);
            }

            if (function != "" && table.Speciation is not null)
            {
                table.RefuseUnknown(function == "si" ? "phase" : "species", argument, setting);
                return null;
            }
        }

        if (function == "stagnant")
        {
            Quantity? inner = Read(setting, unit is null ? argument : $"{argument} [{unit}]");
            if (domain.Stagnant is null)
            {
                setting.Refuse("asks for stagnant water, but the geometry has none.");
            }

            return inner is null
                ? null
                : inner with
                {
                    Name = name,
                    IsInWater = false,
                    IsStagnant = true,
                    Species = null,
                };
        }

        if (function == "rate" && rates.TryGetValue(argument, out NamedRate? rate))
        {
            return Rate(setting, argument, rate, unit);
        }

        if (function is not ("" or "total" or "species" or "mineral" or "sorbed"))
        {
            // A reaction that was refused has left no rate.
            if (function != "rate" || !setting.Scope.Problems.HasErrors)
            {
                setting.RefuseUnknown(
                    "quantity",
                    name,
                    table
                        .Named.SelectMany(species => (string[])[species.Name, $"sorbed({species})"])
                        .Concat(rates.Keys.Select(key => $"rate({key})"))
                        .Concat(hydraulics.Select(symbol => symbol.Name))
                );
            }

            return null;
        }

        return
            (
                function == "sorbed"
                    ? table.Require(argument, setting)
                    : table.RequireAny(argument, setting, function: function)
            )
                is { } found
            ? Amount(setting, name, found, function == "sorbed", unit)
            : null;
    }

    private Quantity Hydraulic(ModelSetting setting, Symbol symbol, Unit? unit)
    {
        unit ??= setting.Scope.Context.Site!.LengthUnit;
        if (unit.Dimension != Dimension.Length)
        {
            setting.Refuse($"needs a unit of length, like \"{symbol.Name} [m]\".");
        }
        else if (table.Find(symbol.Name) is not null)
        {
            setting.Refuse(
                $"cannot tell the {symbol.Name} from the species \"{symbol.Name}\".",
                "Give the species another name."
            );
        }

        return new(symbol.Name, unit, symbol.Formula / Formula.Of(unit.Factor, Dimension.Length))
        {
            IsInWater = true,
            IsSigned = true,
        };
    }

    private Quantity? Amount(ModelSetting setting, string name, Species species, bool isSorbed, Unit? unit)
    {
        if (isSorbed && species.Dissolved is null)
        {
            setting.Refuse($"asks what is sorbed of {species}, which is a solid.");
            return null;
        }

        bool isInWater = !isSorbed && species.Dissolved is not null;
        Formula perWater =
            isSorbed ? Sorbed(species)
            : species.Derived is not null ? species.Concentration
            : (species.Dissolved ?? species.Total).Formula;
        unit ??=
            isSorbed && domain.Layers.All(layer => layer.SolidToWater is not null)
                ? Unit.Parse($"{species.AmountUnit}/kg")
                : species.Unit;

        // One of the unit, in the species' own measure per pore water.
        Formula one = isInWater
            ? Amounts.InWater(setting, Formula.Of(1, unit), species)
            : Amounts.OnSolid(setting, Formula.Of(1, unit), species, 1);
        MediumReader.RequireDensity(setting, one, domain);
        return new(name, unit, Formula.If(one > 0, perWater / one, 0))
        {
            IsInWater = isInWater,
            Species = species.Derived is null ? species : null,
            IsSigned = species.IsSigned,
        };
    }

    /// <summary>A quantity of the equilibrium that is no amount of a species, such as the pH.</summary>
    private static Quantity Derived(ModelSetting setting, string name, Symbol symbol, Unit? asked)
    {
        Unit own = symbol.Derived!.Unit.Length == 0 ? new("", 1, Dimension.None) : Unit.Parse(symbol.Derived.Unit);
        if (asked is not null && (asked.Dimension != own.Dimension || own.Text.Length == 0))
        {
            setting.Refuse(
                own.Text.Length == 0
                    ? $"is a logarithm, so \"{name}\" stands without a unit."
                    : $"needs a unit like {own}."
            );
        }

        return new(name, asked ?? own, symbol.Formula / (asked ?? own).Factor)
        {
            IsInWater = symbol.Derived.IsInWater,
            IsSigned = true,
        };
    }

    private Quantity Rate(ModelSetting setting, string name, NamedRate rate, Unit? unit)
    {
        unit ??= Unit.Parse($"{rate.AmountUnit}/L/{timeUnit}");
        Formula one = Formula.Of(1, unit);
        one = one.Dimension == rate.Value.Dimension ? one : one * Formula.SolidToWater;
        if (one.Dimension != rate.Value.Dimension)
        {
            setting.Refuse($"needs a unit like {rate.AmountUnit}/L/{timeUnit} or {rate.AmountUnit}/kg/{timeUnit}.");
        }

        MediumReader.RequireDensity(setting, one, domain);
        return new($"rate({name})", unit, Formula.If(one > 0, rate.Value / one, 0)) { IsSigned = true };
    }

    private Formula Sorbed(Species species) =>
        table
            .Variables.Where(pool => pool.Owner == species)
            .Aggregate(Formula.Max(species.Total.Formula - species.Concentration, 0), (sum, pool) =>
                sum + pool.Concentration
            );
}
