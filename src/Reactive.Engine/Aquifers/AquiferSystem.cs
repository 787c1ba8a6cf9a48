using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Flow.Sparse;
using Reactive.Engine.Aquifers.Recording;
using Reactive.Engine.Aquifers.Solving;
using Reactive.Engine.Aquifers.Transport;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Engine.Stepping;
using Reactive.Models.Aquifers.Boundaries;
using Reactive.Models.Aquifers.Grids;
using Reactive.Models.Description;

namespace Reactive.Engine.Aquifers;

/// <summary>The equations of an aquifer's cells, whose ways are its <see cref="Links"/>.</summary>
internal sealed class AquiferSystem : CellSystem
{
    private readonly Links links;
    private readonly Sweep sweep;
    private readonly BoundaryBooks books;
    private readonly IReadOnlyList<Boundary> boundaries;

    /// <summary>What has left by each way of a held cell and is yet to be booked. It is netted, since a step overshoots as the cell is first filled.</summary>
    private readonly Dictionary<(int Boundary, int Variable), double[]> held = [];

    public AquiferSystem(
        Plan plan,
        AquiferVolumes volumes,
        Stage stage,
        Field[] totals,
        BoundaryBooks books,
        int threads
    )
        : base(plan, volumes, stage, totals, threads)
    {
        this.books = books;
        boundaries = stage.Aquifer!.Boundaries;
        Transport = new(volumes, plan.Model, stage);
        links = Transport.Links;
        sweep = Transport.Sweep;
        Movements =
        [
            .. Transport.Fluxes.Select(
                (flux, k) =>
                    flux is null ? [] : (Movement[])[new(flux, Partition.Dissolved[k], Partition.Mobilities[k])]
            ),
        ];
        Bounds = new(this, stage);

        // A plume is far fainter than its source, and fills few of the cells. Its far fringe is the noise of an iterative solver.
        Rules = new()
        {
            OfScale = 0.03,
            OfOwn = 10,
            IsIterative = true,
            FirstStep = 0.2,
            FirstTry = 1e-3 * stage.Span.Length,
            SharpeningLag = 1,
            Relaxation = 0.5,
            PatientPasses = 300,
            Dust = 1e-9,
        };
    }

    public AquiferTransport Transport { get; }

    public PlumeBounds Bounds { get; }

    /// <summary>Null where the water table stays put.</summary>
    public WaterTable? WaterTable { get; set; }

    public override int Ways => links.Count;

    public override StepRules Rules { get; }

    public override CoupledMatrix CreateMatrix() => new AquiferMatrix(Variables.Count, Volumes, sweep, Team);

    [MethodImpl(Field.Hot)]
    public override void NetInflow(Field passed, Field target)
    {
        int[] from = links.From;
        int[] to = links.To;
        Span<double> net = target.Span;
        Span<double> amounts = passed.Span;
        net.Clear();
        for (int way = 0; way < to.Length; way++)
        {
            net[from[way]] -= amounts[way];
            net[to[way]] += amounts[way];
        }

        for (int way = to.Length; way < from.Length; way++)
        {
            net[from[way]] -= amounts[way];
        }

        target.SetProduct(target, Volumes.InverseWater);
    }

    public override double Outflow(Field passed, int cell) => TakeBack(passed, default, cell, 0);

    public override void Recall(Field passed, Field total, int cell, double share) =>
        TakeBack(passed, total, cell, share);

    public override void KeepBounds(Transfers transfers) => Bounds.Enforce(transfers);

    public override void Book(Transfers transfers, Ledger ledger)
    {
        foreach (int k in Transport.Movers)
        {
            Book(k, transfers.Faces[k], ledger);
            WaterTable?.Note(k, transfers.Faces[k].Slice(links.Storage, Volumes.Cells));
        }
    }

    /// <summary>Books what held cells have exchanged since the inputs last jumped.</summary>
    public void BookHeld(Ledger ledger)
    {
        foreach (var ((b, k), sums) in held)
        {
            Book(b, k, sums, ledger);
        }

        held.Clear();
    }

    /// <summary>Books the present fluxes as if they lasted a second.</summary>
    public void BookRates()
    {
        Field flux = new(Ways);
        foreach (int k in Transport.Movers)
        {
            Transport.Fluxes[k]!.Evaluate(flux, Partition.Dissolved[k], adds: false);
            Book(k, flux, null);
        }
    }

    public override CellFailure? CheckInflow() =>
        Transport
            .Movers.Select(k =>
                Array.FindIndex(Transport.Fluxes[k]!.Brought, brought => !double.IsFinite(brought))
                    is >= 0
                        and var contact
                    ? new CellFailure(
                        $"The inflow of {Variables[k]} is not a number",
                        links.From[links.Inner + contact]
                    )
                    : null
            )
            .FirstOrDefault(failure => failure is not null);

    protected override bool SetTransportTime(double time) => Transport.SetTime(time);

    private void Book(int k, Field passed, Ledger? ledger)
    {
        for (int b = 0; b < boundaries.Count; b++)
        {
            Span<double> amounts = passed.Span[links.Contacts[b]..links.Contacts[b + 1]];
            if (ledger is null || !boundaries[b].HoldsWater || boundaries[b].Contacts[0].Side != Side.None)
            {
                Book(b, k, amounts, ledger);
                continue;
            }

            double[] sums = held.TryGetValue((b, k), out double[]? known)
                ? known
                : held[(b, k)] = new double[amounts.Length];
            for (int i = 0; i < sums.Length; i++)
            {
                sums[i] += amounts[i];
            }
        }

        var (taken, released) = Dense.SignedSums(passed.Span[links.Storage..]);
        books.Store(k, taken - released);
    }

    private void Book(int b, int k, ReadOnlySpan<double> amounts, Ledger? ledger)
    {
        var (left, entered) = Dense.SignedSums(amounts);
        books.Add(b, k, entered, left);
        ledger?.BookInflow(k, entered);
        ledger?.BookInflow(k, -left);
    }

    /// <summary>Returns all that was leaving the cell.</summary>
    [MethodImpl(Field.Hot)]
    private double TakeBack(Field passed, Field total, int cell, double share)
    {
        double outflow = 0;
        foreach (int way in sweep.WaysOf(cell))
        {
            ref double amount = ref passed[way >= 0 ? way : ~way];
            double leaving = Math.Max(0, way >= 0 ? amount : -amount);
            outflow += leaving;
            if (share * leaving > 0)
            {
                amount -= share * amount;
                total[sweep.Beyond(way)] -= share * leaving * Volumes.InverseWater[sweep.Beyond(way)];
            }
        }

        foreach (int way in links.Outer(cell))
        {
            double leaving = Math.Max(0, passed[way]);
            outflow += leaving;
            passed[way] = passed[way] - share * leaving;
        }

        return outflow;
    }
}
