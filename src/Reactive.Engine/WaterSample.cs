using Reactive.Engine.Chemistry;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine;

/// <summary>The quantities of a model's initial water, with nothing added and no time passed.</summary>
internal sealed record WaterSample(List<Series> Quantities, string? Warning)
{
    public static WaterSample Of(Model model)
    {
        Beaker beaker = new(model, model.Stages[0]);
        beaker.Speciate(k => model.Initial.Concentrations[k].At(0, 0));
        return new(
            [
                .. model.Output.Quantities.Select(quantity => new Series(
                    quantity.Name,
                    quantity.Unit.Text,
                    [quantity.IsInWater ? beaker.Measure(quantity) : 0]
                )),
            ],
            beaker.Warning
        );
    }
}
