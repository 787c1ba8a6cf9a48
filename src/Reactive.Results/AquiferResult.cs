namespace Reactive.Results;

/// <summary>What a run found in an aquifer. Lengths and times are in the run's units.</summary>
internal sealed record AquiferResult
{
    public required MapGrid Grid { get; init; }

    /// <summary>One for each profile time.</summary>
    public required IReadOnlyList<Snapshot> Snapshots { get; init; }

    /// <summary>The places of the profiles; null where they are the cells.</summary>
    public IReadOnlyList<Point>? Places { get; init; }

    /// <summary>One for each of the run's probes.</summary>
    public IReadOnlyList<Point> Probes { get; init; } = [];

    /// <summary>Each boundary and source, the recharge, the storage if any water was stored, and gases at fixed pressure.</summary>
    public required IReadOnlyList<BoundaryResult> Boundaries { get; init; }

    /// <summary>What the water's budget leaves unaccounted for, relative to its inflow.</summary>
    public required double WaterClosure { get; init; }

    public IReadOnlyList<PathLine> PathLines { get; init; } = [];
}

/// <summary>The user's grid. A slot is (level × rows + row) × columns + column, counted from the top, the south and the west.</summary>
/// <param name="Columns">Along x.</param>
/// <param name="Rows">Along y.</param>
/// <param name="Levels">For each level of cells, the name of its layer, which may be empty.</param>
/// <param name="CellWidth">Along x.</param>
/// <param name="CellHeight">Along y.</param>
/// <param name="Origin">The map coordinates of the south-west corner, in m.</param>
/// <param name="Metres">The length of the run's unit, in m.</param>
/// <param name="Tops">For each slot; NaN where it is inactive.</param>
/// <param name="Bottoms">The same.</param>
internal sealed record MapGrid(
    int Columns,
    int Rows,
    IReadOnlyList<string> Levels,
    double CellWidth,
    double CellHeight,
    Point Origin,
    double Metres,
    double[] Tops,
    double[] Bottoms
)
{
    /// <summary>The levels that have a water table where the head is below their top.</summary>
    public IReadOnlyList<int> UnconfinedLevels { get; init; } = [];
}

/// <summary>The aquifer at one time.</summary>
/// <param name="Time">After any steady stage at that time.</param>
/// <param name="Cells">Each quantity in each slot; NaN where that is inactive or dry.</param>
/// <param name="DarcyFlux">Eastward, northward and upward, in each slot.</param>
/// <param name="AtPlaces">Each quantity at the places of the profiles, if any are given.</param>
internal sealed record Snapshot(
    double Time,
    IReadOnlyList<Series> Cells,
    IReadOnlyList<Series> DarcyFlux,
    IReadOnlyList<Series> AtPlaces
);

/// <summary>What passed one boundary.</summary>
/// <param name="Name">The user's, or one like "well 2".</param>
/// <param name="Type">head, well, river, drain, lake, concentration, source, recharge, storage or gases.</param>
/// <param name="Slots">Its cells; none for recharge and storage.</param>
/// <param name="Table">
/// At the output times: <c>inflow</c> and <c>outflow</c> of water, a well's or a lake's <c>level</c>, and each dissolved
/// species in the water that leaves, which is NaN while none does.
/// </param>
/// <param name="Budget">The water first, then each dissolved species.</param>
internal sealed record BoundaryResult(
    string Name,
    string Type,
    int[] Slots,
    TimeTable Table,
    IReadOnlyList<BudgetRow> Budget
);

/// <summary>What entered and left the aquifer: amounts over the timed stages, or rates in the last steady state if there are none.</summary>
internal sealed record BudgetRow(string Quantity, string Unit, double In, double Out);

/// <summary>The way of one drop of water.</summary>
/// <param name="Name">Lines that start around one place share it.</param>
/// <param name="IsBackward">Whether it is followed against the flow.</param>
/// <param name="Points">Each with an elevation.</param>
/// <param name="TravelTimes">From the start to each point, ascending from zero.</param>
/// <param name="End">The name of the boundary where it ends, or else "time limit" or "stagnant".</param>
internal sealed record PathLine(string Name, bool IsBackward, Point[] Points, double[] TravelTimes, string End);
