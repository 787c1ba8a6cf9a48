namespace Reactive.StrangerPlugin;

/// <summary>The Sips isotherm, s = capacity a / (1 + a) with a = (c / half)^exponent.</summary>
public sealed class SipsPlugin : IPlugin
{
    private static readonly TextKey Sorbate = new("species", "What sorbs.") { Required = true };
    private static readonly ValueKey Capacity = new("capacity", null, "The most that sorbs.") { Required = true };
    private static readonly ValueKey Half = new("half", null, "The concentration that fills half.")
    {
        Required = true,
        Bounds = Bounds.Positive,
    };
    private static readonly ValueKey Exponent = new("exponent", "1", "1 gives Langmuir.")
    {
        Required = true,
        Bounds = new(0.1, 5),
    };

    public string Name => "sips";

    public string Help => "The Sips isotherm.";

    public IReadOnlyList<Key> Keys => [Sorbate, Capacity, Half, Exponent];

    public void Bind(Setting entry, Chemistry chemistry)
    {
        if (chemistry.FindSpecies(entry[Sorbate].Text, entry[Sorbate]) is { } species)
        {
            Formula capacity = chemistry.AmountOnSolid(entry[Capacity], species);
            Formula half = chemistry.Concentration(entry[Half], species);
            Formula Filling(Formula c) => Formula.Power(c / half, entry[Exponent].Value());
            chemistry.AddSorption([species], c => capacity * Filling(c) / (1 + Filling(c)));
        }
    }
}
