using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;

namespace Reactive.Models.Aquifers.Boundaries;

/// <summary>Where a boundary acts: in a cell, or on one of its outer faces.</summary>
/// <param name="Cell">Of the grid.</param>
/// <param name="Side">None for the cell itself.</param>
/// <param name="Share">For a source, this cell's share of it. For a well, the share of the cell's thickness that is screened.</param>
internal readonly record struct Contact(int Cell, Side Side = Side.None, double Share = 1);

/// <summary>A way for water or solutes into and out of an aquifer. Its formulas may depend on place and time.</summary>
internal abstract record Boundary
{
    /// <summary>The user's, or one like "well 2". No two are alike.</summary>
    public required string Name { get; init; }

    public required IReadOnlyList<Contact> Contacts { get; init; }

    /// <summary>The concentration of each species in the water that it brings.</summary>
    public required IReadOnlyList<Formula> Water { get; init; }

    /// <summary>Whether the concentrations there are held at those of its water.</summary>
    public bool HoldsWater { get; init; }

    /// <summary>1 while it acts and otherwise 0, as a function of time.</summary>
    public Formula Acts { get; init; } = 1;

    /// <summary>As the model spells it.</summary>
    public abstract string Type { get; }

    protected abstract IEnumerable<Formula> Own { get; }

    public virtual IEnumerable<Formula> Formulas() => [.. Hydraulics(), .. Water];

    /// <summary>The formulas on which the flow depends.</summary>
    public IEnumerable<Formula> Hydraulics() => [Acts, .. Own];
}

/// <summary>A head in m, held on outer faces or in whole cells.</summary>
internal sealed record FixedHead(Formula Head) : Boundary
{
    public override string Type => "head";

    protected override IEnumerable<Formula> Own => [Head];
}

/// <summary>One bore, whose screened cells, from the top, share a water level. Its rate is in m³/s and negative where it pumps.</summary>
internal sealed record Well(Formula FlowRate, double Radius) : Boundary
{
    public override string Type => "well";

    protected override IEnumerable<Formula> Own => [FlowRate];
}

/// <summary>Inflow = leakance × cell area × (stage − max(head, bed)).</summary>
internal sealed record River(Formula Stage, Formula Bed, Formula Leakance) : Boundary
{
    public override string Type => "river";

    protected override IEnumerable<Formula> Own => [Stage, Bed, Leakance];
}

/// <summary>Outflow = leakance × cell area × max(head − elevation, 0).</summary>
internal sealed record Drain(Formula Elevation, Formula Leakance) : Boundary
{
    public override string Type => "drain";

    protected override IEnumerable<Formula> Own => [Elevation, Leakance];
}

/// <summary>A water with one level, which its own balance sets. Inflow = leakance × cell area × (max(level, bed) − max(head, bed)).</summary>
/// <param name="Level">At the start, in m.</param>
/// <param name="Bed">In m. The lake's area is that of the cells whose bed is under water.</param>
/// <param name="Leakance">In 1/s.</param>
/// <param name="Inflow">From streams, in m³/s; negative for a withdrawal.</param>
/// <param name="Precipitation">Less evaporation, in m/s.</param>
/// <param name="Overflow">The level at which it spills, in m; may be infinite.</param>
internal sealed record Lake(
    double Level,
    Formula Bed,
    Formula Leakance,
    Formula Inflow,
    Formula Precipitation,
    double Overflow
) : Boundary
{
    public override string Type => "lake";

    protected override IEnumerable<Formula> Own => [Bed, Leakance, Inflow, Precipitation];
}

/// <summary>In m/s, into the uppermost active cell of each stack.</summary>
internal sealed record Recharge(Formula Rate) : Boundary
{
    public override string Type => "recharge";

    protected override IEnumerable<Formula> Own => [Rate];
}

/// <summary>Cells whose concentrations are held, as in a source zone. It brings no water.</summary>
internal sealed record HeldZone : Boundary
{
    public override string Type => "concentration";

    protected override IEnumerable<Formula> Own => [];
}

/// <summary>One of the model's sources, shared among the cells around its place. Its own formulas are zero while it does not act.</summary>
internal sealed record PointRelease(Source Source) : Boundary
{
    public override string Type => "source";

    protected override IEnumerable<Formula> Own => [Source.Flow];

    public override IEnumerable<Formula> Formulas() =>
        [.. base.Formulas(), .. Source.Releases.Select(release => release.Rate)];
}
