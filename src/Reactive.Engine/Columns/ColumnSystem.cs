using Reactive.Engine.Algebra;
using Reactive.Engine.Algebra.Lines;
using Reactive.Engine.Columns.Transport;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;

namespace Reactive.Engine.Columns;

/// <summary>The equations of a row of cells: a column, a river, a sediment, or the one cell of a batch. Way i is the face before cell i.</summary>
internal sealed class ColumnSystem : CellSystem
{
    /// <summary>A trace tells places apart to one part in so many of the length.</summary>
    public const int Sites = 20;

    private readonly SolidTransport? solids;
    private readonly double[] passedFirst;
    private readonly double[] passedLast;

    public ColumnSystem(Plan plan, Grid grid, Stage stage, Field[] totals, bool isReversed, int threads = 1)
        : base(plan, grid, stage, totals, threads)
    {
        Grid = grid;
        Water = new(grid, plan.Model, stage, plan.Scheme, isReversed);
        solids = stage.Sediment is null ? null : new(grid, plan.Model, stage, Partition);
        Movements =
        [
            .. Variables
                .Select(variable => variable.Index)
                .Select(k =>
                    new[]
                    {
                        Water.Fluxes[k] is { } flux
                            ? new Movement(flux, Partition.Dissolved[k], Partition.Mobilities[k])
                            : null,
                        solids?.Movements[k],
                    }
                        .OfType<Movement>()
                        .ToArray()
                ),
        ];
        Bounds = new(this);
        passedFirst = new double[Variables.Count];
        passedLast = new double[Variables.Count];
    }

    public Grid Grid { get; }

    public WaterTransport Water { get; }

    public TracerBounds Bounds { get; }

    /// <summary>A field has room for the face after its last cell.</summary>
    public override int Ways => Grid.Cells;

    public override bool IsVessel => Grid.Cells == 1;

    /// <summary>One pass each way settles the overdrafts of a row of cells, so only reactions can make a cycle.</summary>
    public override StepRules Rules { get; } =
        new()
        {
            OfScale = 1,
            OfOwn = 0,
            FirstStep = 0,
            SharpeningLag = 10,
            PatientPasses = 6,
            Dust = 0,
        };

    public override void SetTime(double time)
    {
        base.SetTime(time);
        Bounds.Widen();
    }

    public override void UpdateConcentrations()
    {
        Partition.Update();
        foreach (int k in Water.Movers)
        {
            Water.SetOutside(k, Partition.Dissolved[k]);
        }

        solids?.Update();
    }

    public override void SetOutside(int k, Field concentration) => Water.SetOutside(k, concentration);

    public override int SiteOf(int cell) => (int)Math.Round(Sites * Grid.Place[cell] / Grid.Faces[Grid.Inside]);

    public override CoupledMatrix CreateMatrix() => new LineMatrix(Variables.Count, Grid.Cells, Team);

    [MethodImpl(Field.Hot)]
    public override void NetInflow(Field passed, Field target)
    {
        Field inverseWater = Grid.InverseWater;
        for (int i = 0, end = target.Padded; i < end; i += Lanes.Count)
        {
            target.Store(i, (passed.Load(i) - passed.Load(i + 1)) * inverseWater.Load(i));
        }
    }

    public override double Outflow(Field passed, int cell) =>
        Math.Max(0, -passed[cell]) + Math.Max(0, passed[cell + 1]);

    public override void Recall(Field passed, Field total, int cell, double share)
    {
        double backward = share * Math.Max(0, -passed[cell]);
        double forward = share * Math.Max(0, passed[cell + 1]);
        passed[cell] += backward;
        passed[cell + 1] -= forward;
        total[cell - 1] -= backward * Grid.InverseWater[cell - 1];
        total[cell + 1] -= forward * Grid.InverseWater[cell + 1];
    }

    public override void KeepBounds(Transfers transfers) => Bounds.Enforce(transfers);

    /// <summary>The parts of a split step may pass an end in opposite directions, so they wait for <see cref="BookEnds"/>.</summary>
    public override void Book(Transfers transfers, Ledger ledger)
    {
        for (int k = 0; k < Variables.Count; k++)
        {
            passedFirst[k] += transfers.Faces[k][0];
            passedLast[k] += transfers.Faces[k][Grid.Inside];
        }

        if (Water.Advects)
        {
            BookEnds(ledger);
        }
    }

    /// <summary>Books the net amounts that have passed the two ends.</summary>
    public void BookEnds(Ledger ledger)
    {
        for (int k = 0; k < Variables.Count; k++)
        {
            ledger.BookInflow(k, passedFirst[k]);
            ledger.BookInflow(k, -passedLast[k]);
            ledger.BookDischarge(k, Math.Max(0, Water.IsReversed ? -passedFirst[k] : passedLast[k]));
            passedFirst[k] = 0;
            passedLast[k] = 0;
        }
    }

    public override CellFailure? CheckInflow() =>
        Water
            .Movers.Where(k => !double.IsFinite(Water.FirstValues[k] + Water.LastValues[k] + Water.Flow[0]))
            .Select(k => new CellFailure($"The inflow of {Variables[k]} is not a number", 0))
            .FirstOrDefault();

    protected override bool SetTransportTime(double time) =>
        Water.SetTime(time) | (solids?.SetTime(time, Water.FirstValues) ?? false);
}
