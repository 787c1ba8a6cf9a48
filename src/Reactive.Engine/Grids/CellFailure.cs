namespace Reactive.Engine.Grids;

/// <summary>The computation cannot go on. Whoever knows the grid and the clock adds where and when.</summary>
internal sealed class CellFailure(string cause, int cell) : Exception(cause)
{
    public int Cell { get; } = cell;
}
