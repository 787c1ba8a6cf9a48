using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Paths.Sediments;

/// <summary>The unit of each flux across a sediment's surface: the user's, or the same area and time with an amount that fits.</summary>
internal sealed class FluxUnits
{
    private static readonly Dimension AreaAndTime = Dimension.Length * Dimension.Length * Dimension.Time;
    private readonly Unit? asked;
    private readonly string per;

    public FluxUnits(ModelSetting setting, Unit length, Unit time)
    {
        asked = setting.AsUnit();
        if (
            asked is not null
            && !(
                asked.Counted is { } amount
                && Species.Measures.Contains(amount.Dimension)
                && amount.Dimension == asked.Dimension * AreaAndTime
            )
        )
        {
            setting.Refuse($"must be an amount per area and time, such as umol/cm2/yr, but \"{asked}\" is not.");
            asked = null;
        }

        per =
            asked?.Text.StartsWith(asked.Counted!.Text, StringComparison.Ordinal) == true
                ? asked.Text[asked.Counted.Text.Length..]
                : $"/{length}2/{time}";
    }

    public FluxScale Of(Species species)
    {
        Unit unit =
            asked is not null && species.From(asked.Counted!.Dimension) is not null
                ? asked
                : Unit.Parse(species.AmountUnit + per);
        return new(species, unit, unit.Factor * (species.From(unit.Dimension * AreaAndTime) ?? 1));
    }

    public Quantity Of(string name, NamedRate rate)
    {
        Unit unit = asked?.Counted!.Dimension == rate.AmountUnit.Dimension ? asked : Unit.Parse(rate.AmountUnit + per);
        return new($"rate({name})", unit, rate.Value / unit.Factor);
    }
}
