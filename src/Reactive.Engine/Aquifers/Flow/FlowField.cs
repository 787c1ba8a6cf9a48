namespace Reactive.Engine.Aquifers.Flow;

/// <summary>The water that moves through an aquifer, at one time or on average over a step. Flows are in m³/s. It is never changed once made.</summary>
/// <param name="East">From each cell to the active one east of it; zero where there is none.</param>
/// <param name="North">The same to the north.</param>
/// <param name="Down">The same downward.</param>
/// <param name="Saturated">Each cell's thickness under water, in m; zero where it is dry.</param>
/// <param name="Inflows">For each of the stage's boundaries and each of its contacts, what enters the aquifer.</param>
/// <param name="Stored">What each cell takes into storage, from its change of head. It is negative where water is released.</param>
internal sealed record FlowField(
    double[] East,
    double[] North,
    double[] Down,
    double[] Saturated,
    double[][] Inflows,
    double[] Stored
);
