namespace Reactive.Engine.Algebra;

/// <summary>One variable's effect on another: within each cell and, if it moves, from the neighbouring cells.</summary>
internal sealed class MatrixEntry(int row, int column, int cells)
{
    public int Row { get; } = row;

    public int Column { get; } = column;

    public Field Local { get; } = new(cells);

    /// <summary>Set by the flux that first fills it.</summary>
    public INeighbours? Neighbours { get; set; }

    /// <summary>False while the neighbours hold the last matrix's values, which saves clearing them.</summary>
    public bool HasNeighbourValues { get; set; }
}

/// <summary>The part of a coupling that reaches across cells.</summary>
internal interface INeighbours
{
    /// <summary>target −= this × x.</summary>
    void Subtract(Field target, Field x);
}

/// <summary>A solver for the variables of one group that move.</summary>
internal interface IBlockSolver
{
    void Factor();

    /// <summary>Replaces the right-hand sides by the solution, or by NaN if it finds none.</summary>
    void Solve(Field[] x);
}

/// <summary>When an iterative solver may stop.</summary>
/// <param name="Scales">Of each variable.</param>
/// <param name="Residual">The largest that is allowed, relative to the scales.</param>
/// <param name="Reduction">The fall in the residual that is enough in any case.</param>
internal readonly record struct Goal(double[] Scales, double Residual, double Reduction);
