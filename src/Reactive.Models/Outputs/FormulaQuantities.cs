using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Settings;
using Reactive.Models.Substances;

namespace Reactive.Models.Outputs;

/// <summary>Reads the quantities that the user defines by a formula, such as a dose.</summary>
internal static class FormulaQuantities
{
    public static List<Quantity> Read(ModelSetting formulas, Domain domain)
    {
        SpeciesTable table = formulas.Scope.Context.Species;
        List<Quantity> quantities = [];
        foreach (ModelSetting item in formulas.Items)
        {
            Formula value = item.Value();
            int open = item.Name.EndsWith(']') ? item.Name.LastIndexOf('[') : -1;
            string name = (open >= 0 ? item.Name[..open] : item.Name).Trim();
            if (
                name.Length == 0
                || name is "time" or "x"
                || (domain.Aquifer is not null && name is "y" or "z" or "head" or "drawdown")
                || table.IsTaken(name)
                || quantities.Exists(other => other.Name == name)
            )
            {
                item.RefuseName($"needs a name of its own for \"{item.Name}\".", "Write it like \"dose [Sv/yr]\".");
            }
            else if (UnitOf(item, open >= 0 ? item.Name[(open + 1)..^1] : "1", value) is { } unit)
            {
                MediumReader.RequireDensity(item, value, domain);
                bool isInWater = value
                    .Symbols()
                    .TrueForAll(symbol =>
                        symbol.Derived?.IsInWater ?? table.Variables.Any(species => species.Dissolved == symbol)
                    );
                quantities.Add(
                    new(name, unit, value / Formula.Of(unit.Factor, unit.Dimension))
                    {
                        IsInWater = isInWater,
                        IsSigned = true,
                    }
                );
            }
        }

        return quantities;
    }

    private static Unit? UnitOf(ModelSetting item, string text, Formula value)
    {
        try
        {
            Unit unit = Unit.Parse(text);
            if (value.IsValid && !value.IsBareZero && (value.Dimension != unit.Dimension || unit.Offset != 0))
            {
                item.Refuse(
                    $"is {value.Dimension.InWords()}, which cannot be reported in \"{unit}\".",
                    "The unit stands in the heading, like \"dose [Sv/yr]\". [A] is counted as in the unit of species A."
                );
                return null;
            }

            return unit;
        }
        catch (FormatException fault)
        {
            item.RefuseName($"has a wrong unit in \"{item.Name}\": {fault.Message}");
            return null;
        }
    }
}
