using Reactive.Models.Aquifers;
using Reactive.Results;

namespace Reactive.Models.Description;

/// <summary>A path of layers. A batch is one layer, 1 m long, through which nothing moves.</summary>
/// <param name="Kind">The geometry.</param>
/// <param name="Layers">From x = 0.</param>
/// <param name="Basis">What the ledger's amounts refer to.</param>
internal sealed record Domain(GeometryKind Kind, IReadOnlyList<Layer> Layers, string Basis)
{
    public double Length => Layers[^1].Span.To;

    public double PoreVolume { get; init; } =
        Layers.Sum(layer => layer.Area * Quadrature.Integrate(layer.Porosity, Symbol.X, layer.Span));

    /// <summary>That of the first layer that has any. All have the same shape.</summary>
    public StagnantWater? Stagnant { get; } = Layers.FirstOrDefault(layer => layer.Stagnant is not null)?.Stagnant;

    /// <summary>What turns an amount on the solid per pore water into that in the water at hand, mobile or stagnant.</summary>
    public Formula SolidShare => Stagnant is null ? 1 : Symbol.SolidShare.Formula;

    public Unit? LengthSpeltIn { get; init; }

    /// <summary>Whether a column's cross-section was left out, and counts as 1 m².</summary>
    public bool LacksArea { get; init; }

    /// <summary>Whether the ledger's amounts are those of 1 m².</summary>
    public bool IsPerSquareMetre => LacksArea || Kind == GeometryKind.Sediment;

    /// <summary>A river is solved as a column of porosity 1, whose layers are its reaches.</summary>
    public bool IsRiver { get; init; }

    /// <summary>Null in other geometries. Its layers lie above each other, from the top, and each spans the whole of x.</summary>
    public Aquifer? Aquifer { get; init; }

    public string LayerNoun => IsRiver ? "reach" : "layer";

    /// <summary>The keys that say how much solid there is, for a message.</summary>
    public string SolidKeys { get; init; } = "a \"bulkDensity\" or a \"grainDensity\"";

    /// <summary>The index of the layer at x; an interface belongs to the layer before it.</summary>
    public int LayerAt(double x)
    {
        int index = 0;
        while (index < Layers.Count - 1 && x > Layers[index].Span.To * (1 + 1e-12))
        {
            index++;
        }

        return index;
    }

    /// <summary>One formula that is each layer's own in that layer.</summary>
    public Formula ByLayer(Func<int, Formula> ofLayer)
    {
        Formula all = ofLayer(Layers.Count - 1);
        for (int i = Layers.Count - 2; i >= 0; i--)
        {
            all = Formula.Node(
                Operation.If,
                all.Dimension,
                [Formula.Test(Operation.Equal, Symbol.Layer.Formula, i), ofLayer(i), all]
            );
        }

        return all;
    }

    /// <summary>The value of a symbol of the medium at x. In an aquifer it is a sample: that of a cell as far through the layer's cells as x is along it.</summary>
    public double Medium(Symbol symbol, double x, int? layer = null)
    {
        int index = layer ?? LayerAt(x);
        Formula? property = PropertyOf(index, symbol);
        return symbol == Symbol.Layer ? index
            : symbol == Symbol.SolidShare ? 1
            : Aquifer?.Grid is { Count: > 0 } grid
                ? grid.At(property ?? symbol.Formula, grid.SampleOf(index, x / Length), 0)
            : property?.At(x, 0) ?? 0;
    }

    /// <summary>The porosity or the solid per water over all layers; null for any other symbol.</summary>
    public Formula? Property(Symbol symbol) =>
        PropertyOf(0, symbol) is null ? null : ByLayer(i => PropertyOf(i, symbol)!);

    private Formula? PropertyOf(int layer, Symbol symbol) =>
        symbol == Symbol.Porosity ? Layers[layer].Porosity
        : symbol == Symbol.SolidToWater ? Layers[layer].SolidToWater ?? 0
        : null;
}

/// <summary>One material. <paramref name="SolidToWater"/> is ρ/θ, or null where no density is given.</summary>
internal sealed record Layer(string Name, Interval Span, double Area, Formula Porosity, Formula? SolidToWater)
{
    public StagnantWater? Stagnant { get; init; }
}

/// <summary>The part of a layer's water that does not flow.</summary>
/// <param name="WaterShare">Of all the water.</param>
/// <param name="SolidShare">Of all the solid.</param>
/// <param name="Dimensions">Of diffusion into blocks: 1 for slabs, 2 for cylinders, 3 for spheres. 0 is first-order exchange.</param>
internal sealed record StagnantWater(Formula WaterShare, Formula SolidShare, int Dimensions);
