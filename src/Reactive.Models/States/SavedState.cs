namespace Reactive.Models.States;

/// <summary>The content of every cell at the end of a run.</summary>
/// <param name="Faces">In m. They go on past the outlet of a semi-infinite column.</param>
/// <param name="Totals">For each variable and cell, the amount per volume of pore water in SI units.</param>
/// <param name="IsReversed">Whether the water last ran towards x = 0, which says which end is the inlet while it stands.</param>
internal sealed record SavedState(double[] Faces, double[][] Totals, bool IsReversed)
{
    /// <summary>
    /// The edges of the shells of stagnant water, as shares of it from the outside in; none without any. The totals then go on
    /// with each shell's variables, and all are per volume of their own water.
    /// </summary>
    public double[] Shells { get; init; } = [];

    /// <summary>In each cell of an aquifer, in m. An aquifer has no faces.</summary>
    public double[] Heads { get; init; } = [];

    /// <summary>Null unless an aquifer has a water table and species.</summary>
    public UnsaturatedZone? Unsaturated { get; init; }

    /// <summary>In m, by the lake's name.</summary>
    public IReadOnlyDictionary<string, double> LakeLevels { get; init; } = new Dictionary<string, double>();
}

/// <summary>What lies above the water table in each cell of an aquifer. Amounts are for each variable, per volume of the pores.</summary>
/// <param name="Smeared">The pores between the table and the highest that it has stood, in m³.</param>
/// <param name="Left">What the table has left in those.</param>
/// <param name="Untouched">What lies above them.</param>
internal sealed record UnsaturatedZone(double[] Smeared, double[][] Left, double[][] Untouched);
