using Reactive.Models.Description;
using Reactive.Models.Settings;

namespace Reactive.Models.Outputs;

/// <summary>The unit of each species' outflow: the user's, or the species' own amount per time where that does not convert.</summary>
internal static class OutflowUnits
{
    public static List<FluxScale> Read(ModelSetting setting, Domain domain, Unit time)
    {
        if (setting.AsUnit() is not { } asked)
        {
            return [];
        }

        Dimension measure = asked.Dimension * Dimension.Time;
        if (
            domain.Kind is Results.GeometryKind.Batch or Results.GeometryKind.Sediment
            || !Species.Measures.Contains(measure)
        )
        {
            setting.Refuse(
                Species.Measures.Contains(measure)
                    ? "applies only to a flow path."
                    : $"must be an amount per time, such as mol/yr or Bq/yr, but \"{asked}\" is not."
            );
            return [];
        }

        return
        [
            .. setting
                .Scope.Context.Species.Named.Where(species => !species.IsSigned)
                .Select(species =>
                {
                    Unit unit =
                        species.From(measure) > 0 && double.IsFinite(species.From(measure)!.Value)
                            ? asked
                            : Unit.Parse($"{species.AmountUnit}/{time}");
                    return new FluxScale(
                        species,
                        unit,
                        unit.Factor * species.From(unit.Dimension * Dimension.Time)!.Value
                    );
                }),
        ];
    }
}
