using Reactive.Models.Description;
using Reactive.Models.Geometry;
using Reactive.Models.Settings;
using Reactive.Models.States;
using Reactive.Models.Substances;

namespace Reactive.Models.Stages;

internal static class InitialReader
{
    public static InitialState Read(ModelSetting initial, Domain domain, WaterReader waters, ReactionSystem chemistry)
    {
        Scope scope = initial.Scope with { Extent = new() { Space = new(0, domain.Length) } };
        initial = initial.In(scope);
        initial.OneOf(ModelKeys.State, ModelKeys.InitialWater);
        initial.OneOf(ModelKeys.State, ModelKeys.Solids);

        Formula[] concentrations = waters.Read(initial[ModelKeys.InitialWater], scope, chemistry);
        if (
            !initial[ModelKeys.State].IsGiven
            && !scope.Problems.HasErrors
            && chemistry.Equilibrium?.CheckInitialWater([
                .. chemistry.Equilibrium.Components.Select(component => concentrations[component.Species.Index]),
            ])
                is { } fault
        )
        {
            initial[ModelKeys.InitialWater].Refuse(fault);
        }

        foreach (ModelSetting item in initial[ModelKeys.Solids].Items)
        {
            switch (scope.Context.Species.Require(item.Name, item))
            {
                case { Phase: Phase.Dissolved }:
                    item.Refuse(
                        "is dissolved.",
                        "Sorption sites start in equilibrium with initial.water. A solid needs \"phase\": \"solid\"."
                    );
                    break;
                case { } solid:
                    concentrations[solid.Index] = Amounts.OnSolid(item, item.Value(), solid, domain.SolidShare);
                    MediumReader.RequireDensity(item, concentrations[solid.Index], domain);
                    break;
            }
        }

        return new(
            concentrations,
            initial[ModelKeys.State].IsGiven ? StateReader.Read(initial[ModelKeys.State], domain) : null
        );
    }
}
