using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Flow;
using Reactive.Engine.Aquifers.Transport;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;
using Reactive.Results;

namespace Reactive.Engine.Aquifers.Recording;

/// <summary>Keeps what one solution of an aquifer shows. The flow and the solutes report at steps of their own.</summary>
internal sealed class AquiferRecorder
{
    /// <summary>The columns of each boundary in the flow's trace.</summary>
    public const int Inflow = 0;
    public const int Outflow = 1;
    public const int Level = 2;
    public const int PerBoundary = 3;

    private readonly Model model;
    private readonly AquiferGrid grid;
    private readonly IReadOnlyList<Quantity> quantities;
    private readonly int boundaries;

    /// <summary>Each quantity in each cell, as last reported.</summary>
    private readonly ArraySegment<double>[] values;
    private double[] saturated = [];

    public AquiferRecorder(Model model)
    {
        this.model = model;
        grid = model.Domain.Aquifer!.Grid;
        quantities = model.Output.Quantities;
        boundaries = model.Stages[0].Aquifer!.Boundaries.Count;
        IsHydraulic =
        [
            .. quantities.Select(quantity =>
                quantity.Value.Symbols().Exists(symbol => symbol == Symbol.Head || symbol == Symbol.Drawdown)
            ),
        ];
        Discharged =
        [
            .. Enumerable
                .Range(0, quantities.Count)
                .Where(q => quantities[q] is { IsInWater: true, Species: not null }),
        ];
        values = new ArraySegment<double>[quantities.Count];
        Ranges = [.. quantities.Select(_ => (double.PositiveInfinity, double.NegativeInfinity))];
    }

    /// <summary>For each quantity, whether it follows from the heads.</summary>
    public bool[] IsHydraulic { get; }

    /// <summary>The quantities that are followed in the water that leaves by each boundary.</summary>
    public int[] Discharged { get; }

    /// <summary>Of each quantity, over all cells and times.</summary>
    public (double Lowest, double Highest)[] Ranges { get; }

    /// <summary>The same for the head, in m.</summary>
    public (double Lowest, double Highest) Heads { get; private set; } =
        (double.PositiveInfinity, double.NegativeInfinity);

    /// <summary>Every quantity at each probe, and then the water of each boundary and of the storage.</summary>
    public Trace OfFlow { get; } = new();

    /// <summary>Every quantity at each probe, and then those that each boundary discharges.</summary>
    public Trace OfSolutes { get; } = new();

    /// <summary>Whether any cell has fallen dry or been wetted again.</summary>
    public bool HasDryingCells { get; private set; }

    public List<Snapshot> Snapshots { get; } = [];

    /// <summary>The heads from which drawdown counts.</summary>
    public double[] Undisturbed { get; set; } = [];

    public void RecordFlow(double time, GroundwaterFlow flow, Stage stage)
    {
        for (int cell = 0; cell < saturated.Length && !HasDryingCells; cell++)
        {
            HasDryingCells = saturated[cell] > 0 != flow.Now.Saturated[cell] > 0;
        }

        saturated = flow.Now.Saturated;
        double[] heads = flow.Heads;
        Heads = Widened(Heads, heads);
        for (int q = 0; q < quantities.Count; q++)
        {
            if (IsHydraulic[q])
            {
                // A head or a drawdown is only scaled to its unit.
                double perHead = quantities[q].Value.At(0, 0, symbol => symbol == Symbol.Head ? 1 : 0);
                double perDrawdown = quantities[q].Value.At(0, 0, symbol => symbol == Symbol.Head ? 0 : 1);
                double[] scaled = values[q].Array ?? new double[heads.Length];
                for (int cell = 0; cell < scaled.Length; cell++)
                {
                    scaled[cell] =
                        perDrawdown == 0 ? perHead * heads[cell] : perDrawdown * (Undisturbed[cell] - heads[cell]);
                }

                Watch(q, scaled);
            }
        }

        List<double> row = AtProbes(hydraulic: true);
        for (int b = 0; b <= boundaries; b++)
        {
            var (inflow, outflow) = BoundaryBooks.Rates(stage.Aquifer!.Boundaries, flow.Now, b);
            row.AddRange([inflow, outflow, b < boundaries ? flow.LevelOf(b) : double.NaN]);
        }

        OfFlow.Add(time, [.. row]);
    }

