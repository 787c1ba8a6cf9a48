using Reactive.Engine.Algebra;
using Reactive.Models.States;

namespace Reactive.Engine.Grids;

/// <summary>Cells as chemistry sees them, whatever their geometry: an amount of water and a medium.</summary>
internal abstract class Volumes(int cells)
{
    public int Cells { get; } = cells;

    /// <summary>Pore water in each cell, in m³.</summary>
    public Field Water { get; protected init; }

    public Field InverseWater { get; protected init; }

    /// <summary>Like <see cref="Water"/>, but zero in cells that lie outside the books.</summary>
    public Field WaterInside { get; protected init; }

    /// <summary>The field behind a symbol of place.</summary>
    public abstract Field Medium(Symbol symbol);

    /// <summary>The mean over a cell of a function of place, at time zero.</summary>
    public abstract double Mean(Formula formula, int cell);

    /// <summary>Fills a field with one variable of a saved state.</summary>
    public abstract void Load(SavedState saved, int variable, Field target);
}
