namespace Reactive;

/// <summary>A variable of formulas. There is one object for each, so references can be compared.</summary>
internal sealed class Symbol
{
    public Symbol(string name, Dimension dimension, Variation varies)
    {
        Name = name;
        Varies = varies;
        Formula = Formula.Of(this, dimension);
    }

    public static Symbol X { get; } = new("x", Dimension.Length, Variation.Place);

    public static Symbol Y { get; } = new("y", Dimension.Length, Variation.Place);

    public static Symbol Z { get; } = new("z", Dimension.Length, Variation.Place);

    /// <summary>The hydraulic head in an aquifer. Only results may name it.</summary>
    public static Symbol Head { get; } = new("head", Dimension.Length, Variation.State) { IsSigned = true };

    /// <summary>The head at the start, less the head.</summary>
    public static Symbol Drawdown { get; } = new("drawdown", Dimension.Length, Variation.State) { IsSigned = true };

    public static Symbol Time { get; } = new("t", Dimension.Time, Variation.Time);

    public static Symbol Porosity { get; } = new("porosity", Dimension.None, Variation.Place);

    /// <summary>The dry solid that a volume of pore water touches, ρ/θ.</summary>
    public static Symbol SolidToWater { get; } =
        new("solidToWater", Dimension.Mass / Dimension.Volume, Variation.Place);

    /// <summary>The share of the solid over the share of the water, in mobile or stagnant water. Over all of it, that is 1.</summary>
    public static Symbol SolidShare { get; } = new("solidShare", Dimension.None, Variation.Place);

    /// <summary>The index of the layer.</summary>
    public static Symbol Layer { get; } = new("layer", Dimension.None, Variation.Place);

    public string Name { get; }

    public Variation Varies { get; }

    public Formula Formula { get; }

    /// <summary>What it stands for, if an equilibrium computes it.</summary>
    public DerivedQuantity? Derived { get; init; }

    /// <summary>The water whose equilibrium computes it: 0 is the mobile water, and the stagnant shells follow.</summary>
    public int Region { get; init; }

    /// <summary>For a source: its place. The symbol is one over the water in the cell there, and zero elsewhere.</summary>
    public double? Point { get; init; }

    /// <summary>For a raster: its values in SI units, row by row from the south-west. NaN stands for no data.</summary>
    public double[]? Raster { get; init; }

    /// <summary>Whether it may truly be negative.</summary>
    public bool IsSigned { get; set; }

    public override string ToString() => Name;
}
