using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Outputs;

/// <summary>Reads the levels below which the user does not need a quantity.</summary>
internal static class DetectionLimitReader
{
    public static List<Quantity> Apply(ModelSetting limits, List<Quantity> quantities)
    {
        foreach (ModelSetting limit in limits.Items)
        {
            Formula level = limit.Value();
            List<Quantity> named = quantities.FindAll(quantity => quantity.Name == limit.Name && !quantity.IsLogarithm);
            if (named.Count == 0)
            {
                IEnumerable<string> names = quantities
                    .Where(quantity => !quantity.IsLogarithm)
                    .Select(quantity => quantity.Name)
                    .Distinct();
                limit.RefuseName(
                    $"has no reported amount named \"{limit.Name}\".",
                    $"There are: {string.Join(", ", names)}."
                );
                continue;
            }

            // A quantity may be reported twice, by mass and by moles.
            List<Quantity> fitting = named.FindAll(quantity => quantity.Unit.Dimension == level.Dimension);
            if (level.IsValid && fitting.Count == 0)
            {
                limit.Refuse($"is {level.Dimension.InWords()}, but {limit.Name} is reported in \"{named[0].Unit}\".");
            }

            foreach (Quantity quantity in fitting)
            {
                quantities[quantities.IndexOf(quantity)] = quantity with
                {
                    DetectionLimit = (level.Constant ?? 0) / quantity.Unit.Factor,
                };
            }
        }

        return quantities;
    }
}
