using Reactive.Engine.Algebra;
using Reactive.Engine.Aquifers.Recording;
using Reactive.Engine.Stepping;
using Reactive.Models.Description;
using Reactive.Models.States;

namespace Reactive.Engine.Aquifers.Transport;

/// <summary>
/// Moves the water table, and keeps what it leaves above it. A falling table leaves the solid and the water that does not drain,
/// with all that they hold, and a rising one takes them back. What lies higher still is as the cell was at the start. Nothing reacts there.
/// </summary>
internal sealed class WaterTable
{
    private const double Still = 1e-7;

    private readonly AquiferVolumes volumes;
    private readonly Field[] totals;
    private readonly BoundaryBooks books;

    /// <summary>The share of each cell's pore water that drains.</summary>
    private readonly double[] draining;

    /// <summary>For each variable that moves, over the present step: its concentrations at the start, and what went to storage.</summary>
    private readonly (double[] Start, double[] Stored)?[] stretch;
    private readonly double[] waterAtStart;

    /// <summary>The system's concentrations must be up to date.</summary>
    public WaterTable(Model model, AquiferVolumes volumes, AquiferSystem system, BoundaryBooks books)
    {
        this.volumes = volumes;
        totals = system.Totals;
        this.books = books;
        waterAtStart = new double[volumes.Cells];
        draining =
        [
            .. volumes
                .Grid.Evaluate(model.Stages[0].Aquifer!.SpecificYield)
                .Select(
                    (yield, cell) =>
                        Math.Min(yield / volumes.Porosity[cell], InitialTotals.Share(model, volumes, 0, cell))
                ),
        ];
        stretch =
        [
            .. system.Transport.Fluxes.Select(flux =>
                flux is null ? default((double[], double[])?) : (new double[volumes.Cells], new double[volumes.Cells])
            ),
        ];
        Above =
            model.Initial.Saved?.Unsaturated is { } saved && saved.Left.Length == totals.Length
                ? new([.. saved.Smeared], [.. saved.Left.Select(left => left.ToArray())], saved.Untouched)
                : new(
                    new double[volumes.Cells],
                    [.. totals.Select(_ => new double[volumes.Cells])],
                    [
                        .. totals.Select(
                            (_, k) =>
                                Enumerable.Range(0, volumes.Cells).Select(cell => Retained(system, k, cell)).ToArray()
                        ),
                    ]
                );
    }

    public UnsaturatedZone Above { get; }

    /// <summary>Whether a step has begun and not ended.</summary>
    public bool IsHalfway { get; private set; }

    /// <summary>Whether the table would stand elsewhere by more than the rounding of the heads.</summary>
    public bool Moves(double[] saturated) =>
        Enumerable
            .Range(0, volumes.Cells)
            .Any(cell => Math.Abs(saturated[cell] - volumes.Saturated[cell]) > Still * volumes.Grid.Thickness(cell));

    /// <summary>Starts a step, by moving the table to where it stands on average.</summary>
    public void Begin(AquiferSystem system, double[] saturated)
    {
        system.UpdateConcentrations();
        volumes.Water.Span.CopyTo(waterAtStart);
        IsHalfway = true;
        for (int k = 0; k < totals.Length; k++)
        {
            if (stretch[k] is var (start, stored))
            {
                system.Partition.Dissolved[k].Span.CopyTo(start);
                Array.Clear(stored);
            }
        }

        Move(system, saturated);
    }

    /// <summary>Told what each cell's storage took in a step.</summary>
    public void Note(int k, ReadOnlySpan<double> amounts)
    {
        double[] stored = stretch[k]!.Value.Stored;
        for (int cell = 0; cell < stored.Length; cell++)
        {
            stored[cell] += amounts[cell];
        }
    }

    /// <summary>
    /// Ends it. The water that drained or filled was counted at the concentrations of the two ends, and in the steps at those
    /// between. The cell gets the difference, so that nothing is made or lost.
    /// </summary>
    public void End(AquiferSystem system, double[] saturated, double duration)
    {
        system.UpdateConcentrations();
        Move(system, saturated);
        Links links = system.Transport.Links;
        IsHalfway = false;
        for (int k = 0; k < totals.Length; k++)
        {
            double settled = 0;
            for (int cell = 0; cell < volumes.Cells && stretch[k] is var (start, stored); cell++)
            {
                if (volumes.Water[cell] != waterAtStart[cell])
                {
                    double owed =
                        stored[cell]
                        - links.Flow[links.Storage + cell]
                            * duration
                            * (start[cell] + system.Partition.Dissolved[k][cell])
                            / 2;
                    double total = Math.Max(
                        system.IsSigned[k] ? double.NegativeInfinity : 0,
                        totals[k][cell] + owed * volumes.InverseWater[cell]
                    );
                    settled += (total - totals[k][cell]) * volumes.Water[cell];
                    totals[k][cell] = total;
                }
            }

            books.Store(k, -settled);
        }
    }

    private double Drained(AquiferSystem system, int k, int cell) =>
        stretch[k] is null ? 0 : draining[cell] * system.Partition.Dissolved[k][cell];

    private double Retained(AquiferSystem system, int k, int cell) =>
        Math.Max(system.IsSigned[k] ? double.NegativeInfinity : 0, totals[k][cell] - Drained(system, k, cell));

    /// <summary>Moves it at once. The system's concentrations must be up to date.</summary>
    public void Move(AquiferSystem system, double[] saturated)
    {
        system.Transport.Refresh();
        double[] gained = new double[totals.Length];
        for (int cell = 0; cell < volumes.Cells; cell++)
        {
            double before = volumes.Water[cell];
            double after = volumes.WaterAt(cell, saturated[cell]);
            double rise = after - before;
            double smeared = Above.Smeared[cell];
            double regained = Math.Min(rise, smeared);
            for (int k = 0; k < totals.Length && rise != 0; k++)
            {
                double total = totals[k][cell];
                if (rise > 0)
                {
                    totals[k][cell] +=
                        (
                            regained * Above.Left[k][cell]
                            + (rise - regained) * Above.Untouched[k][cell]
                            + rise * (Drained(system, k, cell) - total)
                        ) / after;
                }
                else
                {
                    Above.Left[k][cell] -= rise / (smeared - rise) * (Retained(system, k, cell) - Above.Left[k][cell]);
                }

                gained[k] += after * totals[k][cell] - before * total;
            }

            Above.Smeared[cell] -= regained;
            volumes.Saturate(cell, saturated[cell]);
        }

        for (int k = 0; k < totals.Length; k++)
        {
            books.Store(k, -gained[k]);
        }
    }
}