    /// <summary>The fields hold each quantity that is not hydraulic.</summary>
    public void RecordSolutes(double time, Field[] fields, Links links)
    {
        foreach (var (q, field) in fields.Index().Where(one => !IsHydraulic[one.Index]))
        {
            Watch(q, field.Segment(0, field.Cells));
        }

        List<double> row = AtProbes(hydraulic: false);
        for (int b = 0; b < boundaries; b++)
        {
            foreach (int q in Discharged)
            {
                double water = 0;
                double carried = 0;
                for (int way = links.Contacts[b]; way < links.Contacts[b + 1]; way++)
                {
                    (water, carried) =
                        links.Flow[way] > 0
                            ? (water + links.Flow[way], carried + links.Flow[way] * fields[q][links.From[way]])
                            : (water, carried);
                }

                row.Add(carried / water);
            }
        }

        OfSolutes.Add(time, [.. row]);
    }

    /// <summary>Keeps every cell as last recorded. A steady stage replaces what was kept at its time.</summary>
    public void TakeSnapshot(double time, FlowField flow, Stage stage)
    {
        Output output = model.Output;
        Series[] Each(Func<int, double[]> valuesOf) =>
            [.. quantities.Select((quantity, q) => new Series(quantity.Name, quantity.Unit.Text, valuesOf(q)))];
        double[][] flux = DarcyFlux.Of(grid, stage.Aquifer!.Boundaries, flow, flow.Saturated);
        double perUnit = output.TimeUnit.Factor / output.LengthUnit.Factor;
        Snapshots.RemoveAll(earlier => earlier.Time == output.TimeUnit.FromSI(time));
        Snapshots.Add(
            new(
                output.TimeUnit.FromSI(time),
                Each(q => BySlot(cell => values[q][cell])),
                [
                    .. ((string[])["east", "north", "up"]).Select(
                        (name, axis) =>
                            new Series(
                                name,
                                $"{output.LengthUnit}/{output.TimeUnit}",
                                BySlot(cell => (axis == 2 ? -perUnit : perUnit) * flux[axis][cell])
                            )
                    ),
                ],
                output.ProfilePlaces is { } places ? Each(q => [.. places.Select(place => At(Around(place), q))]) : []
            )
        );
    }

    private double[] BySlot(Func<int, double> value)
    {
        double[] slots = new double[grid.Slots];
        Array.Fill(slots, double.NaN);
        for (int cell = 0; cell < grid.Count; cell++)
        {
            slots[grid.SlotOf(cell)] = saturated[cell] > 0 ? value(cell) : double.NaN;
        }

        return slots;
    }

    private void Watch(int q, ArraySegment<double> cells)
    {
        values[q] = cells;
        Ranges[q] = Widened(Ranges[q], cells);
    }

    [MethodImpl(Field.Hot)]
    private (double, double) Widened((double Lowest, double Highest) range, ReadOnlySpan<double> cells)
    {
        var (lowest, highest) = range;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            double here = saturated[cell] > 0 ? cells[cell] : double.NaN;
            lowest = here < lowest ? here : lowest;
            highest = here > highest ? here : highest;
        }

        return (lowest, highest);
    }

    private List<double> AtProbes(bool hydraulic) =>
        [
            .. model
                .Output.Probes.Select(probe => Around(probe.Place!.Value))
                .SelectMany(around => quantities.Select((_, q) => IsHydraulic[q] == hydraulic ? At(around, q) : 0)),
        ];

    private (int Cell, double Weight)[] Around(Point place) => grid.Around(place, cell => saturated[cell] > 0);

    private double At((int Cell, double Weight)[] around, int q) =>
        around.Length == 0 ? double.NaN : around.Sum(one => one.Weight * values[q][one.Cell]);
}
