using Reactive.Models.States;
using Reactive.Results;

namespace Reactive.Engine.Accuracy;

/// <summary>Solves a model ever more closely, until its own estimate of the error meets the tolerance.</summary>
internal interface IRefiner
{
    /// <summary>Whether any solution is whole.</summary>
    bool HasSolution { get; }

    /// <summary>Null unless it chose to stop short of the tolerance.</summary>
    Shortfall? Shortfall { get; }

    /// <summary>How far the solution last begun has come, in s.</summary>
    double Time { get; }

    /// <summary>The cells of the solution last begun.</summary>
    int Cells { get; }

    /// <summary>Of the best solution, like the mesh. Null if there is none.</summary>
    SavedState? State { get; }

    /// <summary>Null unless the options ask for it.</summary>
    Mesh? Mesh { get; }

    void Run();

    /// <summary>The best solution with its estimate and its own warnings, or else what there is of the first.</summary>
    RunResult Assemble();

    /// <summary>Where a cell of the solution last begun lies, like "x = 3 cm"; null if that says nothing.</summary>
    string? PlaceOf(int cell);
}
