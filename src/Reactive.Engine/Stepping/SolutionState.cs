using Reactive.Engine.Algebra;
using Reactive.Engine.Chemistry;
using Reactive.Engine.Grids;
using Reactive.Engine.Planning;
using Reactive.Models.Description;

namespace Reactive.Engine.Stepping;

/// <summary>What a solution carries from step to step and from stage to stage: its clock, scales, ledger and work.</summary>
internal sealed class SolutionState
{
    /// <summary>Newton's accuracy in the worst cell, over a step's tolerance in the mean.</summary>
    public const double NewtonSlack = 10;

    /// <summary>However little is in the water, a store counts as this share of itself.</summary>
    private const double LeastOfStore = 1e-2;

    private readonly Field[] totals;
    private readonly double[] floors;
    private readonly double usualAccuracy;
    private CellSystem? stage;
    private Interval smooth = new(0, 0);

    public SolutionState(Plan plan, Volumes volumes, Field[] totals, double tolerance, double[]? earlierSizes)
    {
        this.totals = totals;
        Ledger = new(plan.Model, volumes);
        Tolerance = tolerance;
        usualAccuracy = Math.Clamp(NewtonSlack * Tolerance, 1e-11, plan.Model.Numerics.TimeStep is null ? 1e-2 : 1e-6);

        // A species that is yet to be made has no size of its own, until a coarser solution has shown it.
        floors =
        [
            .. plan.Typical.Select(
                (typical, k) =>
                    Math.Max(
                        plan.Model.Variables[k].IsSigned ? typical : plan.Exhaustion.Leftover(k),
                        earlierSizes?[k] > 0 ? earlierSizes[k] : 1e-3 * typical
                    )
            ),
        ];
        Peaks = new double[totals.Length];
        Sizes = new double[totals.Length];
        Scales = [.. floors];
    }

    public Ledger Ledger { get; }

    public Effort Effort { get; } = new();

    /// <summary>Of one step, relative to the scales.</summary>
    public double Tolerance { get; }

    public double NewtonAccuracy => SolvesClosely ? usualAccuracy / 100 : usualAccuracy;

    /// <summary>True while the step at hand is one whose result is written.</summary>
    public bool SolvesClosely { get; set; }

    /// <summary>The largest total of each variable so far.</summary>
    public double[] Peaks { get; }

    /// <summary>Like <see cref="Peaks"/>, but a store of mineral does not make the dissolved part look negligible.</summary>
    public double[] Sizes { get; }

    /// <summary>What errors in each variable are measured against.</summary>
    public double[] Scales { get; }

    /// <summary>Seconds since the last jump in the inputs. Counting from there lets the first steps after it be as short as they need.</summary>
    public double Elapsed { get; set; }

    /// <summary>The time of that jump.</summary>
    public double Origin => smooth.From;

    public double Time => Math.Min(smooth.From + Elapsed, smooth.To);

    public long Steps { get; set; }

    /// <summary>Enters a stretch of time in which no input jumps.</summary>
    public void Enter(Interval stretch)
    {
        smooth = stretch;
        Elapsed = 0;
    }

    public void SetTime(CellSystem system, double elapsed) => system.SetTime(smooth.Within(elapsed));

    /// <summary>Measures a variable's errors against no less than a size that it is known to reach.</summary>
    public void Anticipate(int k, double size) => floors[k] = Math.Max(floors[k], size);

    public void Accept(Transfers transfers)
    {
        Ledger.Book(transfers);
        Measure();
    }

    public void OpenBooks()
    {
        if (!Ledger.IsOpen)
        {
            Ledger.Open(totals);
        }
    }

    public void CloseBooks()
    {
        if (Ledger.IsOpen)
        {
            Ledger.Close(totals);
        }
    }

    /// <summary>Brings a system whose inputs have jumped up to date, and fails if they make no sense.</summary>
    public void TakeUp(CellSystem system)
    {
        system.ExchangeGases(Ledger);
        Watch(system);
        system.Update();
        if (Diagnosis.NotFinite(system) is { } failure)
        {
            throw failure;
        }
    }

    /// <summary>Measures a system whose totals have jumped.</summary>
    public void Watch(CellSystem system)
    {
        system.UpdateConcentrations();
        stage = system;
        Measure();
    }

    public void Measure()
    {
        for (int k = 0; k < totals.Length; k++)
        {
            double peak = totals[k].Peak();
            bool isBuffered = stage?.Partition.Equilibria.Length > 0 && stage.Partition.Mobilities[k].Length > 1;
            Peaks[k] = Math.Max(Peaks[k], peak);
            Sizes[k] = Math.Max(
                Sizes[k],
                isBuffered && stage!.Partition.Dissolved[k].Peak() is >= 0 and var dissolved
                    ? Math.Clamp(Partition.MostStored * dissolved, LeastOfStore * peak, peak)
                    : peak
            );
            Scales[k] = Math.Max(Math.Max(floors[k], Sizes[k]), 1e-200);
        }

        stage?.Partition.CapScales(Scales);
    }
}
