using Reactive.Models.Settings;

namespace Reactive.Models.Sampling;

/// <summary>One entry of <c>sampling.results</c>, with its heading taken apart.</summary>
/// <param name="Item">The entry.</param>
/// <param name="Source">Its one key that names a quantity or a species.</param>
/// <param name="Name">Its heading without the unit.</param>
/// <param name="Unit">That of its heading, if any.</param>
internal sealed record ResultRequest(ModelSetting Item, ModelSetting Source, string Name, Unit? Unit)
{
    public ModelSetting At => Item[SamplingKeys.At];

    /// <summary>What the source names.</summary>
    public string Subject => Source.Text!.Trim();

    /// <summary>The factor from a unit to that of the heading, which is refused if it does not fit.</summary>
    public double FactorFrom(Unit own, string? hint = null)
    {
        if (Unit is not null && Unit.Dimension != own.Dimension)
        {
            Item.RefuseName($"has the heading \"{Item.Name}\", which needs a unit like {own}.", hint);
        }

        return own.Factor / (Unit ?? own).Factor;
    }
}
