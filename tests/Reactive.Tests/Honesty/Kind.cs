namespace Reactive.Tests.Honesty;

/// <summary>A family of random models. The seeds take the kinds in turn, so a seed alone names a model.</summary>
internal sealed record Kind(string Name, Func<Dice, Trial> Draw)
{
    public static readonly Kind[] All =
    [
        new("barrier", LinearColumns.Barrier),
        new("removal", LinearColumns.Removal),
        new("pulse", LinearColumns.Pulse),
        new("rinse", LinearColumns.Rinse),
        new("plug-flow", PlugFlow.Draw),
        new("isotherm", Isotherms.Draw),
        new("solubility", MineralFronts.Solubility),
        new("gypsum", MineralFronts.Gypsum),
        new("beside-mineral", LinearColumns.BesideMineral),
        new("river", Rivers.Reaches),
        new("spill", Rivers.Spill),
        new("burial-smooth", Burial.Smooth),
        new("burial-square", Burial.Square),
        new("bioturbation", Sediments.Bioturbation),
        new("uptake", Sediments.Uptake),
        new("diagenesis", Sediments.Diagenesis),
        new("batch-chain", Batches.Chain),
        new("batch-monod", Batches.Monod),
        new("aquifer", Aquifers.Plume),
    ];

    public static Kind Of(int seed) => All[seed % All.Length];

    /// <param name="seed">Of the model.</param>
    /// <param name="workLimit">In nominal seconds.</param>
    /// <param name="tolerance">In place of the one that is drawn.</param>
    public static Trial TrialOf(int seed, double workLimit, double? tolerance = null)
    {
        Dice dice = new(seed);
        double drawn = dice.OneOf(1e-2, 1e-2, 3e-3, 1e-3, 1e-3);
        return Of(seed).Draw(dice) with { Tolerance = tolerance ?? drawn, WorkLimit = workLimit };
    }
}
