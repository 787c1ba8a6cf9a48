namespace Reactive;

/// <summary>Whether a species moves with the water.</summary>
public enum Phase
{
    /// <summary>In the pore water, and perhaps sorbed.</summary>
    Dissolved,

    /// <summary>Part of the solid.</summary>
    Solid,
}

/// <summary>Something whose amount is followed. It is counted in what its unit counts: kg, mol, Bq or equivalents.</summary>
public sealed class Species
{
    private const double Avogadro = 6.02214076e23;

    internal Species(int index, string name, Phase phase, Unit unit, Species? owner = null)
    {
        Index = index;
        Name = name;
        Phase = phase;
        Unit = unit;
        Owner = owner;
        AmountUnit = unit.Counted ?? Unit.Parse("L");
        IsPerSolid = unit.Dimension == AmountUnit.Dimension / Dimension.Mass;
        Total = new($"total({name})", PerWater, Variation.State);
        Dissolved = phase == Phase.Dissolved ? new($"[{name}]", PerWater, Variation.State) : null;
        Concentration = Dissolved?.Formula
            ?? (IsPerSolid && owner is null ? Total.Formula / Formula.SolidToWater : Total.Formula);
    }

    /// <summary>Stands for an amount that an equilibrium computes. It is no variable of a run.</summary>
    internal Species(string name, Symbol derived)
        : this(-1, name, derived.Derived!.IsInWater ? Phase.Dissolved : Phase.Solid, Unit.Parse(derived.Derived.Unit))
    {
        Derived = derived.Derived;
        Concentration = derived.Formula;
        Composition = derived.Derived.Composition;
    }

    /// <summary>As the user calls it.</summary>
    public string Name { get; }

    /// <summary>Whether it moves with the water.</summary>
    public Phase Phase { get; }

    /// <summary>What <c>[Name]</c> means in a rate law, in the dimension of the species' unit.</summary>
    public Formula Concentration { get; }

    /// <summary>Its concentration in moles per volume of pore water, whatever its unit; null if that cannot be converted, as without a molar mass.</summary>
    public Formula? Molarity =>
        Derived is not null ? Concentration
        : PerMole(Amount) is { } perMole ? (Dissolved ?? Total).Formula / Formula.Of(perMole, Amount / Dimension.Moles)
        : null;

    /// <summary>1 in the species' unit.</summary>
    public Formula UnitConcentration => Formula.Of(1, Unit);

    /// <summary>The unit of its results, such as <c>mg/L</c>.</summary>
    public string UnitName => Unit.Text;

    /// <summary>Whether that unit is per mass of solid.</summary>
    public bool IsPerSolid { get; }

    internal DerivedQuantity? Derived { get; }

    /// <summary>Whether its total may truly be negative.</summary>
    internal bool IsSigned => Total.IsSigned;

    /// <summary>The name under which its diffusion coefficient is looked up, if not its own.</summary>
    internal string? DiffusingForm { get; set; }

    internal ChemicalFormula? Composition { get; set; }

    /// <summary>Whether the composition was only read from its name by a plugin, which binds no other plugin's equations.</summary>
    internal bool IsCompositionInferred { get; set; }

    /// <summary>Its place among the variables of a run.</summary>
    internal int Index { get; }

    internal Unit Unit { get; }

    /// <summary>The unit of its ledger. A relative concentration counts litres of water at concentration 1.</summary>
    internal Unit AmountUnit { get; }

    internal Dimension Amount => AmountUnit.Dimension;

    internal Dimension PerWater => Amount / Dimension.Volume;

    /// <summary>The species of which this is a slowly exchanging pool, or the part in stagnant water.</summary>
    internal Species? Owner { get; }

    internal bool MovesWithWater => Dissolved is not null && Owner is null;

    /// <summary>Its amount per volume of pore water, with what is sorbed instantly.</summary>
    internal Symbol Total { get; }

    /// <summary>Its concentration in the pore water; null for a solid.</summary>
    internal Symbol? Dissolved { get; }

    /// <summary>In kg/mol.</summary>
    internal double? MolarMass { get; set; }

    /// <summary>In 1/s.</summary>
    internal double? DecayConstant { get; set; }

    /// <summary>The ways to count an amount.</summary>
    internal static Dimension[] Measures =>
        [Dimension.Moles, Dimension.Mass, Dimension.Activity, Dimension.Equivalents, Dimension.Volume];

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    /// <summary>One mole in the given measure, or null where that is not known.</summary>
    internal double? PerMole(Dimension measure) =>
        Owner is not null ? Owner.PerMole(measure)
        : measure == Dimension.Moles ? 1
        : measure == Dimension.Mass ? MolarMass
        : measure == Dimension.Activity ? DecayConstant * Avogadro
        : measure == Dimension.Equivalents && Composition is { Charge: not 0 } ion ? Math.Abs(ion.Charge)
        : null;

    /// <summary>What turns an amount in the given measure into the species' own.</summary>
    internal double? From(Dimension measure) => measure == Amount ? 1 : PerMole(Amount) / PerMole(measure);
}
