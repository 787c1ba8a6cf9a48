namespace Reactive.Reports.Charts;

/// <summary>Gives each species a colour when it first appears, and the same one ever after.</summary>
internal sealed class SpeciesColours
{
    /// <summary>Safe for colour-blind readers: Okabe and Ito's set less its yellow, and the wine of Paul Tol's muted set.</summary>
    private static readonly int[] Palette =
    [
        0x0072B2,
        0xD55E00,
        0x009E73,
        0xCC79A7,
        0xE69F00,
        0x56B4E9,
        0x882255,
        0x444444,
    ];

    private readonly Dictionary<string, int> order = [];

    /// <summary>The names that come first take the first colours, in their order.</summary>
    public SpeciesColours(IEnumerable<string> quantities)
    {
        foreach (string quantity in quantities)
        {
            order.TryAdd(Species(quantity), order.Count);
        }
    }

    public static Colour At(int index) => Colour.Of(Palette[index % Palette.Length]);

    public Colour Of(string quantity)
    {
        string species = Species(quantity);
        order.TryAdd(species, order.Count);
        return At(order[species]);
    }

    /// <summary><c>sorbed(As)</c> is of <c>As</c>, whereas <c>Fe(2)</c> is a species itself.</summary>
    private static string Species(string quantity) =>
        quantity.IndexOf('(') is > 0 and var open
        && quantity.EndsWith(')')
        && quantity[..open].All(char.IsAsciiLetterLower)
            ? quantity[(open + 1)..^1]
            : quantity;
}
